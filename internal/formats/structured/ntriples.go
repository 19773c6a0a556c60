package structured

import (
	"bytes"
	"net/url"
	"strconv"
	"strings"
	"unicode/utf8"

	"dvig/internal/formats/build"
	"dvig/internal/formats/input"
	"dvig/internal/formats/lex"
	"dvig/internal/formats/phrase"
)

const triplesAdvice = "convert it to N-Triples, as with `rapper -o ntriples` or rdflib's `rdfpipe -o nt`"

// term is a part of a statement: an IRI, a blank node or a literal.
type term struct {
	text      string
	isLiteral bool
	language  string
}

func looksLikeTriples(start []byte) bool {
	for line := range bytes.Lines(start) {
		if line = bytes.TrimSpace(line); len(line) > 0 && line[0] != '#' {
			_, ok := parseStatement(string(line))
			return ok
		}
	}
	return false
}

// readTriples reads N-Triples and N-Quads. A statement between two resources is an edge, and one that ends in a
// literal is an attribute of its subject.
func (c *parser) readTriples(t *input.Text) {
	const mostAttributes = 50
	attributes := map[string]bool{}
	var labelRank []uint8 // by vertex: how good its label is
	label := func(v int32, text string, rank uint8) {
		for int(v) >= len(labelRank) {
			labelRank = append(labelRank, 0)
		}
		if rank > labelRank[v] {
			labelRank[v] = rank
			c.Set(v, build.LabelColumn, []byte(text))
		}
	}
	vertex := func(resource term) int32 {
		v := c.Vertex([]byte(resource.text))
		if int(v) >= len(labelRank) {
			label(v, localName(resource.text), 1)
		}
		return v
	}
	for line, ok := t.Next(); ok; line, ok = t.Next() {
		if line = bytes.TrimSpace(line); len(line) == 0 || line[0] == '#' {
			continue
		}
		terms, ok := parseStatement(string(line))
		if !ok {
			c.Failf("expected a subject, a predicate, an object and a full stop, and found %q; if this is Turtle, %s", phrase.Excerpt(line), triplesAdvice)
			return
		}
		subject, name, object := vertex(terms[0]), localName(terms[1].text), terms[2]
		switch {
		case !object.isLiteral:
			c.Link(subject, vertex(object), c.RelationFacts(name, true))
		case lex.OneOf(name, "label prefLabel name title"):
			isPlain := object.language == "" || object.language == "en" || strings.HasPrefix(object.language, "en-")
			label(subject, object.text, uint8(2+2*lex.OneIf(isPlain)+lex.OneIf(name != "title")))
		case attributes[name] || len(attributes) < mostAttributes:
			attributes[name] = true
			c.Set(subject, name, []byte(object.text))
		default:
			c.Notef("Only the first %d kinds of literal were kept as attributes.", mostAttributes)
		}
	}
}

// localName is the last part of an IRI, by which people know it.
func localName(iri string) string {
	name := strings.TrimRight(iri, "/#")
	name = name[strings.LastIndexAny(name, "/#")+1:]
	if plain, err := url.PathUnescape(name); err == nil && utf8.ValidString(plain) {
		return plain
	}
	return name
}

// parseStatement reads three terms, perhaps the name of a graph, and a full stop.
func parseStatement(line string) (terms [4]term, ok bool) {
	for i := range terms {
		if terms[i], line, ok = parseTerm(line); !ok || terms[i].isLiteral && i != 2 {
			return terms, false
		}
		line = strings.TrimLeft(line, " \t")
		if rest, ends := strings.CutPrefix(line, "."); ends {
			rest = strings.TrimSpace(rest)
			return terms, i >= 2 && (rest == "" || rest[0] == '#')
		}
	}
	return terms, false
}

func parseTerm(line string) (t term, rest string, ok bool) {
	switch {
	case strings.HasPrefix(line, "<"):
		t.text, rest, ok = strings.Cut(line[1:], ">")
		return term{text: unescapeTerm(t.text)}, rest, ok && t.text != ""
	case strings.HasPrefix(line, "_:"):
		t.text = strings.TrimRight(line[:strings.IndexAny(line+" ", " \t<\"#")], ".")
		return t, line[len(t.text):], true
	case !strings.HasPrefix(line, `"`):
		return t, line, false
	}
	end := 1
	for ; end < len(line) && line[end] != '"'; end++ {
		end += lex.OneIf(line[end] == '\\')
	}
	if end >= len(line) {
		return t, line, false
	}
	t, rest = term{text: unescapeTerm(line[1:end]), isLiteral: true}, line[end+1:]
	if strings.HasPrefix(rest, "^^<") {
		_, rest, ok = strings.Cut(rest, ">")
		return t, rest, ok
	}
	if strings.HasPrefix(rest, "@") {
		end = strings.IndexAny(rest+" ", " \t.<_")
		t.language, rest = strings.ToLower(rest[1:end]), rest[end:]
	}
	return t, rest, true
}

// unescapeTerm resolves the escapes of N-Triples, which are among Go's.
func unescapeTerm(text string) string {
	if !strings.Contains(text, `\`) {
		return text
	}
	var plain strings.Builder
	for text != "" {
		c, _, rest, err := strconv.UnquoteChar(text, phrase.Either(strings.HasPrefix(text, `\'`), "'", `"`)[0])
		if err != nil {
			c, rest = rune(text[0]), text[1:]
		}
		plain.WriteRune(max(c, '\t'))
		text = rest
	}
	return plain.String()
}
