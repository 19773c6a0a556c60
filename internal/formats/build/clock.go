package build

import (
	"bytes"
	"math"
	"slices"
	"strings"

	"dvig/internal/formats/lex"
	"dvig/internal/formats/phrase"
	"dvig/internal/graph"
)

// Span is when a row exists, both ends included.
type Span struct{ Start, End float64 }

// Always is the span of a row without a time.
var Always = Span{math.Inf(-1), math.Inf(1)}

const (
	// SecondsPerDay is the length of a day in UTC.
	SecondsPerDay = 24 * 3600
	// ExcelEpoch is 1970-01-01 as Excel counts days.
	ExcelEpoch = 25569
)

// Clock reads a file's times. Its first time says whether they are dates, Unix times or plain numbers.
type Clock struct {
	c         *Collector
	kind      TimeKind
	perSecond float64 // for Unix times

	dayFirst, settled bool
	// swaps holds, while the order of day and month is in doubt, how far each day moves if it is the other one.
	swaps    map[float64]float64
	doubtful string
	ordered  bool // some date had such an order

	days map[string]graph.Date // some that have been read

	bounds *Span // of the window, once known
	spans  []Span
}

// TimeKind says how a file writes its times.
type TimeKind int

// The kinds: none, plain numbers, Unix times, and dates.
const (
	UnknownTimes TimeKind = iota
	plainTimes
	UnixTimes
	DateTimes
)

func (k *Clock) dated() bool { return k.kind == UnixTimes || k.kind == DateTimes }

// KindOfTime says what a cell would be as a time; unknownTimes if it is none.
func KindOfTime(cell string) TimeKind {
	if strings.HasPrefix(cell, "<[") || strings.HasPrefix(cell, "[") {
		for _, part := range strings.FieldsFunc(cell, func(r rune) bool { return strings.ContainsRune("<>[](),;", r) }) {
			if kind := KindOfTime(strings.TrimSpace(part)); kind != UnknownTimes {
				return kind
			}
		}
		return plainTimes
	}
	number, isNumber := lex.ParseNumber([]byte(cell), false)
	_, dayFirst := graph.ParseDate(cell, true)
	_, monthFirst := graph.ParseDate(cell, false)
	if (dayFirst || monthFirst) && (!isNumber || number >= 1900_00_00 && number < 2100_00_00) {
		return DateTimes
	}
	if _, ok := graph.UnixTicks(number); ok {
		return UnixTimes
	}
	if isNumber {
		return plainTimes
	}
	return UnknownTimes
}

// learn takes the kind of all times from a typical one.
func (k *Clock) learn(cell string) {
	k.kind = KindOfTime(cell)
	if !k.settled {
		// Only where slashes are used does the month often come first.
		k.dayFirst = !strings.Contains(cell, "/") || k.c.Report.Assumed["separator"] == "semicolon"
	}
}

// moment reads one time, and returns the first and last instant that it covers.
func (k *Clock) moment(cell []byte) (first, last float64, ok bool) {
	if k.kind == UnknownTimes {
		k.learn(string(cell))
	}
	if k.kind == DateTimes {
		if date, ok := k.quickDate(cell); ok {
			return date.Start, date.Last, true
		}
	}
	number, ok := lex.ParseNumber(cell, false)
	if !ok {
		switch strings.TrimSuffix(strings.ToLower(string(bytes.TrimPrefix(cell, []byte("+")))), "inity") {
		case "inf":
			return Always.End, Always.End, true
		case "-inf":
			return Always.Start, Always.Start, true
		}
		if k.kind != UnixTimes {
			return 0, 0, false
		}
		date, ok := k.date(string(cell))
		return date.Start, date.Last, ok
	}
	if k.kind == DateTimes && number < 1e5 {
		if first, last, err := (&graph.Timeline{Dated: true}).ParseTime(string(cell)); len(cell) == 4 {
			return first, last, err == nil
		}
		number = math.Round((number - ExcelEpoch) * SecondsPerDay)
		return number, number, true
	}
	number = k.Seconds(number)
	return number, number, true
}

