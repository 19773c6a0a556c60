// Package methods is the registry of mining methods.
package methods

import (
	"fmt"
	"strings"

	"dvig/internal/mining"
	"dvig/internal/mining/clique"
	"dvig/internal/mining/cliquegraph"
	"dvig/internal/mining/community"
	"dvig/internal/mining/core"
	"dvig/internal/mining/density"
	"dvig/internal/mining/greedy"
	"dvig/internal/mining/quasiclique"
	"dvig/internal/mining/truss"
)

// Default names the method that runs unasked on a new dataset.
const Default = "dn"

// All lists the methods in the order that users see them.
var All = []*mining.Method{
	truss.DN,
	core.Method,
	density.LDS,
	density.Densest,
	greedy.Once,
	greedy.Repeated,
	quasiclique.Method,
	cliquegraph.Method,
	clique.Largest,
	clique.CSV,
	truss.TriDN,
	truss.BiTriDN,
	community.Method,
}

// Named finds a method. Its error is an InputError that lists the names.
func Named(name string) (*mining.Method, error) {
	names := make([]string, len(All))
	for i, method := range All {
		if method.Name == name {
			return method, nil
		}
		names[i] = method.Name
	}
	return nil, mining.InputError(fmt.Sprintf("there is no method %q; choose one of %s", name, strings.Join(names, ", ")))
}
