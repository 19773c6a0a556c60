package structured

import (
	"bytes"
	"encoding/base64"
	"encoding/binary"
	"encoding/json"
	"math"
	"strconv"
	"time"

	"dvig/internal/formats/build"
	"dvig/internal/formats/input"
	"dvig/internal/formats/lex"
	"dvig/internal/formats/phrase"
)

// The format "arrays" is how the Python package hands a network over: quickly, and with nothing to guess.
// Each line is a JSON object. A arraysHeader comes first, and then arraysLines: of ids, of edges,
// and of what is known of the vertices. Arrays of numbers are little-endian, in base64.

type arraysHeader struct {
	Version  int    `json:"dvig_arrays"`
	Vertices int    `json:"vertices"`
	Rows     int    `json:"rows"`
	Directed bool   `json:"directed"`
	Weight   string `json:"weight"` // the weights' name
	// Kinds names the two kinds of vertex, if there are two.
	Kinds *[2]string `json:"kinds"`
	// Columns names the two ends, if the edges were a table. Its vertices are then numbered as its rows meet them.
	Columns *[2]string `json:"columns"`
}

type arraysLine struct {
	IDs []string `json:"ids"`

	Sources  []byte       `json:"sources"` // positions among the ids, of 32 bits; -1 for a missing end
	Targets  []byte       `json:"targets"`
	Weights  []byte       `json:"weights"` // doubles; NaN for a missing one
	Times    *arraysTimes `json:"times"`
	EndTimes *arraysTimes `json:"end_times"`

	First  int    `json:"first"`  // the position of the first vertex that a line without edges describes
	Second []byte `json:"second"` // 1 for each vertex of the second kind

	// Attributes are of the line's edges if it has any, and else of its vertices.
	Attributes []struct {
		Name   string   `json:"name"`
		Values []string `json:"values"`
	} `json:"attributes"`
}

type arraysTimes struct {
	Texts   []string `json:"texts"`
	Numbers []byte   `json:"numbers"` // doubles
	Dated   bool     `json:"dated"`   // the numbers are seconds since 1970
}

type arraysReader struct {
	*parser
	header      arraysHeader
	ids         []string
	numbers     []int32 // by position among the ids; -1 until the vertex is met
	rows, zeros int
	halves      input.Tally // rows without both ends
	start, end  []byte
	values      [][]byte
}

func looksLikeArrays(start []byte) bool { return lex.HasPrefix(start, `{"dvig_arrays":`) }

func (c *parser) readArrays(t *input.Text) {
	p := &arraysReader{parser: c}
	if first, _ := t.Next(); json.Unmarshal(first, &p.header) != nil || p.header.Version != 1 {
		c.Failf("this file of arrays is damaged, or comes from a later version of dvig")
		return
	}
	p.declare()
	for text, ok := t.Next(); ok; text, ok = t.Next() {
		var line arraysLine
		if err := line.decode(text); err != nil {
			c.Failf("this file of arrays is damaged: %v", err)
		} else if p.addIDs(line.IDs); line.Sources != nil {
			p.addEdges(&line)
		} else {
			p.describeVertices(&line)
		}
	}
	if len(p.ids) != p.header.Vertices || p.rows != p.header.Rows {
		c.Refusef("the header declares %d vertices and %d rows, and the file holds %d and %d, so it is truncated or damaged",
			p.header.Vertices, p.header.Rows, len(p.ids), p.rows)
	}
	if c.Options.Zeros != "" {
		c.Assume("zeros", c.Options.Zeros)
	}
	if p.halves.Count > 0 {
		c.Notef("Passed over %s without both ends; the first is row %d.", phrase.Count(p.halves.Count, "row", "rows"), p.halves.Line)
	}
	if p.zeros > 0 {
		c.Notef("Passed over %s of weight 0, as no edge; --zeros keep makes them edges.", phrase.Count(p.zeros, "row", "rows"))
	}
	for position := range p.ids {
		p.vertex(position)
	}
}

// decode takes the large arrays off the front of a line itself, since package json would scan them twice.
func (line *arraysLine) decode(text []byte) (err error) {
	text, _ = bytes.CutPrefix(text, []byte("{"))
	for _, field := range []struct {
		start string
		into  *[]byte
	}{{`"sources":"`, &line.Sources}, {`"targets":"`, &line.Targets}, {`"weights":"`, &line.Weights}} {
		if rest, found := bytes.CutPrefix(text, []byte(field.start)); found {
			encoded, after, _ := bytes.Cut(rest, []byte(`"`))
			if *field.into, err = base64.StdEncoding.AppendDecode(nil, encoded); err != nil {
				return err
			}
			text = bytes.TrimPrefix(after, []byte(","))
		}
	}
	return json.Unmarshal(append([]byte("{"), text...), line)
}

