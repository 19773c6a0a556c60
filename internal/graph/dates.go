package graph

import (
	"math"
	"strconv"
	"strings"
	"time"
	"unicode"
)

// Date is a date as somebody wrote it, in seconds since 1970 UTC.
type Date struct {
	Start float64
	// Last is the last moment that the text covers: the end of its day, or month, if it names no time of day.
	Last float64
	// Ordered means that the text begins with day and month as numbers, so that their order mattered.
	Ordered bool
}

// ParseDate reads the usual spellings: 2024-03-01T09:30:00+01:00, 2024/03/01, 2024-03, 1.3.2024 9:30,
// 3/1/24 9:30 PM, 1 Mar 2024, March 1st, 2024 and the forms of mail and of Unix's date. A time without a zone is UTC.
func ParseDate(text string, dayFirst bool) (date Date, ok bool) {
	if len(text) > 64 {
		return Date{}, false
	}
	var parts dateParts
	for rest := strings.TrimSpace(text); rest != ""; {
		if rest, ok = parts.take(rest); !ok {
			return Date{}, false
		}
	}
	year, month, day, ordered := parts.calendar(dayFirst)
	first := time.Date(year, time.Month(month), max(day, 1), 0, 0, 0, 0, time.UTC)
	if year < 1 || day == 0 || day > 31 || int(first.Month()) != month {
		return Date{}, false
	}
	start := float64(first.Unix()) + parts.clock - parts.zone
	if parts.timed {
		return Date{start, start, ordered}, true
	}
	next := first.AddDate(0, 0, 1)
	if day < 0 {
		next = first.AddDate(0, 1, 0)
	}
	return Date{start, justBefore(next), ordered}, true
}

func justBefore(t time.Time) float64 { return math.Nextafter(float64(t.Unix()), math.Inf(-1)) }

// dateParts gathers the pieces of a date in the order they are written.
type dateParts struct {
	numbers, digits [3]int
	count           int
	month           int // if named
	dotted          bool
	timed           bool
	clock, zone     float64 // seconds
}

// take consumes the first piece of text.
func (p *dateParts) take(text string) (rest string, ok bool) {
	if value, digits := leadingNumber(text); digits > 0 {
		if strings.HasPrefix(text[digits:], ":") && digits <= 2 {
			return p.takeClock(text)
		}
		if digits == 6 && p.count == 1 && p.digits[0] == 8 { // 20240301T093000
			return p.takeClock(text[:2] + ":" + text[2:4] + ":" + text[4:])
		}
		if p.count == len(p.numbers) {
			return "", false
		}
		p.numbers[p.count], p.digits[p.count] = value, digits
		p.count++
		return text[digits:], true
	}
	if p.timed && (text[0] == '+' || text[0] == '-') {
		return p.takeZone(text)
	}
	if rest = strings.TrimLeftFunc(text, unicode.IsLetter); len(rest) < len(text) {
		return rest, p.takeWord(strings.ToLower(text[:len(text)-len(rest)]))
	}
	p.dotted = p.dotted || text[0] == '.'
	rest = strings.TrimLeft(text, " -/.,()\u00a0\u202f")
	if p.timed {
		rest = strings.TrimLeft(text, " .,()\u00a0\u202f")
	}
	return rest, len(rest) < len(text) && (p.count > 0 || text[0] != '-')
}

func (p *dateParts) takeClock(text string) (rest string, ok bool) {
	rest = strings.TrimLeft(text, "0123456789:.,")
	clock := strings.TrimRight(text[:len(text)-len(rest)], ".,")
	hours, clock, _ := strings.Cut(clock, ":")
	minutes, seconds, hasSeconds := strings.Cut(clock, ":")
	h, errHours := strconv.Atoi(hours)
	m, errMinutes := strconv.Atoi(minutes)
	if p.timed || errHours != nil || errMinutes != nil || h > 24 || m > 59 {
		return "", false
	}
	p.timed, p.clock = true, float64(3600*h+60*m)
	if !hasSeconds {
		return rest, true
	}
	s, err := strconv.ParseFloat(strings.Replace(seconds, ",", ".", 1), 64)
	p.clock += s
	return rest, err == nil && s < 61
}

