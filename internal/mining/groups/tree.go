package groups

import (
	"context"
	"sync/atomic"

	"dvig/internal/parallel"
)

// minSize is the fewest vertices that can hold a cycle.
const minSize = 3

// tree holds nested clusters, from the whole network down. Each is a run of order.
type tree struct {
	*network
	order   []int32
	nodes   []node // parents before their children
	open    []openNode
	workers []splitter
	crew    *parallel.Crew
	swept   atomic.Bool // Leiden has run, so the clusters are more than the components
}

type node struct {
	parent, first int32
	totals
	surprise float64
}

func newTree(n *network, seed uint64, crew *parallel.Crew) *tree {
	t := &tree{network: n, order: make([]int32, n.Vertices()), crew: crew, workers: make([]splitter, 1)}
	if crew != nil {
		t.workers = make([]splitter, crew.Workers())
	}
	for i := range t.workers {
		t.workers[i].solver.Seed = seed
	}
	for v := range t.order {
		t.order[v] = int32(v)
	}
	t.nodes = []node{{parent: -1, totals: totals{size: int32(n.Vertices())}}}
	if len(n.Adjacent) > 0 {
		t.open = []openNode{{graph: n.Graph, rarity: n.rarity}}
	}
	return t
}

func (t *tree) members(n *node) []int32 { return t.order[n.first : n.first+n.size] }

// polisher returns a thread's own, which is made on first use because it is as large as the network.
func (t *tree) polisher(worker int) *polisher {
	w := &t.workers[worker]
	if w.polisher == nil {
		w.polisher = newPolisher(t.network)
	}
	return w.polisher
}

// openEdges counts the edges inside the clusters that are still to be split.
func (t *tree) openEdges() (edges int) {
	for _, o := range t.open {
		edges += len(o.graph.Adjacent) / 2
	}
	return edges
}

// deepen splits every open cluster once. The largest use all cores in turn, and the rest a core each.
func (t *tree) deepen(ctx context.Context) error {
	children := make([][]child, len(t.open))
	split := func(worker, i int) (err error) {
		if t.open[i].graph != nil {
			children[i], err = t.split(ctx, &t.workers[worker], t.open[i])
			t.open[i] = openNode{}
		}
		return err
	}
	large := max(t.openEdges()/len(t.workers), 1<<16)
	t.workers[0].solver.Crew = t.crew
	for i, o := range t.open {
		if len(o.graph.Adjacent) > large {
			if err := split(0, i); err != nil {
				return err
			}
		}
	}
	t.workers[0].solver.Crew = nil
	if err := each(t.crew, len(t.open), split); err != nil {
		return err
	}
	t.open = t.open[:0]
	for _, family := range children {
		for _, c := range family {
			if c.open.graph != nil {
				c.open.node = int32(len(t.nodes))
				t.open = append(t.open, c.open)
			}
			t.nodes = append(t.nodes, c.node)
		}
	}
	return nil
}

// each runs body for 0 to count-1, on the crew if there is one.
func each(crew *parallel.Crew, count int, body func(worker, i int) error) error {
	run := func(worker, from, to int) error {
		for i := from; i < to; i++ {
			if err := body(worker, i); err != nil {
				return err
			}
		}
		return nil
	}
	if crew == nil {
		return run(0, 0, count)
	}
	return crew.For(count, 1+count>>10, run)
}
