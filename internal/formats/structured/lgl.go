package structured

import (
	"strings"

	"dvig/internal/formats/build"
	"dvig/internal/formats/input"
	"dvig/internal/formats/lex"
	"dvig/internal/formats/phrase"
)

// readLGL reads "# vertex" lines, each followed by a line per neighbour with perhaps a weight.
func (c *parser) readLGL(t *input.Text) {
	var head []byte
	var words [][]byte
	for line, ok := t.Next(); ok; line, ok = t.Next() {
		switch words = lex.Fields(words, line); {
		case len(words) == 0:
		case len(words) == 2 && string(words[0]) == "#":
			head = append(head[:0], words[1]...)
			c.Vertex(head)
		case head == nil || len(words) > 2:
			c.Failf("expected \"# vertex\", or a neighbour and its weight, and found %q", phrase.Excerpt(line))
		case len(words) == 2:
			c.Edge(head, words[0], c.WeightIn(words[1], false))
		default:
			c.Edge(head, words[0], build.Facts{})
		}
	}
}

// looksLikeLGL tells whether "# vertex" lines recur, between lines that are not all pairs.
func looksLikeLGL(lines []string) bool {
	heads, single := 0, false
	for i, line := range lines {
		words := strings.Fields(line)
		switch {
		case len(words) == 2 && words[0] == "#":
			heads += lex.OneIf(i == 0 || !strings.HasPrefix(lines[i-1], "#"))
		case len(words) > 2 || heads == 0 || len(words) == 2 && !lex.IsNumber(words[1]) || strings.ContainsAny(line, ",;"):
			return false
		case len(words) > 0:
			single = single || len(words) == 1 || !lex.IsWhole(words[1]) || !lex.IsWhole(words[0])
		}
	}
	return heads > 1 && single
}
