package table

import (
	"bytes"
	"slices"
	"strings"

	"dvig/internal/formats/build"
	"dvig/internal/formats/evidence"
	"dvig/internal/formats/input"
	"dvig/internal/formats/lex"
	"dvig/internal/formats/phrase"
)

// guessShape tells a matrix, an adjacency list and SIF from a table of edges.
func (t *Table) guessShape() string {
	switch {
	case t.Options.Source != "" || t.Options.Target != "" || t.Options.Weight != "" && t.Options.Weight != input.None || t.Options.Time != "" && t.Options.Time != input.None:
		return "table"
	case t.Named(".sif"):
		return "sif"
	case t.Named(".adjlist"):
		return "adjlist"
	case t.matrixLayout(false) != nil:
		return "matrix"
	case t.Options.Header == "yes" || t.Named(".edges", ".edgelist", ".el", ".ncol", ".mitab"):
		return "table"
	case t.looksLikeSIF():
		t.Notef("The second cell of each row was read as a kind of edge, as in SIF; --format table makes it the target.")
		return "sif"
	case t.looksLikeAdjacency():
		if t.headsLists() && len(t.Sample[0].Cells) == t.ColumnCount() {
			return "table" // whose columns are all named
		}
		// In a list of neighbours, few vertices head two rows.
		if heads := Distinct(Column(t.Sample, 0)); len(t.Sample) >= 8 && 10*len(heads) < 7*len(t.Sample) {
			t.Doubt(basketDoubt("Each row was read as a vertex and its neighbours, but many rows begin alike, so each may list things that go together, as in a basket."))
		}
		if lex.Share(t.Sample, func(row Row) bool { return 2*len(Distinct(row.Cells)) < len(row.Cells) }) > 0.5 {
			t.Doubt(input.Doubt{Message: "Each row was read as a vertex and its neighbours, but most rows repeat a few words, so they may be answers or marks. Write those as 1 and 0 to make a matrix."})
		}
		t.Notef("Each row was read as a vertex and its neighbours; --format table reads only the first two cells as an edge.")
		return "adjlist"
	}
	return "table"
}

func basketDoubt(message string) input.Doubt {
	return input.Doubt{
		Message:   message,
		Overrides: map[string]string{"format": "table", "header": "no", "skip": "0", "source": "1-", "target": input.None},
		Action:    "Link the names in a row to each other",
	}
}

// mayListSets tells whether rows without a header differ in length, and have names in third place that others have in second.
func (t *Table) mayListSets() bool {
	if t.Header != nil || t.ColumnCount() < 4 {
		return false
	}
	_, even := lex.Commonest(t.Sample, func(row Row) int { return len(row.Cells) })
	seconds := Distinct(Column(t.Sample, 1))
	return even < 0.7 && lex.Share(Present(t.Sample, 2), func(cell string) bool { return seconds[cell] && !lex.IsNumber(cell) }) >= 0.1
}

// looksLikeSIF tells whether the second column holds a few kinds of edge, between columns that share names.
func (t *Table) looksLikeSIF() bool {
	rows := slices.DeleteFunc(slices.Clone(t.Sample), func(row Row) bool { return len(row.Cells) == 1 })
	if len(rows) == 0 || slices.ContainsFunc(rows, func(row Row) bool { return len(row.Cells) == 2 || lex.IsNumber(row.Cells[1]) }) {
		return false
	}
	sources, kinds, targets := Distinct(Column(rows, 0)), Distinct(Column(rows, 1)), Column(rows, 2)
	if slices.ContainsFunc(rows, func(row Row) bool { return kinds[row.Cells[0]] || kinds[row.Cells[2]] }) || kinds[""] || t.IsHeader(rows[0].Cells, rows[1:]) || chanceOfRow(rows[0].Cells, rows[1:]) < 0.005 {
		return false
	}
	if lex.Share(Column(rows, 1), func(kind string) bool { return lex.OneOf(kind, "pp pd pr rc cr gl pm mp -- -> - => <->") }) == 1 {
		return true
	}
	likely := 2*len(kinds) <= len(rows) && len(kinds) < len(Distinct(targets)) && lex.Share(targets, lex.IsNumber) == lex.Share(Column(rows, 0), lex.IsNumber) &&
		slices.ContainsFunc(targets, func(target string) bool { return sources[target] }) && t.Width == 3
	if likely && lex.IsNumber(targets[0]) {
		t.Notef("The row %q was read as two ends and a weight; if its second cell is a kind of edge, set --format sif.", phrase.Excerpt(rows[0].Raw))
		return false
	}
	return likely
}

