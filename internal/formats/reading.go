package formats

import (
	"cmp"
	"context"
	"fmt"
	"path"
	"slices"
	"strings"

	"dvig/internal/memory"
)

// reading is what every stage of reading one file shares.
//
// The first failure sticks, and ends the text for whoever is parsing it. So a parser need not check
// each step, and a "truncated" that only follows from an earlier fault never hides that fault.
type reading struct {
	ctx     context.Context
	options Options
	limits  Limits
	report  *Report
	err     error

	name      string  // of the innermost file, in lower case, without its folder and its .gz
	line      int     // the last one read
	meter     *meter  // of the outermost file
	held      int64   // bytes of memory that the stages before the collector hold
	fromSheet bool    // the text is a worksheet, as comma-separated values
	nodeTable *Source // one found in the same archive or workbook
	closers   []func()

	declaredEncoding string // by an XML file
	wantsNodes       bool   // the file is read as a node table
	gathered         int    // bytes of attributes of the current vertex or edge
}

func newReading(ctx context.Context, options Options, limits Limits) *reading {
	limits.ExpandedBytes = cmp.Or(limits.ExpandedBytes, DefaultExpandedBytes)
	limits.IDBytes = cmp.Or(limits.IDBytes, DefaultIDBytes)
	if limits.MemoryBytes == 0 {
		limits.MemoryBytes = memory.DefaultBudget()
	}
	report := &Report{Notes: []string{}, Skipped: []SkippedRow{}, Assumed: map[string]string{}, Preview: Preview{[]Column{}, [][]string{}}}
	return &reading{ctx: ctx, options: options, limits: limits, report: report}
}

// open returns the text inside a source. It is empty if r.err is set.
func (r *reading) open(source Source) *text {
	r.rename(source.Name)
	return newText(r, newDecoder(r, r.unpack(source.Reader)))
}

func (r *reading) close() {
	for _, closer := range slices.Backward(r.closers) {
		closer()
	}
}

func (r *reading) rename(name string) {
	r.name = strings.ToLower(baseName(name))
	for _, suffix := range []string{".gz", ".bz2", ".zst", ".zip"} {
		r.name = strings.TrimSuffix(r.name, suffix)
	}
}

func baseName(name string) string { return path.Base(strings.ReplaceAll(name, `\`, "/")) }

// named tells whether the file's name has one of the extensions.
func (r *reading) named(extensions ...string) bool {
	return slices.Contains(extensions, path.Ext(r.name))
}

func (r *reading) fail(err error) {
	if r.err == nil {
		r.err = err
	}
}

// failf refuses the file for a fault on the current line.
func (r *reading) failf(format string, args ...any) { r.fail(inputErrorf(r.line, format, args...)) }

// refusef refuses the file as a whole.
func (r *reading) refusef(format string, args ...any) { r.fail(inputErrorf(0, format, args...)) }

// fits refuses work that would pass the memory budget.
func (r *reading) fits(work string, bytes int64) bool {
	if err := memory.Check(work, r.held+bytes, r.limits.MemoryBytes); err != nil {
		r.fail(tooLargef(0, "%v", err))
	}
	return r.err == nil
}

// longest is the most bytes that one line or token may have.
func (r *reading) longest() int { return int(max(blockBytes, min(64<<20, r.limits.MemoryBytes/32))) }

func (r *reading) failEndless(what string) {
	r.fail(tooLargef(r.line+1, "%s is longer than %s, so this is no graph file, or a damaged one", what, memory.Size(r.longest())))
}

const maxDepth = 100

// within refuses nesting beyond maxDepth.
func (r *reading) within(depth int) bool {
	if depth > maxDepth {
		r.fail(tooLargef(r.line, "the file nests more than %d levels deep", maxDepth))
	}
	return r.err == nil
}

func (r *reading) notef(format string, args ...any) {
	if note := fmt.Sprintf(format, args...); !slices.Contains(r.report.Notes, note) {
		r.report.Notes = append(r.report.Notes, note)
	}
}

func (r *reading) assume(override, value string) { r.report.Assumed[override] = value }

// skip records that the current line gave nothing.
func (r *reading) skip(reason string, text []byte) {
	const listed = 100
	if r.report.Counts.Skipped++; len(r.report.Skipped) < listed {
		r.report.Skipped = append(r.report.Skipped, SkippedRow{r.line, reason, excerpt(text)})
	}
}

func (r *reading) noteSkipped() {
	count := r.report.Counts.Skipped
	if count == 0 {
		return
	}
	var lines []string
	for _, row := range r.report.Skipped[:min(count, 3)] {
		lines = append(lines, fmt.Sprintf("line %d (%s)", row.Line, row.Reason))
	}
	if count > len(lines) {
		lines = append(lines, counted(count-len(lines), "other", "others"))
	}
	r.notef("Skipped %s: %s.", counted(count, "row", "rows"), inWords(lines))
}

// tally counts a kind of oddity, and remembers the first.
type tally struct {
	count, line int
	example     string
}

func (t *tally) add(line int, example []byte) {
	if t.count++; t.count == 1 {
		t.line, t.example = line, excerpt(example)
	}
}

// retain counts memory that a parser keeps to the end against the budget.
func (r *reading) retain(bytes int) {
	r.held += int64(bytes)
	r.fits("reading this file", 0)
}
