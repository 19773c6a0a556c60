package table

import (
	"fmt"
	"slices"
	"strings"

	"dvig/internal/formats/build"
	"dvig/internal/formats/evidence"
	"dvig/internal/formats/input"
	"dvig/internal/formats/lex"
)

// roles says which column of a table holds what; NoColumn if none does.
type roles struct {
	ends                     evidence.Reading
	source, target           int // the first of each
	sourceLabel, targetLabel int
	weight, time, endTime    int
	timeOfDay                int // beside a column of dates
}

func (r *roles) uses(column int) bool {
	return r.ends.Uses(column) || slices.Contains([]int{r.sourceLabel, r.targetLabel, r.weight, r.time, r.endTime, r.timeOfDay}, column)
}

// assignRoles takes the columns that the options name, and chooses the rest by the evidence.
func (e *edgeTable) assignRoles() {
	given := func(override string) int {
		if name := e.Options.Get(override); name != "" && name != input.None {
			return e.ColumnNamed(override, name)
		}
		return NoColumn
	}
	sources, targets := e.columnsNamed("source"), e.columnsNamed("target")
	e.roles = roles{sourceLabel: NoColumn, targetLabel: NoColumn, weight: given("weight"), time: given("time"), endTime: given("end-time"), timeOfDay: NoColumn}
	if e.Err != nil {
		return
	}
	e.ends = e.chooseEnds(sources, targets)
	if e.source, e.target = e.ends.Sources[0], NoColumn; len(e.ends.Targets) > 0 {
		e.target = e.ends.Targets[0]
	}
	if e.ends.IsPair() {
		e.findLabels()
	}
	if e.Options.Time == "" {
		e.time = e.guessTime()
		e.settleDurations()
	}
	if e.Options.EndTime == "" && e.time != NoColumn {
		e.endTime = e.firstUnused(evidence.ColumnsNamed(e.Header, build.EndTimeNames), e.holdsTimes)
	}
	if e.time != NoColumn {
		e.timeOfDay = e.guessTimeOfDay()
	}
	if e.Options.Weight == "" && !e.Options.Project && len(e.ends.Targets) == 1 {
		e.weight = e.guessWeight()
	}
}

// findLabels finds the columns that name what the ends only number.
func (e *edgeTable) findLabels() {
	pairs := evidence.EndCandidates(e.Header)
	for _, word := range []string{"symbol", "label", "name"} {
		named := func(column int) bool { return strings.Contains(lex.PlainName(lex.CellAt(e.Header, column)), word) }
		i := slices.IndexFunc(pairs, func(pair evidence.Ends) bool { return named(pair.Source) && len(Present(e.Sample, pair.Source)) > 0 })
		if i >= 0 && e.ends.Rank != evidence.NoEnds && !named(e.source) && !e.uses(pairs[i].Source) && !e.uses(pairs[i].Target) {
			e.sourceLabel, e.targetLabel = pairs[i].Source, pairs[i].Target
			return
		}
	}
	if source, target := e.profile.Label(e.source), e.profile.Label(e.target); !e.ends.Uses(source) && !e.ends.Uses(target) {
		e.sourceLabel, e.targetLabel = source, target
	}
}

func (e *edgeTable) firstUnused(columns []int, suits func(column int) bool) int {
	for _, column := range columns {
		if !e.uses(column) && suits(column) {
			return column
		}
	}
	return NoColumn
}

// AllColumns lists the columns that are considered, which are the first 256.
func (t *Table) AllColumns() []int { return lex.UpTo[int](min(t.ColumnCount(), 256)) }

// holdsInteractions tells whether a column has both ends in each cell, as in Cytoscape's table of edges.
func (t *Table) holdsInteractions(i int) bool {
	return lex.Share(Column(t.Sample, i), func(cell string) bool { _, target := splitInteraction([]byte(cell)); return len(target) > 0 }) == 1
}

