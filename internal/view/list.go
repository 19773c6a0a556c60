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
}

// profile is what one pass over a pattern's neighbours finds.
type profile struct {
	edges, volume int
	leaders       [2]int32 // the best-connected members; -1 if there is no second
}

func (v *View) profileAll() []profile {
	profiles := make([]profile, len(v.Patterns))
	holder := make([]int32, v.Network.Vertices())
	for i, p := range v.Patterns {
		for _, member := range p.Members {
			holder[member] = int32(p.Rank)
		}
		found, best := profile{leaders: [2]int32{-1, -1}}, [2]int64{-1, -1}
		for _, member := range p.Members {
			inner, degree := 0, v.Network.Degree(member)
			for _, neighbour := range v.Network.Neighbours(member) {
				if holder[neighbour] == int32(p.Rank) {
					inner++
				}
			}
			found.edges, found.volume = found.edges+inner, found.volume+degree
			score := int64(inner)<<31 | int64(degree)
			if v.PatternOf(member) == p.Rank {
				score |= 1 << 62 // overlapping sets are told apart by the members that no better one has
			}
			if score > best[0] {
				best, found.leaders = [2]int64{score, best[0]}, [2]int32{member, found.leaders[0]}
			} else if score > best[1] {
				best[1], found.leaders[1] = score, member
			}
		}
		found.edges /= 2
		profiles[i] = found
	}
	return profiles
}

// PatternName is a pattern's own name, or else those of its two best-connected members.
func (v *View) PatternName(rank int) string {
	if name := v.Patterns[rank-1].Name; name != "" {
		return name
	}
	leaders := v.profiles()[rank-1].leaders
	if leaders[1] < 0 {
		return v.Network.Name(leaders[0])
	}
	return v.Network.Name(leaders[0]) + " · " + v.Network.Name(leaders[1])
}

func (v *View) counts(rank int) preprocess.Counts {
	p := v.profiles()[rank-1]
	return preprocess.NewCounts(len(v.Patterns[rank-1].Members), p.edges, p.volume)
}

// Row describes a pattern, with its commonest value of the attribute. If attribute
// is empty or unknown, the first one whose values are shared by many vertices serves.
func (v *View) Row(rank int, attribute string) Row {
	p := v.Patterns[rank-1]
	row := Row{
		Rank: rank, Name: v.PatternName(rank), Height: p.Height, Prominence: p.Prominence,
		Counts: v.counts(rank), First: p.First, Last: p.Last, Colour: v.Colours[rank-1],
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
	"height":           func(v *View, rank int) float64 { return v.Patterns[rank-1].Height },
	"prominence":       func(v *View, rank int) float64 { return v.Patterns[rank-1].Prominence },
	"size":             func(v *View, rank int) float64 { return float64(len(v.Patterns[rank-1].Members)) },
	"density":          func(v *View, rank int) float64 { return v.counts(rank).Density },
	"edge_density":     func(v *View, rank int) float64 { return v.counts(rank).EdgeDensity },
	"relative_density": func(v *View, rank int) float64 { return v.counts(rank).RelativeDensity },
	"position":         func(v *View, rank int) float64 { return -float64(v.Patterns[rank-1].First) },
}

// List returns count rows from offset, sorted by a field of Row or by "position", and says where the pattern of rank find stands.
func (v *View) List(sortBy string, offset, count, find int, attribute string) (*List, error) {
	key, known := sortKeys[cmp.Or(sortBy, "height")]
	if !known {
		return nil, mining.InputError(fmt.Sprintf("patterns cannot be sorted by %q", sortBy))
	}
	indexes := remember(v, sortBy, func() []int32 {
		values := make([]float64, len(v.Patterns))
		for i := range values {
			values[i] = key(v, i+1)
		}
		indexes := sequence(len(values))
		slices.SortFunc(indexes, func(i, j int32) int { return cmp.Or(cmp.Compare(values[j], values[i]), int(i-j)) })
		return indexes
	})
	offset, shown := page(indexes, offset, count)
	list := &List{Total: len(indexes), Offset: offset, Rows: make([]Row, len(shown)), Place: slices.Index(indexes, int32(find-1))}
	for i, index := range shown {
		list.Rows[i] = v.Row(int(index)+1, attribute)
	}
	return list, nil
}

// page clamps a request for count items from offset.
func page[T any](items []T, offset, count int) (int, []T) {
	offset = min(max(offset, 0), len(items))
	return offset, items[offset:][:min(max(count, 0), len(items)-offset)]
}
