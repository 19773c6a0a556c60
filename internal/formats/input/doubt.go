package input

import "slices"

// Doubt is something that may be wrong with a reading.
type Doubt struct {
	Message string `json:"message"` // a sentence, which names no flag
	// Overrides give the other reading, when they are added to those in force. It is empty if no other reading is known.
	Overrides map[string]string `json:"overrides"`
	Action    string            `json:"action,omitempty"` // what the overrides do, as the words on a button
	Edges     [][2]string       `json:"edges,omitempty"`  // the first edges of the other reading
}

// Doubt adds a doubt to the report, once.
func (r *Reading) Doubt(doubt Doubt) {
	if doubt.Overrides == nil {
		doubt.Overrides = map[string]string{}
	}
	if !slices.ContainsFunc(r.Report.Doubts, func(other Doubt) bool { return other.Message == doubt.Message }) {
		r.Report.Doubts = append(r.Report.Doubts, doubt)
	}
}
