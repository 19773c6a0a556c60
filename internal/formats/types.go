package formats

import (
	"strings"

	"dvig/internal/formats/build"
	"dvig/internal/formats/input"
	"dvig/internal/formats/results"
	"dvig/internal/formats/table"
)

// What a caller gives and gets back.
//
//nolint:revive // the packages that declare these types describe them
type (
	Source     = input.Source
	Limits     = input.Limits
	Options    = input.Options
	Override   = input.Override
	Kind       = input.Kind
	Report     = input.Report
	Counts     = input.Counts
	Doubt      = input.Doubt
	SkippedRow = input.SkippedRow
	Preview    = input.Preview
	Column     = input.Column
	InputError = input.Error

	Layout = table.Layout

	Results       = results.Results
	ResultSet     = results.ResultSet
	ResultOptions = results.ResultOptions
	ResultReport  = results.ResultReport
)

// The default limits, and the kinds of override.
const (
	DefaultExpandedBytes = input.DefaultExpandedBytes
	DefaultIDBytes       = input.DefaultIDBytes

	KindChoice = input.KindChoice
	KindColumn = input.KindColumn
	KindText   = input.KindText
	KindNumber = input.KindNumber
	KindSwitch = input.KindSwitch
)

var (
	// ErrTooLarge matches every refusal of a file that passes one of the Limits.
	ErrTooLarge = input.ErrTooLarge
	// Overrides lists every option, in the order in which a form should show them.
	Overrides = input.Overrides
	// ResultKinds lists the shapes that another tool's results may have.
	ResultKinds = results.ResultKinds
)

// IsTiesNote tells whether a note of a report is the one that says what the strength of a tie is.
func IsTiesNote(note string) bool { return strings.HasPrefix(note, build.TiesNote) }
