package write

import (
	"bufio"
	"io"

	"dvig/internal/formats/build"
	"dvig/internal/formats/lex"
	"dvig/internal/graph"
)

// KeepsIDs tells whether any text can be an id in the format. GML's are integers.
func (f *OutputFormat) KeepsIDs() bool { return f.holds&holdsIDs != 0 && f.Name != "gml" }

// WriteWhole writes a network without times so that Read gets back every vertex and weight, at some
// cost to other tools: an edge list gains a third column for weights, and a table has a loop for each
// vertex without an edge. It returns notes on what it did, and on what is still lost.
func (f *OutputFormat) WriteWhole(w io.Writer, network *graph.Network) (notes []string, err error) {
	separator, isTable := map[string]byte{"edgelist": ' ', "csv": ',', "tsv": '\t'}[f.Name]
	if !isTable {
		return f.Losses(network), Write(w, f.Name, network, Extras{})
	}
	whole := *f
	whole.holds |= holdsIsolated | holdsWeights
	notes = whole.Losses(network)
	buffered := bufio.NewWriterSize(w, 64<<10) // it keeps the first error for Flush
	writeRow := func(u, v int32, weight float64) {
		line := buffered.AvailableBuffer()
		if separator == ' ' {
			line = AppendEdge(line, network.IDs.View(u), network.IDs.View(v))
			line = line[:len(line)-1]
		} else {
			line = appendEnds(line, network.IDs.View(u), network.IDs.View(v), separator)
		}
		if network.Weights != nil {
			line = append(append(line, separator), lex.FormatNumber(weight)...)
		}
		_, _ = buffered.Write(append(line, '\n'))
	}
	if separator == ' ' && network.Weights != nil {
		_, _ = buffered.WriteString("# source target weight\n") // or few distinct targets would pass for SIF's kinds of edge
		for e, p := range network.Pairs() {
			p = network.Ends(e, p)
			writeRow(p.U, p.V, network.Weights[e])
		}
	} else {
		f.write(buffered, newDocument(network, Extras{}))
	}
	for v := range int32(network.Vertices()) {
		if network.Degree(v) == 0 {
			writeRow(v, v, 1)
		}
	}
	if build.CountIsolated(network.Graph) > 0 {
		notes = append(notes, "Each vertex without an edge is written as a loop, which dvig reads as the vertex alone.")
	}
	return notes, buffered.Flush()
}
