package density

import (
	"cmp"
	"context"
	"maps"
	"math"
	"slices"
	"sync"

	"dvig/internal/graph"
	"dvig/internal/mining"
	"dvig/internal/mining/core"
	"dvig/internal/mining/peel"
	"dvig/internal/mining/weighted"
	"dvig/internal/parallel"
	"dvig/internal/progress"
)

// LDS is the density decomposition, whose peaks are the locally densest subgraphs of Qin et al.
var LDS = weighted.Allow(&mining.Method{
	Name:    "lds",
	Title:   "Densest regions",
	Purpose: "When you want every separate dense region, ranked, rather than the fringes of the densest one.",
	Height:  "edges per vertex",
	Meaning: "Height is edges per vertex: taking any vertices out of a group costs it at least that many edges for each.",
	Empty:   Densest.Empty,
	// The arena grows from band to band, and its old buffers may not be collected yet.
	Memory: func(vertices, edges int64) int64 { return 192*vertices + arenaMemory(vertices, edges)*3/2 },
	Mine:   mineLDS,
}, "Height is weight per vertex: taking any vertices out of a group costs it at least that much weight for each.", wideBytes*3/2)

func mineLDS(ctx context.Context, job mining.Job) (*mining.Result, error) {
	top := 0
	if job.PatternsOnly {
		top = job.Top
	}
	g, err := weighted.Of(ctx, job)
	if err != nil {
		return nil, err
	}
	find := findLevels[int64]
	if fits32(g, g.Vertices()) {
		find = findLevels[int32]
	}
	result, err := find(ctx, g, top)
	if err == nil && g.Graph != job.Network.Graph {
		result.Landscape = byEdge(result.Landscape, job.Network.Graph, g.Graph)
	}
	return result, err
}

// byEdge restates the levels of a part's vertices for the edges of the whole, so that the edges outside the part join nothing.
func byEdge(l mining.Landscape, whole, part *graph.Graph) mining.Landscape {
	levels := make([]int32, whole.Edges())
	for _, p := range part.Pairs() {
		e, _ := whole.EdgeBetween(p.U, p.V)
		levels[e] = min(l.Vertex[p.U], l.Vertex[p.V])
	}
	return mining.Landscape{Edge: levels, Scale: l.Scale}
}

// decomposition is the levels found so far.
type decomposition[L load] struct {
	*arena[L]
	plateaus  []plateau   // in any order
	plateauOf []int32     // by vertex, from 1; 0 while its level is unknown
	credits   []L         // by vertex: the weight of its edges to vertices of known level
	open      []*piece[L] // still to be split
	mutex     sync.Mutex  // guards plateaus, open and settled
	settled   int         // how many vertices have a known level
}

// plateau is a largest connected set of vertices with one level.
type plateau struct {
	level    peel.Ratio // not in lowest terms: its Vertices is the size
	earliest int32
	peak     bool // it has no higher neighbour
}

// findLevels finds the levels from the top down, in bands whose floors halve. A vertex's level lies between
// half its core number and its core number, so a band needs only a core, and a vertex is in at most two.
// If top is positive, it stops as soon as lower bands cannot change that many patterns.
func findLevels[L load](ctx context.Context, g *weighted.Graph, top int) (*mining.Result, error) {
	cores, highest, err := coreNumbers[L](ctx, g)
	if err != nil {
		return nil, err
	}
	d := &decomposition[L]{arena: newArena[L](g), plateauOf: make([]int32, g.Vertices()), credits: make([]L, g.Vertices())}
	wanted := topPeaks{g: g.Graph, count: top}
	for floor := highest; floor > 0; {
		if floor /= 2; floor == 1 {
			floor = 0 // only trees lie below 1, and they need no cut
		}
		band := peel.Where(g.Graph, func(v int32) bool { return cores[v] >= max(floor, 1) && d.plateauOf[v] == 0 })
		if err := d.settleBand(ctx, band, floor); err != nil {
			return nil, err
		}
		if floor == 0 {
			break
		}
		if final, err := wanted.final(ctx, d.plateaus, d.plateauOf); err != nil {
			return nil, err
		} else if final {
			break
		}
		if err := d.creditNeighbours(ctx, band); err != nil {
			return nil, err
		}
	}
	return d.result(), nil
}

