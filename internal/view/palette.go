package view

import (
	"cmp"
	"slices"
)

// Palette holds every colour that a view gives: Hues colours for groups and values, then a ramp from low
// to high for numbers. The hues begin with Okabe and Ito's set for colour-blind readers, some
// darkened to carry a white number. All show on white and on dark.
var Palette = []string{
	"#1f77c4", "#e69f00", "#00875f", "#cc79a7", "#c85200", "#56b4e9", "#8560d0", "#b5ad1a", "#b0336f", "#14b8b0", "#9c6638", "#6aa835",
	"#f0c93c", "#a5c93f", "#55b868", "#22a088", "#2a83a0", "#4563b0", "#7141a3",
}

// Hues counts the colours at the start of Palette that stand for groups and values.
const Hues = 12

// Grey stands in for an index into Palette where there is no colour to give.
const Grey = -1

// GreyColour is how Grey is drawn.
const GreyColour = "#9aa4b5"

// Hex returns the colour of an index into Palette, or of Grey.
func Hex(index int) string {
	if index == Grey {
		return GreyColour
	}
	return Palette[index]
}

// colourGroups gives the best patterns a hue each. Every later one takes the hue that it has the fewest
// edges to, and never that of a neighbour in the order. Patterns that could be chance are grey.
func (v *View) colourGroups() []int {
	// Beyond these, groups are too small on any screen for their edges to be worth a pass.
	const checkedByEdges = 3000
	colours := slices.Repeat([]int{Grey}, v.groupCount())
	along := sequence(len(v.Patterns))
	slices.SortStableFunc(along, func(i, j int32) int { return cmp.Compare(v.middleOf(int(i)+1), v.middleOf(int(j)+1)) })
	places := make([]int, len(along))
	for place, i := range along {
		places[i] = place
	}
	for i, p := range v.Patterns {
		if p.Chance {
			continue
		}
		if i < Hues {
			colours[i] = i
			continue
		}
		var clashes [Hues]int
		for _, member := range p.Members {
			if i >= checkedByEdges || v.PatternOf(member) != p.Rank {
				continue
			}
			for _, neighbour := range v.Network.Neighbours(member) {
				if rank := v.owner[neighbour]; rank > 0 && colours[rank-1] != Grey {
					clashes[colours[rank-1]]++
				}
			}
		}
		for _, place := range []int{places[i] - 1, places[i] + 1} {
			if place >= 0 && place < len(along) && colours[along[place]] != Grey {
				clashes[colours[along[place]]] += v.Network.Edges() + 1
			}
		}
		colours[i] = i % Hues
		for step := range Hues {
			if hue := (i + step) % Hues; clashes[hue] < clashes[colours[i]] {
				colours[i] = hue
			}
		}
	}
	return colours
}

// middleOf returns the position of a pattern's middle member, which a few that stand with other patterns do not move.
func (v *View) middleOf(rank int) int32 {
	members := v.Group(rank).Members
	return v.Skyline.Position[members[len(members)/2]]
}

// InheritColours gives each pattern the colour that its first coloured member has in another view of the same vertices.
func (v *View) InheritColours(other *View) {
	taken, colours := map[int]bool{}, map[int]int{}
	for _, p := range v.Patterns {
		for _, member := range p.Members {
			if rank := other.PatternOf(member); rank > 0 && !taken[rank] {
				colours[p.Rank], taken[rank] = other.Colours[rank-1], true
				break
			}
		}
	}
	v.FixColours(colours)
}

// FixColours sets the colours of some patterns, by rank. The others move to the hues that are left, if any are.
func (v *View) FixColours(fixed map[int]int) {
	free := sequence(Hues)
	for _, colour := range fixed {
		free = slices.DeleteFunc(free, func(hue int32) bool { return int(hue) == colour })
	}
	moved := 0
	for i := range v.Patterns {
		if colour, found := fixed[i+1]; found {
			v.Colours[i] = colour
		} else if len(free) > 0 && v.Colours[i] != Grey {
			v.Colours[i] = int(free[moved%len(free)])
			moved++
		}
	}
}
