package table

import (
	"bytes"
	"slices"
	"strconv"
	"strings"

	"dvig/internal/formats/evidence"
	"dvig/internal/formats/input"
	"dvig/internal/formats/lex"
	"dvig/internal/formats/phrase"
)

// Table reads rows of cells, for edges, node tables and results alike.
// Opening it takes a sample of the first rows, from which everything about it is guessed.
type Table struct {
	*input.Reading
	text *input.Text
	lex.Splitter
	Sample   []Row    // without blank rows and comments
	comments []Row    // those above the first row
	Whole    bool     // the sample is the whole file
	Header   []string // nil if there is none
	Width    int      // of a typical row

	marksAreNames bool // a line such as "#go,rust" is a row
	numericIDs    bool
	wrapped       bool  // each line is one quoted cell that holds the real line
	firstLine     int   // rows above it are not data
	promised      int64 // edges, by a comment

	unitsLine   int  // of a row of units in a matrix
	totalsLine  int  // of a row that only adds up the others, if the sample has one
	seeksTotals bool // beyond the sample

	subtotals *evidence.Subtotals // nil if there are none
	outline   [][]byte            // the last name in each of the first columns, if they write it only once

	headed bool       // the first row is known to be the header
	edges  *edgeTable // once it is read as one

	Raw, joined []byte // the last row as it was written
	rowLine     int    // where it began
}

// Row is a row of the sample.
type Row struct {
	line  int
	Cells []string // without the empty ones at the end
	Slots int      // with them
	Raw   string
}

// SampleRows is the most rows in a sample.
const SampleRows = 400

// Open guesses the separator and takes the sample. It consumes no row.
func Open(r *input.Reading, source *input.Text) *Table {
	t := &Table{Reading: r, text: source}
	skip, _ := strconv.Atoi(r.Options.Skip)
	for ok := true; ok && r.Line < skip; {
		_, ok = source.Next()
	}
	head, _ := source.Head()
	if first, _, _ := bytes.Cut(head, lex.Newline); len(first) < 64 {
		if declared := bytes.TrimLeft(first, `"`); len(declared) > 4 && bytes.EqualFold(declared[:4], []byte("sep=")) {
			t.Separator = declared[4]
			source.Next()
		}
	}
	// The sample must reach past a long preamble of comments.
	for head, t.Whole = source.Head(); !t.Whole && onlyComments(head); head, t.Whole = source.Head() {
		source.At, r.Line = source.At+len(head), r.Line+bytes.Count(head, lex.Newline)
	}
	if r.FromSheet {
		t.Separator = ','
	} else if r.Options.Separator != "" {
		t.Separator, _ = input.SeparatorNamed(r.Options.Separator)
	}
	t.guessDialect(head)
	if !r.FromSheet {
		r.Assume("separator", input.SeparatorName(t.Separator))
	}
	t.takeSample(head)
	return t
}

func onlyComments(head []byte) bool {
	for line := range bytes.Lines(head) {
		if line = lex.Trim(line); len(line) > 0 && (markLength(line) == 0 || mayBeName(line)) {
			return false
		}
	}
	return len(head) > 0
}

// markLength measures the marks of a comment that open a line.
func markLength[T string | []byte](line T) (n int) {
	if len(line) > 1 && line[0] == '/' && line[1] == '/' && !isAddress(line) {
		return 2
	}
	for n < len(line) && (line[n] == '#' || line[n] == '%') {
		n++
	}
	return n
}

// isAddress tells whether a line begins as //example.org/page does.
func isAddress[T string | []byte](line T) bool {
	for i := 2; i < len(line)-1 && (lex.IsLetter(line[i]) || lex.IsDigit(line[i]) || line[i] == '-' || line[i] == '.'); i++ {
		if line[i] == '.' && i > 2 && lex.IsLetter(line[i+1]) {
			return true
		}
	}
	return false
}

// mayBeName tells whether a marked line could begin with a name such as #go.
func mayBeName[T string | []byte](line T) bool {
	return markLength(line) == 1 && len(line) > 1 && line[1] > ' '
}

