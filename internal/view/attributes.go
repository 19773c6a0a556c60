package view

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"dvig/internal/graph"
	"dvig/internal/mining"
)

// categories numbers an attribute's values, from the commonest down.
type categories struct {
	names  []string
	counts []int
	number []int32 // by vertex; -1 where the value is missing
	// amounts holds each value as a number, or NaN for a word such as "NA". It is nil if the values are not numbers.
	amounts []float64
	// measured means that the numbers are quantities, rather than codes such as those of departments.
	measured bool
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
	c := &categories{names: names, counts: make([]int, len(names)), number: make([]int32, values.Len())}
	for i, name := range names {
		c.counts[i], counts[name] = counts[name], i+1
	}
	for vertex := range c.number {
		c.number[vertex] = int32(counts[string(values.View(int32(vertex)))]) - 1
	}
	c.readAmounts()
	return c
}

// readAmounts takes whole numbers for codes if they are few, or count up from 0 or 1 with hardly a gap.
func (c *categories) readAmounts() {
	amounts := make([]float64, len(c.names))
	numbers, whole, low, high := 0, true, math.Inf(1), math.Inf(-1)
	for i, name := range c.names {
		x, err := strconv.ParseFloat(name, 64)
		if err != nil || math.IsNaN(x) || math.IsInf(x, 0) {
			if !slices.Contains([]string{"na", "n/a", "nan", "null", "none", "-", "?", "inf", "-inf"}, strings.ToLower(name)) {
				return
			}
			amounts[i] = math.NaN()
			continue
		}
		amounts[i], numbers, whole, low, high = x, numbers+1, whole && x == math.Trunc(x), min(low, x), max(high, x)
	}
	if numbers > 1 {
		codes := whole && (numbers <= Hues || math.Abs(low) <= 1 && float64(numbers) >= 0.9*(high-low+1))
		c.amounts, c.measured = amounts, !codes
	}
}

