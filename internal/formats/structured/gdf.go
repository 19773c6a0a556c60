package structured

import (
	"bytes"
	"cmp"
	"slices"
	"strings"

	"dvig/internal/formats/build"
	"dvig/internal/formats/input"
	"dvig/internal/formats/lex"
	"dvig/internal/formats/phrase"
)

func looksLikeGDF(start []byte) bool {
	opening := bytes.ToLower(bytes.TrimLeft(start[:min(len(start), 12)], `"`))
	return lex.HasPrefix(opening, "nodedef>") || lex.HasPrefix(opening, "edgedef>")
}

// readGDF reads GUESS's format: a table of nodes and one of edges, each below a line that declares its columns.
func (c *parser) readGDF(t *input.Text) {
	var columns, attributes []build.Attribute // a column's value is its default
	section := ""
	for line, ok := t.Next(); ok; line, ok = t.Next() {
		text := string(lex.Trim(line))
		switch {
		case text == "" || text == "#" || strings.HasPrefix(text, "# "):
			continue
		case looksLikeGDF(lex.Trim(line)):
			var declarations string
			section, declarations, _ = strings.Cut(strings.TrimLeft(text, `"`), ">")
			section, columns = strings.ToLower(section), c.gdfColumns(declarations)
			continue
		case section == "":
			c.Failf(`expected GDF's line "nodedef>", and found %q`, phrase.Excerpt(text))
			return
		}
		cells := gdfCells(text, len(columns))
		attributes = attributes[:0]
		for i, column := range columns {
			attributes = c.Gather(attributes, column.Name, cmp.Or(lex.CellAt(cells, i), column.Value))
		}
		switch {
		case len(cells) > len(columns) && len(columns) > 0 && section == "nodedef":
			c.Notef("Some nodes have more cells than there are columns, so a comma stands outside quotes and attributes may be shifted.")
			fallthrough
		case section == "nodedef":
			if cells[0] == "" {
				c.Skip("a node's id is empty", line)
			} else if len(attributes) > 0 {
				attributes[0].Name = "id" // GDF calls it name
				c.Node(attributes, "id")
			}
		case len(attributes) < 2:
			c.Failf("the line edgedef> must declare two ends")
		default:
			for i, end := range [][2]string{{"node1", "source"}, {"node2", "target"}} {
				if at := slices.IndexFunc(attributes, func(a build.Attribute) bool { return strings.EqualFold(a.Name, end[0]) }); at >= 0 {
					i = at
				}
				attributes[i].Name = end[1]
			}
			c.AttributedEdge(attributes, false)
		}
	}
}

// gdfColumns reads declarations such as "weight DOUBLE DEFAULT 1". The type may be left out, and a name may hold spaces.
func (c *parser) gdfColumns(declarations string) (columns []build.Attribute) {
	for declaration := range strings.SplitSeq(declarations, ",") {
		words := strings.Fields(strings.Trim(declaration, `" `))
		fallback := ""
		if at := slices.IndexFunc(words, func(word string) bool { return strings.EqualFold(word, "default") }); at > 0 {
			words, fallback = words[:at], strings.Trim(strings.Join(words[at+1:], " "), `'"`)
		}
		if kind, _, _ := strings.Cut(strings.ToLower(lex.CellAt(words, max(1, len(words)-1))), "("); lex.OneOf(kind, gdfTypes) {
			words = words[:len(words)-1]
		}
		name := strings.Trim(strings.Join(words, " "), `'"`)
		if strings.EqualFold(name, "directed") {
			name = "directed"
		}
		columns = c.Gather(columns, name, fallback)
	}
	return columns
}

const gdfTypes = "varchar char text string blob int integer tinyint smallint bigint long float double real decimal bool boolean bit date datetime"

// gdfCells cuts a line at commas, into at most one cell more than is wanted. A cell may be in either kind of quotes,
// and writers seldom escape those inside it, so only a quote before a comma or the line's end closes it.
func gdfCells(line string, wanted int) (cells []string) {
	for more := true; more && len(cells) <= wanted; {
		var cell string
		line = strings.TrimLeft(line, " \t")
		if end := closingQuote(line); end > 0 {
			quote := line[:1]
			cell = strings.ReplaceAll(strings.ReplaceAll(line[1:end], `\`+quote, quote), quote+quote, quote)
			_, line, more = strings.Cut(line[end:], ",")
		} else {
			cell, line, more = strings.Cut(line, ",")
		}
		cells = append(cells, strings.TrimSpace(cell))
		more = more && line != ""
	}
	return cells
}

func closingQuote(line string) int {
	if line == "" || line[0] != '\'' && line[0] != '"' {
		return -1
	}
	for i := 1; i < len(line); i++ {
		if line[i] != line[0] {
			continue
		}
		if rest := strings.TrimLeft(line[i+1:], " \t"); rest == "" || rest[0] == ',' && line[i-1] != '\\' {
			return i
		} else if line[i+1] == line[0] && line[i-1] != '\\' && i > 1 {
			i++
		}
	}
	return -1
}
