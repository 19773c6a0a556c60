package view

import (
	"cmp"
	"context"
	"slices"
)

// GoodMatch is the Jaccard index from which two patterns count as the same group.
const GoodMatch = 0.5

// Comparison sets two results of one network side by side.
type Comparison struct {
	Ours   Overview `json:"ours"`
	Theirs Overview `json:"theirs"`
	// Matches pairs our patterns with their best match among theirs, best first.
	Matches []Match `json:"matches"`
	// Overlapping counts our patterns that share a vertex with one of theirs; Matches may be cut shorter.
	Overlapping int `json:"overlapping"`
}

// Overview sums up one result.
type Overview struct {
	Patterns    int     `json:"patterns"`
	Covered     int     `json:"covered"` // vertices in some pattern
	MeanSize    float64 `json:"mean_size"`
	EdgeDensity float64 `json:"mean_edge_density"`
	Matched     int     `json:"matched"` // patterns with a good match in the other result
}

// Match is one of our patterns and the likest of theirs.
type Match struct {
	Ours    Row     `json:"ours"`
	Theirs  Row     `json:"theirs"`
	Shared  int     `json:"shared"`
	Jaccard float64 `json:"jaccard"`
}

type pairing struct {
	ours, theirs, shared int
	jaccard              float64
}

// Compare matches this view's patterns with another's, and keeps the best limit pairs.
func (v *View) Compare(ctx context.Context, other *View, limit int) (*Comparison, error) {
	forward, err := v.bestMatches(ctx, other)
	if err != nil {
		return nil, err
	}
	backward, err := other.bestMatches(ctx, v)
	if err != nil {
		return nil, err
	}
	c := &Comparison{Ours: v.overview(forward), Theirs: other.overview(backward), Matches: []Match{}, Overlapping: len(forward)}
	slices.SortStableFunc(forward, func(a, b pairing) int { return cmp.Or(cmp.Compare(b.jaccard, a.jaccard), b.shared-a.shared) })
	for _, p := range forward[:min(limit, len(forward))] {
		c.Matches = append(c.Matches, Match{v.Row(p.ours, ""), other.Row(p.theirs, ""), p.shared, p.jaccard})
	}
	return c, nil
}

func (v *View) bestMatches(ctx context.Context, other *View) ([]pairing, error) {
	holders := map[int32][]int{}
	for _, p := range other.Patterns {
		for _, member := range p.Members {
			holders[member] = append(holders[member], p.Rank)
		}
	}
	var pairings []pairing
	shared := make([]int, len(other.Patterns)+1)
	for _, p := range v.Patterns {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		var met []int
		for _, member := range p.Members {
			for _, rank := range holders[member] {
				if shared[rank]++; shared[rank] == 1 {
					met = append(met, rank)
				}
			}
		}
		best := pairing{ours: p.Rank}
		for _, rank := range met {
			jaccard := float64(shared[rank]) / float64(len(p.Members)+len(other.Patterns[rank-1].Members)-shared[rank])
			if jaccard > best.jaccard || jaccard == best.jaccard && rank < best.theirs {
				best = pairing{p.Rank, rank, shared[rank], jaccard}
			}
			shared[rank] = 0
		}
		if best.shared > 0 {
			pairings = append(pairings, best)
		}
	}
	return pairings, nil
}

func (v *View) overview(pairings []pairing) Overview {
	o := Overview{Patterns: len(v.Patterns), Covered: v.covered()}
	for _, p := range v.Patterns {
		o.MeanSize += float64(len(p.Members)) / float64(o.Patterns)
		o.EdgeDensity += v.counts(p.Rank).EdgeDensity / float64(o.Patterns)
	}
	for _, p := range pairings {
		if p.jaccard >= GoodMatch {
			o.Matched++
		}
	}
	return o
}
