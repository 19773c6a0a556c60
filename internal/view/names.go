package view

import (
	"fmt"
	"maps"
	"slices"

	"dvig/internal/graph"
)

// Anchor finds a pattern again after the ranks have changed with time, an edit or a level.
type Anchor struct {
	Rank    int
	Leaders [2]int32 // two of its members
}

// String spells an anchor as a place does.
func (a Anchor) String() string { return fmt.Sprintf("%d.%d.%d", a.Rank, a.Leaders[0], a.Leaders[1]) }

// Name is what a user calls a pattern.
type Name struct {
	Anchor
	Text string
}

// PatternName is the name that a pattern was given, or its own, or else those of its two best-connected members.
func (v *View) PatternName(rank int) string {
	if name, found := v.names[rank]; found {
		return name.Text
	}
	if name := v.Group(rank).Name; name != "" {
		return name
	}
	leaders := v.profiles()[rank-1].leaders
	if leaders[1] == leaders[0] {
		return v.Network.Name(leaders[0])
	}
	return v.Network.Name(leaders[0]) + " · " + v.Network.Name(leaders[1])
}

// HasGivenName tells whether the user, or the console, named a pattern.
func (v *View) HasGivenName(rank int) bool {
	_, found := v.names[rank]
	return found
}

// AnchorOf returns the anchor of a pattern's given name, or else a new one.
func (v *View) AnchorOf(rank int) Anchor {
	if name, found := v.names[rank]; found {
		return name.Anchor
	}
	return Anchor{rank, v.profiles()[rank-1].leaders}
}

// Anchored returns the rank of the pattern that holds both of an anchor's members, or 0. Its own rank is tried first.
func (v *View) Anchored(a Anchor) int {
	if v.CheckVertex(a.Leaders[0]) != nil {
		return 0
	}
	for _, rank := range append([]int{a.Rank}, v.holders(a.Leaders[0])...) {
		if rank < 1 || rank > v.groupCount() {
			continue
		}
		if members := v.Group(rank).Members; slices.Contains(members, a.Leaders[0]) && slices.Contains(members, a.Leaders[1]) {
			return rank
		}
	}
	return 0
}

// SetName names a pattern, before the view is shared.
func (v *View) SetName(rank int, text string) {
	if v.names == nil {
		v.names = map[int]Name{}
	}
	v.names[rank] = Name{v.AnchorOf(rank), text}
}

// On returns the same view of a network with the same vertices and edges.
func (v *View) On(network *graph.Network) *View {
	other := New(network, v.Skyline, v.Level)
	other.Colours, other.names = v.Colours, v.names
	return other
}

// Renamed returns the same view with names given to its patterns. Of two for one pattern the later holds.
func (v *View) Renamed(names []Name) *View {
	if len(names) == 0 {
		return v
	}
	renamed := *v
	renamed.names = map[int]Name{}
	maps.Copy(renamed.names, v.names)
	for _, name := range names {
		if rank := v.Anchored(name.Anchor); rank > 0 {
			renamed.names[rank] = name
		}
	}
	return &renamed
}
