package layout

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"dvig/internal/graph"
)

// A crowd is a body that fills an ellipse evenly, connected or not. Under a repulsion that falls as 1 / distance
// and a gravity that grows with it, every unit of charge takes the same area, and a large charge clears a circle.
// Gravity is strong here, so springs choose who stands beside whom and hardly change the spacing.
const (
	crowdGravity = 0.8
	crowdArea    = math.Pi * repulsion / crowdGravity // of a unit of charge
)

// A crowd's strong gravity would move it a little with every change, and far over many, so its tethers are firmer.
const discFirmness, memberFirmness = 200, 8

// newCrowd gives each vertex a disc of the given radius, and room around it.
// The ellipse is aspect times as wide as it is high. weights may be nil.
func newCrowd(ctx context.Context, g *graph.Graph, weights, radius, room []float32, aspect float32, random *rand.Rand) (*body, error) {
	vertices := make([]int32, g.Vertices())
	b := emptyBody(g, vertices)
	b.gravity = Point{1, aspect}.times(2 * crowdGravity / (1 + aspect))
	var total, weighted float32
	for i := range vertices {
		vertices[i], b.radius[i], b.charge[i] = int32(i), radius[i], room[i]/crowdArea
		total, weighted = total+b.charge[i], weighted+b.charge[i]*radius[i]
	}
	b.stride = max(spacing, weighted/total/2)
	var err error
	b.springs, err = newSprings(ctx, g, weights, b.charge, random)
	return b, err
}

// pullFromRims makes the springs of large discs end at their rims, and lets the discs grow.
func (b *body) pullFromRims() {
	b.grows, b.firmness = true, discFirmness
	for i, springs := range b.springs {
		for j, s := range springs {
			if rest := b.radius[i] + b.radius[s.to]; rest > spacing {
				springs[j].rest = rest
			}
		}
	}
}

// startCrowd starts from the homes if a fifth of the charge has one, and else from a sketch of each component.
func (b *body) startCrowd(random *rand.Rand) {
	var known, total float32
	for i, h := range b.hold {
		if total += b.charge[i]; h != free {
			known += b.charge[i]
		}
	}
	b.sketchComponents(random)
	b.steps = min(coldSteps, 80+len(b.at)/3)
	if b.grows {
		b.steps = coldSteps
	}
	if 5*known >= total {
		b.startBesideHomes()
		b.startFromHomes()
		if b.grows {
			b.startInGaps()
		}
		if b.gentle = !b.scattered(); b.gentle {
			b.steps = gentleSteps
		}
	}
	for i := range b.at {
		// Vertices at one point would feel the same forces for ever.
		b.at[i] = b.at[i].plus(Point{random.Float32() - 0.5, random.Float32() - 0.5})
	}
}

// startInGaps moves each disc without a home to the nearest place that is free, so that it shoves none that has one.
func (b *body) startInGaps() {
	homes := map[int32]Point{}
	for i, h := range b.hold {
		if h != free {
			homes[int32(i)] = b.home[i]
		}
	}
	separate(b.at, b.radius, homes)
}

// startBesideHomes puts every vertex on a circle round the homes. That is the start of those with no path to one.
func (b *body) startBesideHomes() {
	bounds := emptyBox
	for i, h := range b.hold {
		if h != free {
			bounds = bounds.with(boxAround(b.home[i], b.radius[i]))
		}
	}
	for i, p := range b.at {
		b.at[i] = bounds.centre().plus(p.unit().times(bounds.side()/2 + b.radius[i]))
	}
}

