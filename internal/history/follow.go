package history

import (
	"cmp"
	"math"
	"slices"

	"dvig/internal/graph"
	"dvig/internal/preprocess"
)

const none = -1

// mostGrowth is how many times larger than its share with another a group can be, and still be the same.
// A loose cloud that happens to hold a small group is not that group.
const mostGrowth = 3

// life is a group while it is being followed.
type life struct {
	points   []Point
	absorber *life // the group that took it in when it was last lost, if any
}

// weight is how much a group mattered: its heights over its ranks.
func (l *life) weight() (total float64) {
	for _, p := range l.points {
		total += p.Height / float64(p.rank)
	}
	return total
}

// peak returns the index of the last of the highest points, which stands for the group.
func (l *life) peak() (peak int) {
	for i, p := range l.points {
		if p.Height >= l.points[peak].Height {
			peak = i
		}
	}
	return peak
}

// split cuts a life where it has drifted, step by step, into another group than it is at its peak.
func (l *life) split() []*life {
	peak := l.peak()
	strays := func(i int) bool {
		shared := countShared(l.points[i].Members, l.points[peak].Members)
		return 2*shared < min(l.points[i].Size, l.points[peak].Size) || mostGrowth*shared < l.points[i].Size
	}
	first, end := peak, peak+1
	for first > 0 && !strays(first-1) {
		first--
	}
	for end < len(l.points) && !strays(end) {
		end++
	}
	var parts []*life
	if first > 0 {
		parts = (&life{points: l.points[:first]}).split()
	}
	parts = append(parts, l)
	if end < len(l.points) {
		parts = append(parts, (&life{l.points[end:], l.absorber}).split()...)
		l.absorber = nil
	}
	l.points = l.points[first:end]
	return parts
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
		l.points = append(l.points, Point{step, patterns[i].Height, len(groups[i]), groups[i], i + 1, patterns[i].Name})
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
// One that was seen only once has no history, unless it leads the last step.
func (f *follower) top(count, steps int) []*life {
	var lives []*life
	for _, l := range f.lives {
		lives = append(lives, l.split()...)
	}
	// The best groups of the last step are those in the user's list, and come before any other.
	standing := func(l *life) float64 {
		if last := l.last(); last.Step == steps-1 && last.rank <= (count+1)/2 {
			return math.Inf(1)
		}
		return l.weight()
	}
	lives = slices.DeleteFunc(lives, func(l *life) bool { return len(l.points) == 1 && !math.IsInf(standing(l), 1) })
	slices.SortStableFunc(lives, func(a, b *life) int { return cmp.Compare(standing(b), standing(a)) })
	lives = lives[:min(count, len(lives))]
	slices.SortStableFunc(lives, func(a, b *life) int {
		return cmp.Or(a.points[0].Step-b.points[0].Step, a.points[0].rank-b.points[0].rank)
	})
	return lives
}

func sortedMembers(patterns []preprocess.Pattern) [][]int32 {
	groups := make([][]int32, len(patterns))
	for i, p := range patterns {
		groups[i] = slices.Sorted(slices.Values(p.Members))
	}
	return groups
}

// pair gives each group the index of the known one that it continues, or none. Two can pair
// if they share half of the smaller and a third of the larger; the most alike (by Jaccard's index) pair first.
func pair(known, groups [][]int32) []int {
	type candidate struct {
		known, group int
		likeness     float64
	}
	var candidates []candidate
	for i, a := range known {
		for j, b := range groups {
			if shared := countShared(a, b); shared > 0 && 2*shared >= min(len(a), len(b)) && mostGrowth*shared >= max(len(a), len(b)) {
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
