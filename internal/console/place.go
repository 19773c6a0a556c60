package console

import (
	"fmt"
	"math"
	"net/url"
	"strconv"
	"strings"

	"dvig/internal/graph"
	"dvig/internal/mining"
	"dvig/internal/view"
)

const (
	maxEdits    = 2000
	maxCompared = 8
)

// place is the console's query string, parsed. Its keys are permanent; unknown ones are ignored.
type place struct {
	run          string
	cutHeight    float64
	hasCutHeight bool // else the run's own applies
	moment       moment
	minWeight    *float64
	edits        []graph.Edit
	selection    view.Selection
	// selectedAfter counts the edits that had been made when the selection was, since each one reorders the plot.
	selectedAfter int
	track         int
	tie           [2]int // the two groups between which edges are wanted; below zero, families
	other         otherGroup
	vertex        int32 // -1 for none

	compare         []string
	sort, axis, tab string
	display         display
	picture         picture
	bundle          bool
}

// moment is a window of time that ends at time. The zero value is the whole dataset.
type moment struct {
	isSet       bool
	time, width float64 // width 0 reaches back to the beginning
}

func (m moment) start() float64 {
	if m.width == 0 {
		return math.Inf(-1)
	}
	return m.time - m.width
}

func badInput(format string, args ...any) error {
	return mining.InputError(fmt.Sprintf(format, args...))
}

// parser keeps the first fault, so that its callers need not check each value.
type parser struct {
	url.Values
	err error
}

func (p *parser) fail(key, want, text string) {
	if p.err == nil {
		p.err = badInput("%s must be %s, not %.40q", key, want, text)
	}
}

func (p *parser) whole(key, text string) int32 {
	n, err := strconv.ParseInt(text, 10, 32)
	if err != nil || n < 0 {
		p.fail(key, "a whole number from 0", text)
	}
	return int32(n)
}

func (p *parser) count(key string) int {
	if !p.Has(key) {
		return 0
	}
	return int(p.whole(key, p.Get(key)))
}

func (p *parser) number(key string) float64 {
	x, err := strconv.ParseFloat(p.Get(key), 64)
	if p.Has(key) && (err != nil || math.IsNaN(x) || math.IsInf(x, 0)) {
		p.fail(key, "a number", p.Get(key))
	}
	return x
}

func (p *parser) edit(text string) graph.Edit {
	switch parts := strings.Split(text, "."); {
	case len(parts) == 2 && parts[0] == "drop":
		return graph.Edit{Pair: graph.Pair{U: p.whole("edit", parts[1]), V: -1}}
	case len(parts) == 3 && (parts[0] == "cut" || parts[0] == "link"):
		return graph.Edit{Pair: graph.Pair{U: p.whole("edit", parts[1]), V: p.whole("edit", parts[2])}, Add: parts[0] == "link"}
	}
	p.fail("edit", "drop.V, cut.U.V or link.U.V", text)
	return graph.Edit{}
}

func parsePlace(query string) (*place, error) {
	values, err := url.ParseQuery(query)
	if err != nil {
		return nil, badInput("the view is not a query string: %v", err)
	}
	if len(values["edit"]) > maxEdits || len(values["compare"]) > maxCompared {
		return nil, badInput("a view holds at most %d edits and %d compared runs", maxEdits, maxCompared)
	}
	p := &parser{Values: values}
	at := &place{
		run: p.Get("run"), cutHeight: max(p.number("level"), 0), hasCutHeight: p.Has("level"),
		selection: view.Selection{From: p.count("from"), To: p.count("to"), Pattern: p.count("pattern")},
		track:     p.count("track"), vertex: -1,
		compare: values["compare"], display: p.display(), sort: p.Get("sort"), axis: p.Get("axis"), tab: p.Get("tab"),
		bundle: p.Has("bundle"), picture: p.picture(),
	}
	at.moment = moment{p.Has("time"), p.number("time"), max(p.number("window"), 0)}
	if p.Has("min_weight") {
		at.minWeight = new(p.number("min_weight"))
	}
	p.groupSelection(at)
	if p.Has("vertex") {
		at.vertex = int32(p.count("vertex"))
	}
	for _, text := range values["around"] {
		at.selection.Around = append(at.selection.Around, p.whole("around", text))
	}
	for _, text := range values["edit"] {
		at.edits = append(at.edits, p.edit(text))
	}
	at.selectedAfter = min(p.count("selected_after"), len(at.edits))
	return at, p.err
}

// selectionQuery writes a selection as the keys of a place.
func selectionQuery(s view.Selection) string {
	switch {
	case s.Pattern > 0:
		return fmt.Sprintf("pattern=%d", s.Pattern)
	case len(s.Around) > 0:
		return fmt.Sprintf("around=%d", s.Around[0])
	}
	return fmt.Sprintf("from=%d&to=%d", s.From, s.To)
}
