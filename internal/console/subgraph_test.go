package console

import (
	"strings"
	"testing"

	"dvig/internal/view"
)

func TestASubgraphCarriesColoursGroupsAndDirections(t *testing.T) {
	c := connectText(t, "digraph { a -> b [weight=2]; b -> a [weight=5]; c -> b; a -> c; c -> d }")
	row := ask[view.List](c, Request{Type: "patterns"}).Rows[0]
	for query, parts := range map[string][]string{
		"pattern=1":               {`edgedefault="undirected"`, `source="c" target="b"`, ">" + view.Hex(row.Colour) + "<", ">" + row.Name + "<"},
		"pattern=1&directed=true": {`edgedefault="directed"`, `source="a" target="b"><data key="weight">2<`, `source="b" target="a"><data key="weight">5<`},
	} {
		got := c.export("subgraph.graphml", query)
		for _, part := range parts {
			if !strings.Contains(got, part) {
				t.Errorf("%s: no %s in\n%s", query, part, got)
			}
		}
	}
}
