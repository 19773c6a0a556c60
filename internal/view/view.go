// Package view computes what the console and the figures show of a skyline: the
// plots, the pattern list, and a selection as a scene, a matrix or a table.
// Nothing here does I/O, and every answer is small whatever the graph's size.
package view

import (
	"reflect"
	"slices"
	"sync"
	"sync/atomic"

	"dvig/internal/graph"
	"dvig/internal/preprocess"
)

// View is a network with one skyline, read at its peaks or at one level. Goroutines may share it.
type View struct {
	Network  *graph.Network
	Skyline  *preprocess.Skyline
	Level    float64              // 0 for the peaks
	Patterns []preprocess.Pattern // by rank
	Unlisted []preprocess.Pattern // those that could be chance; their ranks go on from those of Patterns
	// Length is how much of the order is shown, and Colours has an index into
	// Palette, or Grey, per rank. Both may be changed before the view is shared.
	Length  int
	Colours []int

	owner      []int32 // by vertex: the rank of the best pattern that holds it, or 0
	profiles   func() []profile
	categories []func() *categories // by attribute
	weights    func() []float64
	// furtherHolders has the ranks after owner's, for the vertices in several patterns.
	furtherHolders func() map[int32][]int
	memo           *memo
	names          map[int]Name // by rank
}

// New reads a skyline at its peaks, or as the groups at a positive level.
func New(network *graph.Network, skyline *preprocess.Skyline, level float64) *View {
	v := &View{Network: network, Skyline: skyline, Level: level, Patterns: skyline.Patterns, Unlisted: skyline.Unlisted, Length: len(skyline.Order), memo: &memo{}}
	if level > 0 {
		v.Patterns, v.Unlisted = skyline.GroupsAt(level), nil
	}
	v.owner = ownersOf(v.Patterns, network.Vertices())
	v.Colours = v.colourGroups()
	v.weights = sync.OnceValue(func() []float64 {
		weights, _ := network.Ties()
		return weights
	})
	v.furtherHolders = sync.OnceValue(v.findFurtherHolders)
	v.profiles = sync.OnceValue(v.profileAll)
	for i := range network.Attributes {
		v.categories = append(v.categories, sync.OnceValue(func() *categories {
			values := &network.Attributes[i].Values
			v.memo.bytes.Add(12*int64(values.Len()) + values.Bytes())
			return newCategories(values)
		}))
	}
	return v
}

// ownersOf returns, by vertex, the rank of the best pattern that holds it, or 0.
func ownersOf(patterns []preprocess.Pattern, vertices int) []int32 {
	owner := make([]int32, vertices)
	for _, p := range slices.Backward(patterns) {
		for _, member := range p.Members {
			owner[member] = int32(p.Rank)
		}
	}
	return owner
}

// Group returns the pattern of a rank, listed or not.
func (v *View) Group(rank int) *preprocess.Pattern {
	if rank > len(v.Patterns) {
		return &v.Unlisted[rank-len(v.Patterns)-1]
	}
	return &v.Patterns[rank-1]
}

// groupCount is the highest rank.
func (v *View) groupCount() int { return len(v.Patterns) + len(v.Unlisted) }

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

// memo holds what a view computes on first use.
type memo struct {
	values sync.Map
	bytes  atomic.Int64
}

// remember computes a value once. Its key must not point outside the view, or that would stay in memory with it.
func remember[T any](v *View, key any, build func() T) T {
	once, _ := v.memo.values.LoadOrStore(key, sync.OnceValue(func() T {
		value := build()
		if list := reflect.ValueOf(value); list.Kind() == reflect.Slice {
			v.memo.bytes.Add(int64(list.Cap()) * int64(list.Type().Elem().Size()))
		}
		return value
	}))
	return once.(func() T)()
}

// Bytes estimates the memory that the view occupies so far, beside its network and its skyline.
func (v *View) Bytes() int64 {
	const perPattern, perSetMember = 256, 16
	total := 4*len(v.owner) + perPattern*v.groupCount()
	for _, set := range v.Skyline.Sets {
		total += perSetMember * len(set.Members) // for the vertices in several
	}
	return int64(total) + v.memo.bytes.Load()
}
