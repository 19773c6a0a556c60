package scene

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"dvig/internal/view"
)

// nameSeparator stands between the two members that a group is named after.
const nameSeparator = " · "

func firstWord(name string) string {
	if end := strings.IndexFunc(name, func(r rune) bool { return !unicode.IsLetter(r) }); end >= 0 {
		return name[:end]
	}
	return name
}

// shortenNames offers the first word of each longer name, if no other name begins with that word. It does so only
// where many names can be told by their first word, as people's can: among cities, "San" would mean nothing.
func (s *Scene) shortenNames() {
	const shortest = 3
	counts := map[string]int{}
	for _, node := range s.Nodes {
		counts[firstWord(node.Name)]++
	}
	short := map[int]string{}
	for i, node := range s.Nodes {
		word := firstWord(node.Name)
		if counts[word] == 1 && len(word) >= shortest && hasLetter(node.Name[len(word):]) &&
			strings.ContainsAny(node.Name[len(word):][:1], " ,-_") {
			short[i] = word
		}
	}
	if 5*len(short) >= 2*len(s.Nodes) {
		for i, word := range short {
			s.Nodes[i].Short = word
		}
	}
}

// shortenTitle restates a name that is made of members' names with their short ones. It is empty if that changes nothing.
func (s *Scene) shortenTitle(o Outline) string {
	parts := strings.Split(o.Name, nameSeparator)
	for i, part := range parts {
		for _, nodes := range [][]int32{o.Nodes, o.Shared} {
			for _, node := range nodes {
				if member := s.Nodes[node]; member.Name == part && member.Short != "" {
					parts[i] = member.Short
				}
			}
		}
	}
	if short := strings.Join(parts, nameSeparator); short != o.Name && !o.Given {
		return short
	}
	return ""
}

func hasLetter(text string) bool { return strings.ContainsFunc(text, unicode.IsLetter) }

// traitTitle words the attribute value that most members of some groups have, if it says more than their name.
// Any such value says more than numbers. It says more than words only if it is a word that few others have.
func traitTitle(v *view.View, name string, ranks ...int) string {
	const nearlyAll, few = 0.8, 0.05
	if len(v.Network.Attributes) == 0 {
		return ""
	}
	var members []int32
	for _, rank := range ranks {
		members = append(members, v.Group(rank).Members...)
	}
	slices.Sort(members)
	trait, found := v.TraitOfMost(slices.Compact(members))
	isWord := hasLetter(trait.Value) && utf8.RuneCountInString(trait.Value) >= 3
	if !found || hasLetter(name) && (!isWord || trait.Inside < nearlyAll || trait.Elsewhere > few) {
		return ""
	}
	percent := math.Round(100 * trait.Inside)
	if trait.Inside < 1 {
		percent = min(percent, 99) // as in the list, 100% promises all
	}
	// A code such as 7 or F means nothing without its attribute.
	if !isWord {
		return fmt.Sprintf("%.0f%% %s %s", percent, trait.Attribute, trait.Value)
	}
	return fmt.Sprintf("%.0f%% %s", percent, trait.Value)
}

// familyTitle counts a family's groups, and adds the member that its largest is named after or, if that is a mere number, its trait.
func familyTitle(v *view.View, ranks []int, largest string) string {
	title := comma(len(ranks)) + " groups"
	name, _, _ := strings.Cut(largest, nameSeparator)
	if !hasLetter(name) {
		name = traitTitle(v, name, ranks...)
	}
	if name == "" {
		return title
	}
	return title + nameSeparator + name
}
