package formats

import (
	"dvig/internal/formats/lex"
	"dvig/internal/formats/write"
)

// Extras is what an export adds to a network.
type Extras = write.Extras

// OutputFormat is a format that Write knows.
type OutputFormat = write.OutputFormat

// EdgeWriter writes edges one at a time.
type EdgeWriter = write.EdgeWriter

// The writers' list and functions, which package write describes.
var (
	OutputFormats     = write.OutputFormats
	OutputFormatNamed = write.OutputFormatNamed
	OutputFormatOf    = write.OutputFormatOf
	Write             = write.Write
	Compress          = write.Compress
	NewEdgeWriter     = write.NewEdgeWriter
	AppendEdge        = write.AppendEdge
	SpreadsheetText   = lex.SpreadsheetText
)
