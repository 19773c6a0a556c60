package write

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"dvig/internal/formats/build"
	"dvig/internal/formats/lex"
	"dvig/internal/formats/phrase"
)

// spans says when a link exists, in order. Spans that overlap are merged, since Gephi drops the later one.
func (d *document) spans(l link) (merged []build.Span) {
	rows := d.rowsOf[l.edge]
	if d.directed() {
		own := slices.DeleteFunc(slices.Clone(rows), func(row int32) bool { return d.Timeline.Pairs[row] != l.Pair })
		if len(own) > 0 { // or else the edge has no direction
			rows = own
		}
	}
	spans := make([]build.Span, len(rows))
	for i, row := range rows {
		spans[i].Start, spans[i].End = d.Timeline.Span(int(row))
	}
	slices.SortFunc(spans, func(a, b build.Span) int { return cmp.Compare(a.Start, b.Start) })
	for _, span := range spans {
		if last := len(merged) - 1; last >= 0 && span.Start <= merged[last].End {
			merged[last].End = max(merged[last].End, span.End)
		} else {
			merged = append(merged, span)
		}
	}
	return merged
}

// timeset writes when a link exists as Gephi writes intervals: <[a, b]; [c, d]>.
func (d *document) timeset(l link) string {
	var parts []string
	for _, span := range d.spans(l) {
		parts = append(parts, d.timeText(span.Start)+", "+d.endText(span))
	}
	return "<[" + strings.Join(parts, "]; [") + "]>"
}

func (d *document) timeText(moment float64) string {
	if math.IsInf(moment, 0) {
		return strings.TrimPrefix(lex.FormatNumber(moment), "+") + "inity"
	}
	text := d.Timeline.FormatTime(moment)
	if d.Timeline.Dated && math.Mod(moment, build.SecondsPerDay) == 0 {
		text += "T00:00:00Z"
	}
	return text
}

// endText writes the end of a day as a bare date. Gephi takes that for the day's start, and so drops a
// span that begins later on that day; such a span ends on its last millisecond instead.
func (d *document) endText(span build.Span) string {
	next := math.Nextafter(span.End, math.Inf(1))
	if !d.Timeline.Dated || math.Mod(next, build.SecondsPerDay) != 0 {
		return d.timeText(span.End)
	}
	day := next - build.SecondsPerDay
	return d.Timeline.FormatTime(day) + phrase.Either(span.Start > day, "T23:59:59.999Z", "")
}
