package groups

import (
	"maps"
	"math"
	"math/rand/v2"
	"slices"
	"sort"

	"dvig/internal/graph"
	"dvig/internal/graph/graphtest"
)

// sketch collects the rows of a seeded network, and the groups planted in it.
type sketch struct {
	*rand.Rand
	vertices, firstKind int32 // firstKind is 0 for one kind
	weights             map[graph.Pair]float64
	planted             [][]int32
}

func newSketch(seed uint64, vertices int32) *sketch {
	return &sketch{Rand: rand.New(rand.NewPCG(seed, 7)), vertices: vertices, weights: map[graph.Pair]float64{}}
}

func (s *sketch) link(u, v int32, weight float64) {
	if u != v {
		s.weights[graph.Pair{U: min(u, v), V: max(u, v)}] += weight
	}
}

// skewed draws vertices from first to first+count-1, the earlier ones more often.
func (s *sketch) skewed(first, count int32, skew float64) func() int32 {
	sums := make([]float64, count+1)
	for i := range count {
		sums[i+1] = sums[i] + math.Pow(float64(i+1), -skew)
	}
	return func() int32 { return first + int32(sort.SearchFloat64s(sums[1:], s.Float64()*sums[count])) }
}

func (s *sketch) some(first, among int32, count int) (vertices []int32) {
	for _, i := range s.Perm(int(among))[:count] {
		vertices = append(vertices, first+int32(i))
	}
	return vertices
}

func (s *sketch) noise(rows int, skew float64) *sketch {
	draw := s.skewed(0, s.vertices, skew)
	for range rows {
		s.link(draw(), draw(), 1)
	}
	return s
}

// payments adds random amounts. With a spread above 0, some accounts deal in larger amounts than others.
func (s *sketch) payments(rows int, spread float64) *sketch {
	wealth := make([]float64, s.vertices)
	for v := range wealth {
		wealth[v] = spread * s.NormFloat64()
	}
	for range rows {
		u, v := s.Int32N(s.vertices), s.Int32N(s.vertices)
		s.link(u, v, math.Exp(3.7+wealth[u]+wealth[v]+s.NormFloat64()))
	}
	return s
}

func (s *sketch) purchases(rows int, merchants int32) *sketch {
	s.firstKind = s.vertices - merchants
	customer, merchant := s.skewed(0, s.firstKind, 0.4), s.skewed(s.firstKind, merchants, 0.9)
	for range rows {
		s.link(customer(), merchant(), 1)
	}
	return s
}

func (s *sketch) dense(members []int32, chance, weight float64) *sketch {
	for i, u := range members {
		for _, v := range members[:i] {
			if s.Float64() < chance {
				s.link(u, v, weight)
			}
		}
	}
	s.planted = append(s.planted, members)
	return s
}

func (s *sketch) nearClique(size int) *sketch { return s.dense(s.some(0, s.vertices, size), 0.8, 1) }

// ring has each of some accounts pay large amounts to those a few steps further on.
func (s *sketch) ring(size int, steps ...int) *sketch {
	members := s.some(0, s.vertices, size)
	for i, u := range members {
		for _, step := range steps {
			s.link(u, members[(i+step)%size], 9000+900*s.Float64())
		}
	}
	s.planted = append(s.planted, members)
	return s
}

// cardRing has some customers use most of a few small merchants, and hide that among popular ones.
func (s *sketch) cardRing(customers, merchants int) *sketch {
	all := s.vertices - s.firstKind
	buyers, shops := s.some(s.firstKind/4, s.firstKind*3/4, customers), s.some(s.firstKind+all/2, all/2, merchants)
	popular := s.skewed(s.firstKind, all, 0.9)
	for _, u := range buyers {
		for _, v := range shops {
			if s.link(u, popular(), 1); s.Float64() < 0.7 {
				s.link(u, v, 1)
			}
		}
	}
	s.planted = append(s.planted, slices.Concat(buyers, shops))
	return s
}

// priced gives each edge a random amount, and those inside the planted group a small one.
func (s *sketch) priced() *sketch {
	for _, p := range s.network().Pairs() {
		s.weights[p] = math.Exp(3.7 + s.NormFloat64())
		if slices.Contains(s.planted[0], p.U) && slices.Contains(s.planted[0], p.V) {
			s.weights[p] = 1 + s.Float64()
		}
	}
	return s
}

// above drops the edges that are lighter than a threshold.
func (s *sketch) above(least float64) *sketch {
	maps.DeleteFunc(s.weights, func(_ graph.Pair, weight float64) bool { return weight < least })
	return s
}

// blocks cuts the vertices into equal groups, in which each has about degree edges.
func (s *sketch) blocks(count int, degree float64) *sketch {
	size := int(s.vertices) / count
	for members := range slices.Chunk(s.some(0, s.vertices, size*count), size) {
		s.dense(members, degree/float64(size-1), 1)
	}
	return s
}

// meetings counts how often vertices meet, a few of them far more often than the rest. A share
// of the meetings are within one of some circles.
func (s *sketch) meetings(rows, circles int, share float64) *sketch {
	draw := s.skewed(0, s.vertices, 1)
	for range rows {
		u, v := draw(), draw()
		for within := s.Float64() < share; within && int(u-v)%circles != 0; {
			v = draw()
		}
		s.link(u, v, 1)
	}
	s.planted = make([][]int32, circles)
	for v := range s.vertices {
		s.planted[int(v)%circles] = append(s.planted[int(v)%circles], v)
	}
	return s
}

// scores links every pair, with a random weight.
func (s *sketch) scores(most float64) *sketch {
	for u := range s.vertices {
		for v := range u {
			s.link(u, v, most*s.Float64())
		}
	}
	return s
}

func (s *sketch) network() *graph.Network {
	var pairs []graph.Pair
	for p := range s.weights {
		pairs = append(pairs, p)
	}
	n := graphtest.Numbered(graph.FromPairs(int(s.vertices), pairs))
	for _, p := range n.Pairs() {
		n.Weights = append(n.Weights, s.weights[p])
	}
	if !slices.ContainsFunc(n.Weights, func(weight float64) bool { return weight != 1 }) {
		n.Weights = nil
	}
	if s.firstKind > 0 {
		n.Kinds = &graph.Kinds{Second: make([]bool, s.vertices)}
		for v := s.firstKind; v < s.vertices; v++ {
			n.Kinds.Second[v] = true
		}
	}
	return n
}

// bestMatch is the F1 score of a set against the most similar of some others.
func bestMatch(set []int32, others [][]int32) (best float64) {
	holds := map[int32]bool{}
	for _, v := range set {
		holds[v] = true
	}
	for _, other := range others {
		shared := 0
		for _, v := range other {
			if holds[v] {
				shared++
			}
		}
		best = max(best, 2*float64(shared)/float64(len(set)+len(other)))
	}
	return best
}
