package layout

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"dvig/internal/graph"
	"dvig/internal/parallel"
	"dvig/internal/progress"
)

const (
	// OutlineMargin is how far beyond its members' centres a group's outline may run and still hold nothing else.
	OutlineMargin = 6
	// MostTitled is the most groups that get room for a title each.
	MostTitled = 16

	// Screens and labels are both wider than they are high. The crowd is widened, and then the whole drawing.
	crowdAspect = 1.24
	widening    = 1.25

	memberSpacing = 16   // in a small group, which leaves room for labels
	looseRoom     = 75   // the area that a vertex in no group takes
	leastShare    = 0.3  // of the drawing: groups that would take less are enlarged, so that they are seen among the rest
	mostEnlarged  = 7    // times
	sharedWeight  = 4    // a shared member draws two groups together as this many edges do
	leaning       = 0.45 // a member with all its weight outside leans this share of its disc's radius that way
)

// More than MostTitled groups get only a number each, in a gap at their centre whose radius is this share of the drawing's height.
const numberGap = 0.021

// island is one group of an outlined drawing, or one vertex in no group.
type island struct {
	vertices []int32
	reach    float32 // from its centre to its farthest member
	gap      float32 // from its centre to its nearest member, at least
	members  *body   // nil for a single vertex
}

// outlined is a drawing in two levels: a crowd of islands, and a crowd of members inside each.
type outlined struct {
	in       Input
	islands  []island
	islandOf []int32 // by vertex
	placeOf  []int32 // by vertex: its index in its island
	ofGroup  map[int32]int32
	discs    *body
}

func runOutlined(ctx context.Context, in Input, frame func([]Point)) ([]Point, error) {
	o, random := newOutlined(in), rand.New(rand.NewPCG(in.Seed, 0))
	if err := o.makeBodies(ctx, random); err != nil {
		return nil, err
	}
	positions := make([]Point, in.Graph.Vertices())
	show := func() {
		if frame != nil {
			o.gather(positions)
			frame(positions)
		}
	}
	show()
	inner := 0
	for _, s := range o.islands {
		if s.members != nil {
			inner = max(inner, s.members.steps)
		}
	}
	for step := range o.discs.steps + inner {
		if err := progress.Report(ctx, "Drawing the network", step, o.discs.steps+inner); err != nil {
			return nil, err
		}
		if step < o.discs.steps {
			o.discs.advance(step)
		} else {
			o.advanceMembers(step - o.discs.steps)
		}
		if step == o.discs.steps-1 {
			o.separateDiscs()
			o.leanMembers()
		}
		if step%4 == 0 {
			show()
		}
	}
	o.gather(positions)
	o.clearLabels(positions)
	separate(positions, in.Radius, in.Pinned)
	if frame != nil {
		frame(slices.Clone(positions))
	}
	return positions, ctx.Err()
}

func newOutlined(in Input) *outlined {
	n := in.Graph.Vertices()
	o := &outlined{in: in, islandOf: make([]int32, n), placeOf: make([]int32, n), ofGroup: map[int32]int32{}}
	for v, group := range in.Group {
		i, found := o.ofGroup[group]
		if !found {
			i, o.islands = int32(len(o.islands)), append(o.islands, island{})
			if group >= 0 {
				o.ofGroup[group] = i
			}
		}
		o.islandOf[v], o.placeOf[v] = i, int32(len(o.islands[i].vertices))
		o.islands[i].vertices = append(o.islands[i].vertices, int32(v))
	}
	var grouped, loose float32
	for i := range o.islands {
		s := &o.islands[i]
		size := float32(len(s.vertices))
		// Nobody reads every name in a large group, so its members stand closer.
		apart := memberSpacing * max(0.6, min(1, float32(math.Pow(float64(30/size), 0.2))))
		if s.reach = apart * 0.55 * sqrt(size-1); o.isGroup(s) {
			grouped += roomAround(s.reach + OutlineMargin)
		} else {
			loose += looseRoom
		}
	}
	enlarged := max(1, min(mostEnlarged, sqrt(leastShare/(1-leastShare)*loose/grouped)))
	height := 2 * sqrt((enlarged*enlarged*grouped+loose)/math.Pi/crowdAspect)
	for i := range o.islands {
		s := &o.islands[i]
		if s.reach *= enlarged; len(o.ofGroup) > MostTitled && s.reach > 0.8*numberGap*height {
			s.gap = numberGap*height + 0.04*s.reach // a large group has large hubs at its centre
			s.reach = sqrt(s.reach*s.reach + s.gap*s.gap/2)
		}
	}
	return o
}

