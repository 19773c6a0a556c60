package formats

import (
	"bytes"
	"slices"
	"strconv"
	"strings"
)

// table reads rows of cells, for edges, node tables and results alike.
// Opening it takes a sample of the first rows, from which everything about it is guessed.
type table struct {
	*reading
	text *text
	splitter
	sample   []sampleRow // without blank rows and comments
	comments []sampleRow // those above the first row
	whole    bool        // the sample is the whole file
	header   []string    // nil if there is none
	width    int         // of a typical row

	marksAreNames bool // a line such as "#go,rust" is a row
	numericIDs    bool
	wrapped       bool  // each line is one quoted cell that holds the real line
	firstLine     int   // rows above it are not data
	promised      int64 // edges, by a comment

	raw, joined []byte // the last row as it was written
	rowLine     int    // where it began
}

type sampleRow struct {
	line  int
	cells []string // without the empty ones at the end
	slots int      // with them
	raw   string
}

const sampleRows = 400

func openTable(r *reading, source *text) *table {
	t := &table{reading: r, text: source}
	skip, _ := strconv.Atoi(r.options.Skip)
	for ok := true; ok && r.line < skip; {
		_, ok = source.next()
	}
	head, _ := source.head()
	if first, _, _ := bytes.Cut(head, newline); len(first) < 64 {
		if declared := bytes.TrimLeft(first, `"`); len(declared) > 4 && bytes.EqualFold(declared[:4], []byte("sep=")) {
			t.separator = declared[4]
			source.next()
		}
	}
	// The sample must reach past a long preamble of comments.
	for head, t.whole = source.head(); !t.whole && onlyComments(head); head, t.whole = source.head() {
		source.at, r.line = source.at+len(head), r.line+bytes.Count(head, newline)
	}
	if r.fromSheet {
		t.separator = ','
	} else if r.options.Separator != "" {
		t.separator, _ = separatorNamed(r.options.Separator)
	}
	t.guessDialect(head)
	if !r.fromSheet {
		r.assume("separator", separatorName(t.separator))
	}
	t.takeSample(head)
	return t
}

func onlyComments(head []byte) bool {
	for line := range bytes.Lines(head) {
		if line = trim(line); len(line) > 0 && (markLength(line) == 0 || mayBeName(line)) {
			return false
		}
	}
	return len(head) > 0
}

// markLength measures the marks of a comment that open a line.
func markLength[T string | []byte](line T) (n int) {
	if len(line) > 1 && line[0] == '/' && line[1] == '/' {
		return 2
	}
	for n < len(line) && (line[n] == '#' || line[n] == '%') {
		n++
	}
	return n
}

// mayBeName tells whether a marked line could begin with a name such as #go.
func mayBeName[T string | []byte](line T) bool {
	return markLength(line) == 1 && len(line) > 1 && line[1] > ' '
}

func (t *table) takeSample(head []byte) {
	scratch := &reading{ctx: t.ctx, limits: t.limits, line: t.line}
	reader := table{reading: scratch, text: textOf(scratch, head), splitter: splitter{separator: t.separator, quote: t.quote}, wrapped: t.wrapped}
	var all []sampleRow
	for cells, ok := reader.nextLine(); ok; cells, ok = reader.nextLine() {
		row := sampleRow{line: reader.rowLine, slots: len(cells), raw: string(trim(reader.raw))}
		for _, cell := range withoutPadding(cells) {
			row.cells = append(row.cells, string(cell))
		}
		if len(row.cells) == 0 {
			continue
		}
		if all = append(all, row); markLength(row.raw) == 0 {
			t.sample = append(t.sample, row)
		}
		if len(t.sample) == sampleRows {
			t.whole = false
			break
		}
	}
	t.sortOutComments(all)
}

// sortOutComments decides which lines that begin with # are comments, and which begin with a name.
func (t *table) sortOutComments(all []sampleRow) {
	unmarked := t.sample
	if len(unmarked) == 0 {
		t.sample = slices.DeleteFunc(slices.Clone(all), func(row sampleRow) bool { return !mayBeName(row.raw) })
	}
	t.measure()
	seen := cellCounts(all)
	inUse := func(row sampleRow) bool {
		return mayBeName(row.raw) && row.slots >= max(2, t.width) && len(row.cells) <= t.width &&
			(seen[row.cells[0]] > 1 || seen[cellAt(row.cells, 1)] > 1 || markLength(cellAt(row.cells, 1)) == 1)
	}
	t.marksAreNames = !t.numericIDs && (t.separator != ' ' || slices.ContainsFunc(all, func(row sampleRow) bool {
		return inUse(row) || mayBeName(cellAt(row.cells, 1)) && markLength(row.raw) == 0
	}))
	t.sample = nil
	for _, row := range all {
		switch leading := len(t.sample) == 0; {
		case markLength(row.raw) == 0 || t.marksAreNames && (inUse(row) || !leading && !t.isComment([]byte(row.raw), row.slots)):
			t.sample = append(t.sample, row)
		case leading:
			t.comments = append(t.comments, row)
			t.firstLine = row.line + 1
		}
	}
}

