package structured

import (
	"bytes"
	"html"
	"strings"

	"dvig/internal/formats/build"
	"dvig/internal/formats/input"
	"dvig/internal/formats/lex"
	"dvig/internal/formats/phrase"
)

// gml reads lists of keys and values, in which a value is a word, a quoted text or another list in brackets.
type gml struct {
	*parser
	text  *input.Text
	token []byte
	items []build.Attribute
}

// The kinds of token, beside the brackets themselves.
const (
	endToken  = 0
	wordToken = 'w'
	textToken = '"'
)

// looksLikeGML tells whether the text is keys and values up to "graph [".
func looksLikeGML(start []byte) bool {
	scratch := &input.Reading{}
	g := gml{parser: &parser{Reading: scratch}, text: input.TextOf(scratch, start[:min(len(start), 16<<10)])}
	for g.next() == wordToken && lex.IsLetter(g.token[0]) {
		isGraph := strings.EqualFold(string(g.token), "graph")
		if kind := g.next(); kind == '[' {
			return isGraph
		}
	}
	return false
}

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
			if after := g.text.Peek(); !bytes.HasSuffix(g.token, []byte(`\`)) || after == '\n' || after == 0 {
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
	c.noteOtherGraphs(graphs)
}

func (c *parser) noteOtherGraphs(graphs int) {
	if graphs > 1 {
		c.Notef("The file holds %d graphs, and only the first was read.", graphs)
	}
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
	g.list(depth, func(key string, isList bool) {
		switch {
		case !isList:
		case strings.EqualFold(key, "node"):
			g.readItems(depth + 1)
			g.node(g.items, "id", "label", "name")
		case strings.EqualFold(key, "edge"):
			g.readItems(depth + 1)
			g.attributedEdge(g.items)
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
			g.items = g.gather(g.items, key, html.UnescapeString(string(g.token)))
			return
		}
		g.list(depth+1, func(inner string, isList bool) {
			if isList {
				g.skipList(depth + 2)
			} else if label, _ := build.ValueOf(g.items, build.LabelColumn); key == "LabelGraphics" && inner == "text" && label == "" {
				g.items = g.gather(g.items, build.LabelColumn, html.UnescapeString(string(g.token)))
			}
		})
	})
}
