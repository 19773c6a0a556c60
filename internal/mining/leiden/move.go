package leiden

import (
	"context"
	"math/bits"
)

// Local moving is sequential by nature. To use several cores and still give one answer, a large graph is cut into
// a fixed number of lanes, whatever the number of threads. In a wave, each lane moves its next few vertices on a
// private copy of the clusters, blind to the other lanes; then every copy takes in all the moves, in lane order.
const (
	lanes = 8
	// waves is how many a round has, so a move overlooks at most this fraction of the others.
	waves = 24
	// laneArcs is the least work in a round that is worth the waiting between waves.
	laneArcs = 1 << 17
	// minGain, as a share of the vertex's volume, keeps rounding from moving a vertex back and forth.
	minGain = 1e-9
)

// mover is one thread's copy of the clusters.
type mover struct {
	table
	cluster []int32
	next    []uint64 // a bit for each vertex whose neighbour has moved
}

// move records a vertex's change of cluster, and the volumes before it.
type move struct {
	vertex, from, to     int32
	fromVolume, toVolume float64
}

// moving is the state of one phase of local moving.
type moving struct {
	*Graph
	penalty float64
	seed    uint64
	due     []uint64 // a bit for each vertex to visit in this round
	// While settling, a vertex cannot gain by a change of the clusters' volumes alone until shifted, the volume
	// of all moves so far, has passed its safeUntil. Otherwise safeUntil is nil.
	safeUntil []float64
	shifted   float64
}

// moveVertices moves each vertex to its best cluster, and then again those whose neighbours have moved, until
// a round gains no more than tolerance. It updates cluster, and tells whether anything moved.
// A tolerance of 0 settles: it goes on until no vertex at all can gain.
func (s *Solver) moveVertices(ctx context.Context, g *Graph, cluster []int32, penalty, tolerance float64) (moved bool) {
	n, words := g.Vertices(), (g.Vertices()+63)/64
	s.due = resized(s.due, words)
	for i := range s.due {
		s.due[i] = ^uint64(0)
	}
	s.due[words-1] >>= 64*words - n
	phase := moving{Graph: g, penalty: penalty, seed: s.Seed, due: s.due}
	if tolerance == 0 {
		phase.safeUntil = make([]float64, n)
	}
	movers := s.moversFor(g)
	s.each(len(movers), func(i int) { movers[i].load(g, cluster) })
	for due, previous := n, 2*n; due > 0 && ctx.Err() == nil; {
		var round change
		// Lanes can undo each other's moves for ever, so they end once the rounds no longer shrink.
		if len(g.Adjacent)/n*due >= laneArcs && due < previous-previous/16 {
			round, previous = s.roundInLanes(ctx, &phase, movers), due
		} else {
			movers, previous = movers[:1], 0
			for from := 0; from < words && ctx.Err() == nil; from += 256 {
				round.add(movers[0].visit(&phase, from, min(from+256, words), nil))
			}
		}
		if moved = moved || round.gain > 0; round.gain <= tolerance && tolerance > 0 {
			break
		}
		phase.shifted += round.volume
		if due = collectDue(s.due, movers); due == 0 {
			due = phase.markUnsafe()
		}
	}
	copy(cluster, movers[0].cluster)
	return moved
}

// change sums some moves.
type change struct{ gain, volume float64 }

func (c *change) add(other change) { c.gain, c.volume = c.gain+other.gain, c.volume+other.volume }

func (p *moving) markUnsafe() (count int) {
	for v, safe := range p.safeUntil {
		if safe < p.shifted {
			p.due[v>>6] |= 1 << (v & 63)
			count++
		}
	}
	return count
}

func collectDue(due []uint64, movers []mover) (count int) {
	clear(due)
	for _, m := range movers {
		for i, word := range m.next {
			due[i] |= word
		}
		clear(m.next)
	}
	for _, word := range due {
		count += bits.OnesCount64(word)
	}
	return count
}

