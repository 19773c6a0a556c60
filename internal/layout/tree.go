package layout

import "dvig/internal/parallel"

const (
	exactBelow = 128 // bodies up to this size get exact forces
	opening    = 1.5 // a cell acts as one charge on what is this many of its extents away
	leafSize   = 12
	softening  = 1 // keeps the force between coincident vertices finite
)

// tree sums repulsion in the manner of Barnes and Hut (1986): a far cell acts as one charge.
// The vertices of a leaf share one walk of the tree, which leaves two tight loops.
type tree struct {
	particles []particle // each cell's are consecutive
	cells     []cell     // in depth-first order
	leaves    []int32
}

type charge struct {
	at     Point
	amount float32
}

type particle struct {
	charge
	radius float32
	vertex int32
}

type cell struct {
	charge
	extent   float32 // the radius of a circle about the charge that holds the cell's discs
	from, to int32   // its particles
	next     int32   // the first cell that is not inside it
}

// repel sets b.push to the repulsion on each vertex, per unit of its charge.
func (t *tree) repel(b *body) {
	if t.particles == nil {
		for i := range b.at {
			t.particles = append(t.particles, particle{charge{amount: b.charge[i]}, b.radius[i], int32(i)})
		}
	}
	for i := range t.particles {
		p := &t.particles[i]
		p.at, p.radius = b.at[p.vertex], b.radius[p.vertex]*b.grown
	}
	if len(t.particles) <= exactBelow {
		for _, p := range t.particles {
			b.push[p.vertex] = p.pushFrom(t.particles, nil)
		}
		return
	}
	t.cells, t.leaves = t.cells[:0], t.leaves[:0]
	t.split(0, len(t.particles))
	_ = parallel.For(len(t.leaves), 48, func(_, from, to int) error {
		near, far := make([]particle, 0, 256), make([]charge, 0, 256)
		for _, leaf := range t.leaves[from:to] {
			target := &t.cells[leaf]
			near, far = t.sources(target, near[:0], far[:0])
			for _, p := range t.particles[target.from:target.to] {
				b.push[p.vertex] = p.pushFrom(near, far)
			}
		}
		return nil
	})
}

// split adds the cell of particles[from:to] and, below it, its two halves.
func (t *tree) split(from, to int) {
	particles := t.particles[from:to]
	bounds, total, widest := emptyBox, charge{}, float32(0)
	for _, p := range particles {
		bounds = bounds.with(box{p.at, p.at})
		total = charge{total.at.plus(p.at.times(p.amount)), total.amount + p.amount}
		if p.radius > widest {
			widest = p.radius
		}
	}
	total.at = total.at.times(1 / total.amount)
	extent := bounds.size().length()/2 + bounds.centre().minus(total.at).length()/2 + widest
	index := len(t.cells)
	t.cells = append(t.cells, cell{charge: total, extent: extent, from: int32(from), to: int32(to)})
	if len(particles) <= leafSize {
		t.leaves = append(t.leaves, int32(index))
	} else {
		middle := from + partition(particles, bounds)
		t.split(from, middle)
		t.split(middle, to)
	}
	t.cells[index].next = int32(len(t.cells))
}

// partition moves the particles in the lower half of the box to the front, and counts them.
// Particles that all coincide are simply halved.
func partition(particles []particle, bounds box) int {
	middle, wide, lower := bounds.centre(), bounds.size().X > bounds.size().Y, 0
	for i, p := range particles {
		if wide && p.at.X < middle.X || !wide && p.at.Y < middle.Y {
			particles[i], particles[lower] = particles[lower], p
			lower++
		}
	}
	if lower == 0 || lower == len(particles) {
		return len(particles) / 2
	}
	return lower
}

// sources appends what acts on the target: particles one by one, and far cells whole.
func (t *tree) sources(target *cell, near []particle, far []charge) ([]particle, []charge) {
	for i := int32(0); int(i) < len(t.cells); {
		c := &t.cells[i]
		apart := target.extent + opening*c.extent
		switch {
		case c.at.minus(target.at).squared() > apart*apart:
			far = append(far, c.charge)
			i = c.next
		case c.next == i+1:
			near = append(near, t.particles[c.from:c.to]...)
			i++
		default:
			i++
		}
	}
	return near, far
}

// pushFrom sums the repulsion on p. near may hold p itself.
func (p particle) pushFrom(near []particle, far []charge) Point {
	var field, shove Point
	for i := range far {
		away := p.at.minus(far[i].at)
		field = field.plus(away.times(far[i].amount / away.squared()))
	}
	room := p.radius + elbowRoom
	for i := range near {
		q := &near[i]
		away := p.at.minus(q.at)
		squared := away.squared()
		field = field.plus(away.times(q.amount / (squared + softening)))
		if wanted := room + q.radius; squared < wanted*wanted && squared > 0 {
			share := 2 * q.amount / (p.amount + q.amount)
			shove = shove.plus(away.times(share * (wanted/sqrt(squared) - 1)))
		}
	}
	return field.times(repulsion).plus(shove)
}
