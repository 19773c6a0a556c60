package graph

import (
	"fmt"
	"math"
	"strings"
	"testing"
)

var dated = &Timeline{Dated: true}

var dateSpellings = map[string]string{
	"2024-03-01": "2024-03-01", "2024/3/1": "2024-03-01", "20240301": "2024-03-01", "2024-03": "2024-03-01", "1.3.2024": "2024-03-01",
	"01-03-24": "2024-03-01", "1/3/69": "1969-03-01", "1-Mar-24": "2024-03-01", "March 1st, 2024": "2024-03-01", "Sept 2024": "2024-09-01", "2024年3月1日": "2024-03-01",
	"2024-03-01T09:30:15.25Z": "2024-03-01T09:30:15.25Z", "2024-03-01 09:30:00+01:00": "2024-03-01T08:30:00Z", "2024-03-01T23:30-0130": "2024-03-02T01:00:00Z",
	"1/3/2024 12:05 AM": "2024-03-01T00:05:00Z", "1/3/2024 9:30\u202fPM": "2024-03-01T21:30:00Z", "20240301T093000Z": "2024-03-01T09:30:00Z",
	"Fri, 01 Mar 2024 09:30:00 -0800 (PST)": "2024-03-01T17:30:00Z", "Fri Mar 01 09:30:00 +0000 2024": "2024-03-01T09:30:00Z",
	"": "", "2024": "", "1.5": "", "2024.03": "", "30/02/2024": "", "1/13/2024": "", "2024-03-01 25:00": "", "MARCH1": "", "1.2.3": "", "Ada": "", "09:30": "",
}

func TestParseDate(t *testing.T) {
	for text, want := range dateSpellings {
		if date, ok := ParseDate(text, true); ok != (want != "") || ok && dated.FormatTime(date.Start) != want {
			t.Errorf("%q gave %s, %v; want %q", text, dated.FormatTime(date.Start), ok, want)
		}
	}
}

func FuzzParseDate(f *testing.F) {
	for text := range dateSpellings {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		if date, ok := ParseDate(text, false); ok && (date.Last < date.Start || math.Abs(date.Start) > 3e11) {
			t.Errorf("%q gave %+v", text, date)
		}
	})
}

func TestParseWindow(t *testing.T) {
	for ends, want := range map[[2]string]string{
		{"2024-03-01", "2024-03-01"}:    "1709251200 1709337599",
		{"2024", "2024-02"}:             "1704067200 1709251199",
		{"13/2/2024", ""}:               "1707782400 +Inf",
		{"", "1709251200000"}:           "-Inf 1709251200",
		{"1/2/2024", ""}:                "could be 2024-02-01 or 2024-01-02",
		{"soon", ""}:                    "not a time",
		{"2024-03-02", "2024-03-01"}:    "after its end",
		{"", "2024-03-01T00:00:00.000"}: "-Inf 1709251200",
	} {
		from, to, err := dated.ParseWindow(ends[0], ends[1])
		if got := fmt.Sprintf("%.0f %.0f %v", from, math.Floor(to), err); !strings.Contains(got, want) {
			t.Errorf("%q gave %s, want %s", ends, got, want)
		}
	}
}

func TestWindowNumbersVerticesAsItsRowsWould(t *testing.T) {
	pairs := []Pair{{0, 1}, {3, 2}, {2, 1}, {0, 3}}
	network := &Network{Graph: FromPairs(4, pairs), IDs: TextsOf("a", "b", "c", "d"), Weights: []float64{1, 2, 3, 4},
		Timeline: &Timeline{Pairs: pairs, Start: []float64{1, 2, 3, 4}}}
	window, original := network.Window(2, 3)
	if got := fmt.Sprint(string(window.IDs.Data), original, window.Weights, window.Timeline.Pairs, pairs[1]); got != "dcb[3 2 1] [4 3] [{0 1} {1 2}] {3 2}" {
		t.Errorf("got %s", got)
	}
}
