package mining

import "slices"

// Landscape gives every edge a height, in one of three forms: Edge, Vertex or Sets.
//
// Edge and Vertex hold levels: whole numbers from 0 that rank the heights, so
// that the preprocessor can sort by counting and compare exactly.
type Landscape struct {
	Edge   []int32 // a level per edge
	Vertex []int32 // a level per vertex; an edge takes the lower of its ends
	// Scale[level] is the height, strictly ascending from Scale[0] = 0. If nil, the level is the height.
	Scale []float64

	// Sets are the patterns themselves. An edge takes the best score among the
	// sets that hold both its ends, and zero otherwise.
	Sets []Set
	// Unlisted are further sets that could be chance. They shape the skyline, but are not patterns.
	Unlisted []Set
	// Order, if not nil, is the method's own order of all vertices. Two neighbours in it are
	// linked at the best score among the sets that hold both.
	Order []int32
}

// Set is a group of distinct vertices with a score. Sets may overlap.
type Set struct {
	Members []int32
	Score   float64
	Name    string // another tool's name for it, if any
	Chance  bool   // it is no stronger than what shuffled copies of the network hold
	// ByChance, if the method has measured it, is how many sets this strong an average shuffled copy holds.
	ByChance *float64
}

// OfSets tells whether the landscape is given as sets, of which there may be none.
func (l *Landscape) OfSets() bool { return l.Edge == nil && l.Vertex == nil }

// Height converts a level.
func (l *Landscape) Height(level int32) float64 {
	if l.Scale == nil {
		return float64(level)
	}
	return l.Scale[level]
}

// Rank turns heights into levels and their scale. Heights that are not positive get level 0.
func Rank(heights []float64) (levels []int32, scale []float64) {
	scale = []float64{0}
	for _, h := range heights {
		if h > 0 {
			scale = append(scale, h)
		}
	}
	slices.Sort(scale)
	scale = slices.Clone(slices.Compact(scale))
	levels = make([]int32, len(heights))
	for i, h := range heights {
		if h > 0 {
			level, _ := slices.BinarySearch(scale, h)
			levels[i] = int32(level)
		}
	}
	return levels, scale
}
