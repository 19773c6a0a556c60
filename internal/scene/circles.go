package scene

import (
	"context"
	"math"
	"slices"

	"dvig/internal/graph"
	"dvig/internal/layout"
	"dvig/internal/view"
)

const (
	tiesPerDisc = 3
	allTiesUpTo = 40 // so few ties need no thinning
)

// circle is where a disc lies on the map.
type circle struct {
	layout.Point
	radius float32
}

// heaviest keeps, of ties that come heaviest first, those that are among the first few of either end.
func heaviest(ties []view.GroupTie, discs int) (kept []view.GroupTie) {
	seen := make([]int, discs)
	for _, t := range ties {
		if min(seen[t.A], seen[t.B]) < tiesPerDisc || len(ties) <= allTiesUpTo {
			kept = append(kept, t)
		}
		seen[t.A]++
		seen[t.B]++
	}
	return kept
}

// arrange gives each disc an area in step with its size, and room for its ties and its name.
func arrange(ctx context.Context, sizes []int, ties []view.GroupTie, wide bool) ([]circle, error) {
	const smallest, largest, gap = 7, 44, 11
	circles, room := make([]circle, len(sizes)), make([]float32, len(sizes))
	for i, size := range sizes {
		circles[i].radius = max(smallest, largest*float32(math.Sqrt(float64(size)/float64(slices.Max(sizes)))))
		room[i] = circles[i].radius + gap
	}
	pairs := make([]graph.Pair, len(ties))
	for i, t := range ties {
		pairs[i] = graph.Pair{U: int32(t.A), V: int32(t.B)}
	}
	g := graph.FromPairs(len(sizes), pairs)
	weights := make([]float64, g.Edges())
	for _, t := range ties {
		edge, _ := g.EdgeBetween(int32(t.A), int32(t.B))
		weights[edge] = t.Weight
	}
	aspect, widening := float32(1), float32(1)
	if wide {
		aspect, widening = 1.25, 1.25
	}
	points, err := layout.Discs(ctx, g, tempered(weights), room, aspect)
	if err != nil {
		return nil, err
	}
	for i, p := range points {
		circles[i].Point = layout.Point{X: widening * p.X, Y: p.Y}
	}
	return circles, nil
}

// placed returns the circles shrunk to fit within another, or as they are if that has no radius.
func placed(circles []circle, within circle) []circle {
	const filled = 0.92
	if circles = slices.Clone(circles); within.radius == 0 {
		return circles
	}
	low, high := circles[0].Point, circles[0].Point
	for _, c := range circles {
		low = layout.Point{X: min(low.X, c.X-c.radius), Y: min(low.Y, c.Y-c.radius)}
		high = layout.Point{X: max(high.X, c.X+c.radius), Y: max(high.Y, c.Y+c.radius)}
	}
	centre, reach := layout.Point{X: (low.X + high.X) / 2, Y: (low.Y + high.Y) / 2}, float32(0)
	for _, c := range circles {
		reach = max(reach, distance(c.Point, centre)+c.radius)
	}
	scale := filled * within.radius / reach
	for i, c := range circles {
		circles[i] = circle{layout.Point{X: within.X + scale*(c.X-centre.X), Y: within.Y + scale*(c.Y-centre.Y)}, scale * c.radius}
	}
	return circles
}

func distance(p, q layout.Point) float32 {
	return float32(math.Hypot(float64(p.X-q.X), float64(p.Y-q.Y)))
}
