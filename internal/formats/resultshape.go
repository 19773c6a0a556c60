package formats

import (
	"cmp"
	"slices"
	"strings"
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
	r.resultShape = resultShape{kind: options.Kind, other: noColumn, value: noColumn, name: noColumn}
	r.findResultHeader()
	var cells []string
	for _, row := range r.sample {
		cells = append(cells, row.cells[:min(len(row.cells), 50)]...)
	}
	r.names.preferCommonerKind(cells)
	if options.Column != "" {
		r.value = r.columnNamed("results-column", options.Column)
	}
	may := func(kinds ...string) bool { return options.Kind == "" || slices.Contains(kinds, options.Kind) }
	switch {
	case r.err != nil:
	case r.columns() == 1 && r.isPerVertex(options.Kind):
		r.vertex, r.value = noColumn, 0
		r.kind = cmp.Or(r.kind, r.kindOfValues())
	case may(kindSets) && r.findMemberColumn():
	case may(kindEdgeScores) && r.findScoredEdges():
	case may(kindClusters, kindVertexScores) && r.findValuePerVertex():
	case may(kindSets):
		r.findSetsInRows()
	default:
		r.refusef("the file does not have the columns of %s", options.Kind)
	}
}

// findResultHeader takes the row above the first that names a vertex, if it is as wide and made of words.
func (r *resultReader) findResultHeader() {
	if words := strings.Fields(strings.ToLower(r.sample[0].raw)); cellAt(words, 0) == "*vertices" { // Pajek's .clu and .vec
		r.startAt(0, true)
		r.header = nil
		return
	}
	reach := r.sample[:min(len(r.sample), 30)]
	named := func(row sampleRow) bool {
		return len(row.cells) > 1 && len(columnsNamed(row.cells, memberNames+" "+clusterNames+" "+scoreNames)) > 0 && !slices.ContainsFunc(row.cells, r.names.has) &&
			!slices.ContainsFunc(row.cells, isNumber)
	}
	first := slices.IndexFunc(reach, func(row sampleRow) bool { return slices.ContainsFunc(row.cells, r.names.has) })
	if start := slices.IndexFunc(reach, named); start >= 0 && start+1 < len(r.sample) && (first < 0 || start < first) && r.sample[start].slots <= r.sample[start+1].slots {
		r.startAt(start, true)
		r.reading.report.Notes = slices.DeleteFunc(r.reading.report.Notes, func(note string) bool { return strings.Contains(note, "--skip") })
	} else if _, even := commonest(r.sample[1:], func(row sampleRow) int { return row.slots }); first == 1 && even == 1 &&
		(r.isHeader(r.sample[0].cells, r.sample[1:]) || share(r.sample[0].cells, isThingName) == 1) {
		r.startAt(0, true)
	}
}

// isPerVertex tells a column with a value for each of the vertices 1 to n, as METIS and Pajek write, from a list of ids.
func (r *resultReader) isPerVertex(kind string) bool {
	if kind == "" {
		cells := column(r.sample, 0)
		repeats := len(distinct(cells)) < len(cells) || share(cells, r.names.has) == 0
		return repeats && share(cells, isNumber) == 1 && numberedFromOne(r.names.network) && (!r.whole || len(cells) == r.names.network.Vertices())
	}
	return kind == kindClusters || kind == kindVertexScores
}

func (r *resultReader) isNumeric(i int) bool { return share(present(r.sample, i), isNumber) > 0.5 }

// chooseValue finds the column of values, unless it is given: by its name, or else the first that suits.
func (r *resultReader) chooseValue(names string, fallback []int, suits func(int) bool) {
	for _, i := range append(columnsNamed(r.header, names), fallback...) {
		if r.value == noColumn && i != r.vertex && i != r.other && suits(i) {
			r.value = i
		}
	}
}

// findMemberColumn finds a column that lists a set in each cell, as those of MCODE and of ClusterONE's CSV do.
func (r *resultReader) findMemberColumn() bool {
	columns := r.allColumns()
	i := slices.IndexFunc(columns, func(i int) bool {
		return share(column(r.sample[:min(len(r.sample), 50)], i), func(cell string) bool {
			names := r.names.split(cell)
			return len(names) > 1 && slices.ContainsFunc(names, r.names.has) && (!isNumber(cell) || i == len(columns)-1)
		}) > 0.5 && (r.separator == ',' || share(column(r.sample, i), isNumber) < 1)
	})
	if i < 0 || len(columns) == 1 {
		return false
	}
	r.kind, r.vertex, r.oneColumn, r.name = kindSets, i, true, min(i-1, 0)
	r.chooseValue(scoreNames, columns, func(i int) bool {
		return r.isNumeric(i) && (r.header != nil && oneOf(plainName(cellAt(r.header, i)), scoreNames) || r.header == nil && share(present(r.sample, i), isWhole) < 1)
	})
	if r.name == r.value {
		r.name = noColumn
	}
	return true
}

