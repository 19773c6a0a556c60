package table

import (
	"fmt"
	"slices"
	"strings"

	"dvig/internal/formats/evidence"
	"dvig/internal/formats/input"
	"dvig/internal/formats/lex"
	"dvig/internal/formats/phrase"
	"dvig/internal/graph"
)

// raiseDoubts says where the evidence for the ends was close or weak, and arranges for a look at the finished network.
func (e *edgeTable) raiseDoubts() {
	guessed := e.Options.Source == "" && e.Options.Target == "" && e.source != e.target
	doubted := true
	switch {
	case guessed && e.ends.Weak() && (e.ColumnCount() > 2 || !e.holdsIDs(0) || !e.holdsIDs(1)) && e.ends.Rank < evidence.LikelyEnds:
		e.doubtEnds("No two columns look like the ends of edges, so this may not be a table of edges.")
	case guessed && e.ColumnCount() == 1 && e.Header == nil && e.Options.Separator == "":
		e.doubtEnds("The rows have only one column, so the separator may be wrong.")
	case guessed && e.Options.Format == "" && e.ends.IsPair() && e.mayListSets():
		e.Doubt(basketDoubt(fmt.Sprintf("Edges link %s, but the rows go on with more such names, so each may list things that go together.", e.inWords(e.ends))))
	case e.near > 0:
		for _, rival := range e.rivals[:e.near] {
			e.Doubt(e.towards(rival, fmt.Sprintf("Edges link %s, but could as well link %s.", e.inWords(e.ends), e.inWords(rival))))
		}
	case guessed && e.profile.MeasureAmong(e.ends) != NoColumn:
		e.doubtEnds(fmt.Sprintf("The numbers in %s may be measures, and not ids.", e.quoted([]int{e.profile.MeasureAmong(e.ends)})))
	case guessed && e.profile.PeriodAmong(e.ends) != NoColumn:
		e.doubtEnds(fmt.Sprintf("The column %s may say when, and not who.", e.quoted([]int{e.profile.PeriodAmong(e.ends)})))
	default:
		doubted = false
	}
	e.doubtSpellings()
	numberedApart := e.ends.IsPair() && !e.Options.Project && e.profile.NumberedApart(e.source, e.target)
	reshaped := e.Options.Project || e.Options.MinWeight != nil || e.Options.From != "" || e.Options.To != ""
	e.Review = func(network *graph.Network) {
		if (numberedApart || e.rangesDiffer()) && e.Options.TwoMode == nil && network.Kinds == nil {
			e.Doubt(input.Doubt{
				Message: fmt.Sprintf("The same numbers occur in %s and %s, and each was read as one vertex. The two may number different kinds of thing.",
					e.quoted(e.ends.Sources), e.quoted(e.ends.Targets)),
				Overrides: map[string]string{"two-mode": "true"},
				Action:    "Keep the two columns apart",
			})
		} else if sign := misreadSign(network, e.Report.Counts, e.ends.Rank); sign != "" && guessed && !doubted && !reshaped {
			e.doubtEnds(sign)
		}
	}
}

// rangesDiffer tells whether two columns without telling names seem to number different things: one counts much further than
// the other, and they are equal about as often as chance would have it, whereas real self-loops are absent or common.
func (e *edgeTable) rangesDiffer() bool {
	least, most, counts := float64(min(e.largest[0], e.largest[1])), float64(max(e.largest[0], e.largest[1])), e.Report.Counts
	byChance, loops := float64(counts.Rows)/max(1, most), float64(counts.Loops)
	if !e.hasMuteEnds() || e.konect != "" || least < 10 || counts.Rows < 100 || loops > 4*byChance+2 {
		return false
	}
	return most > 1.3*least && loops >= 2 && loops > byChance/4 || most > 4*least && (loops > 0 || byChance < 3)
}

