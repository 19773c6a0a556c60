package view

import (
	"fmt"
	"slices"

	"dvig/internal/mining"
	"dvig/internal/preprocess"
)

// Selection names vertices: a stretch of the order, or one pattern, or the top few.
// The zero value stands for the top pattern with its surroundings.
type Selection struct {
	From, To int // positions; To is not included
	Pattern  int // a rank
	Top      int // this many of the best patterns
	// Patterns adds the members of these ranks, and Vertices these vertices.
	Patterns []int
	Vertices []int32
	// Around adds these vertices and their neighbours.
	Around []int32
}

// IsZero tells whether nothing is named.
func (s Selection) IsZero() bool {
	return s.To <= s.From && s.Pattern == 0 && s.Top == 0 && len(s.Around)+len(s.Patterns)+len(s.Vertices) == 0
}

// Selected is a selection resolved in one view.
type Selected struct {
	From, To int     // the stretch of the order that holds all of it
	Vertices []int32 // in the view's order; shared, so not to be written to
	// Focus is the rank of the pattern that the selection is about, or 0.
	// It colours all its members, even those that a better set holds too.
	Focus int
	// Ranks are those of the patterns that were selected by rank.
	Ranks []int

	focused []int32 // the focus's members, ascending, if sets may overlap
}

// IsRun tells whether the selection is an unbroken stretch of the order.
func (s *Selected) IsRun() bool { return len(s.Vertices) == s.To-s.From }

// Select resolves a selection. Positions are clamped; a pattern or vertex that does not exist is an InputError.
func (v *View) Select(selection Selection) (*Selected, error) {
	ranks := selection.Patterns
	if selection.Pattern != 0 && !slices.Contains(ranks, selection.Pattern) {
		ranks = append([]int{selection.Pattern}, ranks...)
	}
	more := slices.Clone(selection.Vertices)
	if err := v.CheckVertex(more...); err != nil {
		return nil, err
	}
	for _, rank := range ranks {
		if rank < 1 || rank > v.groupCount() {
			return nil, mining.InputError(fmt.Sprintf("there is no group %d: this result has %d", rank, len(v.Patterns)))
		}
		more = append(more, v.Group(rank).Members...)
	}
	focus := 0
	if len(ranks) == 1 {
		focus = ranks[0]
	}
	if selection.IsZero() {
		selection, focus = v.opening(), min(1, len(v.Patterns))
	}
	from := min(max(selection.From, 0), v.Length)
	to := min(max(selection.To, from), v.Length)
	selected := &Selected{From: from, To: to, Vertices: v.Skyline.Order[from:to]}
	if len(ranks) == 0 && selection.Pattern > 0 {
		more = append(more, v.Group(selection.Pattern).Members...)
	}
	if selection.Top > 0 {
		for _, p := range preprocess.Top(v.Patterns, selection.Top) {
			more = append(more, p.Members...)
		}
	}
	for _, vertex := range selection.Around {
		if err := v.CheckVertex(vertex); err != nil {
			return nil, err
		}
		more = append(append(more, vertex), v.Network.Neighbours(vertex)...)
	}
	if len(more) > 0 {
		selected = v.SelectVertices(append(more, selected.Vertices...))
	}
	selected.Focus, selected.Ranks = focus, ranks
	if focus > 0 && v.Skyline.OfSets {
		selected.focused = slices.Sorted(slices.Values(v.Group(focus).Members))
	}
	return selected, nil
}

// CheckVertex returns an InputError unless the vertices exist.
func (v *View) CheckVertex(vertices ...int32) error {
	for _, vertex := range vertices {
		if vertex < 0 || int(vertex) >= v.Network.Vertices() {
			return mining.InputError(fmt.Sprintf("there is no vertex number %d", vertex))
		}
	}
	return nil
}

