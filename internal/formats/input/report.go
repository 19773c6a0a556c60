package input

// Report says how a file was understood. Its JSON fields are permanent.
type Report struct {
	Format string   `json:"format"` // one of the format override's choices
	Notes  []string `json:"notes"`  // plain sentences on what was assumed, merged, dropped and skipped
	// Doubts lists what may be wrong with the reading. A clean file has none. It is nil in a report from an older release.
	Doubts []Doubt `json:"doubts" jsonschema:"nullable"`
	Counts Counts  `json:"counts"`
	// Skipped lists the first rows that gave no edge; Counts.Skipped counts them all.
	Skipped []SkippedRow `json:"skipped"`
	// Assumed holds, by name, the value in force of each override that applies to this file, guessed or given.
	Assumed map[string]string `json:"assumed"`
	Preview Preview           `json:"preview"`
}

// Counts accounts for what a file held. Rows is the edges kept plus Repeats, Loops and OutsideWindow,
// plus BelowMinWeight, unless the rows were projected.
type Counts struct {
	Rows           int `json:"rows"`    // records of an edge
	Repeats        int `json:"repeats"` // rows merged into an earlier one, in either direction
	Loops          int `json:"loops"`
	OutsideWindow  int `json:"outside_window"`   // rows
	BelowMinWeight int `json:"below_min_weight"` // edges
	Skipped        int `json:"skipped"`          // rows that could not be read as an edge
	Isolated       int `json:"isolated"`         // vertices without an edge, which stay
	Undeclared     int `json:"undeclared"`       // vertices seen only in an edge, where the file declares others
}

// SkippedRow is a row that gave no edge.
type SkippedRow struct {
	Line   int    `json:"line"`
	Reason string `json:"reason"`
	Text   string `json:"text"`
}

// Preview is the first rows as they were understood.
type Preview struct {
	Columns []Column    `json:"columns"`
	Rows    [][]string  `json:"rows"`            // each as long as Columns
	Edges   [][2]string `json:"edges,omitempty"` // the first, where a table's columns were chosen
}

// Column is a column of the preview.
type Column struct {
	Name string `json:"name"` // what the column overrides take: its header, or else its number
	Role string `json:"role"` // the override that it serves: source, target, weight, time or end-time; "" if unused
}
