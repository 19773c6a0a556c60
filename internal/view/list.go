package view

import (
	"cmp"
	"fmt"
	"slices"

	"dvig/internal/mining"
	"dvig/internal/preprocess"
)

// Row is a pattern as the list shows it.
type Row struct {
	Rank       int     `json:"rank"`
	Name       string  `json:"name"`
	Height     float64 `json:"height"`
	Prominence float64 `json:"prominence"`
	preprocess.Counts
	First     int32      `json:"first"` // positions
	Last      int32      `json:"last"`
	Colour    int        `json:"colour"`
	Commonest *Commonest `json:"commonest,omitempty"`
	// Linked is the share of the possible pairs that are linked: with two kinds, of the pairs across them.
	Linked float64 `json:"linked"`
	// Inside is the share of the members' weight that stays among them.
	Inside   float64  `json:"inside"`
	Second   int      `json:"second"` // members of the second kind
	Chance   bool     `json:"chance,omitempty"`
	ByChance *float64 `json:"by_chance,omitempty"`
	Anchor   string   `json:"anchor"`          // for renaming it
	Trait    *Trait   `json:"trait,omitempty"` // the value that sets it apart most
	Marked   int      `json:"marked,omitempty"`
}

// Commonest is the value of an attribute that most members of a pattern have.
type Commonest struct {
	Attribute string  `json:"attribute"`
	Value     string  `json:"value"`
	Share     float64 `json:"share"`
}

// List is one page of the patterns.
type List struct {
	Total  int   `json:"total"`
	Offset int   `json:"offset"`
	Rows   []Row `json:"rows"`
	// Place is where the pattern that was asked about stands in the whole list, or -1.
	Place int `json:"place"`
	// Unlisted counts the patterns that could be chance. Where they are asked for, they follow the Total listed ones.
	Unlisted int     `json:"unlisted"`
	Covered  int     `json:"covered"` // vertices in a listed pattern
	Top      float64 `json:"top"`     // the greatest height
}

// profile is what one pass over a pattern's neighbours finds.
type profile struct {
	edges, volume int
	inner, total  float64  // the members' weight that stays inside, and all of it
	second        int      // members of the second kind
	leaders       [2]int32 // the best-connected members; the same twice if there is no second
}

func (v *View) profileAll() []profile {
	profiles := make([]profile, v.groupCount())
	holder := make([]int32, v.Network.Vertices())
	for i := range profiles {
		for _, member := range v.Group(i + 1).Members {
			holder[member] = int32(i + 1)
		}
		profiles[i] = v.profileOf(i+1, holder)
	}
	return profiles
}

// profileOf needs the pattern's members marked with its rank in holder.
func (v *View) profileOf(rank int, holder []int32) profile {
	members := v.Group(rank).Members
	found, best := profile{leaders: [2]int32{members[0], members[0]}}, [2][3]float64{{-1}, {-1}}
	for _, member := range members {
		var inner, total, own float64
		before := found.edges
		for neighbour, weight := range v.tiesOf(member) {
			if total += weight; holder[neighbour] == int32(rank) {
				found.edges, inner = found.edges+1, inner+weight
			}
		}
		found.volume, found.inner, found.total = found.volume+v.Network.Degree(member), found.inner+inner, found.total+total
		found.second += v.kindOf(member)
		if v.PatternOf(member) == rank {
			own = 1 // overlapping sets are told apart by the members that no better one has
		}
		score := [3]float64{own, inner, total}
		if !v.Skyline.OfSets {
			score = [3]float64{own, float64(found.edges - before), float64(v.Network.Degree(member))} // peaks are found by edges
		}
		if slices.Compare(score[:], best[0][:]) > 0 {
			best, found.leaders = [2][3]float64{score, best[0]}, [2]int32{member, found.leaders[0]}
		} else if slices.Compare(score[:], best[1][:]) > 0 {
			best[1], found.leaders[1] = score, member
		}
	}
	found.edges /= 2
	return found
}

// kindOf is 1 for a vertex of the second kind, and else 0.
func (v *View) kindOf(vertex int32) int {
	if kinds := v.Network.Kinds; kinds != nil && kinds.Second[vertex] {
		return 1
	}
	return 0
}

func (v *View) counts(rank int) preprocess.Counts {
	p := v.profiles()[rank-1]
	return preprocess.NewCounts(len(v.Group(rank).Members), p.edges, p.volume)
}

