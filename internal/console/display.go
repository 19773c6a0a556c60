package console

import (
	"strconv"
	"strings"

	"dvig/internal/view"
)

// display is the part of a place that changes how a result is shown, and not what it is.
type display struct {
	colours          view.ColourChoice
	size             string
	order, edgeOrder string // of the members and of the edges
	withChance       bool
	marked           []int32
	names            map[string][]view.Name // by run
}

// otherGroup is a pattern of a compared run.
type otherGroup struct {
	run  string
	rank int
}

// numbers reads a list such as 1.5.9.
func (p *parser) numbers(key, text string) (numbers []int32) {
	for part := range strings.SplitSeq(text, ".") {
		if text != "" {
			numbers = append(numbers, p.whole(key, part))
		}
	}
	return numbers
}

func (p *parser) display() display {
	d := display{
		colours: view.ColourChoice{Attribute: p.Get("colour"), Picked: p.Values["value"], Scale: p.Get("scale")},
		size:    p.Get("size"), order: p.Get("order"), edgeOrder: p.Get("edge_order"), withChance: p.Has("chance"),
		marked: p.numbers("marked", p.Get("marked")), names: map[string][]view.Name{},
	}
	for _, text := range p.Values["name"] {
		parts := strings.SplitN(text, ".", 5)
		if len(parts) < 5 {
			p.fail("name", "RUN.RANK.U.V.TEXT", text)
			continue
		}
		anchor := view.Anchor{Rank: int(p.whole("name", parts[1])), Leaders: [2]int32{p.whole("name", parts[2]), p.whole("name", parts[3])}}
		d.names[parts[0]] = append(d.names[parts[0]], view.Name{Anchor: anchor, Text: parts[4]})
	}
	return d
}

// groupSelection reads the keys that select several groups, the two sides of a tie, or a group of another run.
func (p *parser) groupSelection(at *place) {
	at.selection.Vertices = p.numbers("vertices", p.Get("vertices"))
	for _, text := range p.Values["pattern"][min(1, len(p.Values["pattern"])):] {
		at.selection.Patterns = append(at.selection.Patterns, int(p.whole("pattern", text)))
	}
	if p.Has("tie") {
		a, b, _ := strings.Cut(p.Get("tie"), ".")
		for i, text := range []string{a, b} {
			if at.tie[i], _ = strconv.Atoi(text); at.tie[i] == 0 {
				p.fail("tie", "two numbers of groups, as in 1.4", p.Get("tie"))
			}
		}
	}
	if run, rank, _ := strings.Cut(p.Get("other"), "."); p.Has("other") {
		at.other = otherGroup{run, int(p.whole("other", rank))}
	}
}
