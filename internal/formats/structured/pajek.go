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

// pajekObjects are what a project holds beside networks.
const pajekObjects = "*partition *vector *permutation *cluster *hierarchy"

type pajek struct {
	lineFormat
	cells              lex.Splitter
	vertices, firstSet int64 // firstSet counts the first kind of vertex in a two-mode network
	section            string
	relation           string // the name of the section, in a network of several relations
	described          int64  // vertices with a line
	entries            int64  // of the current matrix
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
	if p.endMatrix(); !p.symmetric() && p.firstSet == 0 {
		c.MarkDirected()
	}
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
	case p.section == "rest":
	case name == "*network" && p.vertices < 0:
		p.section = ""
	case p.section == "other" || lex.OneOf(name, pajekObjects) && p.vertices < 0: // it has a *Vertices of its own
		p.section = "other"
	case name == "*vertices" && p.vertices < 0:
		p.vertices, p.section = p.count(1, "vertices"), name
		p.firstSet, _ = lex.WholeNumber(lex.CellAt(p.words, 2))
		if p.DeclareNumbered(p.vertices, 0); p.firstSet > 0 && p.firstSet < p.vertices {
			p.MarkSecondFrom(p.firstSet)
		}
	case lex.OneOf(name, "*edges *arcs *edgeslist *arcslist *matrix") && p.vertices >= 0:
		_, title, _ := strings.Cut(string(p.raw), `"`)
		p.section, p.relation = name, strings.TrimRight(title, "\" \t")
		if name == "*matrix" {
			p.MarkMirrored()
		}
	case lex.OneOf(name, "*network *vertices "+pajekObjects) && p.vertices >= 0:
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
		if label := lex.CellAt(p.words, 1); !lex.HasPrefix(label, "[") || bytes.ContainsRune(p.raw, '"') {
			p.Set(v, build.LabelColumn, []byte(withoutEntities(string(label))))
		}
		p.lifetimes.set(v, p.spans())
		p.described++
	case "*edges", "*arcs":
		relation := p.relation
		if number, found := bytes.CutSuffix(p.words[0], []byte(":")); found && len(p.words) > 1 {
			relation, p.words = string(number), p.words[1:]
		}
		u, v := p.index(0, p.vertices), p.index(1, p.vertices)
		f := p.facts(relation)
		if third := lex.CellAt(p.words, 2); len(third) > 0 && !lex.IsLetter(third[0]) && third[0] != '[' {
			weight := p.weight(2)
			f.Weight, f.Weighted = weight.Weight, weight.Weighted
		}
		f.Spans = p.lifetimes.limit(p.spans(), u, v)
		p.Link(u, v, f)
	case "*edgeslist", "*arcslist":
		for i, word := range p.words {
			p.words[i] = bytes.TrimPrefix(word, []byte("-")) // a sign marks a negative tie
		}
		u := p.index(0, p.vertices)
		for i := 1; i < len(p.words); i++ {
			v, f := p.index(i, p.vertices), p.facts(p.relation)
			f.Spans = p.lifetimes.limit(nil, u, v)
			p.Link(u, v, f)
		}
	case "*matrix":
		rows, columns := p.matrixSize()
		for _, word := range p.words {
			if p.entries >= rows*columns {
				p.Failf("the matrix has more than %d by %d entries", rows, columns)
				return
			}
			p.entry(p.parser, int32(p.entries/columns), int32(p.vertices-columns+p.entries%columns), word)
			p.entries++
		}
	}
}

func (p *pajek) facts(relation string) build.Facts {
	return p.RelationFacts(relation, strings.HasPrefix(p.section, "*arcs"))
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

// spans reads the times of a line, such as [1-3, 7, 9-*], wherever they stand outside quotes.
func (p *pajek) spans() (spans []build.Span) {
	if p.Options.Time == input.None || bytes.IndexByte(p.raw, '[') < 0 {
		return nil
	}
	var times []byte
	for i, part := range bytes.Split(p.raw, []byte(`"`)) {
		if _, after, found := bytes.Cut(bytes.ReplaceAll(part, []byte("\t"), []byte(" ")), []byte(" [")); found && i%2 == 0 {
			times, _, _ = bytes.Cut(after, []byte("]"))
		}
	}
	for part := range bytes.FieldsFuncSeq(times, func(c rune) bool { return c == ',' }) {
		from, to, isRange := bytes.Cut(part, []byte("-"))
		spans = append(spans, p.Times().Read(lex.Trim(from), bytes.TrimSuffix(lex.Trim(to), []byte("*")), isRange)...)
	}
	return spans
}