// sketchComponents puts the largest component in the middle, and the others on a spiral around it.
func (b *body) sketchComponents(random *rand.Rand) {
	chargeOf := func(vertices []int32) (sum float32) {
		for _, v := range vertices {
			sum += b.charge[v]
		}
		return sum
	}
	components := b.graph.Components()
	slices.SortStableFunc(components, func(c, d []int32) int { return int(chargeOf(d) - chargeOf(c)) })
	var filled float32
	for i, vertices := range components {
		slices.Sort(vertices)
		points := make([]Point, len(vertices))
		if len(vertices) == len(b.at) {
			points = sketch(b.graph, random)
		} else if len(vertices) > 8 {
			points = sketch(b.graph.Induced(vertices), random)
		}
		var squares float32
		for _, p := range points {
			squares += p.squared() / float32(len(points))
		}
		charge := chargeOf(vertices)
		spread, centre := b.naturalSpread(charge), Point{}
		if i > 0 {
			centre = sunflower(i).unit().times(sqrt((filled + charge/2) * crowdArea / math.Pi))
		}
		for j, v := range vertices {
			jitter := Point{random.Float32() - 0.5, random.Float32() - 0.5}.times(min(spread, spacing))
			b.at[v] = centre.plus(points[j].times(0.7 * spread / max(sqrt(squares), 1e-6))).plus(jitter)
		}
		filled += charge
	}
}

// fill returns the body's positions about their centre, spread over a circle of the given radius and none outside it.
func (b *body) fill(radius float32) []Point {
	centre, _ := b.centre()
	// Points spread evenly over a circle lie 0.71 of its radius out; a few points all lie on its rim.
	share := 0.71 + 0.29*min(1, 4/float32(len(b.at)))
	scale := radius * share / max(b.spread(), 1e-6)
	points := make([]Point, len(b.at))
	for i, p := range b.at {
		points[i] = p.minus(centre).times(scale).atMost(radius)
	}
	return points
}

func (b *body) settle(ctx context.Context) error {
	for step := 0; step < b.steps && ctx.Err() == nil; step++ {
		b.advance(step)
	}
	return ctx.Err()
}

// Discs places circles close together without overlap, those with heavy edges side by side, in an ellipse
// that is aspect times as wide as it is high. Radii should be about 5 to 60. weights may be nil.
func Discs(ctx context.Context, g *graph.Graph, weights, radius []float32, aspect float32) ([]Point, error) {
	if err := (Input{Graph: g, Radius: radius, Weights: weights}).check(); err != nil || g.Vertices() == 0 {
		return nil, err
	}
	random := rand.New(rand.NewPCG(1, 0))
	room := make([]float32, len(radius))
	for i, r := range radius {
		room[i] = roomAround(r)
	}
	b, err := newCrowd(ctx, g, weights, radius, room, aspect, random)
	if err != nil {
		return nil, err
	}
	b.pullFromRims()
	b.fillsCorners = aspect != 1
	b.startCrowd(random)
	err = b.settle(ctx)
	separate(b.at, radius, nil)
	return b.at, err
}

// roomAround is the area that a disc takes, with its share of the gaps between discs.
func roomAround(radius float32) float32 { return 1.15 * math.Pi * (radius + 2) * (radius + 2) }

// InCircle spreads a graph's vertices evenly over the circle of radius 1 about the origin. weights may be nil.
func InCircle(ctx context.Context, g *graph.Graph, weights []float32) ([]Point, error) {
	in := Input{Graph: g, Radius: slices.Repeat([]float32{1}, g.Vertices()), Weights: weights}
	if err := in.check(); err != nil || g.Vertices() == 0 {
		return nil, err
	}
	random := rand.New(rand.NewPCG(1, 0))
	b, err := newMembers(ctx, g, weights, random)
	if err != nil {
		return nil, err
	}
	b.startCrowd(random)
	err = b.settle(ctx)
	return b.fill(1), err
}

// newMembers is a round crowd of equal vertices.
func newMembers(ctx context.Context, g *graph.Graph, weights []float32, random *rand.Rand) (*body, error) {
	each := func(x float32) []float32 { return slices.Repeat([]float32{x}, g.Vertices()) }
	b, err := newCrowd(ctx, g, weights, each(1.5), each(crowdArea), 1, random)
	b.evensOut, b.firmness = true, memberFirmness
	return b, err
}
