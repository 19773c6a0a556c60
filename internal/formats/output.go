package formats

import (
	"dvig/internal/formats/lex"
	"dvig/internal/formats/write"
)

// Extras and the types after it belong to the writers, and package write describes them.
type (
	Extras       = write.Extras
	OutputFormat = write.OutputFormat
	EdgeWriter   = write.EdgeWriter
)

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
