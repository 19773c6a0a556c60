package input

import "io"

// Source is a file to read.
type Source struct {
	Name string // only a hint of the format
	// Reader is read from where it stands. If it can also seek and read at an offset, as a
	// file can, progress has a total and a zip archive need not be held in memory.
	Reader io.Reader
	Nodes  *Source // a node table, or nil; its own limits are ignored
	Limits Limits
	// DropWeights is for a caller that mines without weights, and writes no edges. The network then has its Ties,
	// which describe patterns, but may lack Weights, the directions of its edges and their other columns.
	DropWeights bool
}

// Limits bounds what a file may ask for. A zero field takes its default.
type Limits struct {
	ExpandedBytes int64 // after decompression
	IDBytes       int
	MemoryBytes   int64 // the most that reading may hold at once; half the machine's by default
}

// The default limits.
const (
	DefaultExpandedBytes = 16 << 30
	DefaultIDBytes       = 4 << 10
)
