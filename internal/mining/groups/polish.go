package groups

import (
	"cmp"
	"context"
	"math"
	"slices"

	"dvig/internal/mining/leiden"
)

const (
	// minEdges is how many edges a vertex needs to join a set: one alone would let every hub's leaves in.
	minEdges = 2
	// maxRounds bounds the time of a set that keeps drifting. Most settle in two or three.
	maxRounds = 10
)

// polisher holds one set while vertices join and leave it.
type polisher struct {
	*network
	totals
	ties    []tie   // by vertex
	touched []int32 // the vertices whose ties are in use
	moves   []polishMove
	queue   []int32
}

// tie is what binds one vertex to the set.
type tie struct {
	weight          float64
	shares          float64 // what its edges weigh to the members at their other ends, as shares of their volumes
	edges           int32
	member, touched bool
	reached         bool
}

type polishMove struct {
	vertex   int32
	strength float64
}

func newPolisher(n *network) *polisher { return &polisher{network: n, ties: make([]tie, n.Vertices())} }

// toggled returns the totals that the set would have if v joined it, or left it.
func (p *polisher) toggled(v int32) totals {
	t, tie, sign := p.totals, &p.ties[v], int32(1)
	if tie.member {
		sign = -1
	}
	t.size, t.second = t.size+sign, t.second+sign*p.kind(v)
	t.edges += int64(sign * tie.edges)
	t.volume += float64(sign) * p.Volume[v]
	t.inside += float64(sign) * 2 * tie.weight
	t.shares += float64(sign) * (tie.shares + tie.weight/p.Volume[v])
	return t
}

func (p *polisher) toggle(v int32) {
	p.totals = p.toggled(v)
	own, sign := &p.ties[v], int32(1)
	if own.member = !own.member; !own.member {
		sign = -1
	}
	if !own.touched {
		own.touched, p.touched = true, append(p.touched, v)
	}
	neighbours, weights := p.Row(v)
	perVolume := 1 / p.Volume[v]
	for i, u := range neighbours {
		tie, weight := &p.ties[u], float64(sign)*leiden.WeightAt(weights, i)
		if !tie.touched {
			tie.touched, p.touched = true, append(p.touched, u)
		}
		tie.edges += sign
		tie.weight += weight
		tie.shares += weight * perVolume
	}
}

func (p *polisher) load(members []int32) {
	for _, v := range p.touched {
		p.ties[v] = tie{}
	}
	p.touched, p.totals = p.touched[:0], totals{}
	for _, v := range members {
		p.toggle(v)
	}
}

// after is the strength that the set would have if v joined or left it, or 0 if v may not.
func (p *polisher) after(v int32) float64 {
	if tie := &p.ties[v]; tie.member && p.size <= minSize || !tie.member && tie.edges < minEdges {
		return 0
	}
	t := p.toggled(v)
	return p.strength(&t)
}

func (p *polisher) polish(ctx context.Context, members []int32) group {
	p.load(members)
	return p.strongestCore(ctx, p.improve(ctx))
}

// improve adds and drops single vertices while the strength rises, the best moves first.
func (p *polisher) improve(ctx context.Context) group {
	now := p.strength(&p.totals)
	for range maxRounds {
		p.moves = p.moves[:0]
		for _, v := range p.touched {
			if strength := p.after(v); strength > now*(1+1e-9) {
				p.moves = append(p.moves, polishMove{v, strength})
			}
		}
		if len(p.moves) == 0 || ctx.Err() != nil {
			break
		}
		slices.SortFunc(p.moves, func(a, b polishMove) int {
			return cmp.Or(cmp.Compare(b.strength, a.strength), cmp.Compare(a.vertex, b.vertex))
		})
		for _, move := range p.moves {
			if strength := p.after(move.vertex); strength > now*(1+1e-9) {
				p.toggle(move.vertex)
				now = strength
			}
		}
	}
	p.admitDependants()
	return p.largestPart()
}

// admitDependants adds the vertices that have several edges, and most of their weight, in the set.
// They thin it out, and so lower its strength, but anyone would count them in.
func (p *polisher) admitDependants() {
	p.queue = p.queue[:0]
	for _, v := range p.touched {
		if tie := &p.ties[v]; !tie.member && tie.edges >= minEdges && tie.weight > p.Volume[v]/2 && !p.tiedByChance(v) {
			p.queue = append(p.queue, v)
		}
	}
	for _, v := range p.queue {
		p.toggle(v)
	}
}

// tiedByChance tells whether, were the edges that leave the set dealt at random, some vertex like v would get as many as it has.
func (p *polisher) tiedByChance(v int32) bool {
	edges, leaving := int(p.ties[v].edges), (p.volume-p.inside)/p.total
	return logChoose(p.degree(v), edges)+float64(edges)*math.Log(leaving)+math.Log(float64(p.Vertices())) > 0
}

// largestPart drops all but the largest connected part of the set, and returns that.
func (p *polisher) largestPart() group {
	var largest []int32
	p.queue = p.queue[:0]
	for _, root := range p.touched {
		if !p.ties[root].member || p.ties[root].reached {
			continue
		}
		start := len(p.queue)
		p.queue, p.ties[root].reached = append(p.queue, root), true
		for head := start; head < len(p.queue) && len(p.queue) < int(p.size); head++ {
			neighbours, _ := p.Row(p.queue[head])
			for _, u := range neighbours {
				if tie := &p.ties[u]; tie.member && !tie.reached {
					p.queue, tie.reached = append(p.queue, u), true
				}
			}
		}
		if len(p.queue)-start > len(largest) {
			largest = p.queue[start:]
		}
	}
	members := slices.Clone(largest)
	slices.Sort(members)
	if len(members) < int(p.size) {
		p.load(members)
	}
	rarity := p.innerRarity(members)
	return group{members: members, totals: p.totals, rarity: rarity, strength: p.strength(&p.totals), worth: p.worth(&p.totals), surprise: p.surprise(members, p.edges, rarity)}
}

func (p *polisher) innerRarity(members []int32) (sum int) {
	if p.rarity == nil {
		return 0
	}
	for _, v := range members {
		for arc := p.Offsets[v]; arc < p.Offsets[v+1]; arc++ {
			if p.ties[p.Adjacent[arc]].member {
				sum += int(p.rarity[arc])
			}
		}
	}
	return sum
}
