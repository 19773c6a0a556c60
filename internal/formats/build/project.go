package build

import (
	"cmp"
	"fmt"
	"slices"

	"dvig/internal/formats/input"
	"dvig/internal/formats/phrase"
	"dvig/internal/graph"
)

// project replaces the rows, which say who belongs to what, by a row for each two members of each group.
// Members and groups are told apart by their side of the row, so author 1 is not paper 1.
func (c *Collector) project() {
	old := c.rows
	place := make([]int32, c.ids.Len()) // of a member, + 1
	var members []int32
	order := make([]int32, len(old.pairs))
	for row, p := range old.pairs {
		if order[row] = int32(row); place[p.U] == 0 {
			members = append(members, p.U)
			place[p.U] = int32(len(members))
		}
	}
	slices.SortFunc(order, func(a, b int32) int {
		p, q := old.pairs[a], old.pairs[b]
		return cmp.Or(cmp.Compare(p.V, q.V), cmp.Compare(p.U, q.U), cmp.Compare(a, b))
	})
	order = slices.CompactFunc(order, func(a, b int32) bool { return old.pairs[a] == old.pairs[b] })
	var groups [][]int32
	var largest []int32
	var links int64
	for start, end := 0, 0; start < len(order); start = end {
		for end < len(order) && old.pairs[order[end]].V == old.pairs[order[start]].V {
			end++
		}
		groups, links = append(groups, order[start:end]), links+int64(end-start)*int64(end-start-1)/2
		if end-start > len(largest) {
			largest = order[start:end]
		}
	}
	if len(largest) > 0 {
		work := fmt.Sprintf("linking by shared target, where %q alone has %d sources,", phrase.Excerpt(c.ids.IDs.View(old.pairs[largest[0]].V)), len(largest))
		if !c.Fits(work, c.needs(len(old.pairs)+int(min(links, 1<<50)))) || !c.countable(0, links) {
			return
		}
	}
	c.rows, c.edgeColumns, c.sides, c.directed = rows{pairs: make([]graph.Pair, 0, links)}, edgeColumns{}, sides{}, false
	for _, group := range groups {
		for i, a := range group {
			if c.Fail(c.Ctx.Err()); c.Err != nil {
				return
			}
			for _, b := range group[:i] {
				c.keep(graph.Pair{U: place[old.pairs[b].U] - 1, V: place[old.pairs[a].U] - 1}, Facts{}, old.shared(a, b))
			}
		}
	}
	c.KeepVertices(members)
	c.Weighted, c.mirrored, c.unweighed, c.negative = false, false, input.Tally{}, input.Tally{}
	c.Notef("Linked %s by the %s they share; an edge weighs the number shared. Swap --source and --target to link the other side.",
		phrase.Count(len(members), "source", "sources"), phrase.Count(len(groups), "target", "targets"))
}

// shared is when two memberships both hold, or the later of them if they never do.
func (r *rows) shared(a, b int32) Span {
	if r.starts == nil {
		return Always
	}
	start := max(r.starts[a], r.starts[b])
	if r.ends == nil {
		return Span{start, start}
	}
	return Span{start, max(start, min(r.ends[a], r.ends[b]))}
}
