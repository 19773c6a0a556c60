package structured

import (
	"bytes"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"

	"dvig/internal/formats/build"
	"dvig/internal/formats/input"
	"dvig/internal/formats/lex"
	"dvig/internal/formats/phrase"
	"dvig/internal/formats/sink"
)

// gml reads lists of keys and values, in which a value is a word, a quoted text or another list in brackets.
type gml struct {
	*parser
	text  *input.Text
	token []byte
	items []build.Attribute
	kind  byte // of the last value
}

// The kinds of token, beside the brackets themselves.
const (
	endToken  = 0
	wordToken = 'w'
	textToken = '"'
)

// looksLikeGML tells whether the text is keys and values, lists among them, up to "graph [".
func looksLikeGML(start []byte) bool {
	scratch := &input.Reading{}
	g := gml{text: input.TextOf(scratch, start[:min(len(start), 16<<10)])}
	for depth := 0; ; {
		switch kind := g.next(); {
		case kind == ']' && depth > 0:
			depth--
		case kind != wordToken || !lex.IsLetter(g.token[0]):
			return false
		default:
			isGraph := depth == 0 && strings.EqualFold(string(g.token), "graph")
			if g.next() == '[' {
				if depth++; isGraph {
					return true
				}
			}
		}
	}
}

// afterGMLValue matches what may follow a value: the end of its line or list, or a key and the start of another value.
var afterGMLValue = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`^[ \t]*(\n|$|\](\s|\]|$))|^[ \t]+\w+([ \t]*\[|[ \t]+("[^\s\]]|"" |[-+.\d][-+.\deE]*[\s\]]))`)
})

func (g *gml) next() byte {
	for g.text.SkipSpace() == '#' {
		g.text.SkipLine()
	}
	switch first := g.text.Peek(); first {
	case endToken, '[', ']':
		return g.text.Take()
	case '"':
		g.text.Take()
		g.token = g.token[:0]
		for {
			g.token = g.text.TakeWhile(g.token, func(c byte) bool { return c != '"' })
			if g.text.Take() == 0 {
				return endToken
			}
			// GML has no escapes, but some programs write \" all the same; a path may end in a backslash too.
			if g.text.Peek(); !bytes.HasSuffix(g.token, []byte(`\`)) || afterGMLValue().Match(g.text.Start()) {
				return textToken
			}
			g.token[len(g.token)-1] = '"'
		}
	}
	g.token = g.text.TakeWhile(g.token[:0], func(c byte) bool { return c > ' ' && c != '[' && c != ']' && c != '"' })
	return wordToken
}

func (c *parser) readGML(t *input.Text) {
	c.Line = 1
	g := &gml{parser: c, text: t}
	graphs := 0
	g.list(0, func(key string, isList bool) {
		if isList && strings.EqualFold(key, "graph") {
			graphs++
		}
		if isList && strings.EqualFold(key, "graph") && graphs == 1 {
			g.graph(1)
		} else if isList {
			g.skipList(1)
		}
	})
	c.NoteOtherGraphs(graphs)
}

// list calls item for each key up to the closing bracket. A plain value is in g.token; item must consume a list.
func (g *gml) list(depth int, item func(key string, isList bool)) {
	for g.Within(depth) {
		kind := g.next()
		if kind == ']' && depth > 0 || kind == endToken && depth == 0 {
			return
		}
		key := g.keyName()
		if kind == wordToken {
			kind = g.next()
		} else if kind != endToken {
			g.Failf("expected a GML key, and found %q", phrase.Either(kind == textToken, phrase.Excerpt(key), string(rune(kind))))
		}
		switch kind {
		case endToken:
			g.Failf("the file ends before its brackets close, so it is truncated")
		case ']':
			g.Failf("the key %q has no value", phrase.Excerpt(key))
		default:
			g.kind = kind
			item(key, kind == '[')
		}
	}
}

// keyName returns the token as a string, without allocating the commonest.
func (g *gml) keyName() string {
	for _, key := range [...]string{"edge", "source", "target", "node", "id", "label", "value", "weight"} {
		if string(g.token) == key {
			return key
		}
	}
	return string(g.token)
}

func (g *gml) skipList(depth int) {
	g.list(depth, func(_ string, isList bool) {
		if isList {
			g.skipList(depth + 1)
		}
	})
}

func (g *gml) graph(depth int) {
	directed, edges := false, 0
	g.list(depth, func(key string, isList bool) {
		switch {
		case !isList && strings.EqualFold(key, "directed"):
			if directed = sink.IsTrue(string(g.token)); directed && edges > 0 {
				g.MarkDirected()
			}
		case !isList:
		case strings.EqualFold(key, "node"):
			g.readItems(depth + 1)
			g.Node(g.items, "id", "label", "name")
		case strings.EqualFold(key, "edge"):
			g.readItems(depth + 1)
			g.AttributedEdge(g.items, directed)
			edges++
		default:
			g.skipList(depth + 1)
		}
	})
}

// readItems gathers the plain values of a node or an edge. yEd may hold the label only in its drawing.
func (g *gml) readItems(depth int) {
	g.items = g.items[:0]
	g.list(depth, func(key string, isList bool) {
		if !isList {
			g.items = g.Gather(g.items, key, g.value(key))
			return
		}
		g.list(depth+1, func(inner string, isList bool) {
			if isList {
				g.skipList(depth + 2)
			} else if label, _ := build.ValueOf(g.items, build.LabelColumn); key == "LabelGraphics" && inner == "text" && label == "" {
				g.items = g.Gather(g.items, build.LabelColumn, withoutEntities(string(g.token)))
			}
		})
	})
}

// value returns the last plain value. Ids are numbers unless they are quoted, so 01, +1 and 1 are one vertex.
func (g *gml) value(key string) string {
	text := string(g.token)
	if g.kind == wordToken && (key == "id" || key == "source" || key == "target") {
		if number, err := strconv.ParseInt(strings.TrimSuffix(text, ".0"), 10, 64); err == nil {
			return strconv.FormatInt(number, 10)
		}
	}
	return withoutEntities(text)
}

// isDamagedGML recognises a file by its name and its graph, so that a fault above the graph is reported as one in GML.
func isDamagedGML(r *input.Reading, lines []string, _ bool) bool {
	return r.Named(".gml") && slices.ContainsFunc(lines, func(line string) bool { return strings.TrimRight(line, " \t[") == "graph" })
}
