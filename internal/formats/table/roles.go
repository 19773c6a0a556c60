package table

import (
	"cmp"
	"slices"
	"strings"

	"dvig/internal/formats/build"
	"dvig/internal/formats/input"
	"dvig/internal/formats/lex"
	"dvig/internal/formats/phrase"
)

// roles says which column of a table holds what; noColumn if none does.
type roles struct {
	source, target           int
	sourceLabel, targetLabel int
	weight, time, endTime    int
	timeOfDay                int // beside a column of dates
}

func (r *roles) uses(column int) bool {
	return slices.Contains([]int{r.source, r.target, r.sourceLabel, r.targetLabel, r.weight, r.time, r.endTime, r.timeOfDay}, column)
}

// assignRoles takes the columns that the options name, and guesses the rest from names and values.
func (t *Table) assignRoles(konect bool) roles {
	given := func(override string) int {
		if name := t.Options.Get(override); name != "" && (name != input.None || override == "source" || override == "target") {
			return t.ColumnNamed(override, name)
		}
		return NoColumn
	}
	r := roles{given("source"), given("target"), NoColumn, NoColumn, given("weight"), given("time"), given("end-time"), NoColumn}
	t.assignEnds(&r)
	if t.Options.Time == "" {
		r.time = t.guessTime(&r, konect)
	}
	if t.Options.EndTime == "" && r.time != NoColumn {
		r.endTime = t.firstUnused(&r, ColumnsNamed(t.Header, build.EndTimeNames), t.holdsTimes)
	}
	if next := r.time + 1; next > 0 && !r.uses(next) && lex.Share(Present(t.Sample, next), isTimeOfDay) == 1 {
		r.timeOfDay = next
	}
	if t.Options.Weight == "" && !t.Options.Project {
		r.weight = t.guessWeight(&r)
	}
	return r
}

func (t *Table) firstUnused(r *roles, columns []int, suits func(column int) bool) int {
	for _, column := range columns {
		if !r.uses(column) && suits(column) {
			return column
		}
	}
	return NoColumn
}

// AllColumns lists the columns that are considered, which are the first 256.
func (t *Table) AllColumns() []int { return lex.UpTo[int](min(t.ColumnCount(), 256)) }

func (t *Table) assignEnds(r *roles) {
	pairs := slices.DeleteFunc(endCandidates(t.Header), func(pair Ends) bool {
		return t.ColumnCount() > 2 && (t.holdsDates(pair.Source) || pair.Rank == matchedEnds && len(t.Sample) > 0 && len(Present(t.Sample, pair.Source)) == 0)
	})
	named := func(pair Ends, word string) int {
		return lex.OneIf(strings.Contains(lex.PlainName(t.Header[pair.Source]), word))
	}
	// BioGRID's own ids are the only ones that none of its rows lacks.
	slices.SortStableFunc(pairs, func(a, b Ends) int { return cmp.Or(b.Rank-a.Rank, named(b, "biogridid")-named(a, "biogridid")) })
	var candidates []int
	if i := slices.IndexFunc(pairs, func(pair Ends) bool {
		return r.source == NoColumn && r.target == NoColumn || r.uses(pair.Source) || r.uses(pair.Target)
	}); i >= 0 {
		candidates = []int{pairs[i].Source, pairs[i].Target}
	} else if column := t.firstUnused(r, ColumnsNamed(t.Header, "sharedname name"), t.holdsInteractions); column != NoColumn && r.source == r.target {
		r.source, r.target = column, column
	}
	for _, end := range []*int{&r.source, &r.target} {
		if *end == NoColumn {
			*end = t.firstUnused(r, slices.Concat(candidates, t.idColumns(), t.AllColumns()), func(int) bool { return true })
		}
	}
	for _, word := range []string{"symbol", "label", "name"} {
		i := slices.IndexFunc(pairs, func(pair Ends) bool { return named(pair, word) == 1 })
		if i > 0 && r.source == pairs[0].Source && r.target == pairs[0].Target && r.sourceLabel == NoColumn {
			r.sourceLabel, r.targetLabel = pairs[i].Source, pairs[i].Target
		}
	}
}

// holdsInteractions tells whether a column has both ends in each cell, as in Cytoscape's table of edges.
func (t *Table) holdsInteractions(i int) bool {
	return lex.Share(Column(t.Sample, i), func(cell string) bool { _, target := splitInteraction([]byte(cell)); return len(target) > 0 }) == 1
}

