package view

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
)

// LegendEntry explains one colour.
type LegendEntry struct {
	Colour  int    `json:"colour"`
	Label   string `json:"label"`
	Pattern int    `json:"pattern,omitempty"`
	Count   int    `json:"count"` // of vertices
}

// ColourChoice says what colours show. The zero value stands for the patterns.
type ColourChoice struct {
	Attribute string
	// Picked, if any are given, are the only values with a colour.
	Picked []string
	// Scale is "ramp" or "values" for an attribute of numbers; if empty, the numbers decide.
	Scale string
}

// Colouring colours a selection by pattern or by an attribute. A value's colour does not depend on the selection.
type Colouring struct {
	view      *View
	selected  *Selected
	attribute string
	values    *categories
	byValue   []int
	steps     []LegendEntry // of a ramp, without counts
}

// Colour colours a selection by an attribute, or by pattern if attribute is empty.
func (v *View) Colour(selected *Selected, attribute string) (*Colouring, error) {
	return v.ColourBy(selected, ColourChoice{Attribute: attribute})
}

// ColourBy colours a selection as chosen.
func (v *View) ColourBy(selected *Selected, choice ColourChoice) (*Colouring, error) {
	c := &Colouring{view: v, selected: selected, attribute: choice.Attribute}
	if choice.Attribute == "" {
		return c, nil
	}
	var err error
	if c.values, err = v.categoriesOf(choice.Attribute); err != nil {
		return nil, err
	}
	if c.values.amounts != nil && (choice.Scale == "ramp" || choice.Scale != "values" && c.values.measured) {
		type key struct{ *categories }
		made := remember(v, key{c.values}, c.values.ramp)
		c.byValue, c.steps = made.byValue, made.steps
	} else {
		c.byValue = c.values.hues(choice.Picked)
	}
	return c, nil
}

// Tinted returns the same view with each pattern in the colour that most of its members have, so that
// a colour means one thing everywhere. It returns v itself unless the choice is a known attribute.
func (v *View) Tinted(choice ColourChoice) *View {
	c, err := v.ColourBy(nil, choice)
	if err != nil || c.values == nil {
		return v
	}
	tinted := *v
	tinted.Colours = slices.Repeat([]int{Grey}, v.groupCount())
	counts := make([]int, len(Palette)+1)
	for i, p := range v.Patterns {
		clear(counts)
		for _, member := range p.Members {
			counts[c.Of(member)-Grey]++
		}
		tinted.Colours[i] = slices.Index(counts, slices.Max(counts)) + Grey
	}
	return &tinted
}

// hues gives the commonest values of the whole network a hue each. Picked values keep theirs, or take one that is free.
func (c *categories) hues(picked []string) []int {
	byValue := slices.Repeat([]int{Grey}, len(c.names))
	var taken [Hues]bool
	for value, name := range c.names[:min(Hues, len(c.names))] {
		if len(picked) == 0 || slices.Contains(picked, name) {
			byValue[value], taken[value] = value, true
		}
	}
	for _, name := range picked {
		if value := slices.Index(c.names, name); value >= Hues {
			hue := value % Hues
			for tried := 0; tried < Hues && taken[hue]; tried++ {
				hue = (hue + 1) % Hues
			}
			byValue[value], taken[hue] = hue, true
		}
	}
	return byValue
}

type ramp struct {
	byValue []int
	steps   []LegendEntry
}

// ramp cuts the numbers into steps of about as many vertices each, so that a few large ones do not flatten the rest.
func (c *categories) ramp() ramp {
	r := ramp{byValue: slices.Repeat([]int{Grey}, len(c.names))}
	values := slices.DeleteFunc(sequence(len(c.names)), func(value int32) bool { return math.IsNaN(c.amounts[value]) })
	slices.SortFunc(values, func(a, b int32) int { return cmp.Compare(c.amounts[a], c.amounts[b]) })
	total, shades := int(c.spread().count), len(Palette)-Hues
	spell := func(x float64) string {
		if x != math.Trunc(x) {
			x, _ = strconv.ParseFloat(strconv.FormatFloat(x, 'g', 3, 64), 64) // what FormatFloat wrote always parses
		}
		return strconv.FormatFloat(x, 'g', 12, 64)
	}
	below, lowest := 0, 0.0
	for i, value := range values {
		colour := Hues + (below+c.counts[value]/2)*shades/total
		r.byValue[value], below = colour, below+c.counts[value]
		if i == 0 || r.byValue[values[i-1]] != colour {
			r.steps, lowest = append(r.steps, LegendEntry{Colour: colour}), c.amounts[value]
		}
		if i+1 == len(values) || Hues+(below+c.counts[values[i+1]]/2)*shades/total != colour {
			r.steps[len(r.steps)-1].Label = spell(lowest)
			if c.amounts[value] > lowest {
				r.steps[len(r.steps)-1].Label += " to " + spell(c.amounts[value])
			}
		}
	}
	return r
}

// For returns the same colouring of another selection.
func (c *Colouring) For(selected *Selected) *Colouring {
	other := *c
	other.selected = selected
	return &other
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

// Legend explains the colours of the selection, or those of its best patterns if there are more than there are hues.
func (c *Colouring) Legend() []LegendEntry {
	if c.values != nil {
		return c.valueLegend()
	}
	var legend []LegendEntry
	ranks := c.view.patternsIn(c.selected)
	for _, rank := range ranks[:min(len(ranks), Hues)] {
		legend = append(legend, LegendEntry{
			Colour:  c.view.Colours[rank-1],
			Label:   fmt.Sprintf("#%d %s", rank, c.view.PatternName(rank)),
			Pattern: rank,
			Count:   len(c.view.Group(rank).Members),
		})
	}
	return legend
}

func (c *Colouring) valueLegend() []LegendEntry {
	legend, rest := slices.Clone(c.steps), len(c.selected.Vertices)
	for _, t := range c.values.tally(c.selected.Vertices) {
		colour := c.byValue[t.value]
		if colour == Grey {
			continue
		}
		rest -= t.count
		if c.steps == nil {
			legend = append(legend, LegendEntry{Colour: colour, Label: c.values.names[t.value], Count: t.count})
		} else {
			legend[slices.IndexFunc(legend, func(step LegendEntry) bool { return step.Colour == colour })].Count += t.count
		}
	}
	if rest > 0 {
		legend = append(legend, LegendEntry{Colour: Grey, Label: "other or none", Count: rest})
	}
	return legend
}

// Key is a legend to choose from: it lists the values without a colour too.
type Key struct {
	Entries []LegendEntry `json:"entries"`
	// More counts the values of the selection that are too rare to be listed.
	More int `json:"more"`
	// Ramp means that the entries are ranges of numbers, and Numbers that they could be.
	Ramp    bool `json:"ramp"`
	Numbers bool `json:"numbers"`
}

// Key lists an attribute's values in the selection, commonest first. It is nil for colours by pattern.
func (c *Colouring) Key() *Key {
	const listed = 200
	if c.values == nil {
		return nil
	}
	key := &Key{Entries: []LegendEntry{}, Ramp: c.steps != nil, Numbers: c.values.amounts != nil}
	if key.Ramp {
		key.Entries = c.valueLegend()
		return key
	}
	for i, t := range c.values.tally(c.selected.Vertices) {
		if colour := c.byValue[t.value]; i < listed || colour != Grey {
			key.Entries = append(key.Entries, LegendEntry{Colour: colour, Label: c.values.names[t.value], Count: t.count})
		} else {
			key.More++
		}
	}
	return key
}