// looksLikeAdjacency tells whether the cells after the second are more ids, rather than facts about an edge.
func (t *Table) looksLikeAdjacency() bool {
	var extras []string
	widths, heads := map[int]bool{}, Distinct(Column(t.Sample, 0))
	for _, row := range t.Sample {
		if slices.Contains(row.Cells, "") {
			return false
		}
		widths[len(row.Cells)] = true
		extras = append(extras, row.Cells[min(2, len(row.Cells)):]...)
	}
	if len(extras) == 0 {
		return t.Named(".adj")
	}
	seen := Distinct(slices.Concat(Column(t.Sample, 0), Column(t.Sample, 1)))
	recurring := lex.Share(extras, func(cell string) bool { return seen[cell] })
	once := 10*len(heads) >= 9*len(t.Sample) // a row per vertex
	_, even := lex.Commonest(t.Sample, func(row Row) int { return len(row.Cells) })
	endsClause := func(cell string) bool { return strings.ContainsAny(cell[len(cell)-1:], ".,;}") }
	switch numbers := lex.Share(extras, lex.IsNumber); {
	case t.Named(".adj") && len(widths) > 1:
		return true
	case lex.Share(extras, endsClause) > 0.05:
		return false
	case len(widths) == 1:
		return once && (numbers == 0 || t.Width > 3) && t.isMutual()
	case numbers > 0.5:
		numbered := lex.Share(t.Sample, func(row Row) bool { return lex.IsWhole(strings.TrimSuffix(row.Cells[0], ":")) }) > 0.9
		return numbered && once && lex.Share(extras, lex.IsWhole) == 1 && (len(widths) > 2 && (even < 0.9 || recurring > 0.5) || widths[1] && t.Whole && recurring == 1 && t.listsEveryVertex(heads))
	}
	if once && len(widths) > 3 && even < 0.7 && t.Separator != ' ' && 10*len(Distinct(extras)) < 8*len(extras) && !t.headsLists() {
		return true // sets with their members, which recur
	}
	return recurring >= 0.5 && (once || t.Separator != ' ') || once && len(widths) > 3 && even < 0.7 && !t.Whole
}

func (t *Table) listsEveryVertex(heads map[string]bool) bool {
	return lex.Share(t.Sample, func(row Row) bool {
		return !slices.ContainsFunc(row.Cells, func(cell string) bool { return !heads[cell] })
	}) == 1
}

// headsLists tells whether the first row is a header above rows of any length.
func (t *Table) headsLists() bool {
	first, seen := t.Sample[0].Cells, cellCounts(t.Sample[1:])
	return len(t.Sample) > 2 && !slices.ContainsFunc(first, func(cell string) bool { return seen[cell] > 0 }) && t.IsHeader(first, t.Sample[1:])
}

// isMutual tells whether every vertex that a row lists has a row that lists it back.
func (t *Table) isMutual() bool {
	lists := map[string][]string{}
	for _, row := range t.Sample {
		lists[row.Cells[0]] = row.Cells[1:]
	}
	return !slices.ContainsFunc(t.Sample, func(row Row) bool {
		return slices.ContainsFunc(row.Cells[1:], func(cell string) bool { return cell == row.Cells[0] || !slices.Contains(lists[cell], row.Cells[0]) })
	})
}