// IsIndex tells whether a column numbers the rows.
func (t *Table) IsIndex(i int) bool {
	if i > 0 {
		return false
	}
	name := lex.PlainName(lex.CellAt(t.Header, 0))
	if t.Header != nil && (lex.OneOf(name, "unnamed0 index edgeid rowid no nr") || t.Header[0] == "") {
		return true
	}
	cells := Column(t.Sample, 0)
	first, _ := lex.WholeNumber(lex.CellAt(cells, 0))
	for row, cell := range cells {
		if number, ok := lex.WholeNumber(cell); !ok || first > 1 || number != first+int64(row) {
			return false
		}
	}
	// Unless its name says so, the two columns beside it must be names that meet each other.
	sources := Distinct(Column(t.Sample, 1))
	return lex.OneOf(name, "id row edge") && lex.Share(Column(t.Sample, 2), func(cell string) bool { return sources[cell] }) > 0 ||
		lex.Share(Column(t.Sample, 2), func(cell string) bool { return !lex.IsNumber(cell) && sources[cell] }) > 0.3
}

func (t *Table) timeKinds(column int) (kind build.TimeKind, fraction float64) {
	return lex.Commonest(Present(t.Sample[:min(len(t.Sample), 200)], column), build.KindOfTime)
}

func (t *Table) holdsTimes(column int) bool {
	kind, _ := t.timeKinds(column)
	return kind != build.UnknownTimes
}

// holdsDates tells whether a column's values alone show it to be one of times.
func (t *Table) holdsDates(column int) bool {
	if cells := Present(t.Sample[:min(len(t.Sample), 10)], column); len(cells) > 0 && lex.Share(cells, func(cell string) bool { return len(cell) < 6 }) == 1 {
		return false
	}
	kind, fraction := t.timeKinds(column)
	return (kind == build.DateTimes || kind == build.UnixTimes) && fraction >= 0.9
}

// column returns the profile of a column, which is empty for one that was not profiled.
func (e *edgeTable) column(i int) *evidence.Column {
	if i < 0 || i >= len(e.profile.Columns) {
		return &evidence.Column{}
	}
	return &e.profile.Columns[i]
}

// guessTime takes dates before plain numbers, and among each a well-named column first.
func (e *edgeTable) guessTime() int {
	if e.konect != "" && e.ColumnCount() >= 4 && !e.uses(3) {
		return 3
	}
	named := evidence.ColumnsNamed(e.Header, build.TimeNames)
	if column := e.firstUnused(named, func(i int) bool { return e.holdsDates(i) || e.column(i).Kind == evidence.Dates && e.holdsTimes(i) }); column != NoColumn {
		return column
	}
	numbered := e.firstUnused(named, e.holdsTimes)
	dated := e.firstUnused(e.AllColumns(), func(i int) bool {
		name, c := lex.PlainName(lex.CellAt(e.Header, i)), e.column(i)
		switch {
		case c.Kind == evidence.Names || c.Kind == evidence.Prose || c.Kind == evidence.Flags || c.NamedAs("birth dob born"):
			return false
		case lex.OneOf(name, build.WeightNames) || lex.OneOf(name, build.EndTimeNames) || strings.HasSuffix(name, "id"):
			return false
		case !c.Numeric():
			return e.holdsDates(i) && (numbered == NoColumn && e.target != NoColumn || c.Varies() && 10*len(Present(e.Sample, i)) >= 9*len(e.Sample))
		}
		// Among other columns, a large number is as likely an identifier.
		return numbered == NoColumn && (e.Header == nil || e.ColumnCount() <= 4 || strings.Contains(name, "time") || strings.Contains(name, "date")) && e.holdsDates(i)
	})
	switch {
	case dated != NoColumn:
		return dated
	case numbered != NoColumn:
		return numbered
	}
	return e.firstUnused(e.AllColumns(), func(i int) bool {
		c := e.column(i)
		return c.Rising && (e.Header == nil && i < e.source && !c.NumbersRows() || c.NamedAs("time timestamp step")) ||
			c.Kind == evidence.Wholes && e.target == NoColumn && c.NamedAs("year py")
	})
}

// settleDurations keeps times of travel off the timeline, and raises a doubt where it cannot tell.
func (e *edgeTable) settleDurations() {
	if e.Options.From != "" || e.Options.To != "" || e.Options.EndTime != "" {
		return
	}
	switch column := e.quoted([]int{e.time}); e.profile.DurationSigns(e.time, e.ends) {
	case 3:
		e.Notef("The numbers in %s look like durations, so there is no timeline; --time makes one of them.", column)
		e.time = NoColumn
	case 2:
		e.Doubt(input.Doubt{
			Message:   fmt.Sprintf("The numbers in %s were read as when each edge happened, but they may say how long it takes.", column),
			Overrides: map[string]string{"time": input.None},
			Action:    "Read it without a timeline",
		})
	}
}

