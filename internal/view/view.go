// Package view computes what the console and the figures show of a skyline: the
// plots, the pattern list, and a selection as a scene, a matrix or a table.
// Nothing here does I/O, and every answer is small whatever the graph's size.
package view

import (
	"cmp"
	"slices"
	"sync"

	"dvig/internal/graph"
	"dvig/internal/preprocess"
)

// View is a network with one skyline, read at its peaks or at one level. Goroutines may share it.
type View struct {
	Network  *graph.Network
	Skyline  *preprocess.Skyline
	Level    float64              // 0 for the peaks
	Patterns []preprocess.Pattern // by rank
	// Length is how much of the order is shown, and Colours has an index into
	// Palette, or Grey, per pattern. Both may be changed before the view is shared.
	Length  int
	Colours []int

	owner      []int32 // by vertex: the rank of the best pattern that holds it, or 0
	profiles   func() []profile
	categories []func() *categories // by attribute
	memo       sync.Map             // sorted lists and overlays
}

// New reads a skyline at its peaks, or as the groups at a positive level.
func New(network *graph.Network, skyline *preprocess.Skyline, level float64) *View {
	v := &View{Network: network, Skyline: skyline, Level: level, Patterns: skyline.Patterns, Length: len(skyline.Order)}
	if level > 0 {
		v.Patterns = skyline.GroupsAt(level)
	}
	v.owner = make([]int32, network.Vertices())
	for _, p := range slices.Backward(v.Patterns) {
		for _, member := range p.Members {
			v.owner[member] = int32(p.Rank)
		}
	}
	v.Colours = coloursAlongOrder(v.Patterns)
	v.profiles = sync.OnceValue(v.profileAll)
	for i := range network.Attributes {
		v.categories = append(v.categories, sync.OnceValue(func() *categories { return newCategories(&network.Attributes[i].Values) }))
	}
	return v
}

// coloursAlongOrder cycles through the palette from left to right, so that neighbours in the plot differ.
func coloursAlongOrder(patterns []preprocess.Pattern) []int {
	indexes := sequence(len(patterns))
	slices.SortStableFunc(indexes, func(i, j int32) int { return cmp.Compare(patterns[i].First, patterns[j].First) })
	colours := make([]int, len(patterns))
	for place, i := range indexes {
		colours[i] = place % len(Palette)
	}
	return colours
}

func sequence(n int) []int32 {
	numbers := make([]int32, n)
	for i := range numbers {
		numbers[i] = int32(i)
	}
	return numbers
}

// PatternOf returns the rank of the best pattern that holds a vertex, or 0.
func (v *View) PatternOf(vertex int32) int { return int(v.owner[vertex]) }

// HeightOf returns the height of a vertex's highest edge.
func (v *View) HeightOf(vertex int32) float64 {
	return v.Skyline.Height(v.Skyline.LevelAt(int(v.Skyline.Position[vertex])))
}

// HideLoneVertices shortens the view to the vertices that have an edge. The others end the order.
func (v *View) HideLoneVertices() {
	for v.Length > 0 && v.Network.Degree(v.Skyline.Order[v.Length-1]) == 0 {
		v.Length--
	}
}

// InheritColours gives each pattern the colour that its first coloured member has in another view of the same vertices.
func (v *View) InheritColours(other *View) {
	taken := map[int]bool{}
	for i, p := range v.Patterns {
		for _, member := range p.Members {
			if rank := other.PatternOf(member); rank > 0 && !taken[rank] {
				v.Colours[i], taken[rank] = other.Colours[rank-1], true
				break
			}
		}
	}
}

func remember[T any](v *View, key any, build func() T) T {
	once, _ := v.memo.LoadOrStore(key, sync.OnceValue(build))
	return once.(func() T)()
}