// idColumns lists the columns that could hold ids: not an index, a weight, a time or a kind of edge.
func (t *Table) idColumns() []int {
	columns := slices.DeleteFunc(t.AllColumns(), func(i int) bool {
		return len(t.Sample) > 0 && lex.Share(Column(t.Sample, i), func(cell string) bool { return cell != "" }) < 0.5
	})
	for _, isOther := range []func(int) bool{
		t.IsIndex,
		func(i int) bool {
			return t.holdsDates(i) && (i > 0 || !t.holdsDates(1)) && (i != 1 || !t.holdsDates(0))
		},
		func(i int) bool {
			name := lex.PlainName(lex.CellAt(t.Header, i))
			return lex.OneOf(name, build.WeightNames) || lex.OneOf(name, build.TimeNames) || lex.OneOf(name, "type interaction relation relationship kind predicate")
		},
	} {
		if rest := slices.DeleteFunc(slices.Clone(columns), isOther); len(rest) >= 2 {
			columns = rest
		}
	}
	return columns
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

func (t *Table) guessTime(r *roles, konect bool) int {
	if konect && t.ColumnCount() >= 4 && !r.uses(3) {
		return 3
	}
	if column := t.firstUnused(r, ColumnsNamed(t.Header, build.TimeNames), t.holdsTimes); column != NoColumn {
		return column
	}
	return t.firstUnused(r, t.AllColumns(), func(i int) bool {
		name := lex.PlainName(lex.CellAt(t.Header, i))
		if lex.OneOf(name, build.WeightNames) || lex.OneOf(name, build.EndTimeNames) || strings.HasSuffix(name, "id") || !t.holdsDates(i) {
			return false
		}
		// Among other columns, a large number is as likely an identifier.
		return t.Header == nil || t.ColumnCount() <= 4 || lex.Share(Present(t.Sample, i), lex.IsNumber) < 0.5 || strings.Contains(name, "time") || strings.Contains(name, "date")
	})
}

func (t *Table) guessWeight(r *roles) int {
	numeric := func(i int) bool {
		return lex.Share(Present(t.Sample, i), func(cell string) bool { return lex.IsNumber(cell) || strings.HasPrefix(cell, "{") }) > 0.5
	}
	full := func(i int) bool {
		return numeric(i) && (2*len(Present(t.Sample, i)) >= len(t.Sample) || lex.PlainName(t.Header[i]) == "weight")
	}
	if column := t.firstUnused(r, ColumnsNamed(t.Header, build.WeightNames), full); column != NoColumn {
		return column
	}
	third := max(r.source, r.target) + 1
	if third == r.time {
		third = max(r.time, r.timeOfDay) + 1
	}
	name := lex.PlainName(lex.CellAt(t.Header, third))
	if strings.HasSuffix(name, "id") || lex.OneOf(name, "key type") || lex.OneOf(name, build.TimeNames) || t.Header != nil && len(t.Header) > third+2 || t.holdsDates(third) {
		return NoColumn
	}
	return t.firstUnused(r, []int{third}, numeric)
}

func isTimeOfDay(cell string) bool {
	return len(cell) >= 4 && lex.IsDigit(cell[0]) && (cell[1] == ':' || cell[2] == ':')
}

// describe puts the roles, and the first rows, in the report.
func (t *Table) describe(r roles) {
	preview := &t.Report.Preview
	for column := range min(t.ColumnCount(), 256) {
		preview.Columns = append(preview.Columns, input.Column{Name: t.ColumnName(column)})
	}
	for role, column := range map[string]int{"source": r.source, "target": r.target, "weight": r.weight, "time": r.time, "end-time": r.endTime} {
		if column != NoColumn {
			t.Assume(role, t.ColumnName(column))
		} else if role != "end-time" {
			t.Assume(role, input.None)
		}
		if column != NoColumn && column < len(preview.Columns) {
			preview.Columns[column].Role = role
		}
	}
	t.Assume("header", phrase.Either(t.Header != nil, "yes", "no"))
	for _, row := range t.Sample[:min(len(t.Sample), build.PreviewRows)] {
		cells := make([]string, len(preview.Columns))
		for i := range cells {
			cells[i] = phrase.Excerpt(lex.CellAt(row.Cells, i))
		}
		preview.Rows = append(preview.Rows, cells)
	}
	var unused []string
	for _, column := range t.AllColumns() {
		if !r.uses(column) && len(Present(t.Sample, column)) > 0 {
			unused = append(unused, phrase.Excerpt(t.ColumnName(column)))
		}
	}
	if len(unused) > 0 {
		t.Notef("Edges run between the columns %s and %s, and no use is made of %s; --source, --target, --weight and --time choose columns.",
			t.ColumnName(r.source), t.ColumnName(r.target), phrase.List(unused))
	}
}
