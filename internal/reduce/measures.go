package reduce

import (
	"context"
	"slices"

	"dvig/internal/graph"
	"dvig/internal/preprocess"
	"dvig/internal/progress"
)

const measuringStage = "Measuring patterns"

// Measure computes every measure of one of the skyline's peaks or groups. Only a group
// small enough to have its diameter reported is brought into memory.
func (g *DiskGraph) Measure(ctx context.Context, skyline *preprocess.Skyline, p preprocess.Pattern) (preprocess.Measures, error) {
	group := &group{graph: g, members: slices.Sorted(slices.Values(p.Members)), position: skyline.Position, first: p.First}
	measure := group.measureOnDisk
	if len(p.Members) <= preprocess.MaxDiameterSize {
		ctx, measure = progress.Listen(ctx, nil), group.measureInMemory
	}
	m, err := measure(ctx)
	volume := 0
	for _, v := range p.Members {
		volume += int(g.degree(v))
	}
	m.Counts = preprocess.NewCounts(len(p.Members), m.Edges, volume)
	return m, err
}

// group is a run of a skyline's order.
type group struct {
	graph    *DiskGraph
	members  []int32 // ascending
	position []int32
	first    int32
}

// place numbers the members from 0.
func (s *group) place(v int32) (place int32, member bool) {
	place = s.position[v] - s.first
	return place, place >= 0 && int(place) < len(s.members)
}

// appendUpward adds the places of the members in u's row that come after u by degree, which keeps the lists short.
func (s *group) appendUpward(places []int32, u int32, row []int32) []int32 {
	degree := s.graph.degree(u)
	for _, v := range row {
		if place, member := s.place(v); member {
			if other := s.graph.degree(v); other > degree || other == degree && v > u {
				places = append(places, place)
			}
		}
	}
	return places
}

func (s *group) measureInMemory(ctx context.Context) (preprocess.Measures, error) {
	var pairs []graph.Pair
	var upward, all []int32
	err := s.graph.eachRow(ctx, measuringStage, s.members, func(u int32, row []int32) {
		place, _ := s.place(u)
		all, upward = append(all, place), s.appendUpward(upward[:0], u, row)
		for _, other := range upward {
			pairs = append(pairs, graph.Pair{U: place, V: other})
		}
	})
	if err != nil {
		return preprocess.Measures{}, err
	}
	return preprocess.Measure(ctx, graph.FromPairs(len(all), pairs), all)
}

// measureOnDisk counts edges and triangles. It holds the upward lists of as many members as
// fit, finds in one pass the triangles whose middle vertex is among them, and goes on to the next.
func (s *group) measureOnDisk(ctx context.Context) (m preprocess.Measures, err error) {
	type span struct{ from, to int32 }
	g, triangles := s.graph, 0
	room := max(min(g.limits.Memory/32, 1<<26), int64(g.Vertices()))
	spans, marked := make([]span, len(s.members)), make([]uint8, len(s.members))
	var held, upward []int32
	for rest := s.members; len(rest) > 0; {
		count := 0
		for volume := int64(0); count < len(rest) && volume < room; count++ {
			volume += int64(g.degree(rest[count]))
		}
		clear(spans)
		held = held[:0]
		err := g.eachRow(ctx, measuringStage, rest[:count], func(u int32, row []int32) {
			place, _ := s.place(u)
			from := len(held)
			held = s.appendUpward(held, u, row)
			spans[place] = span{int32(from), int32(len(held))}
		})
		if err != nil {
			return m, err
		}
		m.Edges, rest = m.Edges+len(held), rest[count:]
		err = g.eachRow(ctx, measuringStage, s.members, func(u int32, row []int32) {
			upward = s.appendUpward(upward[:0], u, row)
			for _, v := range upward {
				marked[v] = 1
			}
			for _, v := range upward {
				for _, w := range held[spans[v].from:spans[v].to] {
					triangles += int(marked[w])
				}
			}
			for _, v := range upward {
				marked[v] = 0
			}
		})
		if err != nil {
			return m, err
		}
	}
	m.TriangleDensity = float64(triangles) / float64(len(s.members))
	return m, nil
}
