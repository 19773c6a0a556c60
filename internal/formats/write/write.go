package write

import (
	"bufio"
	"fmt"
	"io"
	"path"
	"slices"
	"strings"

	"github.com/klauspost/compress/gzip"
	"github.com/klauspost/compress/zstd"
	"github.com/ulikunitz/xz"

	"dvig/internal/formats/build"
	"dvig/internal/formats/input"
	"dvig/internal/formats/phrase"
	"dvig/internal/graph"
)

// Extras is what an export adds to a network, and how it writes the edges. The tables and Matrix Market have no place for what it adds.
type Extras struct {
	X, Y    []float64         // a position per vertex, or nil
	Colours []string          // one per vertex, as #rrggbb, or nil
	Columns []graph.Attribute // such as pattern and height; a column of numbers is written as numbers
	// Directed writes each direction of an edge with its own weight and times. Otherwise an edge is written once, with its ends in the file's order.
	Directed bool
}

// OutputFormat is a format that Write knows.
type OutputFormat struct {
	Name       string   `json:"name"`
	Title      string   `json:"title"`
	Extensions []string `json:"extensions"` // the usual one first

	holds holdings
	write func(w *bufio.Writer, d *document)
}

// holdings is the set of things that a format has a place for.
type holdings int

const (
	holdsIDs holdings = 1 << iota
	holdsIsolated
	holdsColumns
	holdsWeights
	holdsTimes
	holdsEdgeColumns
	holdsAll = 1<<iota - 1
)

const tableHolds = holdsIDs | holdsWeights | holdsTimes | holdsEdgeColumns

// OutputFormats lists what Write can write.
var OutputFormats = []OutputFormat{
	{"edgelist", "Edge list", []string{".txt", ".edges", ".edgelist", ".el"}, holdsIDs, writeEdgeList},
	{"csv", "CSV", []string{".csv"}, tableHolds, tableWriter(',')},
	{"tsv", "Tab-separated table", []string{".tsv"}, tableHolds, tableWriter('\t')},
	{"graphml", "GraphML", []string{".graphml"}, holdsAll, writeGraphML},
	{"gexf", "GEXF", []string{".gexf"}, holdsAll, writeGEXF},
	{"gml", "GML", []string{".gml"}, holdsAll, writeGML},
	{"mtx", "Matrix Market", []string{".mtx", ".mm"}, holdsIsolated | holdsWeights, writeMatrixMarket},
	{"json", "Node-link JSON", []string{".json"}, holdsAll, writeNodeLink},
	{"parquet", "Parquet", []string{".parquet"}, tableHolds, writeParquet},
}

// OutputFormatNamed finds a format by its name.
func OutputFormatNamed(name string) (*OutputFormat, error) {
	var names []string
	for i, format := range OutputFormats {
		if strings.EqualFold(format.Name, name) {
			return &OutputFormats[i], nil
		}
		names = append(names, format.Name)
	}
	return nil, input.Errorf(0, "cannot write the format %q; choose one of %s", name, strings.Join(names, ", "))
}

// OutputFormatOf finds the format that a file's name asks for, before any .gz, .zst or .xz.
// A name without an extension, such as "-", asks for an edge list.
func OutputFormatOf(fileName string) (*OutputFormat, error) {
	wanted := strings.ToLower(path.Base(strings.ReplaceAll(fileName, `\`, "/")))
	for _, packing := range []string{".gz", ".zst", ".xz"} {
		wanted = strings.TrimSuffix(wanted, packing)
	}
	wanted = path.Ext(wanted)
	var usual []string
	for i, format := range OutputFormats {
		if wanted == "" || slices.Contains(format.Extensions, wanted) {
			return &OutputFormats[i], nil
		}
		usual = append(usual, format.Extensions[0])
	}
	return nil, input.Errorf(0, "cannot write a %s file; end the name in one of %s, then .gz, .zst or .xz if you like", wanted, strings.Join(usual, ", "))
}

// Write writes a network in the format of that name.
func Write(w io.Writer, format string, network *graph.Network, extras Extras) error {
	output, err := OutputFormatNamed(format)
	if err != nil {
		return err
	}
	buffered := bufio.NewWriterSize(w, 64<<10) // it keeps the first error for Flush
	output.write(buffered, newDocument(network, extras))
	return buffered.Flush()
}

// Compress gives write a writer that compresses into w as fileName's .gz, .zst or .xz asks, or else w itself.
func Compress(w io.Writer, fileName string, write func(io.Writer) error) (err error) {
	var packer io.WriteCloser
	switch strings.ToLower(path.Ext(fileName)) {
	case ".gz":
		packer = gzip.NewWriter(w)
	case ".zst":
		if packer, err = zstd.NewWriter(w); err != nil {
			return err
		}
	case ".xz":
		if packer, err = xz.NewWriter(w); err != nil {
			return err
		}
	default:
		return write(w)
	}
	err = write(packer)
	if closing := packer.Close(); err == nil {
		return closing
	}
	return err
}

// Losses says, in sentences, what of a network the format has no place for.
func (f *OutputFormat) Losses(network *graph.Network) (notes []string) {
	var lost []string
	for _, part := range []struct {
		needs   holdings
		present bool
		name    string
	}{
		{holdsIDs, !build.NumberedFromOne(network), "ids (the vertices are numbered in order of first appearance)"},
		{holdsIsolated, build.CountIsolated(network.Graph) > 0, "vertices without an edge"},
		{holdsColumns, network.Labels.Len() > 0, "labels"},
		{holdsColumns, len(network.Attributes) > 0, "attributes"},
		{holdsColumns, network.Kinds != nil, "kinds of vertex"},
		{holdsWeights, network.Weights != nil, "weights"},
		{holdsTimes, network.Timeline != nil, "times"},
		{holdsEdgeColumns, len(network.EdgeAttributes) > 0, "other columns of the edges"},
	} {
		if part.present && f.holds&part.needs == 0 {
			lost = append(lost, part.name)
		}
	}
	if len(lost) == 0 {
		return nil
	}
	return []string{fmt.Sprintf("The %s format has no place for this network's %s; GraphML and GEXF keep everything.", f.Name, phrase.List(lost))}
}
