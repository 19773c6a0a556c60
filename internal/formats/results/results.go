package results

import (
	"bytes"
	"math"
	"slices"
	"strconv"
	"strings"

	"dvig/internal/formats/input"
	"dvig/internal/formats/lex"
	"dvig/internal/formats/phrase"
	"dvig/internal/formats/table"
	"dvig/internal/formats/xmlscan"
	"dvig/internal/graph"
)

// ResultOptions overrides what ReadResults would guess. The zero value guesses everything.
type ResultOptions struct {
	Kind string `json:"kind,omitempty"` // one of ResultKinds
	// Column holds the scores, or the clusters, by name or number from 1.
	Column   string `json:"column,omitempty"`
	Encoding string `json:"encoding,omitempty"`
}

// ResultKinds lists the shapes that another tool's results may have.
var ResultKinds = []string{kindSets, kindClusters, kindVertexScores, kindEdgeScores}

const (
	kindSets         = "sets"     // a set a row
	kindClusters     = "clusters" // a vertex and its cluster a row
	kindVertexScores = "vertex-scores"
	kindEdgeScores   = "edge-scores"
)

// Results is what another tool found. One of its fields is set.
type Results struct {
	Sets   []ResultSet
	Vertex []float64 // a score per vertex, NaN where the file gave none
	Edge   []float64 // a score per edge, likewise
}

// ResultSet is a group of distinct vertices.
type ResultSet struct {
	Name    string
	Members []int32
	Score   float64 // NaN if the file gave none
}

// ResultReport says how a file of results was understood. Its JSON fields are permanent.
type ResultReport struct {
	Kind       string   `json:"kind"`
	Notes      []string `json:"notes"`
	Unknown    int      `json:"unknown"`     // distinct ids that the network lacks
	UnknownIDs []string `json:"unknown_ids"` // the first of them
}

// resultReader reads a table of results, once their shape is known.
type resultReader struct {
	*table.Table
	resultShape
	names        *vertexNames
	results      Results
	decimalComma bool
	strangers    input.Tally // scored pairs that are no edge
}

// Read reads another tool's vertex sets or scores, for the vertices of a network.
func Read(r *input.Reading, content *input.Text, network *graph.Network, options ResultOptions) (*Results, *ResultReport, error) {
	if start := lex.Trim(content.Start()); xmlscan.Recognise(start) || lex.HasPrefix(start, `{"`) || lex.HasPrefix(start, "{\n") {
		r.Refusef("results must be a table: a set a line, or a vertex or an edge with its cluster or score")
	} else if bytes.Contains(start, []byte("\tNode IDs")) { // MCODE, whose preamble may outnumber its rows
		r.Options.Separator = "tab"
	}
	reader := resultReader{Table: table.Open(r, content), names: newVertexNames(r, network)}
	if len(reader.Sample) == 0 {
		r.Refusef("the file holds no results")
	}
	if r.Err == nil {
		reader.guessShape(options)
		reader.read()
	}
	report := reader.report()
	if r.Err != nil {
		return nil, nil, r.Err
	}
	return &reader.results, report, nil
}

func (r *resultReader) read() {
	if r.value != table.NoColumn && r.kind != kindClusters {
		r.decimalComma = table.GuessDecimalComma(r.Reading, table.Present(r.Sample, r.value), r.Separator)
	}
	network, clusters := r.names.network, map[string]int{}
	switch r.kind {
	case kindVertexScores:
		r.results.Vertex = slices.Repeat([]float64{math.NaN()}, network.Vertices())
	case kindEdgeScores:
		r.results.Edge = slices.Repeat([]float64{math.NaN()}, network.Edges())
	}
	row := 0
	for cells, ok := r.Next(); ok; cells, ok = r.Next() {
		row++
		id := lex.CellAt(cells, r.vertex)
		if r.vertex == table.NoColumn {
			id = strconv.AppendInt(nil, int64(row), 10)
		}
		switch r.kind {
		case kindSets:
			r.addSet(cells)
		case kindClusters:
			r.addMember(id, lex.CellAt(cells, r.value), clusters)
		case kindVertexScores:
			if v, found := r.names.resolve(id); found {
				r.score(&r.results.Vertex[v], cells)
			}
		default:
			r.scoreEdge(id, cells)
		}
	}
	for i := range r.results.Sets {
		set := &r.results.Sets[i]
		slices.Sort(set.Members)
		set.Members = slices.Compact(set.Members)
	}
}