// guessTimeOfDay finds the hours that go with a column of bare dates.
func (e *edgeTable) guessTimeOfDay() int {
	dates := Present(e.Sample[:min(len(e.Sample), 50)], e.time)
	if slices.ContainsFunc(dates, func(cell string) bool { return strings.Contains(cell, ":") }) {
		return NoColumn
	}
	return e.firstUnused(append([]int{e.time + 1, max(e.time-1, 0)}, evidence.ColumnsNamed(e.Header, "time timeofday hour")...), func(i int) bool {
		return lex.Share(Present(e.Sample, i), evidence.IsTimeOfDay) == 1
	})
}

func (e *edgeTable) guessWeight() int {
	numeric := func(i int) bool {
		return lex.Share(Present(e.Sample[:min(len(e.Sample), 100)], i), func(cell string) bool { return lex.IsNumber(cell) || strings.HasPrefix(cell, "{") }) > 0.5
	}
	full := func(i int) bool {
		return numeric(i) && (2*len(Present(e.Sample, i)) >= len(e.Sample) || lex.PlainName(e.Header[i]) == "weight")
	}
	if column := e.firstUnused(evidence.ColumnsNamed(e.Header, build.WeightNames), full); column != NoColumn {
		return column
	}
	third := max(e.source, e.target) + 1
	for third == e.time || third == e.timeOfDay || e.spellsAnEnd(third) || e.Separator == ':' && third == e.target+1 ||
		e.column(third).NumbersRows() && len(e.Sample) >= 20 || e.sortsBeforeLast(third) {
		third++
	}
	name := lex.PlainName(lex.CellAt(e.Header, third))
	isOther := e.column(third).NamesMoment() || strings.HasSuffix(name, "id") || name == "key" || e.column(third).IsCoordinate() ||
		e.column(third).NamesCategory() && e.column(third).Kind != evidence.Fractions && !e.listsTies(third) ||
		lex.OneOf(name, build.EndTimeNames) || lex.OneOf(name, build.TimeNames) || e.holdsDates(third)
	if !isOther && (len(e.Header) <= third+2 || e.listsTies(third)) && !e.uses(third) && numeric(third) {
		return third
	}
	return e.firstUnused(e.AllColumns(), func(i int) bool {
		return e.ColumnCount() <= 4 && e.column(i).Kind == evidence.Flags && e.listsTies(i) || e.column(i).IsAmount() && full(i)
	})
}

// sortsBeforeLast tells whether a column of words, such as the edge's type, is all that stands between two named ends and a last column.
func (e *edgeTable) sortsBeforeLast(i int) bool {
	return i == 2 && len(e.Header) == 4 && e.ends.Rank != evidence.NoEnds && e.column(i).Kind == evidence.Names && e.column(i).NamesCategory() && e.profile.IsCount(3)
}

// spellsAnEnd tells whether a column is another spelling of an end, right after it, in a table that has two for each end.
func (e *edgeTable) spellsAnEnd(i int) bool {
	return i == e.target+1 && e.target == e.source+2 && e.profile.Twins(e.source, e.source+1) && e.column(i).Kind == e.column(e.source+1).Kind
}

// listsTies tells whether the rows list nearly every pair, and a column says 0 for many of them.
func (e *edgeTable) listsTies(i int) bool {
	if !e.ends.IsPair() || e.profile.Zeros(i) < 0.1 {
		return false
	}
	// In a league every pair meets too, and a side that scores nothing has still played.
	isOneSide := slices.ContainsFunc(evidence.EndCandidates(e.Header), func(pair evidence.Ends) bool { return pair.Source == i || pair.Target == i })
	isMatch := e.column(e.target).NamedAs("away visitor visiting")
	return !isOneSide && !isMatch && !e.column(i).NamedAs("goal goals hgoal points") && e.profile.ListsAllPairs(e.source, e.target)
}
