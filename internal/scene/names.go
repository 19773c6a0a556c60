package scene

import (
	"strings"
	"unicode"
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
		if counts[word] == 1 && len(word) >= shortest && strings.ContainsFunc(node.Name[len(word):], unicode.IsLetter) &&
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

// familyTitle counts a family's groups, and adds the member that its largest is named after unless that is a mere number.
func familyTitle(groups int, largest string) string {
	title := comma(groups) + " groups"
	if leader, _, _ := strings.Cut(largest, nameSeparator); strings.ContainsFunc(leader, unicode.IsLetter) {
		title += nameSeparator + leader
	}
	return title
}
