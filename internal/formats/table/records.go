package table

import (
	"io"
	"iter"

	"dvig/internal/formats/build"
	"dvig/internal/formats/input"
	"dvig/internal/formats/lex"
)

// ReadRecords reads records that another format holds, such as a Parquet file or a list of JSON objects, as a table
// of edges with that header. The same evidence chooses its columns, and the same options override them.
// A record need only be valid until the next is asked for. A missing value is an empty cell, and a list has semicolons
// between its items. The report's format is left to the caller.
func ReadRecords(c *build.Collector, header []string, records iter.Seq[[][]byte]) {
	next, stop := iter.Pull(records)
	defer stop()
	names := make([][]byte, len(header))
	for i, name := range header {
		names[i] = []byte(name)
	}
	format := c.Report.Format
	source := &recordText{r: c.Reading, line: c.Line, next: next, lines: appendRecord(nil, names)}
	c.Line, c.FromSheet = 0, true
	t := Open(c.Reading, input.NewText(c.Reading, source))
	t.headed = true
	Read(c, t, "table")
	c.Report.Format = format
}

// recordText spells records as comma-separated lines.
type recordText struct {
	r     *input.Reading
	line  int // that the records' own file has reached; the table counts its rows meanwhile
	next  func() ([][]byte, bool)
	lines []byte // lines[at:] are unread
	at    int
}

func (r *recordText) Read(p []byte) (int, error) {
	if r.at == len(r.lines) {
		r.line, r.r.Line = r.r.Line, r.line
		defer func() { r.line, r.r.Line = r.r.Line, r.line }()
		for r.lines, r.at = r.lines[:0], 0; len(r.lines) < len(p); {
			record, ok := r.next()
			if !ok {
				break
			}
			r.lines = appendRecord(r.lines, record)
		}
	}
	n := copy(p, r.lines[r.at:])
	if r.at += n; n == 0 {
		return 0, io.EOF
	}
	return n, nil
}

func appendRecord(lines []byte, record [][]byte) []byte {
	for i, cell := range record {
		if i > 0 {
			lines = append(lines, ',')
		}
		lines = lex.AppendCell(lines, cell, ',')
	}
	return append(lines, '\n')
}