// coreNumbers returns, for each vertex, the largest least degree of a subgraph that holds it; and the highest of these.
func coreNumbers[L load](ctx context.Context, g *weighted.Graph) (numbers []L, highest L, err error) {
	numbers = make([]L, g.Vertices())
	if g.Arcs == nil {
		cores, _, err := core.Decompose(ctx, g.Graph)
		for v, number := range cores {
			numbers[v], highest = L(number), max(highest, L(number))
		}
		return numbers, highest, err
	}
	stages, err := peel.NewWeighted(g.Graph, g.Arcs).Peel(ctx, peel.Numbers(g.Vertices()), nil)
	for i, v := range stages.Order {
		highest = max(highest, L(stages.Degrees[i]))
		numbers[v] = highest
	}
	return numbers, highest, err
}

// settleBand finds the level of each of the vertices whose level is at least floor.
func (d *decomposition[L]) settleBand(ctx context.Context, vertices []int32, floor L) error {
	whole, err := d.load(ctx, vertices, d.credits)
	if err != nil {
		return err
	}
	err = d.above(ctx, whole, peel.Ratio{Edges: int64(floor), Vertices: 1}, d.take)
	for err == nil && len(d.open) > 0 {
		if err = progress.Report(ctx, "Finding levels", d.settled, d.g.Vertices()); err == nil {
			err = d.splitOpen(ctx)
		}
	}
	return err
}

// splitOpen splits the open pieces in parallel, largest first. Their parts are then the open ones.
func (d *decomposition[L]) splitOpen(ctx context.Context) error {
	pieces := d.open
	d.open = nil
	slices.SortFunc(pieces, func(a, b *piece[L]) int { return cmp.Compare(len(b.edges), len(a.edges)) })
	return parallel.For(len(pieces), 1, func(_, i, _ int) error {
		level, err := d.split(ctx, *pieces[i], true, d.take)
		if level {
			d.record(*pieces[i])
		}
		return err
	})
}

// take records a part that is plainly level, as most are, and keeps any other to be split.
func (d *decomposition[L]) take(part piece[L]) {
	if part.plainlyLevel() {
		d.record(part)
		return
	}
	d.mutex.Lock()
	defer d.mutex.Unlock()
	d.open = append(d.open, new(part))
}

func (d *decomposition[L]) record(p piece[L]) {
	d.mutex.Lock()
	defer d.mutex.Unlock()
	earliest := p.members[0].vertex
	for _, m := range p.members {
		d.plateauOf[m.vertex] = int32(len(d.plateaus)) + 1
		earliest = min(earliest, m.vertex)
	}
	d.plateaus = append(d.plateaus, plateau{level: p.mean(), earliest: earliest, peak: p.credit == 0})
	d.settled += len(p.members)
}

// creditNeighbours hands the edges of a band's settled vertices to their other ends.
func (d *decomposition[L]) creditNeighbours(ctx context.Context, band []int32) error {
	for i, u := range band {
		if interrupted(ctx, i) {
			return ctx.Err()
		}
		if d.plateauOf[u] != 0 {
			weights := d.g.ArcsOf(u)
			for j, v := range d.g.Neighbours(u) {
				d.credits[v] += L(weights.At(j))
			}
		}
	}
	return nil
}

// result ranks the levels as fractions, which tells apart even those that round to one float.
func (d *decomposition[L]) result() *mining.Result {
	ranks := map[peel.Ratio]int32{}
	for _, p := range d.plateaus {
		ranks[p.level] = 0
	}
	scale, highest := []float64{0}, peel.Ratio{Vertices: 1}
	for _, level := range slices.SortedFunc(maps.Keys(ranks), peel.Ratio.Compare) {
		if level.Compare(highest) > 0 {
			scale, highest = append(scale, max(d.g.Height(level), math.Nextafter(scale[len(scale)-1], math.Inf(1)))), level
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
	return &mining.Result{Landscape: mining.Landscape{Vertex: levels, Scale: scale}, Quality: d.g.Optimal(highest)}
}