// amountOf returns a vertex's value as a number, or NaN.
func (c *categories) amountOf(vertex int32) float64 {
	if value := c.number[vertex]; value >= 0 {
		return c.amounts[value]
	}
	return math.NaN()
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

// NumberNames lists the attributes whose values are numbers.
func (v *View) NumberNames() []string {
	names := []string{}
	for i, attribute := range v.Network.Attributes {
		if v.categories[i]().amounts != nil {
			names = append(names, attribute.Name)
		}
	}
	return names
}

// Trait is what sets a group apart in one attribute: a value that is commoner in it than elsewhere,
// or, where Value is empty, a mean that differs.
type Trait struct {
	Attribute string `json:"attribute"`
	Value     string `json:"value"`
	Count     int    `json:"count"` // of the members with the value
	// Inside and Elsewhere are the value's share of the members and of the other vertices, or the two means.
	Inside    float64 `json:"inside"`
	Elsewhere float64 `json:"elsewhere"`

	surprise float64 // in standard errors
}

// leastSurprise keeps out most of what a group of random vertices would show.
const leastSurprise = 3

// traits lists what sets some vertices apart, the most telling first.
func (v *View) traits(members []int32) []Trait {
	traits := []Trait{}
	if len(members) == v.Network.Vertices() {
		return traits
	}
	for i, attribute := range v.Network.Attributes {
		values := v.categories[i]()
		found := values.commonerAmong(members)
		if values.measured {
			found = remember(v, values, values.spread).differenceOf(values, members)
		}
		for _, trait := range found {
			if trait.Attribute = attribute.Name; trait.surprise >= leastSurprise {
				traits = append(traits, trait)
			}
		}
	}
	// Values come before means, and the value that most members have before a rare one.
	excess := func(t Trait) float64 {
		if t.Value == "" {
			return -1 / t.surprise
		}
		return t.Inside - t.Elsewhere
	}
	slices.SortStableFunc(traits, func(a, b Trait) int { return cmp.Compare(excess(b), excess(a)) })
	return traits
}

// TraitOfMost is the most telling trait that at least half of some distinct vertices have, if there is one.
func (v *View) TraitOfMost(members []int32) (Trait, bool) {
	for _, trait := range v.traits(members) {
		if trait.Value != "" && trait.Inside >= 0.5 {
			return trait, true
		}
	}
	return Trait{}, false
}

func (c *categories) commonerAmong(members []int32) (traits []Trait) {
	const mostValues, leastExcess = 3, 0.12
	size, all := float64(len(members)), float64(len(c.number))
	tallies := c.tally(members)
	for _, t := range tallies[:min(len(tallies), mostValues)] {
		overall := float64(c.counts[t.value]) / all
		trait := Trait{Value: c.names[t.value], Count: t.count, Inside: float64(t.count) / size, Elsewhere: float64(c.counts[t.value]-t.count) / (all - size)}
		if t.count > 1 && trait.Inside-trait.Elsewhere >= leastExcess {
			trait.surprise = (trait.Inside - overall) / standardError(overall*(1-overall), size, all)
			traits = append(traits, trait)
		}
	}
	return traits
}

// standardError is that of the mean of size values, drawn from all without replacement.
func standardError(variance, size, all float64) float64 {
	return math.Sqrt(variance / size * (all - size) / (all - 1))
}

// spread describes the numbers of an attribute over all vertices that have one.
type spread struct{ count, mean, variance float64 }

func (c *categories) spread() (s spread) {
	for i, x := range c.amounts {
		if n := float64(c.counts[i]); !math.IsNaN(x) {
			s.count, s.mean = s.count+n, s.mean+n*x
		}
	}
	s.mean /= s.count
	for i, x := range c.amounts {
		if !math.IsNaN(x) {
			s.variance += float64(c.counts[i]) * (x - s.mean) * (x - s.mean) / s.count
		}
	}
	return s
}

func (s spread) differenceOf(c *categories, members []int32) []Trait {
	var size, sum float64
	for _, member := range members {
		if x := c.amountOf(member); !math.IsNaN(x) {
			size, sum = size+1, sum+x
		}
	}
	if size < 2 || size == s.count {
		return nil
	}
	return []Trait{{
		Count: int(size), Inside: sum / size, Elsewhere: (s.mean*s.count - sum) / (s.count - size),
		surprise: math.Abs(sum/size-s.mean) / standardError(s.variance, size, s.count),
	}}
}

// SizeBy returns how large to draw each vertex, as a share of the largest area. by is "" for its number of ties,
// "weight", "bridging", "same", or "@" and the name of an attribute of numbers.
func (v *View) SizeBy(by string) (func(vertex int32) float64, error) {
	measure := func(int32) float64 { return 1 }
	if by != "same" {
		var err error
		if measure, err = v.measure(cmp.Or(by, "degree")); err != nil {
			return nil, err
		}
	}
	type key struct{ sizeBy string }
	ends := remember(v, key{by}, func() (ends [2]float64) {
		for vertex := range int32(v.Network.Vertices()) {
			if x := measure(vertex); !math.IsNaN(x) {
				ends = [2]float64{min(ends[0], x), max(ends[1], x)}
			}
		}
		return ends
	})
	return func(vertex int32) float64 {
		const plain = 0.1
		if x := measure(vertex); by == "same" || ends[0] == ends[1] {
			return plain
		} else if !math.IsNaN(x) {
			return (x - ends[0]) / (ends[1] - ends[0])
		}
		return 0
	}, nil
}

// measure returns a number of each vertex by its name; NaN where a vertex has none.
func (v *View) measure(name string) (func(vertex int32) float64, error) {
	switch name {
	case "degree":
		return func(vertex int32) float64 { return float64(v.Network.Degree(vertex)) }, nil
	case "weight":
		type key struct{}
		weights := remember(v, key{}, func() []float64 {
			weights := make([]float64, v.Network.Vertices())
			for vertex := range weights {
				weights[vertex] = v.WeightOf(int32(vertex))
			}
			return weights
		})
		return func(vertex int32) float64 { return weights[vertex] }, nil
	case "bridging":
		bridging := v.Bridging()
		return func(vertex int32) float64 { return bridging[vertex] }, nil
	case "height":
		return v.HeightOf, nil
	}
	attribute, isAttribute := strings.CutPrefix(name, "@")
	if !isAttribute {
		return nil, mining.InputError(fmt.Sprintf("vertices have no measure %.40q; choose degree, weight, bridging, height or @ATTRIBUTE", name))
	}
	values, err := v.categoriesOf(attribute)
	if err != nil {
		return nil, err
	}
	if values.amounts == nil {
		return nil, mining.InputError(fmt.Sprintf("the values of %q are not numbers", attribute))
	}
	return values.amountOf, nil
}
