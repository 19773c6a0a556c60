package scene

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"
	"sync"

	"dvig/internal/mining"
	"dvig/internal/view"
)

const (
	mostOnTop    = 120 // up to this many groups, the map needs no families
	mostInFamily = 48  // a family of more groups is divided again
	mostParts    = 32
)

// Families is a tree over the listed groups of a view, in which related groups gather until each level fits on a screen.
// An item of the tree is a group's rank, or a family's number with a minus sign. Family 0 holds everything.
type Families struct {
	all      []family
	familyOf []int    // by rank: the family that holds it directly
	arranged sync.Map // circles, by family
}

type family struct {
	parent int
	ranks  []int
	items  []int
	// apart means that its groups are together only because they are tied to no larger family.
	apart bool
	// ties are those between its items, which A and B index.
	ties []view.GroupTie
}

// NewFamilies gathers the groups by the weight between them.
func NewFamilies(ctx context.Context, v *view.View) (*Families, error) {
	f := &Families{all: []family{{ranks: sequence(len(v.Patterns) + 1)[1:]}}, familyOf: make([]int, len(v.Patterns)+1)}
	inside := [][]view.GroupTie{v.GroupTies()} // by family: the ties among its groups
	itemOf := make([]int, len(v.Patterns)+1)   // by rank, within the family at hand
	for number := 0; number < len(f.all); number++ {
		if ctx.Err() != nil {
			return nil, ctx.Err()
		}
		parts, lastIsApart := f.all[number].divide(number == 0, inside[number])
		var items []int
		for i, part := range parts {
			for _, rank := range part {
				itemOf[rank], f.familyOf[rank] = i, number
			}
			if len(part) == 1 {
				items = append(items, part[0])
				continue
			}
			items, inside = append(items, -len(f.all)), append(inside, nil)
			f.all = append(f.all, family{parent: number, ranks: part, apart: f.all[number].apart || lastIsApart && i == len(parts)-1})
		}
		for _, tie := range inside[number] {
			if item := itemOf[tie.A]; item == itemOf[tie.B] {
				inside[-items[item]] = append(inside[-items[item]], tie)
			}
		}
		f.all[number].items, f.all[number].ties, inside[number] = items, merged(inside[number], itemOf), nil
	}
	return f, nil
}

// circles lays out a family's items at their own scale, when they are first seen.
func (f *Families) circles(ctx context.Context, v *view.View, number int) ([]circle, error) {
	if known, found := f.arranged.Load(number); found {
		return known.([]circle), nil
	}
	own := f.all[number]
	sizes := make([]int, len(own.items))
	for i, item := range own.items {
		ranks, _ := f.Ranks(item) // it comes from the tree
		sizes[i] = sizeOf(v, ranks)
	}
	circles, err := arrange(ctx, sizes, heaviest(own.ties, len(sizes)), number == 0)
	if err == nil {
		f.arranged.Store(number, circles)
	}
	return circles, err
}

// Ranks lists the groups that an item stands for.
func (f *Families) Ranks(item int) ([]int, error) {
	switch {
	case item < 0 && item > -len(f.all):
		return f.all[-item].ranks, nil
	case item > 0 && item < len(f.familyOf):
		return []int{item}, nil
	case item < 0:
		return nil, mining.InputError(fmt.Sprintf("there is no family %d: this result has %d", -item, len(f.all)-1))
	}
	return nil, mining.InputError(fmt.Sprintf("there is no pattern %d: this result has %d", item, len(f.familyOf)-1))
}

// divide returns a family's groups in parts. The last part may be what was tied to none of the others.
func (f family) divide(isTop bool, ties []view.GroupTie) (parts [][]int, lastIsApart bool) {
	n := len(f.ranks)
	if n <= mostInFamily || isTop && n <= mostOnTop {
		return slices.Collect(slices.Chunk(f.ranks, 1)), false
	}
	wanted := partsFor(n)
	if f.apart || len(ties) == 0 {
		return slices.Collect(slices.Chunk(f.ranks, (n+wanted-1)/wanted)), false
	}
	parts, tied := gather(f.ranks, ties)
	if len(parts) <= wanted+1 {
		return parts, false
	}
	// Of the parts without a tie, those far smaller than the first would be specks.
	kept := max(1, min(tied, wanted))
	for kept < wanted && 50*len(parts[kept]) >= len(parts[0]) && len(parts[kept]) > 1 {
		kept++
	}
	return append(parts[:kept:kept], slices.Concat(parts[kept:]...)), true
}

