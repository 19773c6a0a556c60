package structured

import (
	"bytes"
	"strings"

	"dvig/internal/formats/build"
	"dvig/internal/formats/input"
	"dvig/internal/formats/lex"
	"dvig/internal/formats/phrase"
)

func looksLikePajek(lines []string) bool {
	for _, line := range lines[:min(len(lines), 200)] {
		words := strings.Fields(strings.ToLower(line))
		if len(words) > 1 && words[0] == "*vertices" && lex.IsWhole(words[1]) {
			return true
		}
	}
	return false
}

type pajek struct {
	lineFormat
	cells              lex.Splitter
	vertices, firstSet int64 // firstSet counts the first kind of vertex in a two-mode network
	section            string
	described          int64 // vertices with a line
	entries            int64 // of the current matrix
	lifetimes          lifetimes
}

func (c *parser) readPajek(t *input.Text) {
	p := pajek{lineFormat: lineFormat{parser: c, text: t, comment: '%'}, cells: lex.Splitter{Separator: ' ', Quote: '"'}, vertices: -1}
	for p.next(false) {
		if p.words[0][0] == '*' {
			p.beginSection()
		} else if p.words[0][0] != '#' {
			p.readLine()
		}
	}
	p.endMatrix()
	switch {
	case p.vertices < 0:
		c.Refusef("a Pajek file needs a line \"*Vertices N\", and this has none")
	case p.section == "*vertices" && p.described > 0 && p.described < p.vertices:
		p.checkTotal(p.described, p.vertices, "vertices")
	}
}

func (p *pajek) beginSection() {
	p.endMatrix()
	name, _, _ := strings.Cut(strings.ToLower(string(p.words[0])), ":")
	switch {
	case p.section == "rest" || name == "*network" && p.vertices < 0:
	case name == "*vertices" && p.vertices < 0:
		p.vertices, p.section = p.count(1, "vertices"), name
		p.firstSet, _ = lex.WholeNumber(lex.CellAt(p.words, 2))
		p.DeclareNumbered(p.vertices, 0)
	case lex.OneOf(name, "*edges *arcs *edgeslist *arcslist *matrix") && p.vertices >= 0:
		p.section = name
		if name == "*matrix" {
			p.MarkMirrored()
		}
	case lex.OneOf(name, "*network *vertices *partition *vector *permutation *cluster *hierarchy") && p.vertices >= 0:
		p.section = "rest"
		p.Notef("Read the project's first network, and passed over all from %q on line %d.", phrase.Excerpt(lex.Trim(p.raw)), p.Line)
	case p.vertices >= 0:
		p.Failf("the Pajek section %q cannot be read", phrase.Excerpt(p.words[0]))
	}
}

func (p *pajek) readLine() {
	switch p.section {
	case "*vertices":
		p.words, _ = p.cells.Split(p.raw)
		v := p.index(0, p.vertices)
		p.Set(v, build.LabelColumn, lex.CellAt(p.words, 1))
		p.lifetimes.set(v, p.spans(2))
		p.described++
	case "*edges", "*arcs":
		u, v := p.index(0, p.vertices), p.index(1, p.vertices)
		var f build.Facts
		if third := lex.CellAt(p.words, 2); len(third) > 0 && !lex.IsLetter(third[0]) && third[0] != '[' {
			f = p.weight(2)
		}
		f.Spans = p.lifetimes.limit(p.spans(2), u, v)
		p.Link(u, v, f)
	case "*edgeslist", "*arcslist":
		for i, word := range p.words {
			p.words[i] = bytes.TrimPrefix(word, []byte("-")) // a sign marks a negative tie
		}
		u := p.index(0, p.vertices)
		for i := 1; i < len(p.words); i++ {
			p.Link(u, p.index(i, p.vertices), build.Facts{})
		}
	case "*matrix":
		rows, columns := p.matrixSize()
		for _, word := range p.words {
			if p.entries >= rows*columns {
				p.Failf("the matrix has more than %d by %d entries", rows, columns)
				return
			}
			p.Entry(int32(p.entries/columns), int32(p.vertices-columns+p.entries%columns), word, false)
			p.entries++
		}
	}
}

func (p *pajek) matrixSize() (rows, columns int64) {
	if p.firstSet > 0 && p.firstSet < p.vertices {
		return p.firstSet, p.vertices - p.firstSet
	}
	return p.vertices, p.vertices
}

func (p *pajek) endMatrix() {
	if rows, columns := p.matrixSize(); p.section == "*matrix" {
		p.checkTotal(p.entries, rows*columns, "entries of the matrix")
	}
	p.entries = 0
}

// spans reads a last word such as [1-3,7,9-*], from word first on.
func (p *pajek) spans(first int) (spans []build.Span) {
	last := lex.CellAt(p.words, len(p.words)-1)
	if len(p.words) <= first || !lex.HasPrefix(last, "[") || p.Options.Time == input.None {
		return nil
	}
	for part := range bytes.SplitSeq(bytes.Trim(last, "[]"), []byte(",")) {
		from, to, isRange := bytes.Cut(part, []byte("-"))
		spans = append(spans, p.Times().Read(from, bytes.TrimSuffix(to, []byte("*")), isRange)...)
	}
	return spans
}
