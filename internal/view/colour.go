package view

import (
	"cmp"
	"fmt"
	"slices"

	"dvig/internal/graph"
	"dvig/internal/mining"
)

// Palette is Okabe and Ito's set for colour-blind readers, with its yellow
// darkened and its black replaced, so that it shows on white and on dark.
var Palette = []string{"#1f77c4", "#e69f00", "#009e73", "#cc79a7", "#d55e00", "#56b4e9", "#c9bb1e", "#9b3a6e"}

// Grey stands in for an index into Palette where there is no colour to give.
const Grey = -1

// GreyColour is how Grey is drawn.
const GreyColour = "#9aa4b5"

// LegendEntry explains one colour.
type LegendEntry struct {
	Colour  int    `json:"colour"`
	Label   string `json:"label"`
	Pattern int    `json:"pattern,omitempty"`
	Count   int    `json:"count"` // of vertices
}

// Colouring colours a selection by pattern or by an attribute.
type Colouring struct {
	view      *View
	selected  *Selected
	attribute string
	values    *categories
	byValue   []int
	legend    []LegendEntry
}

// categories numbers an attribute's values, from the commonest down.
type categories struct {
	names  []string
	number []int32 // by vertex; -1 where the value is missing
}

func newCategories(values *graph.Texts) *categories {
	counts := map[string]int{}
	var names []string
	for vertex := range int32(values.Len()) {
		if value := values.At(vertex); value != "" {
			if counts[value]++; counts[value] == 1 {
				names = append(names, value)
			}
		}
	}
	slices.SortStableFunc(names, func(a, b string) int { return cmp.Compare(counts[b], counts[a]) })
	for i, name := range names {
		counts[name] = i + 1
	}
	c := &categories{names: names, number: make([]int32, values.Len())}
	for vertex := range c.number {
		c.number[vertex] = int32(counts[string(values.View(int32(vertex)))]) - 1
	}
	return c
}

type tally struct {
	value int32
	count int
}

// tally counts the values among some vertices, commonest first.
func (c *categories) tally(vertices []int32) []tally {
	counts := map[int32]int{}
	for _, vertex := range vertices {
		if value := c.number[vertex]; value >= 0 {
			counts[value]++
		}
	}
	tallies := make([]tally, 0, len(counts))
	for value, count := range counts {
		tallies = append(tallies, tally{value, count})
	}
	slices.SortFunc(tallies, func(a, b tally) int { return cmp.Or(b.count-a.count, int(a.value-b.value)) })
	return tallies
}

func (v *View) categoriesOf(attribute string) (*categories, error) {
	i := slices.IndexFunc(v.Network.Attributes, func(a graph.Attribute) bool { return a.Name == attribute })
	if i < 0 {
		return nil, mining.InputError(fmt.Sprintf("the vertices have no attribute %q; they have %q", attribute, v.AttributeNames()))
	}
	return v.categories[i](), nil
}

// AttributeNames lists the attributes of the vertices.
func (v *View) AttributeNames() []string {
	names := make([]string, len(v.Network.Attributes))
	for i, attribute := range v.Network.Attributes {
		names[i] = attribute.Name
	}
	return names
}

// Colour colours a selection by an attribute, or by pattern if attribute is empty.
func (v *View) Colour(selected *Selected, attribute string) (*Colouring, error) {
	c := &Colouring{view: v, selected: selected, attribute: attribute}
	if attribute == "" {
		return c, nil
	}
	var err error
	if c.values, err = v.categoriesOf(attribute); err != nil {
		return nil, err
	}
	c.byValue = slices.Repeat([]int{Grey}, len(c.values.names))
	taken, rest := make([]bool, len(Palette)), len(selected.Vertices)
	tallies := c.values.tally(selected.Vertices)
	tallies = tallies[:min(len(tallies), len(Palette))]
	// A value has the same colour in every selection, unless one that is commoner there has that colour too.
	for _, t := range tallies {
		if colour := int(t.value) % len(Palette); !taken[colour] {
			taken[colour], c.byValue[t.value] = true, colour
		}
	}
	for _, t := range tallies {
		if c.byValue[t.value] == Grey {
			colour := slices.Index(taken, false)
			taken[colour], c.byValue[t.value] = true, colour
		}
		c.legend = append(c.legend, LegendEntry{Colour: c.byValue[t.value], Label: c.values.names[t.value], Count: t.count})
		rest -= t.count
	}
	if rest > 0 {
		c.legend = append(c.legend, LegendEntry{Colour: Grey, Label: "other or none", Count: rest})
	}
	return c, nil
}

// Attribute names what the colours show; empty for patterns.
func (c *Colouring) Attribute() string { return c.attribute }

// Of returns a vertex's index into Palette, or Grey.
func (c *Colouring) Of(vertex int32) int {
	if c.values != nil {
		if value := c.values.number[vertex]; value >= 0 {
			return c.byValue[value]
		}
	} else if rank := c.view.patternIn(c.selected, vertex); rank > 0 {
		return c.view.Colours[rank-1]
	}
	return Grey
}

// Legend explains the colours, or those of the best patterns if there are more than the palette has.
func (c *Colouring) Legend() []LegendEntry {
	if c.values != nil {
		return c.legend
	}
	var legend []LegendEntry
	ranks := c.view.patternsIn(c.selected)
	for _, rank := range ranks[:min(len(ranks), len(Palette))] {
		legend = append(legend, LegendEntry{
			Colour:  c.view.Colours[rank-1],
			Label:   fmt.Sprintf("#%d %s", rank, c.view.PatternName(rank)),
			Pattern: rank,
			Count:   len(c.view.Patterns[rank-1].Members),
		})
	}
	return legend
}
