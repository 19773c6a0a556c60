package table

import (
	"fmt"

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
	case e.near > 0:
		for _, rival := range e.rivals[:e.near] {
			e.Doubt(e.towards(rival, fmt.Sprintf("Edges link %s, but could as well link %s.", e.inWords(e.ends), e.inWords(rival))))
		}
	default:
		doubted = false
	}
	numberedApart := e.ends.IsPair() && !e.Options.Project && e.profile.NumberedApart(e.source, e.target)
	reshaped := e.Options.Project || e.Options.MinWeight != nil || e.Options.From != "" || e.Options.To != ""
	e.Review = func(network *graph.Network) {
		if numberedApart && network.Kinds == nil {
			e.Doubt(input.Doubt{
				Message: fmt.Sprintf("%s and %s have numbers in common, and each such number was read as one vertex. They may number different kinds of thing.",
					e.quoted(e.ends.Sources), e.quoted(e.ends.Targets)),
				Overrides: map[string]string{"two-mode": "true"},
				Action:    "Keep the two columns apart",
			})
		} else if sign := misreadSign(network, e.Report.Counts, e.ends.Rank); sign != "" && guessed && !doubted && !reshaped {
			e.doubtEnds(sign)
		}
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
		return "The network is only separate stars, as a list of things and their classes would be."
	}
	return ""
}

// onlyStars tells whether nearly every edge ends in a vertex that has no other.
func onlyStars(g *graph.Graph) bool {
	inner := 0
	for _, p := range g.Pairs() {
		inner += lex.OneIf(g.Degree(p.U) > 1 && g.Degree(p.V) > 1)
	}
	return 50*inner < g.Edges()
}