func (o *outlined) isGroup(s *island) bool { return o.in.Group[s.vertices[0]] >= 0 }

// hardRadius is that of the circle about an island's centre that nothing else may enter.
func (o *outlined) hardRadius(s *island) float32 {
	if o.isGroup(s) {
		return s.reach + OutlineMargin + 0.5
	}
	return o.in.Radius[s.vertices[0]]
}

// ties collects weighted edges, and adds up those that repeat.
type ties struct {
	pairs   []graph.Pair
	weights []float32
}

func (t *ties) add(u, v int32, weight float32) {
	t.pairs, t.weights = append(t.pairs, graph.Pair{U: u, V: v}), append(t.weights, weight)
}

func (t *ties) graph(n int) (*graph.Graph, []float32) {
	g := graph.FromPairs(n, slices.Clone(t.pairs))
	weights := make([]float32, g.Edges())
	for i, p := range t.pairs {
		if e, found := g.EdgeBetween(p.U, p.V); found {
			weights[e] += t.weights[i]
		}
	}
	return g, weights
}

func (o *outlined) weight(edge int32) float32 {
	if o.in.Weights == nil {
		return 1
	}
	return o.in.Weights[edge]
}

func (o *outlined) makeBodies(ctx context.Context, random *rand.Rand) (err error) {
	var between ties
	within := make([]ties, len(o.islands))
	for e, p := range o.in.Graph.Pairs() {
		if a, b := o.islandOf[p.U], o.islandOf[p.V]; a == b {
			within[a].add(o.placeOf[p.U], o.placeOf[p.V], o.weight(e))
		} else {
			between.add(a, b, o.weight(e))
		}
	}
	for _, share := range o.in.Shared {
		if other, found := o.ofGroup[share.Group]; found {
			between.add(o.islandOf[share.Vertex], other, sharedWeight)
		}
	}
	radius, room := make([]float32, len(o.islands)), make([]float32, len(o.islands))
	for i := range o.islands {
		s := &o.islands[i]
		if radius[i], room[i] = o.hardRadius(s), looseRoom; o.isGroup(s) {
			radius[i] += 0.1 * s.reach
			room[i] = roomAround(radius[i])
		}
	}
	g, weights := between.graph(len(o.islands))
	if o.discs, err = newCrowd(ctx, g, weights, radius, room, crowdAspect, random); err != nil {
		return err
	}
	o.discs.pullFromRims()
	o.discs.fillsCorners = true
	for i := range o.islands {
		s := &o.islands[i]
		if len(s.vertices) > 1 {
			g, weights := within[i].graph(len(s.vertices))
			if s.members, err = newMembers(ctx, g, weights, random); err != nil {
				return err
			}
		}
		o.recall(i)
		if s.members != nil {
			s.members.startCrowd(random)
		}
	}
	o.discs.startCrowd(random)
	for i := range o.islands {
		if !o.isGroup(&o.islands[i]) {
			o.discs.hold[i] = free // to make way for groups that grow
		}
	}
	return nil
}

// recall gives an island, and its members, the homes that they had in the drawing before.
func (o *outlined) recall(i int) {
	s := &o.islands[i]
	var sum Point
	known := map[int]Point{}
	for j, v := range s.vertices {
		if p, found := o.in.Start[v]; found && p.usable() {
			known[j] = Point{p.X / widening, p.Y}
			sum = sum.plus(known[j])
		}
	}
	if len(known) == 0 {
		return
	}
	centre := sum.times(1 / float32(len(known)))
	o.discs.home[i], o.discs.hold[i] = centre, tethered
	if b := s.members; b != nil {
		scale := b.naturalSpread(float32(len(b.at))) / s.reach
		for j, p := range known {
			b.home[j], b.hold[j] = s.closeGap(p.minus(centre).atMost(s.reach)).times(scale), tethered
		}
	}
}

