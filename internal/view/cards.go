package view

import (
	"cmp"
	"slices"
)

// These bound the lists on a card.
const (
	cardMembers = 200
	cardGroups  = 30
)

// Label is enough of a pattern to name it and to select it.
type Label struct {
	Rank   int    `json:"rank"`
	Name   string `json:"name"`
	Colour int    `json:"colour"`
	Size   int    `json:"size"`
}

// Label names the pattern of a rank.
func (v *View) Label(rank int) Label {
	return Label{rank, v.PatternName(rank), v.Colours[rank-1], len(v.Group(rank).Members)}
}

// GroupCard says why a pattern is a group, who is in it, and how it stands to the others.
type GroupCard struct {
	Row
	// Weight is that of its inner edges, and MeanElsewhere that of an average other edge.
	Weight        float64     `json:"weight"`
	MeanElsewhere float64     `json:"mean_elsewhere"`
	Members       []Belonging `json:"members"` // by their weight inside
	Ties          []Tie       `json:"ties"`    // heaviest first
	Tied          int         `json:"tied"`    // groups; Ties may be cut shorter
	Traits        []Trait     `json:"traits"`
}

// Belonging is how firmly a vertex belongs to a group.
type Belonging struct {
	Mark
	Kind   int     `json:"kind"`
	Weight float64 `json:"weight"` // of its edges to the other members
	Share  float64 `json:"share"`  // of all its weight
}

// Tie sums the edges from a member of one group to a member of another, unless both ends are in both.
type Tie struct {
	Label
	Edges  int     `json:"edges"`
	Weight float64 `json:"weight"`
	Shared int     `json:"shared"` // members of both
	// Through is the member of either that carries the most of the weight, and Share how much of it.
	Through *Mark   `json:"through,omitempty"`
	Share   float64 `json:"share"`
}

func share(part, whole float64) float64 {
	if whole <= 0 {
		return 0
	}
	return min(part/whole, 1)
}

// belongings describes a pattern's members, in its order.
func (v *View) belongings(rank int) []Belonging {
	members := v.Group(rank).Members
	sorted := slices.Sorted(slices.Values(members))
	belongings := make([]Belonging, len(members))
	for i, member := range members {
		var inner, total float64
		for neighbour, weight := range v.tiesOf(member) {
			if _, inside := slices.BinarySearch(sorted, neighbour); inside {
				inner += weight
			}
			total += weight
		}
		belongings[i] = Belonging{Mark{Vertex: member}, v.kindOf(member), inner, share(inner, total)}
	}
	return belongings
}

// GroupCard describes the pattern of a rank.
func (v *View) GroupCard(rank int) *GroupCard {
	profile := v.profiles()[rank-1]
	card := &GroupCard{Row: v.Row(rank, ""), Weight: profile.inner / 2, Traits: v.traits(v.Group(rank).Members)}
	if others := v.Network.Edges() - profile.edges; others > 0 {
		card.MeanElsewhere = max(v.totalWeight()-card.Weight, 0) / float64(others)
	}
	belongings := v.belongings(rank)
	slices.SortStableFunc(belongings, func(a, b Belonging) int {
		return cmp.Or(cmp.Compare(b.Weight, a.Weight), cmp.Compare(b.Share, a.Share))
	})
	var listed [2]int
	for _, b := range belongings {
		if listed[b.Kind]++; listed[b.Kind] <= cardMembers {
			b.Mark = v.mark(b.Vertex)
			card.Members = append(card.Members, b)
		}
	}
	card.Ties, card.Tied = v.tiesFrom(rank)
	return card
}

func (v *View) totalWeight() float64 {
	type key struct{}
	return remember(v, key{}, func() (total float64) {
		if v.weights() == nil {
			return float64(v.Network.Edges())
		}
		for _, weight := range v.weights() {
			total += max(weight, 0)
		}
		return total
	})
}