// Row describes a pattern, with its commonest value of the attribute. If attribute
// is empty or unknown, the first one whose values are shared by many vertices serves.
func (v *View) Row(rank int, attribute string) Row {
	p := v.Group(rank)
	row := Row{
		Rank: rank, Name: v.PatternName(rank), Height: p.Height, Prominence: p.Prominence,
		Counts: v.counts(rank), First: p.First, Last: p.Last, Colour: v.Colours[rank-1],
		Chance: p.Chance || rank > len(v.Patterns), ByChance: p.ByChance, Anchor: v.AnchorOf(rank).String(),
	}
	profile := v.profiles()[rank-1]
	row.Linked, row.Inside, row.Second = v.linkedShare(row.Size, profile.second, row.Edges), share(profile.inner, profile.total), profile.second
	for _, trait := range v.traits(p.Members) {
		if row.Trait == nil && trait.Value != "" && (attribute == "" || attribute == trait.Attribute) {
			row.Trait = &trait
		}
	}
	values, err := v.categoriesOf(attribute)
	if err != nil {
		if attribute, values = v.groupingAttribute(); values == nil {
			return row
		}
	}
	if tallies := values.tally(p.Members); len(tallies) > 0 {
		row.Commonest = &Commonest{attribute, values.names[tallies[0].value], float64(tallies[0].count) / float64(len(p.Members))}
	}
	return row
}

// linkedShare is the share of the possible pairs that are linked, among size vertices of which some are of the second kind.
func (v *View) linkedShare(size, second, edges int) float64 {
	if v.Network.Kinds != nil {
		return share(float64(edges), float64(size-second)*float64(second))
	}
	return share(float64(edges), float64(size)*float64(size-1)/2)
}

func (v *View) groupingAttribute() (string, *categories) {
	for i, attribute := range v.Network.Attributes {
		if values := v.categories[i](); len(values.names) > 1 && len(values.names) <= v.Network.Vertices()/3 {
			return attribute.Name, values
		}
	}
	return "", nil
}

// sortKeys gives the value by which each sort descends.
var sortKeys = map[string]func(v *View, rank int) float64{
	"height":           func(v *View, rank int) float64 { return v.Group(rank).Height },
	"prominence":       func(v *View, rank int) float64 { return v.Group(rank).Prominence },
	"size":             func(v *View, rank int) float64 { return float64(len(v.Group(rank).Members)) },
	"density":          func(v *View, rank int) float64 { return v.counts(rank).Density },
	"edge_density":     func(v *View, rank int) float64 { return v.counts(rank).EdgeDensity },
	"relative_density": func(v *View, rank int) float64 { return v.counts(rank).RelativeDensity },
	"linked": func(v *View, rank int) float64 {
		return v.linkedShare(len(v.Group(rank).Members), v.profiles()[rank-1].second, v.profiles()[rank-1].edges)
	},
	"inside":   func(v *View, rank int) float64 { return share(v.profiles()[rank-1].inner, v.profiles()[rank-1].total) },
	"position": func(v *View, rank int) float64 { return -float64(v.Group(rank).First) },
}

// ListQuery asks for a page of the patterns.
type ListQuery struct {
	Sort          string // a field of Row, or "position"; the default is "height"
	Offset, Count int
	Find          int    // the rank whose Place is wanted
	Attribute     string // as for Row
	WithUnlisted  bool
	// Marked, if any, puts the patterns that hold the most of these distinct vertices first.
	Marked []int32
}

// List returns one page of the patterns.
func (v *View) List(query ListQuery) (*List, error) {
	key, known := sortKeys[cmp.Or(query.Sort, "height")]
	if !known {
		return nil, mining.InputError(fmt.Sprintf("groups cannot be sorted by %q", query.Sort))
	}
	indexes := remember(v, query.Sort, func() []int32 {
		values := make([]float64, v.groupCount())
		for i := range values {
			values[i] = key(v, i+1)
		}
		indexes := sequence(len(values))
		for _, part := range [][]int32{indexes[:len(v.Patterns)], indexes[len(v.Patterns):]} {
			slices.SortFunc(part, func(i, j int32) int { return cmp.Or(cmp.Compare(values[j], values[i]), int(i-j)) })
		}
		return indexes
	})
	if !query.WithUnlisted {
		indexes = indexes[:len(v.Patterns)]
	}
	if err := v.CheckVertex(query.Marked...); err != nil {
		return nil, err
	}
	marked := v.countsByRank(query.Marked)
	if len(query.Marked) > 0 {
		indexes = slices.Clone(indexes)
		slices.SortStableFunc(indexes, func(i, j int32) int { return marked[j+1] - marked[i+1] })
	}
	offset, shown := page(indexes, query.Offset, query.Count)
	list := &List{
		Total: len(v.Patterns), Offset: offset, Rows: make([]Row, len(shown)), Place: slices.Index(indexes, int32(query.Find-1)),
		Unlisted: len(v.Unlisted), Covered: v.covered(), Top: v.Skyline.Top(),
	}
	for i, index := range shown {
		list.Rows[i] = v.Row(int(index)+1, query.Attribute)
		list.Rows[i].Marked = marked[index+1]
	}
	return list, nil
}

// page clamps a request for count items from offset.
func page[T any](items []T, offset, count int) (int, []T) {
	offset = min(max(offset, 0), len(items))
	return offset, items[offset:][:min(max(count, 0), len(items)-offset)]
}