func (o *outlined) separateDiscs() {
	radius := make([]float32, len(o.islands))
	for i := range o.islands {
		radius[i] = o.hardRadius(&o.islands[i])
	}
	separate(o.discs.at, radius, nil)
	if len(o.ofGroup) <= MostTitled {
		o.clearTitles(radius)
	}
}

// leanMembers pushes each member towards the side of its disc where its other neighbours and groups are.
func (o *outlined) leanMembers() {
	n := o.in.Graph.Vertices()
	lean, total := make([]Point, n), make([]float32, n)
	towards := func(from, to int32) Point { return o.discs.at[to].minus(o.discs.at[from]).unit() }
	for e, p := range o.in.Graph.Pairs() {
		along := towards(o.islandOf[p.U], o.islandOf[p.V]).times(o.weight(e))
		lean[p.U], lean[p.V] = lean[p.U].plus(along), lean[p.V].minus(along)
		total[p.U], total[p.V] = total[p.U]+o.weight(e), total[p.V]+o.weight(e)
	}
	for _, share := range o.in.Shared {
		if other, found := o.ofGroup[share.Group]; found {
			v := share.Vertex
			lean[v] = lean[v].plus(towards(o.islandOf[v], other).times(3 * total[v]))
		}
	}
	for v := range lean {
		lean[v] = lean[v].times(1 / max(total[v], 1e-6)).atMost(1.3)
	}
	for i, guest := range o.in.Guests {
		side := sunflower(i).unit()
		for _, v := range guest.Common {
			lean[v] = lean[v].plus(side.times(1.5))
		}
		for _, v := range guest.Own {
			lean[v] = side.times(3)
		}
	}
	for _, s := range o.islands {
		b := s.members
		if b == nil {
			continue
		}
		// Against gravity and springs, this force moves a member by about leaning × the radius.
		force := leaning * (crowdGravity + 1) * math.Sqrt2 * b.naturalSpread(float32(len(b.at)))
		b.lean = make([]Point, len(b.at))
		var mean Point
		for j, v := range s.vertices {
			b.lean[j] = lean[v].times(force)
			mean = mean.plus(b.lean[j].times(1 / float32(len(b.at))))
		}
		for j := range b.lean {
			b.lean[j] = b.lean[j].minus(mean)
		}
	}
}

func (o *outlined) advanceMembers(step int) {
	_ = parallel.For(len(o.islands), 16, func(_, from, to int) error {
		for _, s := range o.islands[from:to] {
			if s.members != nil {
				s.members.advance(step)
			}
		}
		return nil
	})
}

// aroundGap moves a member out of the island's gap, and leaves the members as evenly spread as they were.
func (s *island) aroundGap(offset Point) Point {
	if s.gap == 0 {
		return offset
	}
	inner := s.gap * s.gap
	return offset.plus(Point{1e-3, 0}).unit().times(sqrt(inner + offset.squared()*(1-inner/(s.reach*s.reach))))
}

// closeGap undoes aroundGap.
func (s *island) closeGap(offset Point) Point {
	inner := s.gap * s.gap
	return offset.unit().times(sqrt(max(0, offset.squared()-inner) / (1 - inner/(s.reach*s.reach))))
}

func (o *outlined) gather(positions []Point) {
	for i, s := range o.islands {
		offsets := []Point{{}}
		if s.members != nil {
			offsets = s.members.fill(s.reach)
		}
		for j, v := range s.vertices {
			p := o.discs.at[i].plus(s.aroundGap(offsets[j]))
			positions[v] = Point{p.X * widening, p.Y}
		}
	}
	for v, pin := range o.in.Pinned {
		positions[v] = pin
	}
}
