package quasiclique

import (
	"context"
	"slices"

	"dvig/internal/graph"
	"dvig/internal/mining"
)

// tie is how near zero a gain must be to count as none, since α × size is rounded.
const tie = 1e-9

type place uint8

const (
	outside place = iota
	inside
	taken // by an earlier set
)

// search improves a set by adding and dropping one vertex at a time. Its
// cost follows the degrees of the vertices that it moves, not the graph's size.
type search struct {
	g      *graph.Graph
	alpha  float64
	places []place
	links  []int32 // by vertex: its neighbours inside

	members []int32
	edges   int
	// byLinks[k] holds every vertex outside that has k links, among others that once had.
	byLinks [][]int32
	most    int // no vertex outside has more links
}

func newSearch(g *graph.Graph, alpha float64) *search {
	return &search{g: g, alpha: alpha, places: make([]place, g.Vertices()), links: make([]int32, g.Vertices())}
}

func surplus(edges, size int, alpha float64) float64 {
	return float64(edges) - alpha*float64(size*(size-1)/2)
}

// improve climbs from the given vertices to a set that no one move betters. It first
// takes the additions that gain nothing, as they may lead on, and then sheds those that did not.
func (s *search) improve(ctx context.Context, start []int32) (mining.Set, error) {
	for _, v := range start {
		if err := s.add(ctx, v); err != nil {
			return mining.Set{}, err
		}
	}
	for _, slack := range []float64{tie, -tie} {
		for dropped := true; dropped; {
			err := s.grow(ctx, slack)
			if err != nil {
				return mining.Set{}, err
			}
			if dropped, err = s.shrink(ctx, slack); err != nil {
				return mining.Set{}, err
			}
		}
	}
	set := mining.Set{Members: slices.Clone(s.members), Score: surplus(s.edges, len(s.members), s.alpha)}
	return set, s.reset(ctx)
}

// belongs tells whether a vertex with that many links pays for its pairs with that many others.
func (s *search) belongs(links, others int, slack float64) bool {
	return float64(links)+slack > s.alpha*float64(others)
}

// grow adds the best linked vertex, for as long as it belongs.
func (s *search) grow(ctx context.Context, slack float64) error {
	for s.most > 0 && s.belongs(s.most, len(s.members), slack) {
		bucket := s.byLinks[s.most]
		if len(bucket) == 0 {
			s.most--
			continue
		}
		v := bucket[len(bucket)-1]
		s.byLinks[s.most] = bucket[:len(bucket)-1]
		if s.places[v] == outside && int(s.links[v]) == s.most {
			if err := s.add(ctx, v); err != nil {
				return err
			}
		}
	}
	return nil
}

// shrink drops the members that do not belong, and tells whether there were any.
func (s *search) shrink(ctx context.Context, slack float64) (dropped bool, err error) {
	size := len(s.members)
	s.members = slices.DeleteFunc(s.members, func(v int32) bool {
		if err != nil || s.belongs(int(s.links[v]), size-1, slack) {
			return false
		}
		dropped, size, s.places[v] = true, size-1, outside
		s.file(v)
		err = s.spread(ctx, v, -1)
		return true
	})
	return dropped, err
}

func (s *search) add(ctx context.Context, v int32) error {
	s.places[v], s.members = inside, append(s.members, v)
	return s.spread(ctx, v, 1)
}

// spread counts the links that u brings or takes away.
func (s *search) spread(ctx context.Context, u, change int32) error {
	s.edges += int(change * s.links[u])
	for _, v := range s.g.Neighbours(u) {
		s.links[v] += change
		if s.places[v] == outside {
			s.file(v)
		}
	}
	return ctx.Err()
}

func (s *search) file(v int32) {
	links := int(s.links[v])
	for len(s.byLinks) <= links {
		s.byLinks = append(s.byLinks, nil)
	}
	if links > 0 {
		s.byLinks[links], s.most = append(s.byLinks[links], v), max(s.most, links)
	}
}

func (s *search) reset(ctx context.Context) error {
	for _, u := range s.members {
		s.places[u] = outside
		for _, v := range s.g.Neighbours(u) {
			s.links[v] = 0
		}
		if ctx.Err() != nil {
			return ctx.Err()
		}
	}
	for ; s.most > 0; s.most-- {
		s.byLinks[s.most] = s.byLinks[s.most][:0]
	}
	s.members, s.edges = s.members[:0], 0
	return nil
}
