package density

import (
	"cmp"
	"context"
	"maps"
	"math"
	"slices"

	"dvig/internal/graph"
	"dvig/internal/mining"
	"dvig/internal/mining/core"
	"dvig/internal/mining/peel"
	"dvig/internal/parallel"
	"dvig/internal/progress"
)

// LDS is the density decomposition, whose peaks are the locally densest subgraphs of Qin et al.
var LDS = &mining.Method{
	Name:    "lds",
	Title:   "Densest regions",
	Purpose: "When you want every separate dense region, ranked, rather than the fringes of the densest one.",
	Height:  "edges per vertex",
	Meaning: "Height is edges per vertex: taking any vertices out of a group costs it at least that many edges for each.",
	Empty:   Densest.Empty,
	// The arena grows from band to band, and its old buffers may not be collected yet.
	Memory: func(vertices, edges int64) int64 { return 192*vertices + arenaMemory(vertices, edges)*3/2 },
	Mine: func(ctx context.Context, job mining.Job) (*mining.Result, error) {
		top := 0
		if job.PatternsOnly {
			top = job.Top
		}
		d, err := decompose(ctx, job.Network.Graph, top)
		if err != nil {
			return nil, err
		}
		return d.result(), nil
	},
}

// decomposition is the levels found so far.
type decomposition struct {
	*arena
	plateaus  []plateau
	plateauOf []int32 // by vertex, from 1; 0 while its level is unknown
	credits   []int32 // by vertex: its neighbours of known level
	settled   int     // how many vertices have a known level
}

// plateau is a largest connected set of vertices with one level.
type plateau struct {
	level    peel.Ratio // not in lowest terms: its Vertices is the size
	earliest int32
	peak     bool // it has no higher neighbour
}

// decompose finds the levels from the top down, in bands whose floors halve. A vertex's level lies between
// half its core number and its core number, so a band needs only a core, and a vertex is in at most two.
// If top is positive, it stops as soon as lower bands cannot change that many patterns.
func decompose(ctx context.Context, g *graph.Graph, top int) (*decomposition, error) {
	cores, order, err := core.Decompose(ctx, g)
	if err != nil {
		return nil, err
	}
	d := &decomposition{arena: newArena(g), plateauOf: make([]int32, g.Vertices()), credits: make([]int32, g.Vertices())}
	if g.Edges() == 0 {
		return d, nil
	}
	leaders := leaders{g: g, count: top}
	for floor := cores[order[len(order)-1]]; floor > 0; {
		if floor /= 2; floor == 1 {
			floor = 0 // only trees lie below 1, and they need no cut
		}
		band := peel.Where(g, func(v int32) bool { return cores[v] >= max(floor, 1) && d.plateauOf[v] == 0 })
		if err := d.settleBand(ctx, band, floor); err != nil {
			return nil, err
		}
		if floor == 0 {
			break
		}
		if final, err := leaders.final(ctx, d); final || err != nil {
			return d, err
		}
		if err := d.creditNeighbours(ctx, band); err != nil {
			return nil, err
		}
	}
	return d, nil
}

// settleBand finds the level of each of the vertices whose level is at least floor.
func (d *decomposition) settleBand(ctx context.Context, vertices []int32, floor int32) error {
	whole, err := d.load(ctx, vertices, d.credits)
	if err != nil {
		return err
	}
	open, err := d.above(ctx, whole, peel.Ratio{Edges: int64(floor), Vertices: 1})
	for err == nil && len(open) > 0 {
		if err = progress.Report(ctx, "Finding levels", d.settled, d.g.Vertices()); err == nil {
			open, err = d.splitAll(ctx, open)
		}
	}
	return err
}

// splitAll splits pieces in parallel, records those that are level, and returns the parts of the others.
func (d *decomposition) splitAll(ctx context.Context, pieces []piece) ([]piece, error) {
	pieces = slices.DeleteFunc(pieces, func(p piece) bool {
		if p.plainlyLevel() {
			d.record(p)
		}
		return p.plainlyLevel()
	})
	slices.SortFunc(pieces, func(a, b piece) int { return cmp.Compare(len(b.edges), len(a.edges)) })
	parts := make([][]piece, len(pieces))
	err := parallel.For(len(pieces), 1, func(_, i, _ int) (err error) {
		parts[i], err = d.split(ctx, pieces[i], true)
		return err
	})
	if err != nil {
		return nil, err
	}
	for i, p := range pieces {
		if len(parts[i]) == 0 {
			d.record(p)
		}
	}
	return slices.Concat(parts...), nil
}

func (d *decomposition) record(p piece) {
	earliest := p.members[0].vertex
	for _, m := range p.members {
		d.plateauOf[m.vertex] = int32(len(d.plateaus)) + 1
		earliest = min(earliest, m.vertex)
	}
	d.plateaus = append(d.plateaus, plateau{level: p.mean(), earliest: earliest, peak: p.credit == 0})
	d.settled += len(p.members)
}

// creditNeighbours hands the edges of a band's settled vertices to their other ends.
func (d *decomposition) creditNeighbours(ctx context.Context, band []int32) error {
	for i, u := range band {
		if interrupted(ctx, i) {
			return ctx.Err()
		}
		if d.plateauOf[u] != 0 {
			for _, v := range d.g.Neighbours(u) {
				d.credits[v]++
			}
		}
	}
	return nil
}

// result ranks the levels as fractions, which tells apart even those that round to one float.
func (d *decomposition) result() *mining.Result {
	ranks := map[peel.Ratio]int32{}
	for _, p := range d.plateaus {
		ranks[p.level] = 0
	}
	scale, highest := []float64{0}, peel.Ratio{Vertices: 1}
	for _, level := range slices.SortedFunc(maps.Keys(ranks), peel.Ratio.Compare) {
		if level.Compare(highest) > 0 {
			scale, highest = append(scale, max(level.Float(), math.Nextafter(scale[len(scale)-1], math.Inf(1)))), level
		}
		ranks[level] = int32(len(scale) - 1)
	}
	rankOf := make([]int32, len(d.plateaus)+1)
	for i, p := range d.plateaus {
		rankOf[i+1] = ranks[p.level]
	}
	levels := make([]int32, len(d.plateauOf))
	for v, p := range d.plateauOf {
		levels[v] = rankOf[p]
	}
	result := &mining.Result{Landscape: mining.Landscape{Vertex: levels, Scale: scale}, Quality: mining.Quality{Exact: true}}
	if len(scale) > 1 {
		result.Fraction = highest.String()
	}
	return result
}