func (r *resultReader) findScoredEdges() bool {
	pair := findEnds(r.header)
	if pair.rank == noEnds {
		pair = ends{source: oneIf(r.header != nil && r.isIndex(0))}
		pair.target = pair.source + 1
	}
	rows := slices.DeleteFunc(slices.Clone(r.sample), func(row sampleRow) bool {
		return !r.names.has(cellAt(row.cells, pair.source)) || !r.names.has(cellAt(row.cells, pair.target))
	})
	joined := func(a, b int) float64 {
		return share(rows, func(row sampleRow) bool { return r.names.joins(cellAt(row.cells, a), cellAt(row.cells, b)) })
	}
	_, even := commonest(r.sample, func(row sampleRow) int { return row.slots })
	// Three numbers are a triangle, not a scored edge, if the third is a neighbour too.
	isSet := r.header == nil && share(column(r.sample, 2), r.names.has) > 0.9 && (min(joined(0, 2), joined(1, 2)) > 0.7 || r.width > 3)
	if r.kind == "" && pair.rank == noEnds && (joined(pair.source, pair.target) < 0.7 || even < 0.9 || isSet) {
		return false
	}
	r.vertex, r.other = pair.source, pair.target
	if r.chooseValue(scoreNames, r.allColumns()[min(r.columns(), pair.target+1):], r.isNumeric); r.value == noColumn {
		r.vertex, r.other = 0, noColumn
		return false
	}
	r.kind = kindEdgeScores
	return true
}

func (r *resultReader) findValuePerVertex() bool {
	_, even := commonest(r.sample, func(row sampleRow) int { return row.slots })
	if r.columns() < 2 || r.kind == "" && r.header == nil && r.value == noColumn && (even < 0.9 || r.width > 3 || r.rowsAreSets()) {
		return false
	}
	r.vertex = r.columnOfVertices(r.names.has, r.value)
	if r.kind != kindVertexScores {
		r.chooseValue(clusterNames, nil, func(i int) bool { return len(distinct(column(r.sample, i))) < len(r.sample) })
	}
	others := slices.Concat(r.allColumns()[min(r.columns(), r.vertex+1):], r.allColumns())
	r.chooseValue(scoreNames, others, func(i int) bool {
		return r.kind != kindClusters && r.isNumeric(i) && (r.header != nil || i == others[0])
	})
	r.chooseValue("", others, func(i int) bool { return len(present(r.sample, i)) > 0 })
	r.kind = cmp.Or(r.kind, r.kindOfValues())
	return true
}

// rowsAreSets tells whether short rows are all vertices, rather than a vertex and a value that happens to spell one.
func (r *resultReader) rowsAreSets() bool {
	last := column(r.sample, r.width-1)
	if share(last, r.names.has) <= 0.5 || share(column(r.sample, r.width-2), r.names.has) <= 0.5 {
		return false
	}
	return r.width == 3 || !r.isNumeric(1) || share(r.sample, func(row sampleRow) bool { return r.names.joins(row.cells[0], cellAt(row.cells, 1)) }) > 0.7
}

// kindOfValues takes whole numbers for clusters, unless their header says otherwise.
func (r *resultReader) kindOfValues() string {
	name := plainName(cellAt(r.header, r.value))
	isClusters := slices.ContainsFunc(strings.Fields(clusterNames+" louvain leiden infomap"), func(word string) bool {
		return strings.Contains(name, word) && !strings.Contains(name, "clustering")
	})
	whole := share(present(r.sample, r.value), func(cell string) bool { return isWhole(strings.TrimPrefix(cell, "-")) }) == 1
	if !r.isNumeric(r.value) || isClusters || whole && (name == "" || isWhole(name)) && !r.named(".vec") {
		return kindClusters
	}
	return kindVertexScores
}

// findSetsInRows reads each row as a set, whose first cells may be its name or its score, and its last its score.
func (r *resultReader) findSetsInRows() {
	r.kind, r.vertex, r.allRows = kindSets, 0, r.columns() == 1 && len(r.names.split(cellAt(column(r.sample, 0), 0))) == 1
	namesAny := func(cell string) bool { return slices.ContainsFunc(r.names.split(cell), r.names.has) }
	for ; r.vertex < min(3, r.columns()-1) && !slices.ContainsFunc(column(r.sample, r.vertex), namesAny); r.vertex++ {
		if r.value == noColumn && r.isNumeric(r.vertex) && (r.vertex > 0 || share(column(r.sample, 0), isWhole) < 1) {
			r.value = r.vertex
		} else if r.name == noColumn || plainName(r.sample[0].cells[0]) == "cluster" {
			r.name = r.vertex
		}
	}
	r.scoreIsLast = r.value == noColumn && r.columns() > 1 && share(r.sample, func(row sampleRow) bool {
		last := row.cells[len(row.cells)-1]
		return isNumber(last) && !r.names.has(last)
	}) == 1
}
