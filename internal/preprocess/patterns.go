package preprocess

import (
	"cmp"
	"slices"
)

// Pattern is a peak, a group at a chosen level, or one of a method's sets.
type Pattern struct {
	Rank       int // from 1
	Height     float64
	Prominence float64
	Members    []int32 // in the skyline's order; shared, so not to be written to
	// First and Last are the positions of the outermost members. Only a set can have others between them.
	First, Last int32
	Name        string // another tool's name for the set, if any
	Chance      bool   // as in mining.Set
	ByChance    *float64

	earliest int32 // the member that comes first in the file
}

// IsRun tells whether the members are all that lies from First to Last.
func (p *Pattern) IsRun() bool { return int(p.Last-p.First)+1 == len(p.Members) }

// peaks finds the flat stretches of links that stand above both their sides.
func (s *Skyline) peaks() []Pattern {
	var patterns []Pattern
	links := s.Links
	for first, last := 0, 0; first < len(links); first = last {
		level := links[first]
		for last < len(links) && links[last] == level {
			last++
		}
		if level > 0 && (first == 0 || links[first-1] < level) && (last == len(links) || links[last] < level) {
			patterns = append(patterns, s.run(first, last, level, level))
		}
	}
	return ranked(patterns)
}

// GroupsAt lists the connected groups of edges of at least the given height, and never of height 0.
// A group's own height is the highest at which it still holds together.
func (s *Skyline) GroupsAt(height float64) []Pattern {
	var patterns []Pattern
	level := max(s.levelOf(height), 1)
	for first, last := 0, 0; first < len(s.Links); first = last + 1 {
		for last = first; last < len(s.Links) && s.Links[last] >= level; {
			last++
		}
		if last > first {
			low, high := s.Pyramid.Range(first, last)
			patterns = append(patterns, s.run(first, last, low, high))
		}
	}
	return ranked(patterns)
}

// run describes the positions first to last, whose links lie between low and high.
// Taller groups come first in the order, so a taller peak is always found to the left.
func (s *Skyline) run(first, last int, low, high int32) Pattern {
	members := s.Order[first : last+1 : last+1]
	return Pattern{
		Height:     s.Height(low),
		Prominence: s.Height(low) - s.Height(s.Pyramid.saddleBefore(first, high)),
		Members:    members,
		First:      int32(first),
		Last:       int32(last),
		earliest:   slices.Min(members),
	}
}

// ranked sorts by height, then size, then first appearance in the file. Sets that could be chance come last.
func ranked(patterns []Pattern) []Pattern {
	// Sorting indexes moves far less memory than sorting the patterns.
	indexes := make([]int32, len(patterns))
	for i := range indexes {
		indexes[i] = int32(i)
	}
	slices.SortFunc(indexes, func(i, j int32) int {
		a, b := &patterns[i], &patterns[j]
		if a.Chance != b.Chance {
			if a.Chance {
				return 1
			}
			return -1
		}
		if a.Height != b.Height {
			return cmp.Compare(b.Height, a.Height)
		}
		return cmp.Or(len(b.Members)-len(a.Members), int(a.earliest-b.earliest), int(i-j))
	})
	sorted := make([]Pattern, len(patterns))
	for i, index := range indexes {
		sorted[i] = patterns[index]
		sorted[i].Rank = i + 1
	}
	return sorted
}

// Top returns the first count patterns, or all of them if count is 0.
func Top(patterns []Pattern, count int) []Pattern {
	if count > 0 && count < len(patterns) {
		return patterns[:count]
	}
	return patterns
}