// rehearsal returns a table that reads the head as t would, without consuming it or touching the report.
func (t *Table) rehearsal(head []byte) *Table {
	scratch := &input.Reading{Ctx: t.Ctx, Limits: t.Limits, Line: t.Line}
	return &Table{
		Reading: scratch, text: input.TextOf(scratch, head), Splitter: lex.Splitter{Separator: t.Separator, Quote: t.Quote},
		wrapped: t.wrapped, firstLine: t.firstLine, totalsLine: t.totalsLine, marksAreNames: t.marksAreNames, Width: t.Width,
		subtotals: t.subtotals, outline: make([][]byte, len(t.outline)),
	}
}

func (t *Table) takeSample(head []byte) {
	reader := t.rehearsal(head)
	var all []Row
	for cells, ok := reader.nextLine(); ok; cells, ok = reader.nextLine() {
		row := Row{line: reader.rowLine, Slots: len(cells), Raw: string(lex.Trim(reader.Raw))}
		for _, cell := range lex.WithoutPadding(cells) {
			row.Cells = append(row.Cells, string(cell))
		}
		if len(row.Cells) == 0 {
			continue
		}
		if all = append(all, row); markLength(row.Raw) == 0 {
			t.Sample = append(t.Sample, row)
		}
		if len(t.Sample) == SampleRows {
			t.Whole = false
			break
		}
	}
	t.sortOutComments(all)
}

// sortOutComments decides which lines that begin with # are comments, and which begin with a name.
func (t *Table) sortOutComments(all []Row) {
	unmarked := t.Sample
	if len(unmarked) == 0 {
		t.Sample = slices.DeleteFunc(slices.Clone(all), func(row Row) bool { return !mayBeName(row.Raw) })
	}
	t.measure()
	seen := cellCounts(all)
	inUse := func(row Row) bool {
		return mayBeName(row.Raw) && row.Slots >= max(2, t.Width) && len(row.Cells) <= t.Width &&
			(seen[row.Cells[0]] > 1 || seen[lex.CellAt(row.Cells, 1)] > 1 || markLength(lex.CellAt(row.Cells, 1)) == 1)
	}
	t.marksAreNames = !t.numericIDs && (t.Separator != ' ' || slices.ContainsFunc(all, func(row Row) bool {
		return inUse(row) || mayBeName(lex.CellAt(row.Cells, 1)) && markLength(row.Raw) == 0
	}))
	t.Sample = nil
	for _, row := range all {
		switch leading := len(t.Sample) == 0; {
		case markLength(row.Raw) == 0 || t.marksAreNames && (inUse(row) || !leading && !t.isComment([]byte(row.Raw), row.Slots)):
			t.Sample = append(t.Sample, row)
		case leading:
			t.comments = append(t.comments, row)
			t.firstLine = row.line + 1
		}
	}
}

// measure finds the commonest width of the sample's rows, and whether they begin with two numbers.
func (t *Table) measure() {
	t.Width, _ = lex.Commonest(t.Sample, func(row Row) int { return len(row.Cells) })
	t.numericIDs = lex.Share(t.Sample, func(row Row) bool { return lex.IsWhole(row.Cells[0]) && lex.IsWhole(lex.CellAt(row.Cells, 1)) }) >= 0.6
}

func (t *Table) isComment(line []byte, cells int) bool {
	isName := t.marksAreNames && mayBeName(line) && cells >= 2 && (t.Separator != ' ' || cells == t.Width)
	return markLength(line) > 0 && !isName
}

// nextLine returns the cells of the next line, or of several lines if quotes span them.
func (t *Table) nextLine() (cells [][]byte, ok bool) {
	if t.Raw, ok = t.text.Next(); !ok {
		return nil, false
	}
	if t.rowLine = t.Line; t.wrapped {
		if outer, _ := (&lex.Splitter{Quote: '"'}).Split(t.Raw); len(outer) == 1 {
			t.Raw = outer[0]
		}
	}
	cells, open := t.Split(t.Raw)
	// Between tabs or spaces, a lone quote is more likely part of a name than the start of a cell with a line break.
	if !open || markLength(t.Raw) > 0 || t.Separator == ' ' || t.Quote != '"' || t.Separator == '\t' && !t.closesSoon() {
		return cells, true
	}
	t.joined = append(t.joined[:0], t.Raw...)
	for open {
		line, ok := t.text.Next()
		if !ok || len(t.joined) > input.BlockBytes || t.Line-t.rowLine > 1000 {
			t.Fail(input.Errorf(t.rowLine, "a quote opens here and never closes, so the file is truncated or the quote is stray"))
			return nil, false
		}
		if t.joined = append(append(t.joined, '\n'), line...); bytes.IndexByte(line, '"') >= 0 {
			cells, open = t.Split(t.joined)
		}
	}
	t.Raw = t.joined
	return cells, true
}