// tiesFrom lists the heaviest ties of a pattern, and counts them all.
func (v *View) tiesFrom(rank int) (_ []Tie, count int) {
	type carrier struct {
		rank   int
		vertex int32
	}
	members := slices.Sorted(slices.Values(v.Group(rank).Members))
	byRank, carried := map[int]*Tie{}, map[carrier]float64{}
	tieTo := func(other int) *Tie {
		if byRank[other] == nil {
			byRank[other] = &Tie{Label: Label{Rank: other}}
		}
		return byRank[other]
	}
	for _, member := range members {
		for _, other := range v.holders(member) {
			tieTo(other).Shared++
		}
		for neighbour, weight := range v.tiesOf(member) {
			_, inside := slices.BinarySearch(members, neighbour)
			for _, other := range v.holders(neighbour) {
				if inside && v.holds(other, member) {
					continue
				}
				tie := tieTo(other)
				tie.Edges, tie.Weight = tie.Edges+1, tie.Weight+weight
				carried[carrier{other, member}] += weight
				carried[carrier{other, neighbour}] += weight
			}
		}
	}
	delete(byRank, rank)
	// Our own member wins a draw, and then the earlier vertex.
	standing := func(vertex int32, weight float64) []float64 {
		if _, own := slices.BinarySearch(members, vertex); own {
			return []float64{weight, 1, -float64(vertex)}
		}
		return []float64{weight, 0, -float64(vertex)}
	}
	for c, weight := range carried {
		if tie := byRank[c.rank]; tie.Through == nil || slices.Compare(standing(c.vertex, weight), standing(tie.Through.Vertex, carried[carrier{c.rank, tie.Through.Vertex}])) > 0 {
			tie.Through, tie.Share = &Mark{Vertex: c.vertex}, share(weight, tie.Weight)
		}
	}
	ties := make([]Tie, 0, len(byRank))
	for _, tie := range byRank {
		ties = append(ties, *tie)
	}
	slices.SortFunc(ties, func(a, b Tie) int { return cmp.Or(cmp.Compare(b.Weight, a.Weight), b.Shared-a.Shared, a.Rank-b.Rank) })
	ties = ties[:min(len(ties), cardGroups)]
	for i := range ties {
		if ties[i].Label = v.Label(ties[i].Rank); ties[i].Through != nil {
			*ties[i].Through = v.mark(ties[i].Through.Vertex)
		}
	}
	return ties, len(byRank)
}

// Holding is how much of something lies in one group.
type Holding struct {
	Label
	Count int     `json:"count"` // vertices
	Share float64 `json:"share"`
}

// Makeup says how some vertices fall into the groups.
type Makeup struct {
	Size      int       `json:"size"`
	Edges     int       `json:"edges"`
	Linked    float64   `json:"linked"` // share of the possible pairs
	Inside    float64   `json:"inside"` // share of their weight
	Groups    []Holding `json:"groups"` // those that hold the most first
	Held      int       `json:"held"`   // groups that hold any; Groups may be cut shorter
	Ungrouped int       `json:"ungrouped"`
	Traits    []Trait   `json:"traits"`
	Members   []Placed  `json:"members"` // the first few, by group
}

// Placed is a vertex with the colour of its best pattern.
type Placed struct {
	Mark
	Colour int `json:"colour"`
}

func (v *View) placed(vertex int32) Placed {
	if rank := v.PatternOf(vertex); rank > 0 {
		return Placed{v.mark(vertex), v.Colours[rank-1]}
	}
	return Placed{v.mark(vertex), Grey}
}

// countsByRank counts the given vertices in each listed pattern. Index 0 counts those in none.
func (v *View) countsByRank(vertices []int32) []int {
	counts := make([]int, v.groupCount()+1)
	for _, vertex := range vertices {
		if v.owner[vertex] == 0 {
			counts[0]++
		}
		for _, rank := range v.holders(vertex) {
			counts[rank]++
		}
	}
	return counts
}

// Makeup describes a selection that is not one pattern.
func (v *View) Makeup(selected *Selected) *Makeup {
	vertices := selected.Vertices
	counts := v.countsByRank(vertices)
	m := &Makeup{Size: len(vertices), Groups: []Holding{}, Ungrouped: counts[0], Traits: v.traits(vertices)}
	var inner, total float64
	second := 0
	for _, vertex := range vertices {
		second += v.kindOf(vertex)
		for neighbour, weight := range v.tiesOf(vertex) {
			if total += weight; v.placeIn(selected, neighbour) >= 0 {
				m.Edges, inner = m.Edges+1, inner+weight
			}
		}
	}
	m.Edges /= 2
	m.Members = []Placed{}
	for _, vertex := range vertices[:min(len(vertices), cardMembers)] {
		m.Members = append(m.Members, v.placed(vertex))
	}
	// Rank 0, for no group, wraps round to the end.
	slices.SortStableFunc(m.Members, func(a, b Placed) int { return cmp.Compare(uint(a.Pattern-1), uint(b.Pattern-1)) })
	m.Linked, m.Inside = v.linkedShare(m.Size, second, m.Edges), share(inner, total)
	for rank := 1; rank < len(counts); rank++ {
		if counts[rank] > 0 {
			m.Groups = append(m.Groups, Holding{Label{Rank: rank}, counts[rank], float64(counts[rank]) / float64(m.Size)})
		}
	}
	m.Held, m.Groups = len(m.Groups), v.largest(m.Groups)
	return m
}

