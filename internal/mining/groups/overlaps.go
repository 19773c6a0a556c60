package groups

// overlaps finds which of the groups added so far share members with a set.
type overlaps struct {
	latest  []int32 // by vertex, the head of a list in entries; 0 ends a list
	entries []overlapEntry
	shared  []int32 // by group; zero between visits
	met     []int32
}

type overlapEntry struct{ group, next int32 }

func newOverlaps(vertices, groups int) *overlaps {
	return &overlaps{latest: make([]int32, vertices), entries: []overlapEntry{{}}, shared: make([]int32, groups)}
}

func (o *overlaps) add(members []int32, group int32) {
	for _, v := range members {
		o.entries, o.latest[v] = append(o.entries, overlapEntry{group, o.latest[v]}), int32(len(o.entries))
	}
}

// visit calls use for each group that holds some of the members, with their number.
func (o *overlaps) visit(members []int32, use func(group, shared int32)) {
	o.met = o.met[:0]
	for _, v := range members {
		for e := o.latest[v]; e != 0; e = o.entries[e].next {
			group := o.entries[e].group
			if o.shared[group]++; o.shared[group] == 1 {
				o.met = append(o.met, group)
			}
		}
	}
	for _, group := range o.met {
		use(group, o.shared[group])
		o.shared[group] = 0
	}
}

// distinct drops each group that shares with an earlier one most of the members of the smaller.
func distinct(found []group, vertices int) []group {
	index, kept := newOverlaps(vertices, len(found)), found[:0]
	for _, g := range found {
		repeats := false
		index.visit(g.members, func(other, shared int32) { repeats = repeats || 2*shared > min(g.size, kept[other].size) })
		if !repeats {
			index.add(g.members, int32(len(kept)))
			kept = append(kept, g)
		}
	}
	return kept
}
