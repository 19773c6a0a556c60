package build

import (
	"cmp"
	"slices"
	"strings"

	"dvig/internal/formats/lex"
	"dvig/internal/formats/phrase"
	"dvig/internal/graph"
)

// leastReturns is how often vertices must return in the same column before that is taken for more than luck.
// Were the ends in no particular order, each return would fall in the other column half of the time.
const leastReturns = 6

// confirmSides drops a guess of two kinds that may be an accident. A list of stars or of separate pairs keeps
// its columns apart however it came about, so a guess needs two of three signs: a cycle, many returns,
// and headers that name two things.
func (c *Collector) confirmSides(g *graph.Graph) {
	s := &c.sides
	if !s.guessed || s.second == nil {
		return
	}
	linked := g.Vertices() - CountIsolated(g)
	var sizes [2]int
	for v, second := range s.second {
		sizes[lex.OneIf(second)] += min(1, g.Degree(int32(v)))
	}
	returns := 2*g.Edges() - linked
	hasCycle := g.Edges() >= linked || g.Edges() > g.Vertices()-len(g.Components())
	named := nameTwoThings(c.kindNames())
	signs := lex.OneIf(hasCycle) + lex.OneIf(named) + lex.OneIf(returns >= leastReturns)
	if s.guessed = false; min(sizes[0], sizes[1]) < 2 || signs < 2 {
		s.second = nil
	}
}

// endWords name the two ends of an edge between vertices of one kind.
const endWords = "source target src dst dest destination from to sender receiver recipient payer payee head tail start end " +
	"parent child ego alter friend follower followee left right first second origin"

// nameTwoThings tells "customer, merchant" from "source, target" and "protein1, protein2".
func nameTwoThings(names [2]string) bool {
	var stems [2]string
	for i, name := range names {
		plain := lex.PlainName(name)
		if len(plain) < 3 || slices.ContainsFunc(strings.Fields(endWords), func(word string) bool {
			return plain == word || len(word) > 3 && (strings.HasPrefix(plain, word) || strings.HasSuffix(plain, word))
		}) {
			return false
		}
		stems[i] = plain[:len(plain)-1]
	}
	return stems[0] != stems[1]
}

// describeKinds gives the network its two kinds, if the user, the file or its columns say that it has them.
func (c *Collector) describeKinds(network *graph.Network) {
	if given := c.Options.TwoMode; given != nil && !*given || c.Options.Project {
		return
	}
	c.confirmSides(network.Graph)
	s := &c.sides
	kinds := kindsOfAttribute(network)
	switch {
	case kinds != nil && (kinds.Names[0] != "" || s.second == nil):
	case s.second != nil:
		kinds = &graph.Kinds{Names: c.kindNames(), Second: append(s.second, make([]bool, network.Vertices()-len(s.second))...)}
		if !allCross(network.Graph, kinds.Second) {
			c.Notef("The file speaks of two kinds of vertex, but links two of one kind, so the kinds were not told apart.")
			return
		}
	case s.asked:
		if kinds = twoColour(network.Graph); kinds == nil {
			c.Refusef("--two-mode: the vertices cannot be split into two kinds with every edge between them, and the file has no two columns to keep apart")
			return
		}
	default:
		return
	}
	unnamed := [2]string{"first kind", "second kind"}
	if c.Report.Format == "matrix" {
		unnamed = [2]string{"row", "column"}
	}
	kinds.Names = [2]string{cmp.Or(kinds.Names[0], unnamed[0]), cmp.Or(kinds.Names[1], unnamed[1])}
	network.Kinds = kinds
	c.Assume("two-mode", "true")
	second := 0
	for _, isSecond := range kinds.Second {
		second += lex.OneIf(isSecond)
	}
	c.Notef("Every edge joins two kinds of vertex, %q (%s) and %q (%s); --two-mode=false takes them for one kind.",
		kinds.Names[0], phrase.Count(network.Vertices()-second, "vertex", "vertices"), kinds.Names[1], phrase.Count(second, "vertex", "vertices"))
}

// kindsOfAttribute finds the attribute by which networkx, igraph or dvig itself marks two kinds.
// The kinds have no names if its values are mere flags.
func kindsOfAttribute(network *graph.Network) *graph.Kinds {
	for _, a := range network.Attributes {
		if network.Edges() == 0 || !lex.OneOf(strings.ToLower(a.Name), "kind bipartite type mode") {
			continue
		}
		kinds := twoValues(&a.Values)
		if kinds == nil || !allCross(network.Graph, kinds.Second) {
			continue
		}
		flag := strings.ToLower(kinds.Names[0])
		if lex.OneOf(flag, "1 1.0 true") && lex.OneOf(strings.ToLower(kinds.Names[1]), "0 0.0 false") {
			for v := range kinds.Second {
				kinds.Second[v] = !kinds.Second[v]
			}
		}
		if lex.IsNumber(flag) || lex.OneOf(flag, "true false") {
			kinds.Names = [2]string{}
		}
		return kinds
	}
	return nil
}

// twoValues returns nil unless every vertex has one of exactly two values.
func twoValues(values *graph.Texts) *graph.Kinds {
	kinds := &graph.Kinds{Names: [2]string{values.At(0)}, Second: make([]bool, values.Len())}
	for v := range int32(values.Len()) {
		value := values.View(v)
		if kinds.Second[v] = string(value) != kinds.Names[0]; kinds.Second[v] && kinds.Names[1] == "" {
			kinds.Names[1] = string(value)
		}
		if len(value) == 0 || kinds.Second[v] && string(value) != kinds.Names[1] {
			return nil
		}
	}
	if kinds.Names[1] == "" {
		return nil
	}
	return kinds
}

func allCross(g *graph.Graph, second []bool) bool {
	for _, p := range g.Pairs() {
		if second[p.U] == second[p.V] {
			return false
		}
	}
	return true
}

// twoColour gives the first vertex of each component the first kind. It returns nil if the graph has an odd cycle.
func twoColour(g *graph.Graph) *graph.Kinds {
	second := make([]bool, g.Vertices())
	for _, component := range g.Components() { // in breadth-first order, so a vertex has its kind before its turn
		for _, u := range component {
			for _, v := range g.Neighbours(u) {
				second[v] = !second[u]
			}
		}
	}
	if !allCross(g, second) {
		return nil
	}
	return &graph.Kinds{Second: second}
}
