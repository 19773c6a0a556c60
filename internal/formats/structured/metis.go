package structured

import (
	"slices"
	"strconv"
	"strings"

	"dvig/internal/formats/build"
	"dvig/internal/formats/input"
	"dvig/internal/formats/lex"
	"dvig/internal/formats/phrase"
)

// metisLayout reads the header's format code: how many words open a vertex's line, and how many each neighbour takes.
func metisLayout(header []string) (opening, stride int, ok bool) {
	code, _ := lex.WholeNumber(lex.CellAt(header, 2))
	weights, _ := lex.WholeNumber(lex.CellAt(header, 3))
	weights = max(weights, 1) // METIS takes 0 for 1
	sizes, vertexWeights, edgeWeights := code/100, code/10%10, code%10
	return int(sizes + vertexWeights*min(weights, 1000)), int(1 + edgeWeights),
		max(sizes, vertexWeights, edgeWeights) <= 1 && len(header) >= 2 && len(header) <= 4 && lex.Share(header, lex.IsWhole) == 1
}

func isMETIS(r *input.Reading, lines []string, whole bool) bool {
	return r.Named(".metis") || !r.Named(".csv", ".tsv", ".edges", ".edgelist", ".adjlist") && looksLikeMETIS(lines, whole, r.Named(".graph"))
}

// looksLikeMETIS tells whether, below a line of counts, the lines list each other: j on line i if i on line j.
func looksLikeMETIS(lines []string, whole, hinted bool) bool {
	lines = slices.DeleteFunc(slices.Clone(lines), func(line string) bool { return strings.HasPrefix(line, "%") })
	if len(lines) == 0 {
		return false
	}
	header := strings.Fields(lines[0])
	opening, stride, ok := metisLayout(header)
	if !ok {
		return false
	}
	vertices, _ := lex.WholeNumber(header[0])
	edges, _ := lex.WholeNumber(header[1])
	lines = lines[1:]
	listed, widths, ends := map[[2]int64]bool{}, map[int]bool{}, int64(0)
	for i, line := range lines {
		words := strings.Fields(line)
		for j := opening; j < len(words); j += stride {
			v, ok := lex.WholeNumber(words[j])
			if !ok || v < 1 || v > vertices || int64(i) >= vertices {
				return false
			}
			if ends++; v < int64(len(lines)) && i+1 < len(lines) { // the last line may be cut short
				listed[[2]int64{int64(i + 1), v}] = true
			}
		}
		widths[len(words)] = true
	}
	for pair := range listed {
		if !listed[[2]int64{pair[1], pair[0]}] {
			return false
		}
	}
	if hinted {
		return len(widths) > 1 || len(listed) > 0 || len(lines) < 2 || ends == 2*edges || len(header) > 2
	}
	return whole && ends == 2*edges && int64(len(lines)) >= vertices && vertices > 3 || len(widths) > 2 && len(listed) > 2 || len(listed) > 20
}

func (c *parser) readMETIS(t *input.Text) {
	n := lineFormat{parser: c, text: t, comment: '%'}
	n.next(false)
	opening, stride, ok := metisLayout(strings.Fields(string(n.raw)))
	if !ok {
		c.Failf("expected METIS's line \"VERTICES EDGES [FORMAT]\", and found %q", phrase.Excerpt(n.raw))
		return
	}
	code, _ := lex.WholeNumber(lex.CellAt(n.words, 2))
	hasSizes := code >= 100
	vertices, edges := n.count(0, "vertices"), n.count(1, "edges")
	c.DeclareNumbered(vertices, edges)
	c.MarkSymmetric()
	var lines, ends int64
	for ; n.next(true); lines++ {
		if lines >= vertices {
			if len(n.words) > 0 {
				c.Failf("the header declares %d vertices and this line is one more, so the file is damaged", vertices)
			}
			continue
		}
		u := int32(lines)
		for i := range min(opening, len(n.words)) {
			c.Set(u, metisValueName(i, hasSizes), n.words[i])
		}
		for i := opening; i < len(n.words); i += stride {
			v := n.index(i, vertices)
			n.add(u, v, 0)
			if ends++; v < u {
				continue
			}
			var f build.Facts
			if stride > 1 {
				f = n.weight(i + 1)
			}
			c.Link(u, v, f)
		}
	}
	// Editors drop the blank lines of the last vertices, which is harmless if all edges are there.
	if ends != 2*edges && lines < vertices {
		n.checkTotal(lines, vertices, "vertices")
	}
	if ends != 2*edges && (!n.symmetric() || int64(c.Report.Counts.Rows) != edges && ends != edges) {
		n.checkTotal(ends, 2*edges, "ends of edges")
	}
	if !n.symmetric() {
		c.Refusef("some edge is listed from only one of its ends, so the METIS file is damaged")
	}
}

// metisValueName names word i of those that open a vertex's line: its size, if sizes are given, and then its weights.
func metisValueName(i int, hasSizes bool) string {
	switch number := i + 1 - lex.OneIf(hasSizes); number {
	case 0:
		return "size"
	case 1:
		return "weight"
	default:
		return "weight" + strconv.Itoa(number)
	}
}
