package history

import (
	"cmp"
	"slices"

	"dvig/internal/graph"
	"dvig/internal/preprocess"
)

const none = -1

// life is a group while it is being followed.
type life struct {
	points   []Point
	weight   float64 // how much it mattered: its heights over its ranks
	led      bool    // it was the top pattern at some step
	absorber *life   // the group that took it in when it was last lost, if any
}

func (l *life) last() Point { return l.points[len(l.points)-1] }

type follower struct {
	lives    []*life // in order of appearance
	patience int     // steps for which a lost group can still be recognised
}

// advance continues the groups with the patterns of the next step.
func (f *follower) advance(step int, g *graph.Graph, patterns []preprocess.Pattern) {
	var recent []*life
	var known [][]int32
	for _, l := range f.lives {
		if step-l.last().Step <= f.patience {
			recent, known = append(recent, l), append(known, l.last().Members)
		}
	}
	groups := sortedMembers(patterns)
	owners := make([]*life, g.Vertices())
	for i, match := range pair(known, groups) {
		l := &life{}
		if match == none {
			f.lives = append(f.lives, l)
		} else {
			l = recent[match]
		}
		l.points = append(l.points, Point{step, patterns[i].Height, len(groups[i]), groups[i]})
		l.weight += patterns[i].Height / float64(i+1)
		l.led = l.led || i == 0
		for _, v := range groups[i] {
			owners[v] = cmp.Or(owners[v], l)
		}
	}
	for _, l := range recent {
		if l.last().Step == step-1 {
			l.absorber = absorber(g, l.last().Members, owners)
		}
	}
}

// absorber finds the group in which most of a lost group's members now have two neighbours
// or more. Sharing members would ask too much: a peak often joins a taller one as its shoulder.
func absorber(g *graph.Graph, members []int32, owners []*life) *life {
	var best *life
	drawn, links := map[*life]int{}, map[*life]int{}
	for _, u := range members {
		clear(links)
		for _, v := range g.Neighbours(u) {
			if l := owners[v]; l != nil {
				if links[l]++; links[l] == 2 {
					if drawn[l]++; drawn[l] > max(drawn[best], len(members)/2) {
						best = l
					}
				}
			}
		}
	}
	return best
}

// top returns the groups that mattered most, in order of appearance.
// One that was seen only once has no history, unless it was the top pattern.
func (f *follower) top(count int) []*life {
	ranked := slices.DeleteFunc(slices.Clone(f.lives), func(l *life) bool { return len(l.points) == 1 && !l.led })
	slices.SortStableFunc(ranked, func(a, b *life) int { return cmp.Compare(b.weight, a.weight) })
	ranked = ranked[:min(count, len(ranked))]
	return slices.DeleteFunc(slices.Clone(f.lives), func(l *life) bool { return !slices.Contains(ranked, l) })
}

func sortedMembers(patterns []preprocess.Pattern) [][]int32 {
	groups := make([][]int32, len(patterns))
	for i, p := range patterns {
		groups[i] = slices.Sorted(slices.Values(p.Members))
	}
	return groups
}

// pair gives each group the index of the known one that it continues, or none. Two can pair
// if they share at least half of the smaller; the most alike (by Jaccard's index) pair first.
func pair(known, groups [][]int32) []int {
	type candidate struct {
		known, group int
		likeness     float64
	}
	var candidates []candidate
	for i, a := range known {
		for j, b := range groups {
			if shared := countShared(a, b); shared > 0 && 2*shared >= min(len(a), len(b)) {
				candidates = append(candidates, candidate{i, j, float64(shared) / float64(len(a)+len(b)-shared)})
			}
		}
	}
	slices.SortStableFunc(candidates, func(a, b candidate) int { return cmp.Compare(b.likeness, a.likeness) })
	matches, taken := slices.Repeat([]int{none}, len(groups)), make([]bool, len(known))
	for _, c := range candidates {
		if matches[c.group] == none && !taken[c.known] {
			matches[c.group], taken[c.known] = c.known, true
		}
	}
	return matches
}

// countShared intersects ascending lists at the cost of the shorter.
func countShared(a, b []int32) (shared int) {
	if len(a) > len(b) {
		a, b = b, a
	}
	for _, v := range a {
		at, found := slices.BinarySearch(b, v)
		if b = b[at:]; found {
			shared++
		}
	}
	return shared
}
