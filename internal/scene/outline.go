package scene

import (
	"maps"
	"slices"

	"dvig/internal/layout"
	"dvig/internal/view"
)

const (
	// Groups that could be chance are outlined in grey in a drawing this small. In a large one they are mostly noise.
	chanceUpTo = 400
	// mostGuests bounds the groups outlined inside another's place, whose tints add up.
	mostGuests = 3
	// FarthestShared is how far from its nearest member an outline reaches for a shared one, in the layout's units.
	FarthestShared = 50
)

// Outline is a group as it is drawn round its members.
type Outline struct {
	Rank  int    `json:"rank"`
	Name  string `json:"name"`
	Short string `json:"short,omitempty"` // as in Node
	// Trait, if not empty, says more than the name: "95% department 7".
	Trait  string `json:"trait,omitempty"`
	Colour int    `json:"colour"`
	Chance bool   `json:"chance,omitempty"`
	// Given means that the user chose the name.
	Given bool `json:"given,omitempty"`
	// Nodes are the members that the layout keeps together. Shared are those that stand with another group:
	// the outline reaches for each of them only if it then takes in no other vertex.
	Nodes  []int32 `json:"nodes"`
	Shared []int32 `json:"shared,omitempty"`
}

// outline gives each group an island in the layout. A group that lies mostly within an earlier one is a guest on that one's island.
func (s *Scene) outline(v *view.View, selected *view.Selected) {
	nodeOf := make(map[int32]int32, len(s.Nodes))
	for i, node := range s.Nodes {
		nodeOf[node.Vertex] = int32(i)
	}
	guests := map[int32]int{}
	for _, rank := range s.ranksToOutline(v, selected) {
		group := v.Group(rank)
		var drawn []int32
		counts := map[int32]int{} // of the drawn members, by island
		for _, member := range group.Members {
			if i, found := nodeOf[member]; found {
				drawn = append(drawn, i)
				counts[s.Nodes[i].island]++
			}
		}
		island := int32(rank)
		if host := fullest(counts); 2*counts[host] > len(drawn) && host >= 0 {
			island = host
		}
		o := Outline{Rank: rank, Name: v.PatternName(rank), Given: v.HasGivenName(rank), Colour: v.Colours[rank-1], Chance: group.Chance || rank > len(v.Patterns)}
		if len(drawn) < 2 || o.Chance && island != int32(rank) {
			continue
		}
		var guest layout.Guest
		for _, i := range drawn {
			if s.Nodes[i].island < 0 {
				s.Nodes[i].island, guest.Own = island, append(guest.Own, i)
			} else if s.Nodes[i].island == island {
				guest.Common = append(guest.Common, i)
			}
			if s.Nodes[i].island == island {
				o.Nodes = append(o.Nodes, i)
			} else if !o.Chance {
				o.Shared = append(o.Shared, i)
			}
		}
		if guests[island]++; len(o.Nodes) > 0 && guests[island] <= 1+mostGuests {
			if island != int32(rank) {
				s.guests = append(s.guests, guest)
			}
			if o.Short = s.shortenTitle(o); !o.Given && !o.Chance {
				o.Trait = traitTitle(v, o.Name, rank)
			}
			s.Outlines = append(s.Outlines, o)
		}
	}
}

// fullest returns the key with the highest count, and the lowest such key.
func fullest(counts map[int32]int) int32 {
	best := int32(-1)
	for key, count := range counts {
		if count > counts[best] || count == counts[best] && key < best {
			best = key
		}
	}
	return best
}

// ranksToOutline lists the groups of the drawn vertices, with the selection's own first and the rest by rank.
func (s *Scene) ranksToOutline(v *view.View, selected *view.Selected) []int {
	present := map[int]bool{}
	for _, node := range s.Nodes {
		present[node.Pattern] = true
	}
	for _, rank := range selected.Ranks {
		present[rank] = true
	}
	if len(s.Nodes) == v.Length {
		for _, p := range v.Patterns {
			present[p.Rank] = true
		}
		for _, p := range v.Unlisted {
			present[p.Rank] = len(s.Nodes) <= chanceUpTo && len(v.Patterns) > 0
		}
	}
	maps.DeleteFunc(present, func(rank int, wanted bool) bool { return !wanted || rank == 0 || rank == selected.Focus })
	ranks := slices.Sorted(maps.Keys(present))
	if selected.Focus > 0 {
		ranks = slices.Insert(ranks, 0, selected.Focus)
	}
	return ranks
}