// SelectVertices selects exactly the given vertices, which may repeat.
func (v *View) SelectVertices(vertices []int32) *Selected {
	if len(vertices) == 0 {
		return &Selected{}
	}
	list := make([]int32, len(vertices))
	for i, vertex := range vertices {
		list[i] = v.Skyline.Position[vertex]
	}
	slices.Sort(list)
	list = slices.Compact(list)
	selected := &Selected{From: int(list[0]), To: int(list[len(list)-1]) + 1, Vertices: list}
	for i, position := range list {
		list[i] = v.Skyline.Order[position]
	}
	return selected
}

// SelectWithPatterns selects some vertices, and the rest of each pattern that they make up half of.
// With focus, the best of those patterns becomes the selection's.
func (v *View) SelectWithPatterns(vertices []int32, focus bool) *Selected {
	vertices = v.SelectVertices(vertices).Vertices
	counts, best := map[int]int{}, 0
	for _, vertex := range vertices {
		counts[v.PatternOf(vertex)]++
	}
	for rank, count := range counts {
		if rank > 0 && 2*count >= len(v.Group(rank).Members) {
			vertices = append(vertices, v.Group(rank).Members...)
			if focus && (best == 0 || rank < best) {
				best = rank
			}
		}
	}
	selected := v.SelectVertices(vertices)
	selected.Focus = best
	return selected
}

// opening is the top pattern and what follows it, up to the deepest dip nearby, so that no group is cut if that can be helped.
func (v *View) opening() Selection {
	const context = 45
	if len(v.Patterns) == 0 {
		return Selection{To: 2 * context}
	}
	top := v.Patterns[0]
	if v.Skyline.OfSets {
		return Selection{Pattern: 1}
	}
	size, end := len(top.Members), int(top.Last)+1
	farthest := end + max(context, size/3)
	if farthest >= v.Length {
		return Selection{From: int(top.First), To: v.Length}
	}
	cut := end + max(context/3, size/8)
	for to := cut; to <= farthest; to++ {
		if v.Skyline.Links[to-1] <= v.Skyline.Links[cut-1] {
			cut = to
		}
	}
	return Selection{From: int(top.First), To: cut}
}

// patternIn returns the rank of the pattern that colours a vertex of the selection, or 0.
func (v *View) patternIn(selected *Selected, vertex int32) int {
	if _, found := slices.BinarySearch(selected.focused, vertex); found {
		return selected.Focus
	}
	return v.PatternOf(vertex)
}

// patternsIn lists, by rank, the patterns that colour some of the selection.
func (v *View) patternsIn(selected *Selected) []int {
	present := make([]bool, v.groupCount()+1)
	for _, vertex := range selected.Vertices {
		present[v.patternIn(selected, vertex)] = true
	}
	var ranks []int
	for rank := 1; rank < len(present); rank++ {
		if present[rank] {
			ranks = append(ranks, rank)
		}
	}
	return ranks
}

// PeakIn returns the rank of the best pattern with a member in positions from..to-1, or 0.
func (v *View) PeakIn(from, to int) int {
	best := 0
	for position := max(from, 0); position < min(to, v.Length); position++ {
		if rank := v.PatternOf(v.Skyline.Order[position]); rank > 0 && (best == 0 || rank < best) {
			best = rank
		}
	}
	for _, p := range v.Unlisted {
		if best == 0 && slices.ContainsFunc(p.Members, func(m int32) bool { return from <= int(v.Skyline.Position[m]) && int(v.Skyline.Position[m]) < to }) {
			best = p.Rank
		}
	}
	return best
}

// GroupOf chooses what to show of a vertex: its pattern, else its own group if that is small, else its neighbours.
func (v *View) GroupOf(vertex int32) Selection {
	const small = 60
	if rank := v.PatternOf(vertex); rank > 0 {
		return Selection{Pattern: rank}
	}
	links := v.Skyline.Links
	first := int(v.Skyline.Position[vertex])
	level, last := v.Skyline.LevelAt(first), first
	for first > 0 && links[first-1] >= level && last-first < small {
		first--
	}
	for last < len(links) && links[last] >= level && last-first < small {
		last++
	}
	if level == 0 || last-first >= small {
		return Selection{Around: []int32{vertex}}
	}
	return Selection{From: first, To: last + 1}
}