// Seconds converts a time that is a number.
func (k *Clock) Seconds(number float64) float64 {
	if !k.dated() {
		return number
	}
	if k.perSecond == 0 {
		perSecond, ok := graph.UnixTicks(number)
		if !ok {
			return number
		}
		k.perSecond = perSecond
	}
	return number / k.perSecond
}

func (k *Clock) date(text string) (graph.Date, bool) {
	date, ok := graph.ParseDate(text, k.dayFirst)
	if k.ordered = k.ordered || date.Ordered; k.settled || ok && !date.Ordered {
		return date, ok
	}
	other, otherOK := graph.ParseDate(text, !k.dayFirst)
	switch {
	case ok && otherOK && date != other:
		if k.swaps == nil {
			k.swaps, k.doubtful = map[float64]float64{}, text
		}
		k.swaps[math.Floor(date.Start/SecondsPerDay)] = other.Start - date.Start
	case ok && !otherOK:
		k.settled = true
	case otherOK && !ok:
		k.swapDayAndMonth()
		return other, true
	}
	return date, ok
}

// swapDayAndMonth corrects the dates read so far, now that one has shown the order to be the other.
func (k *Clock) swapDayAndMonth() {
	k.dayFirst, k.settled, k.ordered, k.days = !k.dayFirst, true, true, nil
	if k.bounds != nil && k.swaps != nil {
		k.c.Failf("only this date shows whether day or month comes first, too late for --from and --to; set --date-order")
	}
	for _, column := range [][]float64{k.c.rows.starts, k.c.rows.ends} {
		for row, moment := range column {
			column[row] += k.swaps[math.Floor(moment/SecondsPerDay)]
		}
	}
}

// Read returns the spans of a row: an instant, or an interval if the table has ends, or those of a set in
// Gephi's form. They are valid until the next call. A row without a readable time has none, and is tallied.
func (k *Clock) Read(start, end []byte, hasEnds bool) []Span {
	dayFirst := k.dayFirst
	ok := k.parse(start, end, hasEnds)
	if dayFirst != k.dayFirst {
		ok = k.parse(start, end, hasEnds)
	}
	if !ok {
		k.c.untimed.Add(k.c.Line, start)
		return nil
	}
	return k.spans
}

// ReadInterval is read for an interval whose sides may be open, which excludes their times.
func (k *Clock) ReadInterval(start, end []byte, openStart, openEnd bool) []Span {
	if k.spans = k.spans[:0]; !k.addInterval(start, end, openStart, openEnd) {
		if len(start) == 0 {
			start = end
		}
		k.c.untimed.Add(k.c.Line, start)
		return nil
	}
	return k.spans
}

func (k *Clock) parse(start, end []byte, hasEnds bool) bool {
	k.spans = k.spans[:0]
	switch {
	case lex.HasPrefix(start, "<[") || lex.HasPrefix(start, "<(") || lex.HasPrefix(start, "["):
		return k.parseSet(start)
	case hasEnds:
		return (!lex.IsMissing(string(start)) || !lex.IsMissing(string(end))) && k.addInterval(start, end, false, false)
	}
	return k.addInstant(start)
}

func (k *Clock) addInstant(cell []byte) bool {
	first, _, ok := k.moment(cell)
	k.spans = append(k.spans, Span{first, first})
	return ok && !math.IsInf(first, 0)
}

// addInterval adds the span between two cells. A missing one leaves that side unbounded, and an open side excludes its time.
func (k *Clock) addInterval(start, end []byte, openStart, openEnd bool) bool {
	when, ok := Always, true
	if !lex.IsMissing(string(start)) {
		if when.Start, _, ok = k.moment(start); openStart && !math.IsInf(when.Start, 0) {
			when.Start = math.Nextafter(when.Start, Always.End)
		}
	}
	if ok && !lex.IsMissing(string(end)) {
		var first float64
		if first, when.End, ok = k.moment(end); openEnd && !math.IsInf(first, 0) {
			when.End = math.Nextafter(first, Always.Start)
		}
	}
	k.spans = append(k.spans, Span{when.Start, max(when.Start, when.End)})
	return ok && when.Start < Always.End && when.End > Always.Start
}

