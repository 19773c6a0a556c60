package layout

import (
	"math/rand/v2"
)

// start sets the first positions, and decides how far and how long the body may move.
func (b *body) start(random *rand.Rand) {
	n := len(b.at)
	if 2*b.known >= n {
		b.startFromHomes()
		b.gentle = !b.scattered()
	} else {
		b.startAfresh(random)
	}
	// Vertices at one point would feel the same forces for ever.
	taken := make(map[Point]bool, n)
	for i, p := range b.at {
		if taken[p] && b.hold[i] != pinned {
			b.at[i] = p.plus(sunflower(i))
			b.hold[i] = free
		}
		taken[p] = true
	}
	switch {
	case n == 1:
	case b.gentle:
		b.steps = gentleSteps
	default:
		b.steps = min(coldSteps, 80+n/3)
	}
}

// startFromHomes puts known vertices where they were, and each other one beside its placed neighbours.
func (b *body) startFromHomes() {
	placed, queued := make([]bool, len(b.at)), make([]bool, len(b.at))
	var queue []int32
	for i, h := range b.hold {
		if h != free {
			b.at[i], placed[i], queued[i] = b.home[i], true, true
			queue = append(queue, int32(i))
		}
	}
	for head := 0; head < len(queue); head++ {
		u := queue[head]
		var sum Point
		var count float32
		for _, v := range b.graph.Neighbours(u) {
			if placed[v] {
				sum, count = sum.plus(b.at[v]), count+1
			} else if !queued[v] {
				queued[v] = true
				queue = append(queue, v)
			}
		}
		if !placed[u] {
			b.at[u], placed[u] = sum.times(1/count).plus(sunflower(head).atMost(spacing/2)), true
		}
	}
}

// naturalSpread is the root mean square distance from the centre at which gravity alone would hold a charge.
func (b *body) naturalSpread(charge float32) float32 {
	return sqrt(charge * repulsion / (b.gravity.X + b.gravity.Y))
}

// scattered reports whether the body is far wider than it would be on its own,
// as a few vertices picked out of a large drawing are. A pin is the user's choice of shape.
func (b *body) scattered() bool {
	_, charge := b.centre()
	return !b.hasPin() && b.spread() > 1.6*b.naturalSpread(charge)
}

func (b *body) spread() float32 {
	centre, charge := b.centre()
	var sum float32
	for i, p := range b.at {
		sum += b.charge[i] * p.minus(centre).squared()
	}
	return sqrt(sum / charge)
}

// startAfresh sketches the body from its distances, and gathers each pattern at one place.
// The few known vertices start where they were, with the sketch around them.
func (b *body) startAfresh(random *rand.Rand) {
	copy(b.at, sketch(b.graph, random))
	_, charge := b.centre()
	scale := 0.7 * b.naturalSpread(charge) / max(b.spread(), 1e-6)
	members := map[int32][]int{}
	for i, group := range b.group {
		b.at[i] = b.at[i].times(scale).plus(Point{random.Float32(), random.Float32()}.times(spacing))
		if group >= 0 {
			members[group] = append(members[group], i)
		}
	}
	for _, pattern := range members {
		var sum Point
		for _, i := range pattern {
			sum = sum.plus(b.at[i])
		}
		for _, i := range pattern {
			b.at[i] = b.at[i].plus(sum.times(1 / float32(len(pattern)))).times(0.5)
		}
	}
	var offset Point
	for i, h := range b.hold {
		if h != free {
			offset = offset.plus(b.home[i].minus(b.at[i]).times(1 / float32(b.known)))
		}
	}
	b.shift(offset)
	for i, h := range b.hold {
		if h != free {
			b.at[i] = b.home[i]
		}
	}
}
