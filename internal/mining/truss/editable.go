package truss

import (
	"cmp"
	"context"
	"slices"

	"dvig/internal/graph"
)

// editable is a graph with λ whose edits can be taken back until they are committed.
type editable struct {
	arcs    [][]arc // by vertex, sorted
	edges   []editableEdge
	unused  []int32 // places in edges
	journal []change
}

type arc struct{ to, edge int32 }

type editableEdge struct {
	graph.Pair
	lambda int32
}

// change is what an edge's λ was, or absent if the edge was not there.
type change struct{ edge, was int32 }

const absent = -1

func newEditable(ctx context.Context, g *graph.Graph, lambda []int32) (editable, error) {
	numbers, err := numberSlots(ctx, g)
	if err != nil {
		return editable{}, err
	}
	e := editable{arcs: make([][]arc, g.Vertices()), edges: make([]editableEdge, g.Edges(), g.Edges()+g.Edges()/16)}
	arcs := make([]arc, len(numbers))
	for v := range int32(g.Vertices()) {
		if v&0xfff == 0 && ctx.Err() != nil {
			return editable{}, ctx.Err()
		}
		from, to := g.Offsets[v], g.Offsets[v+1]
		for slot := from; slot < to; slot++ {
			arcs[slot] = arc{g.Adjacent[slot], numbers[slot]}
		}
		e.arcs[v] = arcs[from:to:to]
		later, first := g.Forward(v)
		for i, w := range later {
			e.edges[int(first)+i] = editableEdge{graph.Pair{U: v, V: w}, lambda[int(first)+i]}
		}
	}
	return e, nil
}

func (e *editable) snapshot() (*graph.Graph, []int32) {
	count := len(e.edges) - len(e.unused)
	offsets, adjacent, lambda := make([]uint32, len(e.arcs)+1), make([]int32, 0, 2*count), make([]int32, 0, count)
	for v, row := range e.arcs {
		for _, a := range row {
			adjacent = append(adjacent, a.to)
			if int(a.to) > v {
				lambda = append(lambda, e.edges[a.edge].lambda)
			}
		}
		offsets[v+1] = uint32(len(adjacent))
	}
	return graph.FromRows(offsets, adjacent), lambda
}

func findArc(row []arc, to int32) (place int, found bool) {
	return slices.BinarySearchFunc(row, to, func(a arc, to int32) int { return cmp.Compare(a.to, to) })
}

func (e *editable) find(p graph.Pair) (edge int32, found bool) {
	if i, found := findArc(e.arcs[p.U], p.V); found {
		return e.arcs[p.U][i].edge, true
	}
	return 0, false
}

// reserve numbers a new edge, which is absent until it is given a λ.
func (e *editable) reserve(p graph.Pair) (edge int32) {
	if last := len(e.unused) - 1; last >= 0 {
		edge, e.unused = e.unused[last], e.unused[:last]
	} else {
		edge, e.edges = int32(len(e.edges)), append(e.edges, editableEdge{})
	}
	e.edges[edge] = editableEdge{p, absent}
	return edge
}

// set changes an edge's λ. A change from or to absent inserts or removes the edge.
func (e *editable) set(edge, lambda int32) {
	e.journal = append(e.journal, change{edge, e.edges[edge].lambda})
	e.write(edge, lambda)
}

func (e *editable) write(edge, lambda int32) {
	x := &e.edges[edge]
	if x.lambda == absent || lambda == absent {
		for _, p := range [2]graph.Pair{x.Pair, {U: x.V, V: x.U}} {
			if i, found := findArc(e.arcs[p.U], p.V); found {
				e.arcs[p.U] = slices.Delete(e.arcs[p.U], i, i+1)
			} else {
				e.arcs[p.U] = slices.Insert(e.arcs[p.U], i, arc{p.V, edge})
			}
		}
	}
	x.lambda = lambda
}

// commit makes the edits final, and tells whether there were any.
func (e *editable) commit() (changed bool) {
	for _, c := range e.journal {
		// Clearing the ends frees an edge only once, however often it changed before it went.
		if x := &e.edges[c.edge]; x.lambda == absent && x.U != x.V {
			x.Pair, e.unused = graph.Pair{}, append(e.unused, c.edge)
		}
	}
	changed, e.journal = len(e.journal) > 0, e.journal[:0]
	return changed
}

func (e *editable) rollBack() {
	for _, c := range slices.Backward(e.journal) {
		e.write(c.edge, c.was)
	}
	e.commit()
}

// wedge is the two other edges of a triangle.
type wedge [2]int32

// triangles appends the triangles on the ends of p whose other edges both have a λ of at least floor.
// It also returns about how many row entries it read.
func (e *editable) triangles(into []wedge, p graph.Pair, floor int32) (_ []wedge, work int) {
	short, long := e.arcs[p.U], e.arcs[p.V]
	if len(short) > len(long) {
		short, long = long, short
	}
	const lopsided = 16
	bisect := len(long) > lopsided*len(short)
	work = 16 + len(short) + min(len(long), lopsided*len(short))
	at := 0
	for _, a := range short {
		if bisect {
			skipped, _ := findArc(long[at:], a.to)
			at += skipped
		}
		for at < len(long) && long[at].to < a.to {
			at++
		}
		if at == len(long) {
			break
		}
		if b := long[at]; b.to == a.to && min(e.edges[a.edge].lambda, e.edges[b.edge].lambda) >= floor {
			into = append(into, wedge{a.edge, b.edge})
		}
	}
	return into, work + 2*len(into)
}
