package formats

import (
	"bytes"
	"slices"
	"strings"
)

// guessShape tells a matrix, an adjacency list and SIF from a table of edges.
func (t *table) guessShape() string {
	switch {
	case t.options.Source != "" || t.options.Target != "" || t.options.Weight != "" && t.options.Weight != none || t.options.Time != "" && t.options.Time != none:
		return "table"
	case t.named(".sif"):
		return "sif"
	case t.named(".adjlist"):
		return "adjlist"
	case t.matrixLayout(false) != nil:
		return "matrix"
	case t.options.Header == "yes" || t.named(".edges", ".edgelist", ".el", ".ncol", ".mitab"):
		return "table"
	case t.looksLikeSIF():
		t.notef("The second cell of each row was read as a kind of edge, as in SIF; --format table makes it the target.")
		return "sif"
	case t.looksLikeAdjacency():
		t.notef("Each row was read as a vertex and its neighbours; --format table reads only the first two cells as an edge.")
		return "adjlist"
	}
	return "table"
}

// looksLikeSIF tells whether the second column holds a few kinds of edge, between columns that share names.
func (t *table) looksLikeSIF() bool {
	rows := slices.DeleteFunc(slices.Clone(t.sample), func(row sampleRow) bool { return len(row.cells) == 1 })
	if len(rows) == 0 || slices.ContainsFunc(rows, func(row sampleRow) bool { return len(row.cells) == 2 || isNumber(row.cells[1]) }) {
		return false
	}
	sources, kinds, targets := distinct(column(rows, 0)), distinct(column(rows, 1)), column(rows, 2)
	if slices.ContainsFunc(rows, func(row sampleRow) bool { return kinds[row.cells[0]] || kinds[row.cells[2]] }) || kinds[""] || t.isHeader(rows[0].cells, rows[1:]) {
		return false
	}
	if share(column(rows, 1), func(kind string) bool { return oneOf(kind, "pp pd pr rc cr gl pm mp -- -> - => <->") }) == 1 {
		return true
	}
	likely := 2*len(kinds) <= len(rows) && len(kinds) < len(distinct(targets)) && share(targets, isNumber) == share(column(rows, 0), isNumber) &&
		slices.ContainsFunc(targets, func(target string) bool { return sources[target] }) && t.width == 3
	if likely && isNumber(targets[0]) {
		t.notef("The row %q was read as two ends and a weight; if its second cell is a kind of edge, set --format sif.", excerpt(rows[0].raw))
		return false
	}
	return likely
}

// looksLikeAdjacency tells whether the cells after the second are more ids, rather than facts about an edge.
func (t *table) looksLikeAdjacency() bool {
	var extras []string
	widths, heads := map[int]bool{}, distinct(column(t.sample, 0))
	for _, row := range t.sample {
		if slices.Contains(row.cells, "") {
			return false
		}
		widths[len(row.cells)] = true
		extras = append(extras, row.cells[min(2, len(row.cells)):]...)
	}
	if len(extras) == 0 {
		return t.named(".adj")
	}
	seen := distinct(slices.Concat(column(t.sample, 0), column(t.sample, 1)))
	recurring := share(extras, func(cell string) bool { return seen[cell] })
	once := 10*len(heads) >= 9*len(t.sample) // a row per vertex
	_, even := commonest(t.sample, func(row sampleRow) int { return len(row.cells) })
	endsClause := func(cell string) bool { return strings.ContainsAny(cell[len(cell)-1:], ".,;}") }
	switch numbers := share(extras, isNumber); {
	case t.named(".adj") && len(widths) > 1:
		return true
	case share(extras, endsClause) > 0.05:
		return false
	case len(widths) == 1:
		return once && (numbers == 0 || t.width > 3) && t.isMutual()
	case numbers > 0.5:
		numbered := share(t.sample, func(row sampleRow) bool { return isWhole(strings.TrimSuffix(row.cells[0], ":")) }) > 0.9
		return numbered && once && share(extras, isWhole) == 1 && (len(widths) > 2 && (even < 0.9 || recurring > 0.5) || widths[1] && t.whole && recurring == 1 && t.listsEveryVertex(heads))
	}
	return recurring >= 0.5 && (once || t.separator != ' ') || once && len(widths) > 3 && even < 0.7 && !t.whole
}

func (t *table) listsEveryVertex(heads map[string]bool) bool {
	return share(t.sample, func(row sampleRow) bool {
		return !slices.ContainsFunc(row.cells, func(cell string) bool { return !heads[cell] })
	}) == 1
}

// isMutual tells whether every vertex that a row lists has a row that lists it back.
func (t *table) isMutual() bool {
	lists := map[string][]string{}
	for _, row := range t.sample {
		lists[row.cells[0]] = row.cells[1:]
	}
	return !slices.ContainsFunc(t.sample, func(row sampleRow) bool {
		return slices.ContainsFunc(row.cells[1:], func(cell string) bool { return cell == row.cells[0] || !slices.Contains(lists[cell], row.cells[0]) })
	})
}

// readLists reads rows of a vertex and, from some column on, its neighbours: adjacency lists and SIF.
func (c *collector) readLists(t *table, firstNeighbour int) {
	t.startAt(0, t.options.Header == "yes")
	c.mirrored = firstNeighbour == 1
	colons := share(t.sample, func(row sampleRow) bool { return strings.HasSuffix(row.cells[0], ":") }) == 1
	for cells, ok := t.next(); ok; cells, ok = t.next() {
		head := cells[0]
		if colons {
			head = bytes.TrimSuffix(head, []byte(":"))
		}
		if len(head) == 0 || len(cells) > 1 && len(cells) == firstNeighbour {
			c.skip("an end is missing", t.raw)
			continue
		}
		if firstNeighbour == 1 && len(cells) > 1 && (string(cells[1]) == "{}" || bytes.HasPrefix(cells[1], []byte("{'"))) {
			c.failf("this is a multi-line adjacency list of networkx, which is not read; save it with write_edgelist or write_adjlist")
			return
		}
		if len(cells) == 1 {
			c.vertex(head)
		}
		for _, neighbour := range cells[min(firstNeighbour, len(cells)):] {
			if len(neighbour) > 0 {
				c.edge(head, neighbour, facts{})
			}
		}
	}
}

// readLGL reads "# vertex" lines, each followed by a line per neighbour with perhaps a weight.
func (c *collector) readLGL(t *text) {
	var head []byte
	var words [][]byte
	for line, ok := t.next(); ok; line, ok = t.next() {
		switch words = fields(words, line); {
		case len(words) == 0:
		case len(words) == 2 && string(words[0]) == "#":
			head = append(head[:0], words[1]...)
			c.vertex(head)
		case head == nil || len(words) > 2:
			c.failf("expected \"# vertex\", or a neighbour and its weight, and found %q", excerpt(line))
		case len(words) == 2:
			c.edge(head, words[0], c.weightIn(words[1], false))
		default:
			c.edge(head, words[0], facts{})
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
			heads += oneIf(i == 0 || !strings.HasPrefix(lines[i-1], "#"))
		case len(words) > 2 || heads == 0 || len(words) == 2 && !isNumber(words[1]) || strings.ContainsAny(line, ",;"):
			return false
		case len(words) > 0:
			single = single || len(words) == 1 || !isWhole(words[1]) || !isWhole(words[0])
		}
	}
	return heads > 1 && single
}