func (m *mover) load(g *Graph, cluster []int32) {
	m.fit(len(cluster))
	m.cluster, m.next = append(m.cluster[:0], cluster...), resized(m.next, (len(cluster)+63)/64)
	clear(m.cells)
	clear(m.next)
	for v, c := range cluster {
		m.cells[c].volume += g.Volume[v]
	}
}

func (s *Solver) roundInLanes(ctx context.Context, phase *moving, movers []mover) (round change) {
	bound := func(piece int) int { return phase.vertexAtShare(piece, lanes*waves, 64) }
	var changes [lanes]change
	for wave := 0; wave <= waves && ctx.Err() == nil; wave++ {
		earlier, logs := &s.logs[wave&1^1], &s.logs[wave&1]
		s.each(len(movers), func(i int) {
			m := &movers[i]
			if wave > 0 {
				m.apply(phase.Graph, earlier)
			}
			for lane := i; lane < lanes && wave < waves; lane += len(movers) {
				piece, log := lane*waves+wave, logs[lane][:0]
				changes[lane].add(m.visit(phase, bound(piece), bound(piece+1), &log))
				m.undo(log)
				logs[lane] = log
			}
		})
	}
	for _, part := range changes {
		round.add(part)
	}
	return round
}

func (m *mover) undo(log []move) {
	for i := len(log) - 1; i >= 0; i-- {
		step := &log[i]
		m.cluster[step.vertex], m.cells[step.from].volume, m.cells[step.to].volume = step.from, step.fromVolume, step.toVolume
	}
}

func (m *mover) apply(g *Graph, logs *[lanes][]move) {
	for _, log := range logs {
		for _, step := range log {
			m.cluster[step.vertex] = step.to
			m.cells[step.from].volume -= g.Volume[step.vertex]
			m.cells[step.to].volume += g.Volume[step.vertex]
		}
	}
}

// visit moves the due vertices of some words of the bitmap. The seed
// shuffles the order within a word only, which keeps the reading of rows local.
func (m *mover) visit(phase *moving, fromWord, toWord int, log *[]move) (sum change) {
	cluster, cells := m.cluster, m.cells
	for word := fromWord; word < toWord; word++ {
		turn := int((uint64(word) + phase.seed) * 0x9E3779B97F4A7C15 >> 58)
		for due := bits.RotateLeft64(phase.due[word], -turn); due != 0; due &= due - 1 {
			v := int32(word<<6 | (bits.TrailingZeros64(due)+turn)&63)
			neighbours, weights := phase.Row(v)
			count := m.add(0, neighbours, weights, cluster)
			from, volume := cluster[v], phase.Volume[v]
			cost, before := phase.penalty*volume, cells[from].volume
			stay := cells[from].weight - float64(cost*(before-volume))
			cells[from].weight = 0
			to, worth := m.best(count, cost, 0, -1) // standing alone is worth 0
			if phase.safeUntil != nil {
				// A move of some volume can raise the own cluster's by as much, and lower a rival's.
				phase.safeUntil[v] = phase.shifted + max(stay-worth, 0)/(2*cost)
			}
			if worth <= stay+float64(minGain*volume) {
				continue
			}
			if to < 0 {
				if to = m.emptyCluster(v, volume); to < 0 {
					continue
				}
			}
			cells[from].volume = before - volume
			if log != nil {
				*log = append(*log, move{v, from, to, before, cells[to].volume})
			}
			sum.add(change{worth - stay, volume})
			cluster[v] = to
			cells[to].volume += volume
			for _, u := range neighbours {
				m.next[u>>6] |= uint64(uint32(-(cluster[u]^to))>>31) << (u & 63)
			}
		}
	}
	return sum
}

// emptyCluster finds a cluster without volume for v to stand alone in, or -1. Searching from
// v's own number keeps lanes from choosing the same one.
func (m *mover) emptyCluster(v int32, volume float64) int32 {
	for i := range m.cells {
		if c := (int(v) + i*7919) % len(m.cells); m.cells[c].volume <= minGain*volume {
			return int32(c)
		}
	}
	return -1
}
