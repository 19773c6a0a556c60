package results

import (
	"cmp"
	"slices"
	"strings"

	"dvig/internal/formats/build"
	"dvig/internal/formats/evidence"
	"dvig/internal/formats/lex"
	"dvig/internal/formats/table"
)

// resultShape says what a table of results holds, and where; noColumn for what it lacks.
type resultShape struct {
	kind string
	// vertex is the column of the vertex, of an edge's first end, or where a set's members begin.
	// Without one, row i speaks of the vertex whose id is i.
	vertex, other int
	value         int // of the score or the cluster
	name          int // of a set

	oneColumn   bool // a set's members are all in one cell
	scoreIsLast bool // however long the row is
	allRows     bool // the rows together are one set
}

const (
	memberNames  = "members nodeids memberlist nodelist genes proteins subunits nodes vertices"
	clusterNames = "cluster clusterid community communityid module modularityclass membership partition complex group class department " +
		"mclcluster mcodecluster block color label pattern"
	scoreNames = "score height quality weight value density"
)

func (r *resultReader) guessShape(options ResultOptions) {
	r.resultShape = resultShape{kind: options.Kind, other: table.NoColumn, value: table.NoColumn, name: table.NoColumn}
	r.findResultHeader()
	var cells []string
	for _, row := range r.Sample {
		cells = append(cells, row.Cells[:min(len(row.Cells), 50)]...)
	}
	r.names.preferCommonerKind(cells)
	if options.Column != "" {
		r.value = r.ColumnNamed("results-column", options.Column)
	}
	may := func(kinds ...string) bool { return options.Kind == "" || slices.Contains(kinds, options.Kind) }
	switch {
	case r.Err != nil:
	case r.ColumnCount() == 1 && r.isPerVertex(options.Kind):
		r.vertex, r.value = table.NoColumn, 0
		r.kind = cmp.Or(r.kind, r.kindOfValues())
	case may(kindSets) && r.findMemberColumn():
	case may(kindEdgeScores) && r.findScoredEdges():
	case may(kindClusters, kindVertexScores) && r.findValuePerVertex():
	case may(kindSets):
		r.findSetsInRows()
	default:
		r.Refusef("the file does not have the columns of %s", options.Kind)
	}
}

// findResultHeader takes the row above the first that names a vertex, if it is as wide and made of words.
func (r *resultReader) findResultHeader() {
	if words := strings.Fields(strings.ToLower(r.Sample[0].Raw)); lex.CellAt(words, 0) == "*vertices" { // Pajek's .clu and .vec
		r.StartAt(0, true)
		r.Header = nil
		return
	}
	reach := r.Sample[:min(len(r.Sample), 30)]
	named := func(row table.Row) bool {
		return len(row.Cells) > 1 && len(evidence.ColumnsNamed(row.Cells, memberNames+" "+clusterNames+" "+scoreNames)) > 0 && !slices.ContainsFunc(row.Cells, r.names.has) &&
			!slices.ContainsFunc(row.Cells, lex.IsNumber)
	}
	first := slices.IndexFunc(reach, func(row table.Row) bool { return slices.ContainsFunc(row.Cells, r.names.has) })
	if start := slices.IndexFunc(reach, named); start >= 0 && start+1 < len(r.Sample) && (first < 0 || start < first) && r.Sample[start].Slots <= r.Sample[start+1].Slots {
		r.StartAt(start, true)
		r.Report.Notes = slices.DeleteFunc(r.Report.Notes, func(note string) bool { return strings.Contains(note, "--skip") })
	} else if _, even := lex.Commonest(r.Sample[1:], func(row table.Row) int { return row.Slots }); first == 1 && even == 1 &&
		(r.IsHeader(r.Sample[0].Cells, r.Sample[1:]) || lex.Share(r.Sample[0].Cells, evidence.IsThingName) == 1) {
		r.StartAt(0, true)
	}
}