// closesSoon tells whether the next quote ends a cell that has no separator in it.
func (t *Table) closesSoon() bool {
	rest := t.text.Buffer[t.text.At:]
	end := bytes.IndexAny(rest, "\"\t")
	return end >= 0 && rest[end] == '"' && bytes.LastIndexByte(t.Raw, '"') > bytes.LastIndexByte(t.Raw, '\t')
}

// Next returns the next row of data, without its empty cells at the end. It is valid until the next call.
func (t *Table) Next() (cells [][]byte, ok bool) {
	for {
		if cells, ok = t.nextLine(); !ok {
			return nil, false
		}
		slots := len(cells)
		if cells = lex.WithoutPadding(cells); len(cells) == 0 || t.rowLine < t.firstLine || t.rowLine == t.unitsLine || t.isComment(lex.Trim(t.Raw), slots) {
			continue
		}
		if !t.isTotalsRow(cells) {
			t.fillOutline(cells)
			return cells, true
		}
		if t.Report != nil { // a rehearsal has none
			t.Skip("it holds totals", t.Raw)
		}
	}
}

// StartAt makes row i of the sample the first row of data, or the header above it.
func (t *Table) StartAt(i int, isHeader bool) {
	if i > 0 {
		t.Assume("skip", strconv.Itoa(t.Sample[i].line-1))
		t.Notef("Passed over %s above the table, beginning with %q; --skip changes that.", phrase.Count(i, "line", "lines"), phrase.Excerpt(t.Sample[0].Raw))
	}
	t.firstLine = t.Sample[i].line
	lastIsUnnamed := t.Sample[i].Slots > len(t.Sample[i].Cells)
	if isHeader {
		t.Header = slices.Clone(t.Sample[i].Cells)
		t.firstLine++
		i++
	}
	t.Sample = t.Sample[i:]
	t.measure()
	// R writes no name above its column of row names.
	if isHeader && !lastIsUnnamed && len(t.Header) >= 2 && len(t.Sample) > 0 && t.Header[0] != "" && t.hasRowNames(len(t.Header), t.Sample) {
		t.Header = slices.Insert(t.Header, 0, "")
	}
}

func (t *Table) hasRowNames(names int, body []Row) bool {
	return lex.Share(body, func(row Row) bool { return row.Slots == names+1 }) == 1 && len(lex.WithoutPadding(body[0].Cells)) > names &&
		len(Distinct(Column(body, 0))) == len(body)
}

// ColumnName is what overrides and the preview call a column.
func (t *Table) ColumnName(column int) string {
	name := lex.CellAt(t.Header, column)
	if name == "" || slices.Index(t.Header, name) != column {
		return strconv.Itoa(column + 1)
	}
	return name
}

// ColumnNamed finds the column that an override names.
func (t *Table) ColumnNamed(override, name string) int {
	for _, matches := range []func(string) bool{
		func(title string) bool { return title == name },
		func(title string) bool { return strings.EqualFold(title, name) },
	} {
		if column := slices.IndexFunc(t.Header, matches); column >= 0 {
			return column
		}
	}
	if number, ok := lex.WholeNumber(name); ok && number >= 1 && number <= int64(t.ColumnCount()) {
		return int(number) - 1
	}
	var names []string
	for column := range t.ColumnCount() {
		names = append(names, phrase.Excerpt(t.ColumnName(column)))
	}
	t.Refusef("--%s: there is no column %q, only %s", override, name, phrase.List(names))
	return NoColumn
}

// NoColumn stands for a role that no column has.
const NoColumn = -1

// ColumnCount counts the columns of the header and the sample.
func (t *Table) ColumnCount() int {
	widest := len(t.Header)
	for _, row := range t.Sample {
		widest = max(widest, len(row.Cells))
	}
	return widest
}
