package graph

import (
	"context"
	"math"
	"slices"

	"dvig/internal/parallel"
)

// Rows are the records of edges as a file gives them, by column. They may repeat, and may be loops.
type Rows struct {
	Pairs   []Pair
	Weights []float64 // nil if each weighs 1
	Moments []float64 // when each happened, if they are instants; only Judge reads them
}

// Merger turns rows into edges: Tally, then Judge unless the rule is known, then Network.
// Reading a file and cutting a window both use it, so that they cannot disagree.
type Merger struct {
	builder *Builder
	rows    Rows
	graph   *Graph
	records *Records
	edgeOf  []int32 // of each row, -1 for a loop; only if the rows have weights
}

// NewMerger takes in the rows among n vertices. If they are bare pairs, it keeps no reference to them.
func NewMerger(ctx context.Context, n int, rows Rows) *Merger {
	m := &Merger{builder: newBuilder(ctx, n, rows.Pairs, true)}
	if rows.Weights = nilIfAllOne(rows.Weights); rows.Weights != nil || rows.Moments != nil {
		m.rows = rows
	}
	return m
}

// Merge is all the steps of a Merger, for rows whose rule is known.
func Merge(n int, rows Rows, rule Rule) *Network {
	m := NewMerger(context.Background(), n, rows)
	_, _ = m.Tally() // only its context can fail it
	return m.Network(rule)
}

// Tally builds the graph, and sums up the rows of each edge.
func (m *Merger) Tally() (_ *Graph, err error) {
	ctx := m.builder.ctx
	if m.graph, err = m.builder.Graph(); err != nil {
		return nil, err
	}
	m.records, m.builder = joinWays(m.builder.finders, m.graph.Edges()), nil
	if m.rows.Weights != nil {
		if m.edgeOf, err = m.graph.EdgesOf(ctx, m.rows.Pairs); err != nil {
			return nil, err
		}
		m.tallyWeights()
	}
	return m.graph, nil
}

// EdgesOf numbers the edge between the ends of each pair, or gives -1 where there is none.
func (g *Graph) EdgesOf(ctx context.Context, pairs []Pair) ([]int32, error) {
	edgeOf := make([]int32, len(pairs))
	return edgeOf, parallel.For(len(pairs), 1<<14, func(_, from, to int) error {
		for row := from; row < to; row++ {
			edge, found := g.EdgeBetween(pairs[row].U, pairs[row].V)
			if edgeOf[row] = edge; !found {
				edgeOf[row] = -1
			}
		}
		return ctx.Err()
	})
}

// tallyWeights lists, beside the repeated edges, those whose two ways weigh differently, and weighs their rows.
func (m *Merger) tallyWeights() {
	r := m.records
	if r.Weighted = true; len(r.Listed) == 0 && r.Ways.countBoth() == 0 {
		return
	}
	const listed = -1
	place := make([]int32, m.graph.Edges()) // first an edge's first row + 1, then its place in the list + 1
	for _, e := range r.Listed {
		place[e] = listed
	}
	for row, e := range m.edgeOf {
		switch {
		case e < 0 || place[e] == listed:
		case place[e] == 0:
			place[e] = int32(row) + 1
		case m.rows.Weights[place[e]-1] != m.rows.Weights[row] || math.Abs(m.rows.Weights[row]) > math.MaxFloat64/2:
			place[e] = listed
		}
	}
	r.Listed = r.Listed[:0]
	for e, mark := range place {
		if place[e] = 0; mark == listed {
			r.Listed = append(r.Listed, int32(e))
			place[e] = int32(len(r.Listed))
		}
	}
	r.Counts, r.Largest, r.Total = make([][2]int32, len(r.Listed)), make([][2]float64, len(r.Listed)), make([][2]float64, len(r.Listed))
	for row, e := range m.edgeOf {
		if e < 0 || place[e] == 0 {
			continue
		}
		at, way, weight := place[e]-1, backward(m.rows.Pairs[row]), m.rows.Weights[row]
		if r.Counts[at][way]++; r.Counts[at][way] == 1 || weight > r.Largest[at][way] {
			r.Largest[at][way] = weight
		}
		r.Total[at][way] = finiteSum(r.Total[at][way], weight)
	}
}

// backward is 1 if a row runs from its larger end, and otherwise 0.
func backward(p Pair) uint32 { return uint32(p.V-p.U) >> 31 }

// sameMomentsBothWays tells whether each row of an edge that runs both ways has a twin at its moment. A digest
// of the edge and the moment is added for one way and subtracted for the other, so that twins cancel.
func (m *Merger) sameMomentsBothWays() bool {
	var balance uint64
	for row, p := range m.rows.Pairs {
		if e, found := m.graph.EdgeBetween(p.U, p.V); found && m.records.Ways.at(e)&bothWays != 0 {
			balance += mix(mix(uint64(e)+1)^math.Float64bits(m.rows.Moments[row])) * (1 - 2*uint64(backward(p)))
		}
	}
	return balance == 0
}

func mix(x uint64) uint64 {
	const odd = 0x9e3779b97f4a7c15
	x = (x ^ x>>32) * odd
	x = (x ^ x>>29) * odd
	return x ^ x>>32
}

// Symmetric tells whether every edge has one row each way, both of the same weight.
func (m *Merger) Symmetric() bool {
	return len(m.records.Listed) == 0 && m.records.Ways.countBoth() == m.graph.Edges()
}

// Even tells whether every edge would have a tie of 1 under a rule, and no row has a weight.
func (m *Merger) Even(rule Rule) bool { return m.records.even(rule) }

// Network returns the graph with its weights and records. It may be called once.
func (m *Merger) Network(rule Rule) *Network {
	n := &Network{Graph: m.graph}
	if m.records.Weighted {
		n.Weights = nilIfAllOne(m.combineWeights(rule.Sum))
	} else if rule.Sum {
		n.Weights = m.countRows()
	}
	m.records.Rule = rule
	n.SetRecords(m.records)
	return n
}

func (m *Merger) combineWeights(sum bool) []float64 {
	weights := slices.Repeat([]float64{math.Inf(-1)}, m.graph.Edges())
	for row, e := range m.edgeOf {
		switch {
		case e < 0:
		case sum && !math.IsInf(weights[e], -1):
			weights[e] = finiteSum(weights[e], m.rows.Weights[row])
		default:
			weights[e] = max(weights[e], m.rows.Weights[row])
		}
	}
	return weights
}

func (m *Merger) countRows() []float64 {
	r := m.records
	if len(r.Listed) == 0 && r.Ways.countBoth() == 0 {
		return nil
	}
	counts := make([]float64, m.graph.Edges())
	for e := range int32(len(counts)) {
		counts[e] = float64(1 + r.Ways.at(e)/bothWays)
	}
	for i, e := range r.Listed {
		counts[e] = float64(r.Counts[i][0] + r.Counts[i][1])
	}
	return counts
}
