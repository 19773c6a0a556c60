package groups

import (
	"cmp"
	"context"
	"math/rand/v2"
	"slices"
	"sort"

	"dvig/internal/parallel"
)

const (
	// chanceShare is the most of the listed groups that a shuffled copy may match.
	chanceShare = 0.05
	// marginalShare is the same for the last groups of the list.
	marginalShare = 0.2
	// chanceEdges is how many edges the copies have in all, which bounds their time.
	chanceEdges = 40_000
	// maxCopies is enough for the strongest group of a small network to stand out alone.
	maxCopies = 100
)

// yardstick holds the groups of shuffled copies of a network.
type yardstick struct {
	strengths, surprises []float64 // descending
	copies               float64   // a copy of part of the vertices counts as that part
}

// newYardstick searches shuffled copies with about chanceEdges edges in all: many of a small network, and two partial ones of a large one.
func newYardstick(ctx context.Context, n *network, gone *explained, seed uint64, crew *parallel.Crew) (*yardstick, error) {
	affordable := chanceEdges / float64(max(len(n.Adjacent)-gone.arcs, 2)/2)
	copies := int(max(2, min(affordable, maxCopies)))
	found, share := make([][]group, copies), min(affordable/float64(copies), 1)
	err := each(crew, len(found), func(_, i int) error {
		var err error
		found[i], err = searchWhole(ctx, n.shuffled(rand.New(rand.NewPCG(seed, uint64(i))), share, gone), seed, nil)
		return err
	})
	y := &yardstick{copies: float64(len(found)) * share}
	y.strengths, y.surprises = scores(slices.Concat(found...))
	return y, err
}

func scores(found []group) (strengths, surprises []float64) {
	for _, g := range found {
		strengths, surprises = append(strengths, g.strength), append(surprises, g.surprise)
	}
	descending := func(a, b float64) int { return cmp.Compare(b, a) }
	slices.SortFunc(strengths, descending)
	slices.SortFunc(surprises, descending)
	return strengths, surprises
}

// countFrom counts the descending scores that are at least x. A copy may hold the very same group, summed in another order.
func countFrom(scores []float64, x float64) int {
	return sort.Search(len(scores), func(i int) bool { return scores[i] < x-1e-6 })
}

// passing counts how many of the network's own descending scores stand out from those of the copies.
// The copies are credited with one score more than they have, as in a permutation test, so that few copies cannot pass few groups.
func (y *yardstick) passing(own, shuffled []float64) (count int) {
	best := 0.0
	for i, score := range own {
		rank, matched := float64(i+1), float64(countFrom(shuffled, score))
		// The second test ends the list where its last entries, and not just its average, become doubtful.
		if gain := rank - matched/y.copies/marginalShare; (matched+1)/y.copies <= chanceShare*(rank-0.5) && gain > best {
			count, best = i+1, gain
		}
	}
	return count
}

// judge marks the groups that could be chance, and returns the strength that chance reaches. A group stands if the
// copies rarely match its strength, or its surprise, or if it is beyond chance by the bound alone. The groups are strongest first.
func (y *yardstick) judge(found []group) (level float64) {
	strengths, surprises := scores(found)
	strong, enough := y.passing(strengths, y.strengths), float64(beyondChance)
	if surprising := y.passing(surprises, y.surprises); surprising > 0 {
		enough = min(enough, surprises[surprising-1])
	}
	for i := range found {
		g := &found[i]
		g.chance, g.byChance = i >= strong && g.surprise < enough, new(float64(countFrom(y.strengths, g.strength))/y.copies)
	}
	matched := 0
	if strong > 0 {
		matched = countFrom(y.strengths, strengths[strong-1])
	}
	if matched < len(y.strengths) {
		level = y.strengths[matched]
	}
	return level
}

// judgeAgain tests the weaker groups a second time, against copies in which the groups that are twice as strong as chance
// stay as they are. It returns the strength that chance reaches there.
func judgeAgain(ctx context.Context, n *network, found []group, level float64, seed uint64, crew *parallel.Crew) (float64, error) {
	first := slices.IndexFunc(found, func(g group) bool { return g.strength <= 2*level })
	if first <= 0 {
		return level, nil
	}
	gone, weaker, doubted := n.explain(found[:first]), slices.Clone(found[first:]), false
	for i := range weaker {
		if g := &weaker[i]; g.strength <= level || g.surprise <= beyondChance {
			g.surprise = n.surpriseBeside(gone, g.members, g.edges, g.rarity)
			doubted = doubted || !g.chance && g.surprise <= beyondChance
		}
	}
	if !doubted {
		return level, nil
	}
	y, err := newYardstick(ctx, n, gone, seed, crew)
	if err != nil {
		return 0, err
	}
	level = max(level, y.judge(weaker))
	for i, g := range weaker {
		old := &found[first+i]
		old.chance, old.byChance = old.chance || g.chance, new(max(*old.byChance, *g.byChance))
	}
	return level, nil
}