func (p *dateParts) takeZone(text string) (rest string, ok bool) {
	hours, digits := leadingNumber(text[1:])
	minutes, rest := 0, text[1+digits:]
	if digits == 4 {
		hours, minutes = hours/100, hours%100
	} else if strings.HasPrefix(rest, ":") {
		var length int
		minutes, length = leadingNumber(rest[1:])
		rest = rest[1+length:]
	}
	p.zone = float64(3600*hours + 60*minutes)
	if text[0] == '-' {
		p.zone = -p.zone
	}
	return rest, digits > 0 && hours <= 14 && minutes < 60
}

var zoneHours = map[string]float64{
	"est": -5, "edt": -4, "cst": -6, "cdt": -5, "mst": -7, "mdt": -6, "pst": -8, "pdt": -7, "cet": 1, "cest": 2, "bst": 1, "jst": 9,
}

func (p *dateParts) takeWord(word string) bool {
	const noon = 12 * 3600
	switch word {
	case "t", "z", "utc", "gmt", "at", "of", "st", "nd", "rd", "th", "年", "月", "日":
		return p.count > 0
	case "am", "pm":
		if p.clock = math.Mod(p.clock, noon); word == "pm" {
			p.clock += noon
		}
		return p.timed
	}
	if hours, found := zoneHours[word]; found {
		p.zone = 3600 * hours
		return p.timed
	}
	abbreviates := func(name string) bool {
		return len(word) >= 3 && len(word) <= len(name) && strings.EqualFold(name[:len(word)], word)
	}
	for month := time.January; month <= time.December; month++ {
		if abbreviates(month.String()) && p.month == 0 {
			p.month = int(month)
			return true
		}
	}
	for day := time.Sunday; day <= time.Saturday; day++ {
		if abbreviates(day.String()) {
			return true
		}
	}
	return false
}

// calendar gives the numbers their meaning. The year is 0 if they make no date, and the day -1 for a whole month.
func (p *dateParts) calendar(dayFirst bool) (year, month, day int, ordered bool) {
	n, yearFirst := p.numbers, p.digits[0] == 4
	switch {
	case p.month > 0 && p.count == 1 && yearFirst:
		return n[0], p.month, -1, false
	case p.month > 0 && p.count == 2 && yearFirst:
		return n[0], p.month, n[1], false
	case p.month > 0 && p.count == 2:
		return p.year(1), p.month, n[0], false
	case p.month > 0:
		return 0, 0, 0, false
	case p.count == 1 && p.digits[0] == 8:
		return n[0] / 10000, n[0] / 100 % 100, n[0] % 100, false
	case p.count == 2 && yearFirst && p.digits[1] == 2 && !p.dotted:
		return n[0], n[1], -1, false
	case p.count == 3 && yearFirst:
		return n[0], n[1], n[2], false
	case p.count == 3 && dayFirst:
		return p.year(2), n[1], n[0], true
	case p.count == 3:
		return p.year(2), n[0], n[1], true
	}
	return 0, 0, 0, false
}

// year reads number i as a year; two digits mean 1969 to 2068, as in POSIX.
func (p *dateParts) year(i int) int {
	switch p.digits[i] {
	case 4:
		return p.numbers[i]
	case 2:
		return 1969 + (p.numbers[i]+31)%100
	}
	return 0
}

// leadingNumber reads up to nine digits.
func leadingNumber(text string) (value, digits int) {
	for digits < min(len(text), 9) && text[digits]-'0' <= 9 {
		value = value*10 + int(text[digits]-'0')
		digits++
	}
	return value, digits
}

// UnixTicks tells whether a number looks like a Unix time from 1980 to 2100, and if so how many of
// its units make a second: 1, or a thousand, a million or a billion.
func UnixTicks(value float64) (perSecond float64, ok bool) {
	for perSecond = 1; perSecond <= 1e9; perSecond *= 1000 {
		if seconds := value / perSecond; seconds >= 315532800 && seconds < 4102444800 {
			return perSecond, true
		}
	}
	return 1, false
}
