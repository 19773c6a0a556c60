// Package mining says what a mining method is and what it returns. Each family
// of methods is a subpackage, and package methods lists them all.
//
// A method does no I/O. It reports through package progress, and returns the
// context's error within 200 ms of its cancellation.
package mining

import (
	"context"

	"dvig/internal/graph"
)

// Method declares a way to mine. Flags, help, API validation and the web form all come from it.
type Method struct {
	Name    string  `json:"name"`    // on the command line and in the API; permanent
	Title   string  `json:"title"`   // for people
	Purpose string  `json:"purpose"` // one sentence on when to use it
	Height  string  `json:"height"`  // a short name for its height: "λ", "core"
	Meaning string  `json:"meaning"` // one plain sentence on what the height means
	Empty   string  `json:"empty"`   // why it can find nothing, and what to try then
	Params  []Param `json:"params" jsonschema:"nullable"`
	// Anytime methods answer Job.Stop with the result so far.
	Anytime bool `json:"anytime"`
	// UsesWeights methods count weights, unless their switch UnweightedSwitch is on.
	UsesWeights bool `json:"-"`
	// IfWeighted, of a method with the switch WeightedSwitch, is the method as it is while that is on.
	IfWeighted *Method `json:"-"`
	// Local methods search around given vertices, at a cost that follows the group and not the graph.
	Local bool `json:"local"`
	// DefaultTop, if positive, is how many patterns a stored run looks for, of a method that could list without end.
	DefaultTop int `json:"-"`
	// KeepsNumbers methods need no particular numbering of the vertices: under any, they find the same.
	KeepsNumbers bool `json:"-"`
	// Updates, if not nil, can follow a graph whose edges change more cheaply than Mine.
	Updates *Updates `json:"-"`

	// Memory estimates the peak bytes that Mine needs beyond the graph itself.
	Memory func(vertices, edges int64) int64                   `json:"-"`
	Mine   func(ctx context.Context, job Job) (*Result, error) `json:"-"`
}

// Updates declares how a method keeps a result up to date.
type Updates struct {
	New func() Updater
	// Memory estimates the bytes that an Updater keeps between jobs.
	Memory func(vertices, edges int64) int64
}

// Updater gives what its method's Mine would, for any networks on the same vertices. It is safe for concurrent use.
type Updater interface {
	Update(ctx context.Context, job Job) (*Result, error)
}

// The switches that make a method count weights, or ignore them.
const (
	WeightedSwitch   = "weighted"
	UnweightedSwitch = "unweighted"
)

// With returns the method as the arguments make it. Its height, meaning, memory and needs can depend on them.
func (m *Method) With(args Args) *Method {
	if m.IfWeighted != nil && args.Switch(WeightedSwitch) {
		return m.IfWeighted
	}
	return m
}

// NeedsWeights tells whether a job with these arguments needs its network's weights.
func (m *Method) NeedsWeights(args Args) bool {
	return m.With(args).UsesWeights && !args.Switch(UnweightedSwitch)
}

// Job is one request to a method.
type Job struct {
	Network *graph.Network
	Args    Args // from Method.Parse
	// Top is how many patterns the caller wants; 0 means all. Methods that
	// return sets stop after that many.
	Top int
	// PatternsOnly allows a landscape that is right only as far as the Top
	// patterns and their prominences go.
	PatternsOnly bool
	// Stop, once closed, asks an anytime method for its result so far. It may be nil.
	Stop <-chan struct{}
	// OnRound, if set, receives the result after each round. It must copy what it keeps.
	OnRound func(*Result)
	// Cache, if set, keeps what later jobs on the same network can reuse.
	Cache *Cache
}

// Stopped tells whether the caller has asked for the result so far.
func (j *Job) Stopped() bool {
	select {
	case <-j.Stop:
		return true
	default:
		return false
	}
}

// Result is a landscape and what can be said of it.
type Result struct {
	Landscape Landscape
	Quality
}

// Quality says how far a result can be trusted.
type Quality struct {
	Exact bool `json:"exact"`
	// UpperBound, if not nil, is a proven bound on the best height that exists.
	UpperBound *float64 `json:"upper_bound,omitempty"`
	// Bounding means that no height is below its true value.
	Bounding bool `json:"heights_are_bounds,omitempty"`
	// Fraction is the top height as an exact ratio, "21/8", where it is one.
	Fraction string `json:"fraction,omitempty"`
	Rounds   int    `json:"rounds,omitempty"`
	// Level, if positive, is the level whose groups the parameters ask for, instead of the peaks.
	Level float64 `json:"level,omitempty"`
	// Weighted tells whether the edges' weights counted, and Weights says in words which ones.
	Weighted bool   `json:"weighted"`
	Weights  string `json:"weights,omitempty"`
	// HeightError, if positive, is the most that a height can be off because the weights were rounded.
	HeightError float64 `json:"height_error,omitempty"`
	// ChanceLevel, if positive, is the height that a set must reach to stand out from shuffled copies.
	ChanceLevel float64 `json:"chance_level,omitempty"`
	// Modularity, of a method that puts every vertex in one cluster, is that of its clusters.
	Modularity *float64 `json:"modularity,omitempty"`
	Notes      []string `json:"notes,omitempty"`
}

// InputError is a failure that the user can mend, such as a query for a vertex that does not exist.
type InputError string

func (e InputError) Error() string { return string(e) }
