package view

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"dvig/internal/graph"
	"dvig/internal/mining"
)

// Mark is what every view says of a vertex, so that pointing at it in one can mark it in all.
type Mark struct {
	Vertex   int32  `json:"vertex"`
	Name     string `json:"name"`
	Position int    `json:"position"`
	Pattern  int    `json:"pattern"` // a rank, or 0
}

func (v *View) mark(vertex int32) Mark {
	return Mark{vertex, v.Network.Name(vertex), int(v.Skyline.Position[vertex]), v.PatternOf(vertex)}
}

// EdgeRow is an edge or, in a directed network, one direction of it.
type EdgeRow struct {
	From     Mark     `json:"from"`
	To       Mark     `json:"to"`
	Colours  [2]int   `json:"colours"`
	Directed bool     `json:"directed"`
	Weight   float64  `json:"weight"`
	Rows     int      `json:"rows"`   // of the file
	Values   []string `json:"values"` // by column
}

// Edges is one page of a selection's edges.
type Edges struct {
	Total   int       `json:"total"`
	Offset  int       `json:"offset"`
	Weight  float64   `json:"weight"`  // of all of them
	Repeats bool      `json:"repeats"` // some stand for several rows of the file
	Columns []string  `json:"columns"` // the file's other columns
	Rows    []EdgeRow `json:"rows"`
}

// EdgeQuery asks for a page of edges.
type EdgeQuery struct {
	// Order is "weight", "rows", "from", "to", or "@" and a column. It descends after a "-"; the default is "-weight".
	Order         string
	Offset, Count int
	// Sides, if given, keeps the edges from a member of one to a member of the other, unless both ends are in both.
	Sides [2][]int32
}

// arc is an EdgeRow without its texts.
type arc struct {
	graph.Pair
	edge, rows int32
	weight     float64
	directed   bool
	number     int // in the order of the plot
}

// appendArcs appends the rows of the table for the edge between two vertices.
func (v *View) appendArcs(arcs []arc, edge int32, ends graph.Pair) []arc {
	n := v.Network
	if n.Directed && n.Records != nil && (n.Records.Undirected == nil || !n.Records.Undirected[edge]) {
		var room [2]graph.Arc
		for _, a := range n.AppendArcs(room[:0], edge, ends) {
			weight := a.Largest
			if n.Records.AddRepeats {
				weight = a.Total
			}
			arcs = append(arcs, arc{Pair: a.Pair, edge: edge, rows: a.Rows, weight: weight, directed: true})
		}
		return arcs
	}
	tallies := n.Tallies(edge)
	whole := arc{Pair: n.Ends(edge, ends), edge: edge, rows: tallies[0].Rows + tallies[1].Rows, weight: 1}
	if n.Records != nil && !n.Records.AddReverse {
		whole.rows = max(tallies[0].Rows, tallies[1].Rows)
	}
	if weights := v.weights(); weights != nil {
		whole.weight = weights[edge]
	}
	if v.kindOf(whole.U) > v.kindOf(whole.V) {
		whole.U, whole.V = whole.V, whole.U
	}
	return append(arcs, whole)
}

// arcsBetween is appendArcs for two vertices in any order. It gives nothing if they have no edge.
func (v *View) arcsBetween(a, b int32) []arc {
	if edge, found := v.Network.EdgeBetween(a, b); found {
		return v.appendArcs(nil, edge, graph.Pair{U: min(a, b), V: max(a, b)})
	}
	return nil
}

func (v *View) arcOrder(order string) (func(a, b arc) int, error) {
	by, descends := strings.CutPrefix(cmp.Or(order, "-weight"), "-")
	var place func(vertex int32) float64
	if by == "from" || by == "to" {
		place = v.placesOfTexts("name", v.Network.Vertices(), v.Network.Name)
	}
	names := func(a, b int32) int { return cmp.Compare(place(a), place(b)) }
	compare := map[string]func(a, b arc) int{
		"weight": func(a, b arc) int { return cmp.Compare(a.weight, b.weight) },
		"rows":   func(a, b arc) int { return cmp.Compare(a.rows, b.rows) },
		"from":   func(a, b arc) int { return names(a.U, b.U) },
		"to":     func(a, b arc) int { return names(a.V, b.V) },
	}[by]
	for _, column := range v.Network.EdgeAttributes {
		if by == "@"+column.Name {
			compare = func(a, b arc) int {
				return sortableOf(column.Values.At(a.edge)).compare(sortableOf(column.Values.At(b.edge)))
			}
		}
	}
	if compare == nil {
		return nil, mining.InputError(fmt.Sprintf("edges cannot be sorted by %.40q", by))
	}
	return func(a, b arc) int {
		if descends {
			return cmp.Or(compare(b, a), a.number-b.number)
		}
		return cmp.Or(compare(a, b), a.number-b.number)
	}, nil
}