// measure finds the commonest width of the sample's rows, and whether they begin with two numbers.
func (t *table) measure() {
	t.width, _ = commonest(t.sample, func(row sampleRow) int { return len(row.cells) })
	t.numericIDs = share(t.sample, func(row sampleRow) bool { return isWhole(row.cells[0]) && isWhole(cellAt(row.cells, 1)) }) >= 0.6
}

func (t *table) isComment(line []byte, cells int) bool {
	isName := t.marksAreNames && mayBeName(line) && cells >= 2 && (t.separator != ' ' || cells == t.width)
	return markLength(line) > 0 && !isName
}

// nextLine returns the cells of the next line, or of several lines if quotes span them.
func (t *table) nextLine() (cells [][]byte, ok bool) {
	if t.raw, ok = t.text.next(); !ok {
		return nil, false
	}
	if t.rowLine = t.line; t.wrapped {
		if outer, _ := (&splitter{quote: '"'}).split(t.raw); len(outer) == 1 {
			t.raw = outer[0]
		}
	}
	cells, open := t.split(t.raw)
	// Between tabs or spaces, a lone quote is more likely part of a name than the start of a cell with a line break.
	if !open || markLength(t.raw) > 0 || t.separator == ' ' || t.quote != '"' || t.separator == '\t' && !t.closesSoon() {
		return cells, true
	}
	t.joined = append(t.joined[:0], t.raw...)
	for open {
		line, ok := t.text.next()
		if !ok || len(t.joined) > blockBytes || t.line-t.rowLine > 1000 {
			t.fail(inputErrorf(t.rowLine, "a quote opens here and never closes, so the file is truncated or the quote is stray"))
			return nil, false
		}
		if t.joined = append(append(t.joined, '\n'), line...); bytes.IndexByte(line, '"') >= 0 {
			cells, open = t.split(t.joined)
		}
	}
	t.raw = t.joined
	return cells, true
}

// closesSoon tells whether the next quote ends a cell that has no separator in it.
func (t *table) closesSoon() bool {
	rest := t.text.buffer[t.text.at:]
	end := bytes.IndexAny(rest, "\"\t")
	return end >= 0 && rest[end] == '"' && bytes.LastIndexByte(t.raw, '"') > bytes.LastIndexByte(t.raw, '\t')
}

// next returns the next row of data, without its empty cells at the end. It is valid until the next call.
func (t *table) next() (cells [][]byte, ok bool) {
	for {
		if cells, ok = t.nextLine(); !ok {
			return nil, false
		}
		slots := len(cells)
		if cells = withoutPadding(cells); len(cells) > 0 && t.rowLine >= t.firstLine && !t.isComment(trim(t.raw), slots) {
			return cells, true
		}
	}
}

// startAt makes row i of the sample the first row of data, or the header above it.
func (t *table) startAt(i int, isHeader bool) {
	if i > 0 {
		t.assume("skip", strconv.Itoa(t.sample[i].line-1))
		t.notef("Passed over %s above the table, beginning with %q; --skip changes that.", counted(i, "line", "lines"), excerpt(t.sample[0].raw))
	}
	t.firstLine = t.sample[i].line
	if isHeader {
		t.header = slices.Clone(t.sample[i].cells)
		t.firstLine++
		i++
	}
	t.sample = t.sample[i:]
	t.measure()
	// R writes no name above its column of row names.
	if isHeader && len(t.header) >= 2 && len(t.sample) > 0 && t.header[0] != "" && t.hasRowNames(len(t.header), t.sample) {
		t.header = slices.Insert(t.header, 0, "")
	}
}

func (t *table) hasRowNames(names int, body []sampleRow) bool {
	return share(body, func(row sampleRow) bool { return row.slots == names+1 }) == 1 && len(withoutPadding(body[0].cells)) > names &&
		len(distinct(column(body, 0))) == len(body)
}

// columnName is what overrides and the preview call a column.
func (t *table) columnName(column int) string {
	name := cellAt(t.header, column)
	if name == "" || slices.Index(t.header, name) != column {
		return strconv.Itoa(column + 1)
	}
	return name
}

// columnNamed finds the column that an override names.
func (t *table) columnNamed(override, name string) int {
	for _, matches := range []func(string) bool{
		func(title string) bool { return title == name },
		func(title string) bool { return strings.EqualFold(title, name) },
	} {
		if column := slices.IndexFunc(t.header, matches); column >= 0 {
			return column
		}
	}
	if number, ok := wholeNumber(name); ok && number >= 1 && number <= int64(t.columns()) {
		return int(number) - 1
	}
	var names []string
	for column := range t.columns() {
		names = append(names, excerpt(t.columnName(column)))
	}
	t.refusef("--%s: there is no column %q, only %s", override, name, inWords(names))
	return noColumn
}

const noColumn = -1

// columns counts the columns of the header and the sample.
func (t *table) columns() int {
	widest := len(t.header)
	for _, row := range t.sample {
		widest = max(widest, len(row.cells))
	}
	return widest
}

// unguarded undoes the guard that SpreadsheetText puts on a cell.
func unguarded(cell []byte) []byte {
	if len(cell) > 1 && cell[0] == '\'' && isFormula(string(cell)) {
		return cell[1:]
	}
	return cell
}
