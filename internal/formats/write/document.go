package write

import (
	"math"
	"strconv"
	"strings"

	"dvig/internal/formats/lex"
	"dvig/internal/graph"
)

// document is a network prepared for the writers.
type document struct {
	*graph.Network
	x, y    []float64
	columns []outputColumn // with distinct names, none of which a format uses for itself
	rowsOf  [][]int32      // by edge: its rows of the timeline
}

type outputColumn struct {
	graph.Attribute
	kind string // long, double or string, as GraphML and GEXF both call them
}

func newDocument(network *graph.Network, extras Extras) *document {
	d := &document{Network: network, x: extras.X, y: extras.Y}
	taken := map[string]bool{"id": true, "label": true, "x": d.x != nil, "y": d.x != nil}
	for _, group := range [][]graph.Attribute{extras.Columns, network.Attributes} {
		for _, attribute := range group {
			attribute.Name = unusedName(attribute.Name, taken)
			d.columns = append(d.columns, outputColumn{attribute, columnKind(&attribute.Values)})
		}
	}
	if network.Timeline != nil {
		d.rowsOf = make([][]int32, network.Edges())
		for row, p := range network.Timeline.Pairs {
			if e, found := network.EdgeBetween(p.U, p.V); found {
				d.rowsOf[e] = append(d.rowsOf[e], int32(row))
			}
		}
	}
	return d
}

func unusedName(name string, taken map[string]bool) string {
	unused := name
	for i := 2; taken[strings.ToLower(unused)]; i++ {
		unused = name + strconv.Itoa(i)
	}
	taken[strings.ToLower(unused)] = true
	return unused
}

// columnKind calls a column numeric only if no value would change on the way, as 007 would.
func columnKind(values *graph.Texts) string {
	kind := "long"
	for v := range int32(values.Len()) {
		text := values.At(v)
		number, err := strconv.ParseFloat(text, 64)
		switch {
		case text == "":
		case err != nil || !(math.Abs(number) < 1e15) || lex.FormatNumber(number) != strings.TrimSuffix(text, ".0"):
			return "string"
		case strings.ContainsAny(text, ".e"):
			kind = "double"
		}
	}
	return kind
}

// timeset writes when an edge exists as Gephi writes intervals: <[a, b]; [c, d]>.
func (d *document) timeset(e int32) string {
	var parts []string
	for _, row := range d.rowsOf[e] {
		start, end := d.Timeline.Span(int(row))
		parts = append(parts, d.timeText(start, false)+", "+d.timeText(end, true))
	}
	return "<[" + strings.Join(parts, "]; [") + "]>"
}

// timeText writes a moment. As the end of an interval, a bare date means the whole of that day.
func (d *document) timeText(moment float64, isEnd bool) string {
	const day = 24 * 3600
	if math.IsInf(moment, 0) {
		return strings.TrimPrefix(lex.FormatNumber(moment), "+") + "inity"
	}
	if next := math.Nextafter(moment, math.Inf(1)); d.Timeline.Dated && isEnd && math.Mod(next, day) == 0 {
		return d.Timeline.FormatTime(next - day)
	}
	text := d.Timeline.FormatTime(moment)
	if d.Timeline.Dated && math.Mod(moment, day) == 0 {
		text += "T00:00:00Z"
	}
	return text
}
