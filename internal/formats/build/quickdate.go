package build

import (
	"dvig/internal/formats/lex"
	"dvig/internal/graph"
)

// quickDate is date for a file's every row. Days recur, so it remembers them, and adds a plain time of day itself.
func (k *Clock) quickDate(cell []byte) (graph.Date, bool) {
	const mostDays, longestDay = 1 << 15, 12
	day, seconds, timed := cutTimeOfDay(cell)
	if len(day) > longestDay {
		return k.date(string(cell))
	}
	date, known := k.days[string(day)]
	if !known {
		var ok bool
		// A month, or a day with a time of its own, takes no time of day.
		if date, ok = k.date(string(day)); !ok || date.Last-date.Start > SecondsPerDay || date.Last == date.Start {
			return k.date(string(cell))
		}
		if k.days == nil {
			k.days = map[string]graph.Date{}
		}
		if len(k.days) < mostDays {
			k.days[string(day)] = date
		}
	}
	if timed {
		date.Start += seconds
		date.Last = date.Start
	}
	return date, true
}

// cutTimeOfDay takes " 09:30:00" or "T09:30:00Z" off the end of a cell.
func cutTimeOfDay(cell []byte) (day []byte, seconds float64, found bool) {
	end := len(cell) - lex.OneIf(len(cell) > 0 && cell[len(cell)-1] == 'Z')
	if end < 15 || cell[end-3] != ':' || cell[end-6] != ':' || cell[end-9] != ' ' && cell[end-9] != 'T' {
		return cell, 0, false
	}
	h, okH := lex.WholeNumber(cell[end-8 : end-6])
	m, okM := lex.WholeNumber(cell[end-5 : end-3])
	s, okS := lex.WholeNumber(cell[end-2 : end])
	if !okH || !okM || !okS || h > 23 || m > 59 || s > 59 {
		return cell, 0, false
	}
	return cell[:end-9], float64(3600*h + 60*m + s), true
}

// Known returns the moment of a cell whose day has been read before, and cannot turn out to be another.
// It changes nothing, so several cores may call it at once.
func (k *Clock) Known(cell []byte) (moment float64, known bool) {
	day, seconds, _ := cutTimeOfDay(cell)
	date, known := k.days[string(day)]
	return date.Start + seconds, known && k.kind == DateTimes && (k.settled || !date.Ordered)
}
