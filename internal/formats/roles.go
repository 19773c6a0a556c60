package formats

import (
	"cmp"
	"slices"
	"strings"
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
func (t *table) assignRoles(konect bool) roles {
	given := func(override string) int {
		if name := t.options.Get(override); name != "" && (name != none || override == "source" || override == "target") {
			return t.columnNamed(override, name)
		}
		return noColumn
	}
	r := roles{given("source"), given("target"), noColumn, noColumn, given("weight"), given("time"), given("end-time"), noColumn}
	t.assignEnds(&r)
	if t.options.Time == "" {
		r.time = t.guessTime(&r, konect)
	}
	if t.options.EndTime == "" && r.time != noColumn {
		r.endTime = t.firstUnused(&r, columnsNamed(t.header, endTimeNames), t.holdsTimes)
	}
	if next := r.time + 1; next > 0 && !r.uses(next) && share(present(t.sample, next), isTimeOfDay) == 1 {
		r.timeOfDay = next
	}
	if t.options.Weight == "" && !t.options.Project {
		r.weight = t.guessWeight(&r)
	}
	return r
}

func (t *table) firstUnused(r *roles, columns []int, suits func(column int) bool) int {
	for _, column := range columns {
		if !r.uses(column) && suits(column) {
			return column
		}
	}
	return noColumn
}

func (t *table) allColumns() []int { return upTo[int](min(t.columns(), 256)) }

func (t *table) assignEnds(r *roles) {
	pairs := slices.DeleteFunc(endCandidates(t.header), func(pair ends) bool {
		return t.columns() > 2 && (t.holdsDates(pair.source) || pair.rank == matchedEnds && len(t.sample) > 0 && len(present(t.sample, pair.source)) == 0)
	})
	named := func(pair ends, word string) int {
		return oneIf(strings.Contains(plainName(t.header[pair.source]), word))
	}
	// BioGRID's own ids are the only ones that none of its rows lacks.
	slices.SortStableFunc(pairs, func(a, b ends) int { return cmp.Or(b.rank-a.rank, named(b, "biogridid")-named(a, "biogridid")) })
	var candidates []int
	if i := slices.IndexFunc(pairs, func(pair ends) bool {
		return r.source == noColumn && r.target == noColumn || r.uses(pair.source) || r.uses(pair.target)
	}); i >= 0 {
		candidates = []int{pairs[i].source, pairs[i].target}
	} else if column := t.firstUnused(r, columnsNamed(t.header, "sharedname name"), t.holdsInteractions); column != noColumn && r.source == r.target {
		r.source, r.target = column, column
	}
	for _, end := range []*int{&r.source, &r.target} {
		if *end == noColumn {
			*end = t.firstUnused(r, slices.Concat(candidates, t.idColumns(), t.allColumns()), func(int) bool { return true })
		}
	}
	for _, word := range []string{"symbol", "label", "name"} {
		i := slices.IndexFunc(pairs, func(pair ends) bool { return named(pair, word) == 1 })
		if i > 0 && r.source == pairs[0].source && r.target == pairs[0].target && r.sourceLabel == noColumn {
			r.sourceLabel, r.targetLabel = pairs[i].source, pairs[i].target
		}
	}
}

// holdsInteractions tells whether a column has both ends in each cell, as in Cytoscape's table of edges.
func (t *table) holdsInteractions(i int) bool {
	return share(column(t.sample, i), func(cell string) bool { _, target := splitInteraction([]byte(cell)); return len(target) > 0 }) == 1
}

// idColumns lists the columns that could hold ids: not an index, a weight, a time or a kind of edge.
func (t *table) idColumns() []int {
	columns := slices.DeleteFunc(t.allColumns(), func(i int) bool {
		return len(t.sample) > 0 && share(column(t.sample, i), func(cell string) bool { return cell != "" }) < 0.5
	})
	for _, isOther := range []func(int) bool{
		t.isIndex,
		func(i int) bool {
			return t.holdsDates(i) && (i > 0 || !t.holdsDates(1)) && (i != 1 || !t.holdsDates(0))
		},
		func(i int) bool {
			name := plainName(cellAt(t.header, i))
			return oneOf(name, weightNames) || oneOf(name, timeNames) || oneOf(name, "type interaction relation relationship kind predicate")
		},
	} {
		if rest := slices.DeleteFunc(slices.Clone(columns), isOther); len(rest) >= 2 {
			columns = rest
		}
	}
	return columns
}

// isIndex tells whether a column numbers the rows.
func (t *table) isIndex(i int) bool {
	if i > 0 {
		return false
	}
	name := plainName(cellAt(t.header, 0))
	if t.header != nil && (oneOf(name, "unnamed0 index edgeid rowid no nr") || t.header[0] == "") {
		return true
	}
	cells := column(t.sample, 0)
	first, _ := wholeNumber(cellAt(cells, 0))
	for row, cell := range cells {
		if number, ok := wholeNumber(cell); !ok || first > 1 || number != first+int64(row) {
			return false
		}
	}
	// Unless its name says so, the two columns beside it must be names that meet each other.
	sources := distinct(column(t.sample, 1))
	return oneOf(name, "id row edge") && share(column(t.sample, 2), func(cell string) bool { return sources[cell] }) > 0 ||
		share(column(t.sample, 2), func(cell string) bool { return !isNumber(cell) && sources[cell] }) > 0.3
}

func (t *table) timeKinds(column int) (kind timeKind, fraction float64) {
	return commonest(present(t.sample[:min(len(t.sample), 200)], column), kindOfTime)
}

func (t *table) holdsTimes(column int) bool {
	kind, _ := t.timeKinds(column)
	return kind != unknownTimes
}

// holdsDates tells whether a column's values alone show it to be one of times.
func (t *table) holdsDates(column int) bool {
	if cells := present(t.sample[:min(len(t.sample), 10)], column); len(cells) > 0 && share(cells, func(cell string) bool { return len(cell) < 6 }) == 1 {
		return false
	}
	kind, fraction := t.timeKinds(column)
	return (kind == dateTimes || kind == unixTimes) && fraction >= 0.9
}

func (t *table) guessTime(r *roles, konect bool) int {
	if konect && t.columns() >= 4 && !r.uses(3) {
		return 3
	}
	if column := t.firstUnused(r, columnsNamed(t.header, timeNames), t.holdsTimes); column != noColumn {
		return column
	}
	return t.firstUnused(r, t.allColumns(), func(i int) bool {
		name := plainName(cellAt(t.header, i))
		if oneOf(name, weightNames) || oneOf(name, endTimeNames) || strings.HasSuffix(name, "id") || !t.holdsDates(i) {
			return false
		}
		// Among other columns, a large number is as likely an identifier.
		return t.header == nil || t.columns() <= 4 || share(present(t.sample, i), isNumber) < 0.5 || strings.Contains(name, "time") || strings.Contains(name, "date")
	})
}

func (t *table) guessWeight(r *roles) int {
	numeric := func(i int) bool {
		return share(present(t.sample, i), func(cell string) bool { return isNumber(cell) || strings.HasPrefix(cell, "{") }) > 0.5
	}
	full := func(i int) bool {
		return numeric(i) && (2*len(present(t.sample, i)) >= len(t.sample) || plainName(t.header[i]) == "weight")
	}
	if column := t.firstUnused(r, columnsNamed(t.header, weightNames), full); column != noColumn {
		return column
	}
	third := max(r.source, r.target) + 1
	if third == r.time {
		third = max(r.time, r.timeOfDay) + 1
	}
	name := plainName(cellAt(t.header, third))
	if strings.HasSuffix(name, "id") || oneOf(name, "key type") || oneOf(name, timeNames) || t.header != nil && len(t.header) > third+2 || t.holdsDates(third) {
		return noColumn
	}
	return t.firstUnused(r, []int{third}, numeric)
}

func isTimeOfDay(cell string) bool {
	return len(cell) >= 4 && isDigit(cell[0]) && (cell[1] == ':' || cell[2] == ':')
}

// describe puts the roles, and the first rows, in the report.
func (t *table) describe(r roles) {
	preview := &t.report.Preview
	for column := range min(t.columns(), 256) {
		preview.Columns = append(preview.Columns, Column{Name: t.columnName(column)})
	}
	for role, column := range map[string]int{"source": r.source, "target": r.target, "weight": r.weight, "time": r.time, "end-time": r.endTime} {
		if column != noColumn {
			t.assume(role, t.columnName(column))
		} else if role != "end-time" {
			t.assume(role, none)
		}
		if column != noColumn && column < len(preview.Columns) {
			preview.Columns[column].Role = role
		}
	}
	t.assume("header", either(t.header != nil, "yes", "no"))
	for _, row := range t.sample[:min(len(t.sample), previewRows)] {
		cells := make([]string, len(preview.Columns))
		for i := range cells {
			cells[i] = excerpt(cellAt(row.cells, i))
		}
		preview.Rows = append(preview.Rows, cells)
	}
	var unused []string
	for _, column := range t.allColumns() {
		if !r.uses(column) && len(present(t.sample, column)) > 0 {
			unused = append(unused, excerpt(t.columnName(column)))
		}
	}
	if len(unused) > 0 {
		t.notef("Edges run between the columns %s and %s, and no use is made of %s; --source, --target, --weight and --time choose columns.",
			t.columnName(r.source), t.columnName(r.target), inWords(unused))
	}
}
