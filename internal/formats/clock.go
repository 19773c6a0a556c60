package formats

import (
	"bytes"
	"math"
	"strings"

	"dvig/internal/graph"
)

// span is when a row exists, both ends included.
type span struct{ start, end float64 }

var always = span{math.Inf(-1), math.Inf(1)}

const (
	secondsPerDay = 24 * 3600
	// excelEpoch is 1970-01-01 as Excel counts days.
	excelEpoch = 25569
)

// clock reads a file's times. Its first time says whether they are dates, Unix times or plain numbers.
type clock struct {
	c         *collector
	kind      timeKind
	perSecond float64 // for Unix times

	dayFirst, settled bool
	// swaps holds, while the order of day and month is in doubt, how far each day moves if it is the other one.
	swaps    map[float64]float64
	doubtful string
	ordered  bool // some date had such an order

	bounds *span // of the window, once known
	spans  []span
}

type timeKind int

const (
	unknownTimes timeKind = iota
	plainTimes
	unixTimes
	dateTimes
)

func (k *clock) dated() bool { return k.kind == unixTimes || k.kind == dateTimes }

// kindOfTime says what a cell would be as a time; unknownTimes if it is none.
func kindOfTime(cell string) timeKind {
	if strings.HasPrefix(cell, "<[") || strings.HasPrefix(cell, "[") {
		for _, part := range strings.FieldsFunc(cell, func(r rune) bool { return strings.ContainsRune("<>[](),;", r) }) {
			if kind := kindOfTime(strings.TrimSpace(part)); kind != unknownTimes {
				return kind
			}
		}
		return plainTimes
	}
	number, isNumber := parseNumber([]byte(cell), false)
	_, dayFirst := graph.ParseDate(cell, true)
	_, monthFirst := graph.ParseDate(cell, false)
	if (dayFirst || monthFirst) && (!isNumber || number >= 1900_00_00 && number < 2100_00_00) {
		return dateTimes
	}
	if _, ok := graph.UnixTicks(number); ok {
		return unixTimes
	}
	if isNumber {
		return plainTimes
	}
	return unknownTimes
}

// learn takes the kind of all times from a typical one.
func (k *clock) learn(cell string) {
	k.kind = kindOfTime(cell)
	if !k.settled {
		// Only where slashes are used does the month often come first.
		k.dayFirst = !strings.Contains(cell, "/") || k.c.report.Assumed["separator"] == "semicolon"
	}
}

// moment reads one time, and returns the first and last instant that it covers.
func (k *clock) moment(cell []byte) (first, last float64, ok bool) {
	if k.kind == unknownTimes {
		k.learn(string(cell))
	}
	if k.kind == dateTimes {
		if date, ok := k.date(string(cell)); ok {
			return date.Start, date.Last, true
		}
	}
	number, ok := parseNumber(cell, false)
	if !ok {
		switch strings.TrimSuffix(strings.ToLower(string(bytes.TrimPrefix(cell, []byte("+")))), "inity") {
		case "inf":
			return always.end, always.end, true
		case "-inf":
			return always.start, always.start, true
		}
		if k.kind != unixTimes {
			return 0, 0, false
		}
		date, ok := k.date(string(cell))
		return date.Start, date.Last, ok
	}
	if k.kind == dateTimes && number < 1e5 {
		if first, last, err := (&graph.Timeline{Dated: true}).ParseTime(string(cell)); len(cell) == 4 {
			return first, last, err == nil
		}
		number = math.Round((number - excelEpoch) * secondsPerDay)
		return number, number, true
	}
	number = k.seconds(number)
	return number, number, true
}

// seconds converts a time that is a number.
func (k *clock) seconds(number float64) float64 {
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

func (k *clock) date(text string) (graph.Date, bool) {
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
		k.swaps[math.Floor(date.Start/secondsPerDay)] = other.Start - date.Start
	case ok && !otherOK:
		k.settled = true
	case otherOK && !ok:
		k.swapDayAndMonth()
		return other, true
	}
	return date, ok
}

// swapDayAndMonth corrects the dates read so far, now that one has shown the order to be the other.
func (k *clock) swapDayAndMonth() {
	k.dayFirst, k.settled, k.ordered = !k.dayFirst, true, true
	if k.bounds != nil && k.swaps != nil {
		k.c.failf("only this date shows whether day or month comes first, too late for --from and --to; set --date-order")
	}
	for _, column := range [][]float64{k.c.rows.starts, k.c.rows.ends} {
		for row, moment := range column {
			column[row] += k.swaps[math.Floor(moment/secondsPerDay)]
		}
	}
}

