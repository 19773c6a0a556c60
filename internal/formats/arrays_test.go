package formats

import (
	"encoding/base64"
	"encoding/binary"
	"math"
	"testing"
)

func arrayOf[T int32 | float64](numbers ...T) string {
	array, _ := binary.Append(nil, binary.LittleEndian, numbers)
	return `"` + base64.StdEncoding.EncodeToString(array) + `"`
}

const arraysIDs = `{"ids":["a"," b,","c"]}` + "\n"

var (
	arraysHead     = `{"dvig_arrays":1,"vertices":3,"rows":2}` + "\n" + arraysIDs
	arraysEnds     = `{"sources":` + arrayOf[int32](2, 2) + `,"targets":` + arrayOf[int32](1, 0)
	arraysExamples = []example{
		{name: "a graph", content: arraysHead + arraysEnds + `,"weights":` + arrayOf(2.5, math.NaN()) + "}\n" +
			`{"first":1,"attributes":[{"name":"label","values":["Bo",""]}]}`, want: "a| b,=Bo|c 0-2:1 1-2:2.5", note: "line 2"},
		{name: "a table", content: `{"dvig_arrays":1,"vertices":3,"rows":2,"columns":["p","q"]}` + "\n" + arraysIDs + arraysEnds + "}", want: "c| b,|a 0-1 0-2"},
		{name: "dates", content: arraysHead + arraysEnds + `,"times":{"dated":true,"numbers":` + arrayOf(-86400.0, 0) + "}}",
			want: "a| b,|c 0-2@1970-01-01 1-2@1969-12-31"},
		{name: "a missing end", content: arraysHead + `{"sources":` + arrayOf[int32](0, -1) + `,"targets":` + arrayOf[int32](1, 0) + "}",
			want: "a| b,|c 0-1", note: "1 row without both ends; the first is row 2"},
		{name: "zeros", content: arraysHead + arraysEnds + `,"weights":` + arrayOf(0, 2.5) + "}", options: "zeros=drop", want: "a| b,|c 0-2:2.5", note: "1 row of weight 0"},
		{name: "cut short", content: arraysHead, refusal: "truncated"},
		{name: "a later version", content: `{"dvig_arrays":2}`, refusal: "later version"},
		{name: "too few weights", content: arraysHead + arraysEnds + `,"weights":` + arrayOf(2.5) + "}", refusal: "differ in length"},
		{name: "an unknown vertex", content: arraysHead + `{"sources":` + arrayOf[int32](3) + `,"targets":` + arrayOf[int32](1) + "}", refusal: "no vertex 3"},
	}
)

func TestArrays(t *testing.T) { checkExamples(t, arraysExamples) }
func FuzzArrays(f *testing.F) { fuzzFormats(f, arraysExamples, "arrays") }