func (p *arraysReader) declare() {
	h := p.header
	if h.Directed {
		p.MarkDirected()
	}
	if h.Weight != "" {
		p.Assume("weight", h.Weight)
	}
	if h.Columns != nil {
		p.Assume("source", h.Columns[0])
		p.Assume("target", h.Columns[1])
		p.NameKinds(h.Columns[0], h.Columns[1])
	}
	if h.Kinds != nil {
		p.NameKinds(h.Kinds[0], h.Kinds[1])
	}
}

func (p *arraysReader) addIDs(ids []string) {
	const overhead = 24
	size := 0
	for _, id := range ids {
		p.ids, p.numbers, size = append(p.ids, id), append(p.numbers, -1), size+len(id)+overhead
		if p.header.Columns == nil {
			p.vertex(len(p.ids) - 1)
		}
	}
	p.Retain(size)
}

func (p *arraysReader) vertex(position int) int32 {
	if position < 0 || position >= len(p.ids) {
		p.Failf("there is no vertex %d among the %d ids, so the file is damaged", position, len(p.ids))
		return 0
	}
	if p.numbers[position] < 0 {
		p.numbers[position] = p.Declare([]byte(p.ids[position]))
	}
	return p.numbers[position]
}

func (p *arraysReader) addEdges(line *arraysLine) {
	rows := len(line.Sources) / 4
	whole := len(line.Targets) == 4*rows && (line.Weights == nil || len(line.Weights) == 8*rows) && line.Times.has(rows) && line.EndTimes.has(rows)
	var names []string
	for _, a := range line.Attributes {
		names, whole = append(names, a.Name), whole && len(a.Values) == rows
	}
	if !whole {
		p.Failf("the arrays of this line differ in length, so the file is damaged")
		return
	}
	if p.rows == 0 {
		p.EdgeColumns(names)
	}
	for row := 0; row < rows && p.Err == nil; row++ {
		u, v := int32(binary.LittleEndian.Uint32(line.Sources[4*row:])), int32(binary.LittleEndian.Uint32(line.Targets[4*row:]))
		if u < 0 || v < 0 {
			p.halves.Add(p.rows+row+1, nil)
			continue
		}
		u, v = p.vertex(int(u)), p.vertex(int(v))
		if facts := p.factsOf(line, row); facts.Weighted && facts.Weight == 0 && p.Options.Zeros == "drop" {
			p.zeros++
		} else {
			p.Link(u, v, facts)
		}
	}
	p.rows += rows
}

// aboutRow makes a remark name an edge's row, counted from 1, and not the line of this file, which nobody sees.
func (p *arraysReader) aboutRow(row int, remark func()) {
	line := p.Line
	p.Line = p.rows + row + 1
	remark()
	p.Line = line
}

func (p *arraysReader) factsOf(line *arraysLine, row int) (f build.Facts) {
	if line.Weights != nil {
		weight := doubleAt(line.Weights, row)
		if f = build.Weighing(weight); math.IsNaN(weight) || math.IsInf(weight, 0) {
			p.aboutRow(row, func() { f = p.WeightIn(strconv.AppendFloat(nil, weight, 'g', -1, 64), false) })
		}
	}
	if line.Times != nil || line.EndTimes != nil {
		p.start, p.end = line.Times.append(p.start[:0], row), line.EndTimes.append(p.end[:0], row)
		p.aboutRow(row, func() { f.Spans = p.Times().Read(p.start, p.end, line.EndTimes != nil) })
	}
	if len(line.Attributes) > 0 && p.WantsEdgeColumns() {
		p.values = p.values[:0]
		for _, a := range line.Attributes {
			p.values = append(p.values, []byte(a.Values[row]))
		}
		f.Values = p.values
	}
	return f
}

func (p *arraysReader) describeVertices(line *arraysLine) {
	for i, second := range line.Second {
		if v := p.vertex(line.First + i); second != 0 && p.Err == nil {
			p.MarkSecond(v)
		}
	}
	for _, a := range line.Attributes {
		for i, value := range a.Values {
			if v := p.vertex(line.First + i); value != "" && p.Err == nil {
				p.Set(v, a.Name, []byte(value))
			}
		}
	}
}

func doubleAt(array []byte, i int) float64 {
	return math.Float64frombits(binary.LittleEndian.Uint64(array[8*i:]))
}

func (t *arraysTimes) has(rows int) bool {
	return t == nil || len(t.Texts) == rows || t.Texts == nil && len(t.Numbers) == 8*rows
}

// append writes a row's time as a file would hold it.
func (t *arraysTimes) append(text []byte, row int) []byte {
	if t == nil {
		return text
	}
	if t.Texts != nil {
		return append(text, t.Texts[row]...)
	}
	switch number := doubleAt(t.Numbers, row); {
	case math.IsNaN(number):
		return text
	case t.Dated:
		return time.UnixMicro(int64(math.Round(1e6*number))).UTC().AppendFormat(text, time.RFC3339Nano)
	default:
		return strconv.AppendFloat(text, number, 'f', -1, 64)
	}
}
