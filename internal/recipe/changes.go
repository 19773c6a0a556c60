package recipe

import (
	"encoding/csv"
	"fmt"
	"math"
	"strings"

	"dvig/internal/formats"
	"dvig/internal/graph"
	"dvig/internal/mining"
)

// Changes turn a network into the one that is mined. Every vertex keeps its number.
type Changes struct {
	Window    *Window
	MinWeight *float64 // on the weights that the window's rows give
	Edits     []graph.Edit
}

// Window is a stretch of time, both ends included. An open end is infinite.
type Window struct{ From, To float64 }

// Any tells whether there is a change.
func (c Changes) Any() bool { return c.Window != nil || c.MinWeight != nil || len(c.Edits) > 0 }

// Key is a text that is the same exactly for the same changes.
func (c Changes) Key() string {
	var key strings.Builder
	if c.Window != nil {
		fmt.Fprint(&key, "window ", *c.Window)
	}
	if c.MinWeight != nil {
		fmt.Fprint(&key, " least ", *c.MinWeight)
	}
	fmt.Fprint(&key, c.Edits)
	return key.String()
}

// Check returns an InputError unless the changes suit a network.
func (c Changes) Check(network *graph.Network) error {
	if c.Window != nil && network.Timeline == nil {
		return mining.InputError("this dataset has no times")
	}
	for _, edit := range c.Edits {
		if vertex := max(edit.U, edit.V); int(vertex) >= network.Vertices() {
			return mining.InputError(fmt.Sprintf("there is no vertex number %d to edit", vertex))
		}
	}
	return nil
}

// Apply returns the network after the recipe's changes: the same one if they change nothing.
func (r *Recipe) Apply(network *graph.Network) (*graph.Network, error) {
	if !r.Any() {
		return network, nil
	}
	if err := r.Check(network); err != nil {
		return nil, err
	}
	now := 0.0 // when a new edge appears
	if times := network.Timeline; times != nil {
		_, now = times.Range()
	}
	if r.Window != nil {
		from, to := r.Window.rounded(network.Timeline)
		if network = network.During(from, to); !math.IsInf(to, 1) {
			now = to
		}
	}
	if least := r.threshold(); least != nil {
		network = network.AtLeast(*least)
	}
	return network.WithEdits(r.Edits, now), nil
}

// rounded takes dates to the microsecond, as a command can spell them.
func (w *Window) rounded(times *graph.Timeline) (from, to float64) {
	round := func(moment float64) float64 {
		if times.Dated && math.Abs(moment) < 1<<53/1e6 {
			return math.Round(moment*1e6) / 1e6
		}
		return moment
	}
	return round(w.From), round(w.To)
}

// threshold is the higher of the recipe's own and the reading's, or nil.
func (r *Recipe) threshold() *float64 {
	if read := r.Reading.MinWeight; r.MinWeight == nil || read != nil && *read > *r.MinWeight {
		return read
	}
	return r.MinWeight
}

// EditForms says how an edit is written for the command line.
const EditForms = "drop,ID or cut,ID,ID or link,ID,ID"

// NamedEdit is an edit that names its vertices by id. Its text is a row of CSV, in one of EditForms.
type NamedEdit struct {
	Action string
	IDs    []string
}

// ParseEdit reads an edit's text.
func ParseEdit(text string) (NamedEdit, error) {
	rows, err := csv.NewReader(strings.NewReader(text)).ReadAll()
	if err != nil || len(rows) != 1 || len(rows[0]) != map[string]int{"drop": 2, "cut": 3, "link": 3}[rows[0][0]] {
		return NamedEdit{}, fmt.Errorf("an edit must be %s, with an id in double quotes if it holds a comma or a quote, not %q", EditForms, text)
	}
	return NamedEdit{rows[0][0], rows[0][1:]}, nil
}

func (e NamedEdit) String() string {
	var text strings.Builder
	_ = csv.NewWriter(&text).WriteAll([][]string{append([]string{e.Action}, e.IDs...)}) // a Builder cannot fail
	return strings.TrimSuffix(text.String(), "\n")
}

func nameEdit(network *graph.Network, edit graph.Edit) NamedEdit {
	switch u := network.IDs.At(edit.U); {
	case edit.V < 0:
		return NamedEdit{"drop", []string{u}}
	case edit.Add:
		return NamedEdit{"link", []string{u, network.IDs.At(edit.V)}}
	default:
		return NamedEdit{"cut", []string{u, network.IDs.At(edit.V)}}
	}
}

// numberEdits finds the edits' vertices in a network.
func numberEdits(network *graph.Network, named []NamedEdit) ([]graph.Edit, error) {
	numbers := map[string]int32{}
	for _, edit := range named {
		for _, id := range edit.IDs {
			numbers[id] = -1
		}
	}
	for v := range int32(network.Vertices()) {
		if _, wanted := numbers[string(network.IDs.View(v))]; wanted {
			numbers[network.IDs.At(v)] = v
		}
	}
	edits := make([]graph.Edit, len(named))
	for i, edit := range named {
		ends := [2]int32{-1, -1}
		for j, id := range edit.IDs {
			if ends[j] = numbers[id]; ends[j] < 0 {
				return nil, mining.InputError(fmt.Sprintf("there is no vertex with the id %q to %s", id, edit.Action))
			}
		}
		edits[i] = graph.Edit{Pair: graph.Pair{U: ends[0], V: ends[1]}, Add: edit.Action == "link"}
	}
	return edits, nil
}

// ReadWith calls read with the options that suit the recipe and some edits, and adds those to it. An edit may name
// a vertex that has no row in the reading's window. So with edits the whole file is read, and the recipe takes the window.
func (r *Recipe) ReadWith(edits []NamedEdit, read func(formats.Options) (*graph.Network, error)) (*graph.Network, error) {
	if len(edits) == 0 {
		return read(r.Reading)
	}
	from, to := r.Reading.From, r.Reading.To
	windowed := (from != "" || to != "") && !r.Reading.Project // projecting loses the times
	if windowed {
		r.Reading.From, r.Reading.To = "", ""
	}
	network, err := read(r.Reading)
	if err != nil {
		return nil, err
	}
	if windowed {
		if network.Timeline == nil {
			return nil, mining.InputError("--from and --to need times, and the file has none; --time names their column")
		}
		r.Window = &Window{}
		if r.Window.From, r.Window.To, err = network.Timeline.ParseWindow(from, to); err != nil {
			return nil, err
		}
	}
	r.Edits, err = numberEdits(network, edits)
	return network, err
}