// doubtSpellings notices two columns that spell the same names differently, as R does with "East Asia" and "East.Asia".
func (e *edgeTable) doubtSpellings() {
	if e.column(e.source).Kind != evidence.Names || e.column(e.target).Kind != evidence.Names {
		return
	}
	rows := e.Sample[:min(len(e.Sample), 100)]
	sources, targets, spelled := Distinct(Column(rows, e.source)), Distinct(Column(rows, e.target)), map[string]string{}
	key := func(name string) string {
		return strings.ToLower(strings.ReplaceAll(strings.ReplaceAll(name, ".", " "), "_", " "))
	}
	for _, name := range Column(rows, e.source) {
		spelled[key(name)] = name
	}
	var others []string
	for name := range targets {
		if !sources[name] && spelled[key(name)] != "" && !targets[spelled[key(name)]] {
			others = append(others, name)
		}
	}
	if len(others) >= 3 && 4*len(others) >= len(targets) {
		name := slices.Min(others)
		e.Doubt(input.Doubt{Message: fmt.Sprintf("The two columns spell their names differently, as in %q and %q, so each name became two vertices. Mend the file if they are one.",
			phrase.Excerpt(spelled[key(name)]), phrase.Excerpt(name))})
	}
}

func (e *edgeTable) holdsIDs(i int) bool {
	return e.column(i).Kind == evidence.Names || e.column(i).Kind == evidence.Wholes
}

// doubtEnds gives a reason to doubt the ends, and offers the next best reading if there is one.
func (e *edgeTable) doubtEnds(reason string) {
	message := fmt.Sprintf("%s Edges link %s.", reason, e.inWords(e.ends))
	switch {
	case e.Options.Format == "" && e.Header != nil && e.Width > 3 && e.matrixLayout(true) != nil:
		e.Doubt(input.Doubt{Message: message, Overrides: map[string]string{"format": "matrix", "header": "yes"}, Action: "Read it as a matrix"})
	case len(e.rivals) > 0:
		e.Doubt(e.towards(e.rivals[0], message))
	default:
		e.Doubt(input.Doubt{Message: message})
	}
}

// towards is the doubt that offers another reading.
func (e *edgeTable) towards(r evidence.Reading, message string) input.Doubt {
	return input.Doubt{
		Message:   message,
		Overrides: map[string]string{"source": e.spell(r.Sources), "target": e.spell(r.Targets)},
		Action:    "Link " + e.inWords(r),
		Edges:     e.firstEdges(r),
	}
}

// misreadSign says what about a network suggests that the wrong columns were read, if anything does. A few rows suggest nothing.
func misreadSign(network *graph.Network, counts input.Counts, rank int) string {
	if counts.Rows < 8 || rank == evidence.NamedEnds {
		return ""
	}
	switch linked := network.Vertices() - counts.Isolated; {
	case 2*counts.Loops > counts.Rows:
		return "Most rows link a vertex to itself."
	case linked <= 2:
		return fmt.Sprintf("%s give only two vertices.", phrase.Count(counts.Rows, "row", "rows"))
	case rank != evidence.NoEnds: // the header outweighs a thin network
	case linked == 2*network.Edges():
		return "The network is only separate pairs, as a list of names and their ids would be."
	case network.Edges() < linked && onlyStars(network.Graph):
		return "The network is little more than separate stars, as a list of things and their classes would be."
	}
	return ""
}

// onlyStars tells whether nearly every edge ends in a vertex that has no other.
func onlyStars(g *graph.Graph) bool {
	inner := 0
	for _, p := range g.Pairs() {
		inner += lex.OneIf(g.Degree(p.U) > 1 && g.Degree(p.V) > 1)
	}
	// A few rows of any sparse network look nearly so.
	return 50*inner < g.Edges() || 10*inner < g.Edges() && g.Edges() >= 1000
}

// hasMuteEnds tells whether the header, if any, says nothing of what the ends are, as single letters do not.
func (e *edgeTable) hasMuteEnds() bool {
	return e.Header == nil || e.ends.Rank == evidence.NoEnds && min(len(lex.CellAt(e.Header, e.source)), len(lex.CellAt(e.Header, e.target))) <= 1
}

func (e *edgeTable) noteLargest(u, v []byte) {
	if e.Line%4 == 0 && e.hasMuteEnds() {
		first, _ := graph.IDValue(u)
		second, _ := graph.IDValue(v)
		e.largest = [2]uint32{max(e.largest[0], first), max(e.largest[1], second)}
	}
}