func (r *resultReader) addSet(cells [][]byte) {
	set := ResultSet{Name: phrase.Excerpt(bytes.TrimSuffix(lex.CellAt(cells, r.name), []byte(":"))), Score: math.NaN()}
	if r.scoreIsLast {
		r.value = len(cells) - 1
	}
	if score, ok := lex.ParseNumber(lex.CellAt(cells, r.value), r.decimalComma); ok {
		set.Score = score
	}
	for i, cell := range cells {
		if i == r.vertex || !r.oneColumn && i > r.vertex && i != r.value {
			for _, id := range r.names.split(string(cell)) {
				if v, found := r.names.resolve([]byte(id)); found {
					set.Members = append(set.Members, v)
				}
			}
		}
	}
	if r.Retain(160 + 8*len(set.Members)); r.allRows && len(r.results.Sets) > 0 {
		r.results.Sets[0].Members = append(r.results.Sets[0].Members, set.Members...)
	} else {
		r.results.Sets = append(r.results.Sets, set)
	}
}

func (r *resultReader) addMember(id, cluster []byte, clusters map[string]int) {
	v, found := r.names.resolve(id)
	if !found || lex.IsMissing(string(cluster)) || lex.OneOf(strings.ToLower(string(cluster)), "-1 unclustered noise") {
		return
	}
	i, known := clusters[string(cluster)]
	if !known {
		i, clusters[string(cluster)] = len(clusters), len(clusters)
		r.results.Sets = append(r.results.Sets, ResultSet{Name: phrase.Excerpt(cluster), Score: math.NaN()})
		r.Retain(200 + len(cluster))
	}
	r.results.Sets[i].Members = append(r.results.Sets[i].Members, v)
	r.Retain(8)
}

func (r *resultReader) scoreEdge(id []byte, cells [][]byte) {
	u, foundU := r.names.resolve(id)
	v, foundV := r.names.resolve(lex.CellAt(cells, r.other))
	if !foundU || !foundV {
		return
	}
	if edge, found := r.names.network.EdgeBetween(u, v); found {
		r.score(&r.results.Edge[edge], cells)
	} else if u != v {
		r.strangers.Add(r.Line, r.Raw)
	}
}

// score keeps the largest of the scores that a vertex or an edge is given.
func (r *resultReader) score(kept *float64, cells [][]byte) {
	if score, ok := lex.ParseNumber(lex.CellAt(cells, r.value), r.decimalComma); !ok {
		r.Skip("its score is not a number", r.Raw)
	} else if !(*kept >= score) {
		*kept = score
	}
}

func (r *resultReader) report() *ResultReport {
	unknown := &r.names.unknown
	report := &ResultReport{Kind: r.kind, Unknown: unknown.Len(), UnknownIDs: []string{}}
	for i := range int32(min(unknown.Len(), 1000)) {
		report.UnknownIDs = append(report.UnknownIDs, unknown.IDs.At(i))
	}
	scores := slices.Concat(r.results.Vertex, r.results.Edge)
	unscored := len(scores) - len(slices.DeleteFunc(slices.Clone(scores), math.IsNaN))
	if r.names.resolved == 0 && r.names.network.Vertices() > 0 {
		r.Refusef("none of the file's ids, such as %q, is a vertex of the network, such as %q", lex.CellAt(report.UnknownIDs, 0), phrase.Excerpt(r.names.network.IDs.View(0)))
	} else if r.results.Sets == nil && unscored == len(scores) {
		r.Refusef("the file gives nothing in this network a score or a cluster; set the kind of results, or their column")
	}
	sets, where := phrase.Count(len(r.results.Sets), "set", "sets"), ", from column "+r.ColumnName(max(r.value, 0))
	r.Notef("Read the results as %s; the kind can be changed (--results-kind).", map[string]string{
		kindSets:         sets + " of vertices",
		kindClusters:     "a cluster per vertex" + where + ", making " + sets,
		kindVertexScores: "a score per vertex" + where,
		kindEdgeScores:   "a score per edge" + where,
	}[r.kind])
	if report.Unknown > 0 {
		listed := report.UnknownIDs[:min(report.Unknown, 10)]
		r.Notef("Left out %s that the network lacks: %s%s.", phrase.Count(report.Unknown, "id", "ids"), strings.Join(listed, ", "), phrase.Either(len(listed) < report.Unknown, ", …", ""))
	}
	if t := r.strangers; t.Count > 0 {
		r.Notef("Left out %s that no edge joins, first on line %d.", phrase.Count(t.Count, "pair", "pairs"), t.Line)
	}
	if unscored > 0 {
		r.Notef("The file gives no score to %d of the %d %s, which stand at 0.", unscored, len(scores), phrase.Either(r.kind == kindEdgeScores, "edges", "vertices"))
	}
	r.NoteSkipped()
	report.Notes = r.Report.Notes
	return report
}
