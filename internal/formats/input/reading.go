package input

import (
	"cmp"
	"context"
	"fmt"
	"path"
	"slices"
	"strings"

	"dvig/internal/formats/lex"
	"dvig/internal/formats/phrase"
	"dvig/internal/graph"
	"dvig/internal/memory"
)

// Reading is what every stage of reading one file shares.
//
// The first failure sticks, and ends the text for whoever is parsing it. So a parser need not check
// each step, and a "truncated" that only follows from an earlier fault never hides that fault.
type Reading struct {
	Ctx     context.Context
	Options Options
	Limits  Limits
	Report  *Report
	Err     error

	Name      string  // of the innermost file, in lower case, without its folder and its .gz
	Line      int     // the last one read
	Meter     *Meter  // of the outermost file
	Held      int64   // bytes of memory that the stages before the collector hold
	FromSheet bool    // the text is a worksheet, as comma-separated values
	NodeTable *Source // one found in the same archive or workbook
	Closers   []func()

	// Review, if a parser sets it, looks at the finished network and may raise doubts.
	Review func(*graph.Network)

	DeclaredEncoding string // by an XML file
	WantsNodes       bool   // the file is read as a node table
}

// NewReading starts on a file. Limits that are zero take their defaults.
func NewReading(ctx context.Context, options Options, limits Limits) *Reading {
	limits.ExpandedBytes = cmp.Or(limits.ExpandedBytes, DefaultExpandedBytes)
	limits.IDBytes = cmp.Or(limits.IDBytes, DefaultIDBytes)
	if limits.MemoryBytes == 0 {
		limits.MemoryBytes = memory.DefaultBudget()
	}
	report := &Report{Notes: []string{}, Doubts: []Doubt{}, Skipped: []SkippedRow{}, Assumed: map[string]string{}, Preview: Preview{Columns: []Column{}, Rows: [][]string{}}}
	return &Reading{Ctx: ctx, Options: options, Limits: limits, Report: report}
}

// Close ends the decompressors.
func (r *Reading) Close() {
	for _, closer := range slices.Backward(r.Closers) {
		closer()
	}
}

// Rename records the name of the innermost file.
func (r *Reading) Rename(name string) {
	r.Name = strings.ToLower(lex.BaseName(name))
	for _, suffix := range []string{".gz", ".bz2", ".zst", ".xz", ".zip"} {
		r.Name = strings.TrimSuffix(r.Name, suffix)
	}
}

// Named tells whether the file's name has one of the extensions.
func (r *Reading) Named(extensions ...string) bool {
	return slices.Contains(extensions, path.Ext(r.Name))
}

// Fail records an error, unless it is nil or there is an earlier one.
func (r *Reading) Fail(err error) {
	if r.Err == nil {
		r.Err = err
	}
}

// Failf refuses the file for a fault on the current line.
func (r *Reading) Failf(format string, args ...any) { r.Fail(Errorf(r.Line, format, args...)) }

// Refusef refuses the file as a whole.
func (r *Reading) Refusef(format string, args ...any) { r.Fail(Errorf(0, format, args...)) }

// Fits refuses work that would pass the memory budget.
func (r *Reading) Fits(work string, bytes int64) bool {
	if err := memory.Check(work, r.Held+bytes, r.Limits.MemoryBytes); err != nil {
		r.Fail(TooLargef(0, "%v", err))
	}
	return r.Err == nil
}

// Longest is the most bytes that one line or token may have.
func (r *Reading) Longest() int { return int(max(BlockBytes, min(64<<20, r.Limits.MemoryBytes/32))) }

// FailEndless refuses a line or token that is longer than Longest.
func (r *Reading) FailEndless(what string) {
	r.Fail(TooLargef(r.Line+1, "%s is longer than %s, so this is no graph file, or a damaged one", what, memory.Size(r.Longest())))
}

const maxDepth = 100

// Within refuses nesting beyond maxDepth.
func (r *Reading) Within(depth int) bool {
	if depth > maxDepth {
		r.Fail(TooLargef(r.Line, "the file nests more than %d levels deep", maxDepth))
	}
	return r.Err == nil
}

// Notef adds a sentence to the report, once.
func (r *Reading) Notef(format string, args ...any) {
	if note := fmt.Sprintf(format, args...); !slices.Contains(r.Report.Notes, note) {
		r.Report.Notes = append(r.Report.Notes, note)
	}
}

// Assume records the value in force of an override.
func (r *Reading) Assume(override, value string) { r.Report.Assumed[override] = value }

// Skip records that the current line gave nothing.
func (r *Reading) Skip(reason string, text []byte) {
	const listed = 100
	if r.Report.Counts.Skipped++; len(r.Report.Skipped) < listed {
		r.Report.Skipped = append(r.Report.Skipped, SkippedRow{r.Line, reason, phrase.Excerpt(text)})
	}
}

// NoteSkipped sums up the skipped rows in a note.
func (r *Reading) NoteSkipped() {
	count := r.Report.Counts.Skipped
	if count == 0 {
		return
	}
	var lines []string
	for _, row := range r.Report.Skipped[:min(count, 3)] {
		lines = append(lines, fmt.Sprintf("line %d (%s)", row.Line, row.Reason))
	}
	if count > len(lines) {
		lines = append(lines, phrase.Count(count-len(lines), "other", "others"))
	}
	r.Notef("Skipped %s: %s.", phrase.Count(count, "row", "rows"), phrase.List(lines))
}

// Tally counts a kind of oddity, and remembers the first.
type Tally struct {
	Count, Line int
	Example     string
}

// Add counts one more.
func (t *Tally) Add(line int, example []byte) {
	if t.Count++; t.Count == 1 {
		t.Line, t.Example = line, phrase.Excerpt(example)
	}
}

// Retain counts memory that a parser keeps to the end against the budget.
func (r *Reading) Retain(bytes int) {
	r.Held += int64(bytes)
	r.Fits("reading this file", 0)
}