// read returns the spans of a row: an instant, or an interval if the table has ends, or those of a set in
// Gephi's form. They are valid until the next call. A row without a readable time has none, and is tallied.
func (k *clock) read(start, end []byte, hasEnds bool) []span {
	dayFirst := k.dayFirst
	ok := k.parse(start, end, hasEnds)
	if dayFirst != k.dayFirst {
		ok = k.parse(start, end, hasEnds)
	}
	if !ok {
		k.c.untimed.add(k.c.line, start)
		return nil
	}
	return k.spans
}

func (k *clock) parse(start, end []byte, hasEnds bool) bool {
	k.spans = k.spans[:0]
	switch {
	case hasPrefix(start, "<[") || hasPrefix(start, "<(") || hasPrefix(start, "["):
		return k.parseSet(start)
	case hasEnds:
		return (!isMissing(string(start)) || !isMissing(string(end))) && k.addInterval(start, end, false, false)
	}
	return k.addInstant(start)
}

func (k *clock) addInstant(cell []byte) bool {
	first, _, ok := k.moment(cell)
	k.spans = append(k.spans, span{first, first})
	return ok && !math.IsInf(first, 0)
}

// addInterval adds the span between two cells. A missing one leaves that side unbounded, and an open side excludes its time.
func (k *clock) addInterval(start, end []byte, openStart, openEnd bool) bool {
	when, ok := always, true
	if !isMissing(string(start)) {
		if when.start, _, ok = k.moment(start); openStart && !math.IsInf(when.start, 0) {
			when.start = math.Nextafter(when.start, always.end)
		}
	}
	if ok && !isMissing(string(end)) {
		var first float64
		if first, when.end, ok = k.moment(end); openEnd && !math.IsInf(first, 0) {
			when.end = math.Nextafter(first, always.start)
		}
	}
	k.spans = append(k.spans, span{when.start, max(when.start, when.end)})
	return ok && when.start < always.end && when.end > always.start
}

// parseSet reads <[a, b]; [c, d)>, which are intervals, or <[a, b, c]>, which are instants.
func (k *clock) parseSet(cell []byte) bool {
	for part := range bytes.SplitSeq(bytes.Trim(cell, "<>"), []byte(";")) {
		part = trim(part)
		times := bytes.Split(bytes.Trim(part, "[]()"), []byte(","))
		if len(times) == 2 {
			if !k.addInterval(trim(times[0]), trim(times[1]), part[0] == '(', part[len(part)-1] == ')') {
				return false
			}
			continue
		}
		for _, time := range times {
			if !k.addInstant(trim(time)) {
				return false
			}
		}
	}
	return true
}

func (k *clock) windowed() bool { return k.c.options.From != "" || k.c.options.To != "" }

func (k *clock) window() (from, to float64) {
	if k.bounds == nil {
		from, to, err := (&graph.Timeline{Dated: k.dated()}).ParseWindow(k.c.options.From, k.c.options.To)
		if k.bounds = &(span{from, to}); err != nil {
			k.c.refusef("--from and --to: %v", err)
		}
	}
	return k.bounds.start, k.bounds.end
}

func (k *clock) inWindow(spans []span) bool {
	if len(spans) == 0 || !k.windowed() {
		return true
	}
	from, to := k.window()
	for _, when := range spans {
		if when.start <= to && when.end >= from {
			return true
		}
	}
	return false
}

func (k *clock) note() {
	c := k.c
	if k.kind == unixTimes && c.timed {
		c.notef("The times look like Unix times, and were read as dates in UTC; --time none ignores them.")
	}
	if k.ordered {
		c.assume("date-order", either(k.dayFirst, "day-first", "month-first"))
	}
	if !k.settled && k.swaps != nil {
		date, _ := graph.ParseDate(k.doubtful, k.dayFirst)
		c.notef("Day and month could be swapped in every date: %s was read as %s; --date-order %s changes that.",
			k.doubtful, (&graph.Timeline{Dated: true}).FormatTime(date.Start), either(k.dayFirst, "month-first", "day-first"))
	}
	if t := c.untimed; t.count > 0 {
		c.notef("There is no readable time in %s, first on line %d (%q); those edges are in every window.", counted(t.count, "row", "rows"), t.line, t.example)
	}
}