// largest sorts holdings that have only their ranks, and names the first few.
func (v *View) largest(holdings []Holding) []Holding {
	slices.SortFunc(holdings, func(a, b Holding) int { return cmp.Or(cmp.Compare(b.Share, a.Share), a.Rank-b.Rank) })
	holdings = holdings[:min(len(holdings), cardGroups)]
	for i := range holdings {
		holdings[i].Label = v.Label(holdings[i].Rank)
	}
	return holdings
}

// Gist is what a reader wants to know of a result before choosing a group.
type Gist struct {
	Groups  int     `json:"groups"`
	Covered int     `json:"covered"` // vertices in some group
	Shared  int     `json:"shared"`  // vertices in several
	Inside  float64 `json:"inside"`  // share of the members' weight that stays in their groups
	Largest int     `json:"largest"` // sizes
	Least   int     `json:"least"`
	// Ties are the heaviest between two groups, and Bridges the vertices with the most bridging.
	Ties    []LabelledTie `json:"ties"`
	Bridges []Bridge      `json:"bridges"`
}

// LabelledTie is a Tie with its two groups.
type LabelledTie struct {
	Ends   [2]Label `json:"ends"`
	Edges  int      `json:"edges"`
	Weight float64  `json:"weight"`
}

// Bridge is a vertex with the groups that it has the most weight in.
type Bridge struct {
	Mark
	Groups []Holding `json:"groups"`
}

// Gist sums up the listed patterns.
func (v *View) Gist() *Gist {
	const listed = 4
	o := &Gist{Groups: len(v.Patterns), Covered: v.covered(), Ties: []LabelledTie{}, Bridges: []Bridge{}}
	var inner, total float64
	for i, p := range v.Patterns {
		inner, total = inner+v.profiles()[i].inner, total+v.profiles()[i].total
		o.Largest, o.Least = max(o.Largest, len(p.Members)), min(cmp.Or(o.Least, len(p.Members)), len(p.Members))
	}
	o.Inside, o.Shared = share(inner, total), len(v.furtherHolders())
	for _, tie := range v.GroupTies()[:min(listed, len(v.GroupTies()))] {
		o.Ties = append(o.Ties, v.tieBetween(tie.A, tie.B))
	}
	slices.SortStableFunc(o.Ties, func(a, b LabelledTie) int { return cmp.Compare(b.Weight, a.Weight) })
	bridging := v.Bridging()
	var best []int32
	for vertex := range int32(len(bridging)) {
		place, _ := slices.BinarySearchFunc(best, vertex, func(a, b int32) int { return cmp.Or(cmp.Compare(bridging[b], bridging[a]), int(a-b)) })
		if place < listed && bridging[vertex] > 0 {
			best = slices.Insert(best, place, vertex)[:min(len(best)+1, listed)]
		}
	}
	for _, vertex := range best {
		o.Bridges = append(o.Bridges, Bridge{v.mark(vertex), v.reach(vertex)})
	}
	return o
}

// tieBetween counts as a card and the table of edges do, so that all three give one figure.
func (v *View) tieBetween(a, b int) LabelledTie {
	tie := LabelledTie{Ends: [2]Label{v.Label(a), v.Label(b)}}
	for _, member := range v.Group(a).Members {
		for neighbour, weight := range v.tiesOf(member) {
			if v.holds(b, neighbour) && (!v.holds(b, member) || !v.holds(a, neighbour)) {
				tie.Edges, tie.Weight = tie.Edges+1, tie.Weight+weight
			}
		}
	}
	return tie
}

// reach lists the groups that a vertex has neighbours in, with the share of its weight that goes to each.
func (v *View) reach(vertex int32) []Holding {
	holdings, places, total := []Holding{}, map[int]int{}, v.WeightOf(vertex)
	for neighbour, weight := range v.tiesOf(vertex) {
		for _, rank := range v.holders(neighbour) {
			if _, found := places[rank]; !found {
				places[rank], holdings = len(holdings), append(holdings, Holding{Label: Label{Rank: rank}})
			}
			holdings[places[rank]].Count++
			holdings[places[rank]].Share += share(weight, total)
		}
	}
	return v.largest(holdings)
}

func (v *View) covered() int {
	type key struct{}
	return remember(v, key{}, func() (count int) {
		for _, rank := range v.owner {
			count += int(min(rank, 1))
		}
		return count
	})
}
