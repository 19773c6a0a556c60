// Package quasiclique finds disjoint sets of high edge surplus, edges − α × pairs (Tsourakakis et al.).
package quasiclique

import (
	"cmp"
	"context"
	"math"
	"math/bits"
	"slices"

	"dvig/internal/graph"
	"dvig/internal/mining"
	"dvig/internal/mining/core"
	"dvig/internal/mining/peel"
	"dvig/internal/mining/truss"
	"dvig/internal/progress"
)

// Method finds near-cliques.
var Method = &mining.Method{
	Name:    "quasi-clique",
	Title:   "Near-cliques",
	Purpose: "When you want small groups in which most pairs are linked, such as protein complexes or circles of friends.",
	Height:  "edge surplus",
	Meaning: "Height is the edge surplus: how many more edges a group has than if a share α of its pairs (a third, by default) were linked.",
	Empty:   "This network has no edges, so it has no groups.",
	Params: []mining.Param{{
		Name: "alpha", Title: "α", Help: "the share of pairs that a group must link to break even; higher gives smaller, tighter groups",
		Kind: mining.Number, Default: "1/3", Min: 0.001, Max: 0.999,
	}},
	DefaultTop: 100,
	Memory: func(vertices, edges int64) int64 {
		return truss.Memory(vertices, edges) + 24*edges + peel.Memory(vertices) + 64*vertices
	},
	Mine: func(ctx context.Context, job mining.Job) (*mining.Result, error) {
		// A later set can beat an earlier one, so finding them all keeps the top K the same for every K.
		sets, err := findAll(ctx, job.Network.Graph, job.Args.Number("alpha"))
		if err != nil {
			return nil, err
		}
		slices.SortFunc(sets, func(a, b mining.Set) int {
			if a.Score != b.Score {
				return cmp.Compare(b.Score, a.Score)
			}
			return cmp.Or(len(b.Members)-len(a.Members), cmp.Compare(slices.Min(a.Members), slices.Min(b.Members)))
		})
		if job.Top > 0 {
			sets = sets[:min(job.Top, len(sets))]
		}
		return &mining.Result{Landscape: mining.Landscape{Sets: sets}}, nil
	},
}

const (
	// The first contests sets, and then every 2ⁿth, are the best of a peeling and rivals seeds.
	// The others grow from one seed each, which keeps the whole near linear.
	contests = 10
	rivals   = 16
)

// finder takes one set after another out of a graph.
type finder struct {
	*search
	seeds  []graph.Pair // by falling λ; edges before the first have lost an end
	cores  []int32
	peeler *peel.Peeler
}

// findAll ends when no edge is left, since any edge has a positive surplus.
func findAll(ctx context.Context, g *graph.Graph, alpha float64) ([]mining.Set, error) {
	seeds, err := edgesByLambda(ctx, g)
	if err != nil {
		return nil, err
	}
	cores, _, err := core.Decompose(ctx, g)
	if err != nil {
		return nil, err
	}
	f := finder{search: newSearch(g, alpha), seeds: seeds, cores: cores, peeler: peel.New(g)}
	var sets []mining.Set
	for ; len(f.seeds) > 0; f.seeds = f.seeds[1:] {
		for f.free(f.seeds[0]) {
			var set mining.Set
			if len(sets) < contests || bits.OnesCount(uint(len(sets))) == 1 {
				if err = progress.Report(ctx, "Finding near-cliques", len(seeds)-len(f.seeds), len(seeds)); err == nil {
					set, err = f.contest(ctx)
				}
			} else {
				set, err = f.improve(ctx, []int32{f.seeds[0].U, f.seeds[0].V})
			}
			if err != nil {
				return nil, err
			}
			for _, v := range set.Members {
				f.places[v] = taken
			}
			sets = append(sets, set)
		}
	}
	return sets, nil
}

func (f *finder) free(edge graph.Pair) bool {
	return f.places[edge.U] != taken && f.places[edge.V] != taken
}

// contest returns the best set that grows from the peeling, or from one of the first seeds that lie apart.
func (f *finder) contest(ctx context.Context) (best mining.Set, err error) {
	explored, tries := make([]bool, f.g.Vertices()), 0
	try := func(start []int32) error {
		set, err := f.improve(ctx, start)
		if set.Score > best.Score {
			best = set
		}
		for _, v := range slices.Concat(start, set.Members) {
			explored[v] = true
		}
		return err
	}
	for _, seed := range f.seeds {
		if !explored[seed.U] && !explored[seed.V] && f.free(seed) {
			if err := try([]int32{seed.U, seed.V}); err != nil {
				return best, err
			}
			if tries++; tries == rivals {
				break
			}
		}
	}
	stage, err := f.bestStage(ctx, best.Score)
	if err == nil {
		err = try(stage)
	}
	return best, err
}

// bestStage peels what is left and returns the stage of highest surplus, if that is above toBeat. Such a stage has
// at least √(2 toBeat / (1 − α)) vertices, each linked to a share α of the others, so only a core need be peeled.
func (f *finder) bestStage(ctx context.Context, toBeat float64) (best []int32, err error) {
	degree := int32(f.alpha * (math.Sqrt(2*toBeat/(1-f.alpha)) - 1))
	left := peel.Where(f.g, func(v int32) bool { return f.cores[v] >= degree && f.places[v] != taken })
	stages, err := f.peeler.Peel(progress.Listen(ctx, nil), left, nil)
	edges, highest := 0, 0.0
	for i, degree := range slices.Backward(stages.Degrees) {
		edges += int(degree)
		if score := surplus(edges, len(stages.Order)-i, f.alpha); score > highest {
			best, highest = stages.Order[i:], score
		}
	}
	return best, err
}

// edgesByLambda sorts the edges by falling λ.
func edgesByLambda(ctx context.Context, g *graph.Graph) ([]graph.Pair, error) {
	lambda, err := truss.Lambda(ctx, g)
	if err != nil || len(lambda) == 0 {
		return nil, err
	}
	next := make([]int32, slices.Max(lambda)+1)
	for _, level := range lambda {
		next[level]++
	}
	above := int32(0)
	for level, count := range slices.Backward(next) {
		next[level], above = above, above+count
	}
	sorted := make([]graph.Pair, len(lambda))
	for e, pair := range g.Pairs() {
		if e&0xfffff == 0 && ctx.Err() != nil {
			return nil, ctx.Err()
		}
		sorted[next[lambda[e]]] = pair
		next[lambda[e]]++
	}
	return sorted, nil
}