// parseSet reads <[a, b]; [c, d)>, which are intervals, or <[a, b, c]>, which are instants.
func (k *Clock) parseSet(cell []byte) bool {
	for part := range bytes.SplitSeq(bytes.Trim(cell, "<>"), []byte(";")) {
		part = lex.Trim(part)
		times := bytes.Split(bytes.Trim(part, "[]()"), []byte(","))
		if len(times) == 2 {
			if !k.addInterval(lex.Trim(times[0]), lex.Trim(times[1]), part[0] == '(', part[len(part)-1] == ')') {
				return false
			}
			continue
		}
		for _, time := range times {
			if !k.addInstant(lex.Trim(time)) {
				return false
			}
		}
	}
	return true
}

func (k *Clock) windowed() bool { return k.c.Options.From != "" || k.c.Options.To != "" }

func (k *Clock) window() (from, to float64) {
	if k.bounds == nil {
		from, to, err := (&graph.Timeline{Dated: k.dated()}).ParseWindow(k.c.Options.From, k.c.Options.To)
		if k.bounds = &(Span{from, to}); err != nil {
			k.c.Refusef("--from and --to: %v", err)
		}
	}
	return k.bounds.Start, k.bounds.End
}

func (k *Clock) inWindow(spans []Span) bool {
	if len(spans) == 0 || !k.windowed() {
		return true
	}
	from, to := k.window()
	for _, when := range spans {
		if when.Start <= to && when.End >= from {
			return true
		}
	}
	return false
}

func (k *Clock) note() {
	c := k.c
	if k.kind == UnixTimes && c.timed {
		c.Notef("The times look like Unix times, and were read as dates in UTC; --time none ignores them.")
	}
	if k.ordered {
		c.Assume("date-order", phrase.Either(k.dayFirst, "day-first", "month-first"))
	}
	if !k.settled && k.swaps != nil {
		date, _ := graph.ParseDate(k.doubtful, k.dayFirst)
		c.Notef("Day and month could be swapped in every date: %s was read as %s; --date-order %s changes that.",
			k.doubtful, (&graph.Timeline{Dated: true}).FormatTime(date.Start), phrase.Either(k.dayFirst, "month-first", "day-first"))
	}
	if t := c.untimed; t.Count > 0 {
		c.Notef("There is no readable time in %s, first on line %d (%q); those edges are in every window.", phrase.Count(t.Count, "row", "rows"), t.Line, t.Example)
	}
}

// LearnFrom takes the kind of all times from a sample of them. Under a name that promises dates, numbers may be Excel's days.
func (k *Clock) LearnFrom(times []string, namedDates bool) {
	kind, _ := lex.Commonest(times[:min(len(times), 200)], KindOfTime)
	k.learn(times[max(0, slices.IndexFunc(times, func(cell string) bool { return KindOfTime(cell) == kind }))])
	if namedDates && lex.Share(times, isExcelDay) == 1 {
		k.kind = DateTimes
		k.c.Notef("The dates are numbers such as %s, and were read as Excel counts days.", times[0])
	}
	for _, cell := range times {
		if k.kind == DateTimes && !k.settled {
			k.date(cell)
		}
	}
}

// AreNumbers tells whether the times are plain numbers or Unix times.
func (k *Clock) AreNumbers() bool { return k.kind == plainTimes || k.kind == UnixTimes }

func isExcelDay(cell string) bool {
	day, ok := lex.ParseNumber([]byte(cell), false)
	return ok && day > 10000 && day < 80000
}