// isPerVertex tells a column with a value for each of the vertices 1 to n, as METIS and Pajek write, from a list of ids.
func (r *resultReader) isPerVertex(kind string) bool {
	if kind == "" {
		cells := table.Column(r.Sample, 0)
		repeats := len(table.Distinct(cells)) < len(cells) || lex.Share(cells, r.names.has) == 0
		return repeats && lex.Share(cells, lex.IsNumber) == 1 && build.NumberedFromOne(r.names.network) && (!r.Whole || len(cells) == r.names.network.Vertices())
	}
	return kind == kindClusters || kind == kindVertexScores
}

func (r *resultReader) isNumeric(i int) bool {
	return lex.Share(table.Present(r.Sample, i), lex.IsNumber) > 0.5
}

// chooseValue finds the column of values, unless it is given: by its name, or else the first that suits.
func (r *resultReader) chooseValue(names string, fallback []int, suits func(int) bool) {
	for _, i := range append(evidence.ColumnsNamed(r.Header, names), fallback...) {
		if r.value == table.NoColumn && i != r.vertex && i != r.other && suits(i) {
			r.value = i
		}
	}
}

// findMemberColumn finds a column that lists a set in each cell, as those of MCODE and of ClusterONE's CSV do.
func (r *resultReader) findMemberColumn() bool {
	columns := r.AllColumns()
	i := slices.IndexFunc(columns, func(i int) bool {
		return lex.Share(table.Column(r.Sample[:min(len(r.Sample), 50)], i), func(cell string) bool {
			names := r.names.split(cell)
			return len(names) > 1 && slices.ContainsFunc(names, r.names.has) && (!lex.IsNumber(cell) || i == len(columns)-1)
		}) > 0.5 && (r.Separator == ',' || lex.Share(table.Column(r.Sample, i), lex.IsNumber) < 1)
	})
	if i < 0 || len(columns) == 1 {
		return false
	}
	r.kind, r.vertex, r.oneColumn, r.name = kindSets, i, true, min(i-1, 0)
	r.chooseValue(scoreNames, columns, func(i int) bool {
		return r.isNumeric(i) && (r.Header != nil && lex.OneOf(lex.PlainName(lex.CellAt(r.Header, i)), scoreNames) || r.Header == nil && lex.Share(table.Present(r.Sample, i), lex.IsWhole) < 1)
	})
	if r.name == r.value {
		r.name = table.NoColumn
	}
	return true
}

func (r *resultReader) findScoredEdges() bool {
	pair := evidence.FindEnds(r.Header)
	if pair.Rank == evidence.NoEnds {
		pair = evidence.Ends{Source: lex.OneIf(r.Header != nil && r.IsIndex(0))}
		pair.Target = pair.Source + 1
	}
	rows := slices.DeleteFunc(slices.Clone(r.Sample), func(row table.Row) bool {
		return !r.names.has(lex.CellAt(row.Cells, pair.Source)) || !r.names.has(lex.CellAt(row.Cells, pair.Target))
	})
	joined := func(a, b int) float64 {
		return lex.Share(rows, func(row table.Row) bool { return r.names.joins(lex.CellAt(row.Cells, a), lex.CellAt(row.Cells, b)) })
	}
	_, even := lex.Commonest(r.Sample, func(row table.Row) int { return row.Slots })
	// Three numbers are a triangle, not a scored edge, if the third is a neighbour too.
	isSet := r.Header == nil && lex.Share(table.Column(r.Sample, 2), r.names.has) > 0.9 && (min(joined(0, 2), joined(1, 2)) > 0.7 || r.Width > 3)
	if r.kind == "" && pair.Rank == evidence.NoEnds && (joined(pair.Source, pair.Target) < 0.7 || even < 0.9 || isSet) {
		return false
	}
	r.vertex, r.other = pair.Source, pair.Target
	if r.chooseValue(scoreNames, r.AllColumns()[min(r.ColumnCount(), pair.Target+1):], r.isNumeric); r.value == table.NoColumn {
		r.vertex, r.other = 0, table.NoColumn
		return false
	}
	r.kind = kindEdgeScores
	return true
}