// readLists reads rows of a vertex and, from some column on, its neighbours: adjacency lists and SIF.
func readLists(c *build.Collector, t *Table, firstNeighbour int) {
	isHeader := t.Options.Header == "yes" || t.Options.Header == "" && firstNeighbour == 1 && t.headsLists()
	if isHeader && t.Options.Header == "" {
		t.Assume("header", "yes")
		t.Notef("The first row, %q, was read as a header; --header no makes it a vertex and its neighbours.", phrase.Excerpt(t.Sample[0].Raw))
	}
	t.StartAt(0, isHeader)
	if firstNeighbour == 1 {
		c.MarkMirrored()
	}
	colons := lex.Share(t.Sample, func(row Row) bool { return strings.HasSuffix(row.Cells[0], ":") }) == 1
	for cells, ok := t.Next(); ok; cells, ok = t.Next() {
		head := cells[0]
		if colons {
			head = bytes.TrimSuffix(head, []byte(":"))
		}
		if len(head) == 0 || len(cells) > 1 && len(cells) == firstNeighbour {
			c.Skip("an end is missing", t.Raw)
			continue
		}
		if firstNeighbour == 1 && len(cells) > 1 && (string(cells[1]) == "{}" || bytes.HasPrefix(cells[1], []byte("{'"))) {
			c.Failf("this is a multi-line adjacency list of networkx, which is not read; save it with write_edgelist or write_adjlist")
			return
		}
		if len(cells) == 1 {
			c.Vertex(head)
		}
		for _, neighbour := range cells[min(firstNeighbour, len(cells)):] {
			if len(neighbour) > 0 {
				c.Edge(head, neighbour, build.Facts{})
			}
		}
	}
}

// isColumnOfLists recognises one column such as "Authors", whose lists were cut as if their marks stood between cells.
func (t *Table) isColumnOfLists() bool {
	o := t.Options
	return len(t.Sample) > 1 && t.Sample[0].Slots == 1 && t.Separator != ' ' && evidence.NamesList(t.Sample[0].Cells[0]) &&
		o.Source == "" && o.Target == "" && o.Header == "" && o.Skip == ""
}

// listsNamedSets recognises rows of very different lengths that each hold a name, a description and members, as GMT files of genes do.
func (t *Table) listsNamedSets() bool {
	if o := t.Options; o.Source != "" || o.Target != "" || o.Header != "" || o.Skip != "" || t.ColumnCount() < 3 {
		return false
	}
	if t.Named(".gmt") {
		return true
	}
	_, even := lex.Commonest(t.Sample, func(row Row) int { return len(row.Cells) })
	if len(t.Sample) < 5 || even >= 0.7 || t.Separator == ' ' || t.ColumnCount() < 8 || len(Distinct(Column(t.Sample, 0))) < len(t.Sample) {
		return false
	}
	members := map[string]int{}
	for _, row := range t.Sample {
		if len(row.Cells) < 3 || slices.Contains(row.Cells[2:], "") {
			return false
		}
		for _, cell := range row.Cells[2:] {
			members[cell]++
		}
	}
	// A header's words would occur nowhere else.
	return lex.Share(t.Sample[0].Cells[2:], func(cell string) bool { return members[cell] > 1 }) >= 0.2 &&
		!slices.ContainsFunc(t.Sample, func(row Row) bool { return members[row.Cells[0]]+members[row.Cells[1]] > 0 }) &&
		lex.Share(t.Sample, func(row Row) bool { return lex.IsNumber(row.Cells[1]) }) == 0
}

func (t *Table) readAsNamedSets() {
	t.Options.Source, t.Options.Target, t.Options.Header = "1", "3-", "no"
	t.StartAt(0, false)
	t.Notef("Each row was read as a set's name, its description and its members; --source 3- --target none --header no links the members to each other.")
}
