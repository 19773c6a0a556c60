package clique

import (
	"context"

	"dvig/internal/graph"
	"dvig/internal/progress"
)

const maxPivots = 16

// sides has a bit per pivot: whether a neighbour of a vertex is nearer to the pivot than the vertex is, or farther.
type sides struct{ nearer, farther uint16 }

func sidesOf(coordinates [][]uint8, u, neighbour int32) (s sides) {
	for pivot, distance := range coordinates {
		switch int8(distance[neighbour] - distance[u]) {
		case -1:
			s.nearer |= 1 << pivot
		case 1:
			s.farther |= 1 << pivot
		}
	}
	return s
}

// mapByPivots returns every vertex's distance to each pivot of its component, modulo 256,
// which is enough to compare neighbours. Each pivot is the vertex farthest in
// total from those before it; the first is the farthest from the component's first vertex.
func mapByPivots(ctx context.Context, g *graph.Graph, pivots int) ([][]uint8, error) {
	components := g.Components()
	remoteness := make([]int64, g.Vertices()) // -1 for a pivot
	distance, queue := make([]int32, g.Vertices()), make([]int32, 0, g.Vertices())
	coordinates := make([][]uint8, pivots)
	for round := range coordinates {
		queue = queue[:0]
		clear(distance)
		for _, members := range components {
			pivot := members[len(members)-1]
			for _, v := range members {
				if remoteness[v] > remoteness[pivot] {
					pivot = v
				}
			}
			queue, distance[pivot], remoteness[pivot] = append(queue, pivot), 1, -1
		}
		coordinates[round] = make([]uint8, g.Vertices())
		for head := 0; head < len(queue); head++ {
			if head&0x3fff == 0 {
				if err := progress.Report(ctx, "Mapping by pivots", round, pivots); err != nil {
					return nil, err
				}
			}
			u := queue[head]
			coordinates[round][u] = uint8(distance[u] - 1)
			if remoteness[u] >= 0 {
				remoteness[u] += int64(distance[u])
			}
			for _, v := range g.Neighbours(u) {
				if distance[v] == 0 {
					queue, distance[v] = append(queue, v), distance[u]+1
				}
			}
		}
	}
	return coordinates, nil
}