func (r *resultReader) findValuePerVertex() bool {
	_, even := lex.Commonest(r.Sample, func(row table.Row) int { return row.Slots })
	if r.ColumnCount() < 2 || r.kind == "" && r.Header == nil && r.value == table.NoColumn && (even < 0.9 || r.Width > 3 || r.rowsAreSets()) {
		return false
	}
	r.vertex = r.ColumnOfVertices(r.names.has, r.value)
	if r.kind != kindVertexScores {
		r.chooseValue(clusterNames, nil, func(i int) bool { return len(table.Distinct(table.Column(r.Sample, i))) < len(r.Sample) })
	}
	others := slices.Concat(r.AllColumns()[min(r.ColumnCount(), r.vertex+1):], r.AllColumns())
	r.chooseValue(scoreNames, others, func(i int) bool {
		return r.kind != kindClusters && r.isNumeric(i) && (r.Header != nil || i == others[0])
	})
	r.chooseValue("", others, func(i int) bool { return len(table.Present(r.Sample, i)) > 0 })
	r.kind = cmp.Or(r.kind, r.kindOfValues())
	return true
}

// rowsAreSets tells whether short rows are all vertices, rather than a vertex and a value that happens to spell one.
func (r *resultReader) rowsAreSets() bool {
	last := table.Column(r.Sample, r.Width-1)
	if lex.Share(last, r.names.has) <= 0.5 || lex.Share(table.Column(r.Sample, r.Width-2), r.names.has) <= 0.5 {
		return false
	}
	return r.Width == 3 || !r.isNumeric(1) || lex.Share(r.Sample, func(row table.Row) bool { return r.names.joins(row.Cells[0], lex.CellAt(row.Cells, 1)) }) > 0.7
}

// kindOfValues takes whole numbers for clusters, unless their header says otherwise.
func (r *resultReader) kindOfValues() string {
	name := lex.PlainName(lex.CellAt(r.Header, r.value))
	isClusters := slices.ContainsFunc(strings.Fields(clusterNames+" louvain leiden infomap"), func(word string) bool {
		return strings.Contains(name, word) && !strings.Contains(name, "clustering")
	})
	whole := lex.Share(table.Present(r.Sample, r.value), func(cell string) bool { return lex.IsWhole(strings.TrimPrefix(cell, "-")) }) == 1
	if !r.isNumeric(r.value) || isClusters || whole && (name == "" || lex.IsWhole(name)) && !r.Named(".vec") {
		return kindClusters
	}
	return kindVertexScores
}

// findSetsInRows reads each row as a set, whose first cells may be its name or its score, and its last its score.
func (r *resultReader) findSetsInRows() {
	r.kind, r.vertex, r.allRows = kindSets, 0, r.ColumnCount() == 1 && len(r.names.split(lex.CellAt(table.Column(r.Sample, 0), 0))) == 1
	namesAny := func(cell string) bool { return slices.ContainsFunc(r.names.split(cell), r.names.has) }
	for ; r.vertex < min(3, r.ColumnCount()-1) && !slices.ContainsFunc(table.Column(r.Sample, r.vertex), namesAny); r.vertex++ {
		if r.value == table.NoColumn && r.isNumeric(r.vertex) && (r.vertex > 0 || lex.Share(table.Column(r.Sample, 0), lex.IsWhole) < 1) {
			r.value = r.vertex
		} else if r.name == table.NoColumn || lex.PlainName(r.Sample[0].Cells[0]) == "cluster" {
			r.name = r.vertex
		}
	}
	r.scoreIsLast = r.value == table.NoColumn && r.ColumnCount() > 1 && lex.Share(r.Sample, func(row table.Row) bool {
		last := row.Cells[len(row.Cells)-1]
		return lex.IsNumber(last) && !r.names.has(last)
	}) == 1
}
