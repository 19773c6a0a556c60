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
	"dvig/internal/mining/groups"
	"dvig/internal/mining/imported"
	"dvig/internal/mining/leiden"
	"dvig/internal/mining/quasiclique"
	"dvig/internal/mining/truss"
)

// Default names the method that runs unasked on a dataset that a program uploads, and that a place without a run means.
const Default = "dn"

// Opening names the method that people are shown first.
const Opening = "groups"

// Imported describes the runs that hold another tool's results. It cannot mine.
var Imported = imported.Describe()

// Question is what a user wants to know, with the methods that answer it. The first is the one to try first.
type Question struct {
	Text    string   `json:"text"`
	Methods []string `json:"methods"`
}

// Questions sorts All for a menu.
var Questions = []Question{
	ask("Who belongs together?", groups.Method, leiden.Method, quasiclique.Method, cliquegraph.Method),
	ask("What is the tightest core?", truss.DN, core.Method, truss.TriDN, truss.BiTriDN),
	ask("Where is it densest?", density.LDS, density.Densest, greedy.Once, greedy.Repeated),
	ask("Who all know each other?", clique.Largest, clique.CSV),
	ask("Who is around these?", community.Method),
}

func ask(text string, methods ...*mining.Method) Question {
	question := Question{Text: text}
	for _, method := range methods {
		question.Methods = append(question.Methods, method.Name)
	}
	return question
}

// All lists the methods in the order that users see them.
var All = []*mining.Method{
	groups.Method,
	leiden.Method,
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
