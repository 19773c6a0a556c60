package layout

import "dvig/internal/parallel"

// The forces. Lengths are in layout units.
const (
	spacing   = 9   // between the centres of neighbours in a clique: repulsion against springs of stiffness 1 gives it
	repulsion = 30  // between unit charges at unit distance; it falls as 1 / distance
	gravity   = 0.2 // the stiffness of the pull to the centre, and so the share of the area that groups fill
	reach     = 18  // of a spring whose ends share no neighbour; it grows as the group's width does
	elbowRoom = 4.5 // the gap below which two vertices also shove each other
	friction  = 2.5 // a tethered vertex ignores a step from home shorter than this
	tether    = 0.4 // the stiffness of its pull home beyond that
	snap      = 7   // and the stretch at which that breaks
)

// The schedule. Beyond these steps, the benchmark's drawings gain under one point of true neighbours.
const (
	coldSteps    = 200
	gentleSteps  = 60
	momentum     = 0.85
	rate         = 1.6
	leastTension = 0.2 // of the springs, in a body that evens out
)

// advance takes one step downhill, with momentum, if the body has steps left.
func (b *body) advance(step int) {
	if step >= b.steps {
		return
	}
	done := float32(step) / float32(b.steps)
	// Springs that never give way untangle the whole; then they yield, and sort out the neighbourhoods.
	yield := min(1, max(0, (done-0.15)/0.3))
	limit := b.stride * (3*(1-done)*(1-done) + 0.01)
	if b.gentle {
		yield, limit = 1, b.stride*((1-done)*(1-done)+0.01)
	} else if b.grows {
		b.grown = min(1, done/0.4)
	}

	tension := float32(1)
	if b.evensOut {
		tension = leastTension
		if !b.gentle {
			tension = max(leastTension, min(1, (0.75-done)/0.25))
		}
	}

	b.tree.repel(b)
	centre, _ := b.centre()
	_ = parallel.For(len(b.at), 512, func(_, from, to int) error {
		for i := from; i < to; i++ {
			pull, stiffness := b.pull(i, yield)
			if b.lean != nil {
				pull = pull.plus(b.lean[i])
			}
			force := b.push[i].plus(pull.times(tension)).plus(b.gravityAt(b.at[i].minus(centre)))
			b.velocity[i] = b.velocity[i].times(momentum).plus(force.times(rate / (stiffness + 2)))
		}
		return nil
	})
	for i, p := range b.at {
		if b.hold[i] == pinned {
			continue
		}
		if b.hold[i] == tethered && b.gentle {
			b.velocity[i] = b.restrain(i, p.plus(b.velocity[i])).minus(p)
		}
		b.velocity[i] = b.velocity[i].atMost(limit)
		b.at[i] = p.plus(b.velocity[i])
	}
	if step == b.steps-1 && !b.gentle && !b.grows && !b.evensOut && len(b.at) <= swapUpTo {
		b.swapPlaces()
	}
}

// gravityAt returns the pull on what lies so far from the centre.
func (b *body) gravityAt(offset Point) Point {
	pull := Point{-offset.X * b.gravity.X, -offset.Y * b.gravity.Y}
	if b.fillsCorners {
		// The pull is weaker along the diagonals, where this product is a half, and stronger along the axes.
		direction := pull.unit()
		diagonal := 2 * direction.X * direction.Y
		return pull.times(1.09 - 0.18*diagonal*diagonal)
	}
	return pull
}

// restrain returns where its tether lets vertex i go, of the way to where it is heading.
// The tether breaks if the vertex strays while its neighbours do not: it belongs elsewhere now.
func (b *body) restrain(i int, heading Point) Point {
	away := heading.minus(b.home[i])
	away = away.minus(away.atMost(friction / b.firmness)).times(1 / (1 + tether*b.firmness))
	if away.length() > snap && !b.grows {
		var theirs Point
		var strength float32
		for _, s := range b.springs[i] {
			if b.hold[s.to] == tethered {
				theirs = theirs.plus(b.at[s.to].minus(b.home[s.to]).times(s.strength))
			}
			strength += s.strength
		}
		if away.times(strength).minus(theirs).length() > snap*strength {
			b.hold[i] = free
		}
	}
	return b.home[i].plus(away)
}

// pull returns the force of vertex i's springs, and their stiffness.
func (b *body) pull(i int, yield float32) (force Point, stiffness float32) {
	here := b.at[i]
	for _, s := range b.springs[i] {
		along := b.at[s.to].minus(here)
		if s.rest > 0 {
			along = along.minus(along.atMost(s.rest * b.grown))
		}
		k := s.strength / (1 + yield*s.slack*along.squared())
		force = force.plus(along.times(k))
		stiffness += k
	}
	return force, stiffness
}