// Edges lists the edges inside a selection. It holds no more of them than it needs for the page.
func (v *View) Edges(ctx context.Context, selected *Selected, colouring *Colouring, query EdgeQuery) (*Edges, error) {
	compare, err := v.arcOrder(query.Order)
	if err != nil {
		return nil, err
	}
	sides := map[int32]int{}
	for i, side := range query.Sides {
		for _, vertex := range side {
			sides[vertex] |= 1 << i
		}
	}
	most := 2 * v.Network.Edges()
	wanted := min(max(query.Offset, 0), most) + min(max(query.Count, 1), most)
	edges := &Edges{Columns: []string{}}
	var best, arcs []arc
	var last *arc // of the best, once there are enough
	err = v.eachEdge(ctx, selected, func(i, j int) {
		ends := graph.Pair{U: selected.Vertices[i], V: selected.Vertices[j]}
		if a, b := sides[ends.U], sides[ends.V]; len(sides) > 0 && (a == b || a == 0 || b == 0) {
			return
		}
		edge, _ := v.Network.EdgeBetween(ends.U, ends.V)
		arcs = v.appendArcs(arcs[:0], edge, ends)
		for _, a := range arcs {
			a.number, edges.Total, edges.Weight, edges.Repeats = edges.Total, edges.Total+1, edges.Weight+a.weight, edges.Repeats || a.rows > 1
			if last == nil || compare(a, *last) < 0 {
				best = append(best, a)
			}
		}
		if len(best) > 2*wanted {
			slices.SortFunc(best, compare)
			best, last = best[:wanted], new(best[wanted-1])
		}
	})
	slices.SortFunc(best, compare)
	edges.Offset, best = page(best, query.Offset, query.Count)
	edges.Weight, edges.Rows = max(-math.MaxFloat64, min(edges.Weight, math.MaxFloat64)), make([]EdgeRow, len(best))
	for _, column := range v.Network.EdgeAttributes {
		edges.Columns = append(edges.Columns, column.Name)
	}
	for i, a := range best {
		row := EdgeRow{v.mark(a.U), v.mark(a.V), [2]int{colouring.Of(a.U), colouring.Of(a.V)}, a.directed, a.weight, int(a.rows), []string{}}
		for _, column := range v.Network.EdgeAttributes {
			row.Values = append(row.Values, column.Values.At(a.edge))
		}
		edges.Rows[i] = row
	}
	return edges, err
}

// WeightSteps are the thresholds that a slider offers, with the edges that weigh from each up to the next.
type WeightSteps struct {
	Name   string    `json:"name"`  // which weights these are
	Steps  []float64 `json:"steps"` // round numbers, ascending; the first is the least weight
	Counts []int     `json:"counts"`
}

// StepsOfWeights spaces steps evenly, or by ratio if the weights span a wide range. It is nil if all edges weigh the same.
func StepsOfWeights(network *graph.Network) *WeightSteps {
	const parts, wide = 36, 50
	if len(network.Weights) == 0 {
		return nil
	}
	low, high := slices.Min(network.Weights), slices.Max(network.Weights)
	if low == high {
		return nil
	}
	whole := !slices.ContainsFunc(network.Weights, func(weight float64) bool { return weight != math.Trunc(weight) })
	s := &WeightSteps{Name: network.WeightsName(), Steps: []float64{low}}
	for i := 1.0; i <= parts; i++ {
		step, gap := low*(1-i/parts)+high*(i/parts), high/parts-low/parts
		if low >= 0 && high > wide*low && high > wide {
			least := cmp.Or(low, 1)
			step = math.Exp(math.Log(least)*(1-i/parts) + math.Log(high)*(i/parts))
			gap = step * (1 - math.Exp((math.Log(least)-math.Log(high))/parts))
		}
		unit := math.Pow(10, math.Floor(math.Log10(gap)))
		if whole {
			unit = max(unit, 1)
		}
		// Printing and reading again takes off what the product leaves in the last digits.
		step, _ = strconv.ParseFloat(strconv.FormatFloat(math.Floor(step/unit+1e-9)*unit, 'g', 14, 64), 64)
		if step > s.Steps[len(s.Steps)-1] && step <= high {
			s.Steps = append(s.Steps, step)
		}
	}
	s.Counts = make([]int, len(s.Steps))
	for _, weight := range network.Weights {
		step, found := slices.BinarySearch(s.Steps, weight)
		if !found {
			step--
		}
		s.Counts[step]++
	}
	return s
}
