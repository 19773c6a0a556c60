package groups

import (
	"cmp"
	"context"
	"math"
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
	scores
	copies float64 // a copy of part of the vertices counts as that part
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
	y.scores = scoresOf(slices.Concat(found...))
	return y, err
}

// scores holds three measures of some groups, each in descending order. Chance makes small strong groups and large
// loose ones, so no one measure tells every real group from both.
type scores struct{ strengths, worths, surprises []float64 }

func scoresOf(found []group) (s scores) {
	for _, g := range found {
		s.strengths, s.worths, s.surprises = append(s.strengths, g.strength), append(s.worths, g.worth), append(s.surprises, g.surprise)
	}
	for _, list := range [][]float64{s.strengths, s.worths, s.surprises} {
		slices.SortFunc(list, func(a, b float64) int { return cmp.Compare(b, a) })
	}
	return s
}

// countFrom counts the descending scores that are at least x. A copy may hold the very same group, summed in another order.
func countFrom(scores []float64, x float64) int {
	return sort.Search(len(scores), func(i int) bool { return scores[i] < x-1e-6 })
}

// passing returns the least of the network's own descending scores that stands out from those of the copies, or infinity.
// The copies are credited with one score more than they have, as in a permutation test, so that few copies cannot pass few groups.
func (y *yardstick) passing(own, shuffled []float64) (least float64) {
	least, best := math.Inf(1), 0.0
	for i, score := range own {
		rank, matched := float64(i+1), float64(countFrom(shuffled, score))
		// The second test ends the list where its last entries, and not just its average, become doubtful.
		if gain := rank - matched/y.copies/marginalShare; (matched+1)/y.copies <= chanceShare*(rank-0.5) && gain > best {
			least, best = score, gain
		}
	}
	return least
}

// judge marks the groups that could be chance, and returns the strength that chance reaches. A group stands if the
// copies rarely match one of its scores, or if it is beyond chance by the bound alone.
func (y *yardstick) judge(found []group) (level float64) {
	own := scoresOf(found)
	strength, worth := y.passing(own.strengths, y.strengths), y.passing(own.worths, y.worths)
	surprise := min(y.passing(own.surprises, y.surprises), beyondChance)
	if matched := countFrom(y.strengths, strength); matched < len(y.strengths) {
		level = y.strengths[matched]
	}
	for i := range found {
		g := &found[i]
		// Size only makes up for a small lack of strength, or a network's whole loose background would pass.
		large := g.worth >= worth && g.strength > level*2/3
		g.chance = g.strength < strength && !large && g.surprise < surprise
		g.byChance = new(float64(countFrom(y.strengths, g.strength)) / y.copies)
	}
	return level
}

// judgeAgain tests the weaker groups a second time, against copies in which the groups that are twice as strong as chance
// stay as they are. It returns the strength that chance reaches there. The groups are strongest first.
func judgeAgain(ctx context.Context, n *network, found []group, level float64, seed uint64, crew *parallel.Crew) (float64, error) {
	first := slices.IndexFunc(found, func(g group) bool { return g.strength <= 2*level })
	if first <= 0 {
		return level, nil
	}
	gone, weaker, doubted := n.explain(found[:first]), slices.Clone(found[first:]), false
	for i := range weaker {
		if g := &weaker[i]; !g.ring && (g.strength <= level || g.surprise <= beyondChance) {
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
