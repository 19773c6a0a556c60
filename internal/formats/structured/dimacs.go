package structured

import (
	"strings"

	"dvig/internal/formats/input"
	"dvig/internal/formats/lex"
	"dvig/internal/formats/phrase"
)

func (c *parser) readDIMACS(t *input.Text) {
	n := lineFormat{parser: c, text: t, comment: 'c'}
	var vertices, declared, found int64
	started := false
	for n.next(false) {
		switch kind := string(n.words[0]); {
		case kind == "p" && !started:
			last := len(n.words) - 1
			vertices, declared, started = n.count(last-1, "vertices"), n.count(last, "edges"), true
			c.DeclareNumbered(vertices, declared)
		case !started:
			c.Failf("expected the line \"p edge VERTICES EDGES\", and found %q", phrase.Excerpt(n.raw))
		case kind == "e" || kind == "a":
			found++
			u, v, f := n.index(1, vertices), n.index(2, vertices), n.weight(3)
			if c.Link(u, v, f); kind == "a" {
				n.add(u, v, f.Weight)
			}
		case lex.IsDigit(kind[0]): // as in the PACE challenges
			found++
			c.Link(n.index(0, vertices), n.index(1, vertices), n.weight(2))
		case kind == "n" && len(n.words) == 3:
			c.Set(n.index(1, vertices), "value", n.words[2])
		case !lex.OneOf(kind, "n d v x"):
			c.Failf("a DIMACS line begins with c, p, e, a or n, not as %q does", phrase.Excerpt(n.raw))
		}
	}
	if c.MarkMirrored(); !n.symmetric() {
		c.MarkDirected()
	}
	// Many published files count each edge from both ends but list it once, or the other way about.
	if declared != 2*found && found != 2*declared || t.Unfinished && found < declared {
		n.checkTotal(found, declared, "edges")
	} else if found < declared {
		c.Notef("The header declares twice the %d edges that the file lists, as some DIMACS files do; a file cut exactly in half would look the same.", found)
	}
}

func looksLikeDIMACS(lines []string) bool {
	for _, line := range lines {
		if words := strings.Fields(line); len(words) > 0 && words[0][0] != 'c' {
			return words[0] == "p" && len(words) == 4 && !lex.IsWhole(words[1]) && lex.IsWhole(words[2]) && lex.IsWhole(words[3])
		}
	}
	return false
}
