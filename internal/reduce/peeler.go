package reduce

import (
	"context"
	"math"
	"slices"
)

// Peeler is the Engine of one machine. It keeps each vertex's degree in memory, and reads a row
// only to drop its vertex, so that all the passes of a phase together read the edges about once.
type Peeler struct {
	graph   *DiskGraph
	degrees []int32  // neighbours left; 0 once dropped
	kept    []uint64 // a bit for each vertex not yet dropped; unlike degrees, it stays in the processor's cache
	left    Size
}

// NewPeeler starts with nothing left: Restore comes first.
func NewPeeler(g *DiskGraph) *Peeler {
	return &Peeler{graph: g, degrees: make([]int32, g.Vertices()), kept: make([]uint64, g.Vertices()/64+1)}
}

// Restore implements Engine.
func (p *Peeler) Restore(context.Context) (Size, error) {
	p.left = Size{Edges: p.graph.Edges()}
	for i := range p.kept {
		p.kept[i] = math.MaxUint64
	}
	for v := range p.degrees {
		if p.degrees[v] = p.graph.degree(int32(v)); p.degrees[v] > 0 {
			p.left.Vertices++
		}
	}
	return p.left, nil
}

// Drop implements Engine. It follows a cascade to its end.
func (p *Peeler) Drop(ctx context.Context, degree int64, cascade bool) (Size, error) {
	doomed := p.graph.where(func(v int32) bool { return p.degrees[v] > 0 && int64(p.degrees[v]) < degree })
	var fallen []int32
	for len(doomed) > 0 {
		err := p.graph.eachRow(ctx, "Dropping vertices", doomed, func(u int32, row []int32) {
			if p.degrees[u] == 0 {
				return
			}
			p.left.Vertices--
			p.left.Edges -= int64(p.degrees[u])
			p.degrees[u] = 0
			p.kept[u>>6] &^= 1 << (u & 63)
			for _, v := range row {
				if !p.keeps(v) {
					continue
				}
				if p.degrees[v]--; p.degrees[v] == 0 {
					p.left.Vertices--
				} else if cascade && int64(p.degrees[v]) == degree-1 {
					fallen = append(fallen, v)
				}
			}
		})
		if err != nil {
			return Size{}, err
		}
		slices.Sort(fallen)
		doomed, fallen = fallen, doomed[:0]
	}
	return p.left, nil
}

func (p *Peeler) keeps(v int32) bool { return p.kept[v>>6]>>(v&63)&1 != 0 }

// Edges implements Engine.
func (p *Peeler) Edges(ctx context.Context, yield func(source, target []byte) error) error {
	g := p.graph
	return g.sweep(ctx, "Writing edges", g.where(func(v int32) bool { return p.degrees[v] > 0 }), nil, func(b *block) error {
		for _, u := range b.vertices {
			for _, v := range b.row(u) {
				if v > u && p.keeps(v) {
					if err := yield(g.IDs.View(u), g.IDs.View(v)); err != nil {
						return err
					}
				}
			}
		}
		return nil
	})
}
