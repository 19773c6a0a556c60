// Package preprocess turns any method's landscape into a skyline: an order of the
// vertices in which every group at every level is one unbroken run, the links
// between neighbours in that order, and the ranked patterns.
package preprocess

import (
	"context"
	"slices"
	"sort"

	"dvig/internal/graph"
	"dvig/internal/mining"
)

// Skyline is a preprocessed landscape. It does not change once built.
type Skyline struct {
	Stored
	Position []int32   // Position[Order[i]] == i
	Patterns []Pattern // by rank
	Unlisted []Pattern // the sets that could be chance and are not patterns; their ranks go on from those of Patterns
	Pyramid  *Pyramid  // over Links
}

// Stored is the part of a skyline from which Restore derives the rest.
type Stored struct {
	Order []int32
	Links []int32   // Links[i] is the level at which Order[i] and Order[i+1] join
	Scale []float64 // as in mining.Landscape
	// OfSets means that the patterns are Sets rather than the peaks of Links.
	OfSets       bool
	Sets         []mining.Set
	UnlistedSets []mining.Set
}

// Build preprocesses a landscape of g.
func Build(ctx context.Context, g *graph.Graph, landscape mining.Landscape) (*Skyline, error) {
	stored := Stored{Scale: landscape.Scale, OfSets: landscape.OfSets(), Sets: landscape.Sets, UnlistedSets: landscape.Unlisted}
	if landscape.Order != nil {
		stored.Order = landscape.Order
		stored.Links, stored.Scale = linksOfSets(landscape.Order, slices.Concat(landscape.Sets, landscape.Unlisted))
		return Restore(stored), ctx.Err()
	}
	tree := newMergeTree(g.Vertices())
	var err error
	switch {
	case landscape.Vertex != nil:
		err = tree.floodVertices(ctx, g, landscape.Vertex)
	case landscape.Edge != nil:
		err = tree.floodEdges(ctx, g, landscape.Edge)
	default:
		var levels []int32
		if levels, stored.Scale, err = levelsOfSets(ctx, g, landscape.Sets); err == nil {
			err = tree.floodEdges(ctx, g, levels)
		}
	}
	if err != nil {
		return nil, err
	}
	stored.Order, stored.Links = tree.flatten()
	return Restore(stored), nil
}

// Restore completes a stored skyline. Sets that were stored without an order stay as they are, for Build.
func Restore(stored Stored) *Skyline {
	if stored.Order == nil && len(stored.Sets) > 0 {
		return &Skyline{Stored: stored}
	}
	s := &Skyline{Stored: stored, Position: make([]int32, len(stored.Order)), Pyramid: NewPyramid(stored.Links)}
	for i, v := range s.Order {
		s.Position[v] = int32(i)
	}
	if s.OfSets {
		s.Patterns, s.Unlisted = s.rankSets(s.Sets), s.rankSets(s.UnlistedSets)
		for i := range s.Unlisted {
			s.Unlisted[i].Rank += len(s.Patterns)
		}
	} else {
		s.Patterns = s.peaks()
	}
	return s
}

// Height converts a level.
func (s *Stored) Height(level int32) float64 {
	if s.Scale == nil {
		return float64(level)
	}
	return s.Scale[level]
}

// levelOf returns the lowest level that is at least height.
func (s *Stored) levelOf(height float64) int32 {
	levels := len(s.Scale)
	if s.Scale == nil {
		levels = graph.MaxCount
	}
	return int32(sort.Search(levels, func(level int) bool { return s.Height(int32(level)) >= height }))
}

// LevelAt is the level of the highest edge of the vertex at a position.
func (s *Stored) LevelAt(position int) int32 {
	level := int32(0)
	if position > 0 {
		level = s.Links[position-1]
	}
	if position < len(s.Links) {
		level = max(level, s.Links[position])
	}
	return level
}

// LinkHeights returns Links as heights.
func (s *Stored) LinkHeights() []float64 {
	heights := make([]float64, len(s.Links))
	for i, level := range s.Links {
		heights[i] = s.Height(level)
	}
	return heights
}

// Bytes estimates the memory that the skyline occupies.
func (s *Skyline) Bytes() int64 {
	total := 20*len(s.Order) + 8*len(s.Scale) + 96*(len(s.Patterns)+len(s.Unlisted))
	for _, set := range slices.Concat(s.Sets, s.UnlistedSets) {
		total += 72 + 8*len(set.Members)
	}
	return int64(total)
}

// Memory estimates the peak bytes that Build needs.
func Memory(vertices, edges int64) int64 { return 64*vertices + 12*edges }

// Join returns the highest level at which two vertices lie in one group.
func (s *Skyline) Join(u, v int32) int32 {
	a, b := int(s.Position[u]), int(s.Position[v])
	low, _ := s.Pyramid.Range(min(a, b), max(a, b))
	return low
}

// Top is the greatest height in the skyline.
func (s *Skyline) Top() float64 {
	_, high := s.Pyramid.Range(0, len(s.Links))
	return s.Height(high)
}