// partsFor says into how many parts to divide some groups.
func partsFor(groups int) int { return max(2, min(mostParts, int(1.2*math.Sqrt(float64(groups))))) }

// gather joins groups into clusters until few of those have ties. It returns the tied ones first, each kind by size, and counts them.
// In each round the smaller clusters join the neighbour that they are tied to most, for its size.
func gather(ranks []int, ties []view.GroupTie) (parts [][]int, tiedParts int) {
	clusters, clusterOf := make([][]int, len(ranks)), map[int]int{}
	for i, rank := range ranks {
		clusters[i], clusterOf[rank] = []int{rank}, i
	}
	ties = slices.Clone(ties)
	volume, hasTie := make([]float64, len(ranks)), map[int]bool{}
	for i := range ties {
		t := &ties[i]
		t.A, t.B = clusterOf[t.A], clusterOf[t.B]
		volume[t.A], volume[t.B] = volume[t.A]+t.Weight, volume[t.B]+t.Weight
		hasTie[t.A], hasTie[t.B] = true, true
	}
	wanted := partsFor(len(hasTie))
	largest := min(3*len(ranks)/wanted, len(ranks)/2)
	for joined := true; joined; {
		tiesOf := make([][]view.GroupTie, len(clusters))
		for _, t := range ties {
			tiesOf[t.A], tiesOf[t.B] = append(tiesOf[t.A], t), append(tiesOf[t.B], view.GroupTie{B: t.A, Weight: t.Weight})
		}
		tied := slices.DeleteFunc(sequence(len(clusters)), func(c int) bool { return tiesOf[c] == nil })
		slices.SortStableFunc(tied, func(a, b int) int { return len(clusters[a]) - len(clusters[b]) })
		into, grown := sequence(len(clusters)), make([]bool, len(clusters))
		moves := min(len(tied)-wanted, (len(tied)+2)/3)
		joined = false
		for _, c := range tied {
			best, most := -1, -1.0
			for _, t := range tiesOf[c] {
				other := into[t.B]
				if score := t.Weight / math.Sqrt(volume[other]); score > most && len(clusters[c])+len(clusters[other]) <= largest {
					best, most = other, score
				}
			}
			if moves > 0 && best >= 0 && !grown[c] {
				clusters[best], clusters[c], volume[best] = append(clusters[best], clusters[c]...), nil, volume[best]+volume[c]
				into[c], grown[best], joined, moves = best, true, true, moves-1
			}
		}
		ties = merged(ties, into)
	}
	return tiedFirst(clusters, ties)
}

func tiedFirst(clusters [][]int, ties []view.GroupTie) (sorted [][]int, tied int) {
	hasTie := make([]bool, len(clusters))
	for _, t := range ties {
		hasTie[t.A], hasTie[t.B] = true, true
	}
	for _, wanted := range []bool{true, false} {
		tied = len(sorted)
		for c, cluster := range clusters {
			if cluster != nil && hasTie[c] == wanted {
				sorted = append(sorted, cluster)
			}
		}
		slices.SortStableFunc(sorted[tied:], func(a, b []int) int { return len(b) - len(a) })
	}
	return sorted, tied
}

// merged renames the ends of ties, adds up those that then repeat, and drops those within one end.
func merged(ties []view.GroupTie, renamed []int) (sums []view.GroupTie) {
	index := map[[2]int]int{}
	for _, t := range ties {
		a, b := min(renamed[t.A], renamed[t.B]), max(renamed[t.A], renamed[t.B])
		if a == b {
			continue
		}
		i, found := index[[2]int{a, b}]
		if !found {
			i, sums = len(sums), append(sums, view.GroupTie{A: a, B: b})
			index[[2]int{a, b}] = i
		}
		sums[i].Edges, sums[i].Weight = sums[i].Edges+t.Edges, sums[i].Weight+t.Weight
	}
	slices.SortStableFunc(sums, func(s, t view.GroupTie) int { return cmp.Compare(t.Weight, s.Weight) })
	return sums
}
