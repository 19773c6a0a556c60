package reduce

import (
	"context"
	"fmt"
	"math"
	"slices"

	"dvig/internal/graph"
	"dvig/internal/mining"
	"dvig/internal/mining/truss"
	"dvig/internal/preprocess"
)

// StreamDN declares the method. It has no Mine, since it takes no graph in memory: call EstimateLambda.
var StreamDN = &mining.Method{
	Name:    "streamdn",
	Title:   "Tight groups, from disk",
	Purpose: "Estimates dn for an edge file that does not fit in memory.",
	Height:  "estimated λ",
	Meaning: truss.DN.Meaning + " An estimate may lie on either side of it.",
	Empty:   "No triangles were detected. More --permutations detect fainter ones; `dvig reduce` with densest needs none.",
	Params: []mining.Param{
		{Name: "permutations", Title: "Permutations", Help: "how many min-wise permutations estimate the triangles; more are slower and closer",
			Kind: mining.Integer, Default: "64", Min: 1, Max: 65536},
		{Name: "rounds", Title: "Rounds", Help: "stop refining after this many passes; 0 goes on until nothing changes",
			Kind: mining.Integer, Default: "0", Min: 0, Max: math.MaxInt32},
		{Name: "seed", Title: "Seed", Help: "chooses the permutations",
			Kind: mining.Integer, Default: "1", Min: 0, Max: math.MaxInt32},
	},
}

// streamBytesPerVertex is the peak, which comes when the forest is preprocessed.
const streamBytesPerVertex = 128

// EstimateLambda is StreamDN (Wang, section 5.5): it estimates each edge's triangles, lowers the
// estimates by the relaxed rule, and preprocesses them. args come from StreamDN.Parse.
func EstimateLambda(ctx context.Context, g *DiskGraph, args mining.Args) (*preprocess.Skyline, mining.Quality, error) {
	permutations := args.Integer("permutations")
	quality := mining.Quality{Notes: []string{fmt.Sprintf("Heights are estimates from %d permutations, not bounds. The other measures are counted exactly.", permutations)}}
	if err := g.limits.check("the", g.Vertices(), g.IDs.Bytes()+streamBytesPerVertex*int64(g.Vertices())); err != nil {
		return nil, quality, err
	}
	triangles, err := estimateTriangles(ctx, g, permutations, uint64(args.Integer("seed")))
	if err != nil {
		return nil, quality, err
	}
	defer triangles.close()
	e := &estimates{graph: g, triangles: triangles}
	if quality.Rounds, err = e.refine(ctx, args.Integer("rounds")); err != nil {
		return nil, quality, err
	}
	pairs, heights, err := e.spanningForest(ctx)
	if err != nil {
		return nil, quality, err
	}
	// The forest has the same groups as the graph at every level.
	forest, levels := graph.FromPairs(g.Vertices(), pairs), make([]int32, len(pairs))
	for i, p := range pairs {
		edge, _ := forest.EdgeBetween(p.U, p.V)
		levels[edge] = heights[i]
	}
	skyline, err := preprocess.Build(ctx, forest, mining.Landscape{Edge: levels})
	return skyline, quality, err
}

// estimates holds a λ per edge: the least of its triangles and the ceilings of its two ends.
type estimates struct {
	graph     *DiskGraph
	triangles *spill // beside the rows
	ceilings  []int32
}

// refine applies proposition 5.5.1: an edge keeps λ = k only if each of its ends has k other
// edges of λ ≥ k. That limit is the same for all the edges of a vertex, so only ceilings change.
func (e *estimates) refine(ctx context.Context, maxRounds int) (rounds int, err error) {
	g := e.graph
	e.ceilings = make([]int32, g.Vertices())
	for v := range e.ceilings {
		e.ceilings[v] = max(g.degree(int32(v))-1, 0)
	}
	due, settled := g.where(func(v int32) bool { return e.ceilings[v] > 0 }), make([]bool, g.Vertices())
	var next, tally []int32
	for ; len(due) > 0 && (maxRounds == 0 || rounds < maxRounds); rounds++ {
		err := g.sweep(ctx, "Refining estimates", due, e.triangles, func(b *block) error {
			for _, u := range b.vertices {
				settled[u] = true
				row, triangles, before := b.row(u), b.valuesOf(u), e.ceilings[u]
				tally = resized(tally, int64(before)+1)
				clear(tally)
				for i, v := range row {
					tally[e.at(u, v, triangles[i])]++
				}
				ceiling := before
				for reaching := tally[ceiling]; ceiling > 0 && reaching <= ceiling; reaching += tally[ceiling] {
					ceiling--
				}
				if ceiling == before {
					continue
				}
				for i, v := range row {
					if settled[v] && e.ceilings[v] > ceiling && e.at(u, v, triangles[i]) == e.ceilings[v] {
						settled[v], next = false, append(next, v) // it loses an edge that held its ceiling up
					}
				}
				e.ceilings[u] = ceiling
			}
			return nil
		})
		if err != nil {
			return rounds, err
		}
		slices.Sort(next)
		due, next = next, due[:0]
	}
	return rounds, nil
}

func (e *estimates) at(u, v, triangles int32) int32 {
	return min(triangles, e.ceilings[u], e.ceilings[v])
}
