package storage

import (
	"maps"
	"time"

	"dvig/internal/formats"
	"dvig/internal/mining"
)

// The JSON of these records is the format: fields may be added, but never renamed or given
// another meaning. Options, Report and Quality are kept as the API shows them, which is just as permanent.

// Catalogue is every record, by id. A record is never written to: a change replaces it.
type Catalogue struct {
	Datasets map[string]*Dataset
	Runs     map[string]*Run
	Views    map[string]*View
}

// Dataset records a network and where it came from.
type Dataset struct {
	ID       string    `json:"id"`
	Name     string    `json:"name"`
	Created  time.Time `json:"created"`
	Updated  time.Time `json:"updated"` // when Network was written
	Vertices int       `json:"vertices"`
	Edges    int       `json:"edges"`
	Timed    bool      `json:"timed,omitempty"`

	Network      File   `json:"network"`
	NetworkBytes int64  `json:"network_bytes"` // in memory
	Shape        string `json:"shape"`         // see Shape

	Original Upload          `json:"original,omitzero"`
	Nodes    Upload          `json:"nodes,omitzero"`
	Options  formats.Options `json:"options"`
	Report   formats.Report  `json:"report"`
	Seconds  float64         `json:"seconds"` // to read the original

	Sample     string `json:"sample,omitempty"`
	Parent     string `json:"parent,omitempty"`
	ParentView string `json:"parent_view,omitempty"`

	// Outdated marks a dataset of format 1 that has yet to be offered the facts that format 2 keeps.
	Outdated bool `json:"outdated,omitempty"`
}

// Upload is a user's file, byte for byte.
type Upload struct {
	Name string `json:"name"`
	File File   `json:"file"`
}

// Run records one use of a method on a dataset.
type Run struct {
	ID      string              `json:"id"`
	Dataset string              `json:"dataset"`
	Method  string              `json:"method"`
	Title   string              `json:"title"`
	Args    map[string][]string `json:"args,omitempty"`
	Top     int                 `json:"top,omitempty"`
	Created time.Time           `json:"created"`
	State   string              `json:"state"`
	Error   string              `json:"error,omitempty"`
	Stopped bool                `json:"stopped,omitempty"`

	Quality  mining.Quality `json:"quality"`
	Seconds  float64        `json:"seconds"`
	Patterns int            `json:"patterns"`
	Outline  []int          `json:"outline,omitempty"`
	History  []Round        `json:"history,omitempty"`

	Skyline    File `json:"skyline,omitzero"`
	FirstRound File `json:"first_round,omitzero"`
}

// Round records how far an anytime method had come.
type Round struct {
	Round      int      `json:"round"`
	Height     float64  `json:"height"`
	UpperBound *float64 `json:"upper_bound,omitempty"`
}

// View records a named state of the console.
type View struct {
	ID      string    `json:"id"`
	Dataset string    `json:"dataset"`
	Name    string    `json:"name"`
	Query   string    `json:"query"`
	Created time.Time `json:"created"`
}

// Files lists the dataset's own files, some of which may be zero.
func (d *Dataset) Files() []File { return []File{d.Network, d.Original.File, d.Nodes.File} }

// Files lists the run's files, some of which may be zero.
func (r *Run) Files() []File { return []File{r.Skyline, r.FirstRound} }

// Files lists none, since a view has none.
func (v *View) Files() []File { return nil }

func (d *Dataset) key() string { return d.ID }
func (r *Run) key() string     { return r.ID }
func (v *View) key() string    { return v.ID }

func newCatalogue() *Catalogue {
	return &Catalogue{map[string]*Dataset{}, map[string]*Run{}, map[string]*View{}}
}

func (c *Catalogue) records() int { return len(c.Datasets) + len(c.Runs) + len(c.Views) }

// deleteOwn removes a dataset with its runs and its views.
func (c *Catalogue) deleteOwn(id string) {
	delete(c.Datasets, id)
	maps.DeleteFunc(c.Runs, func(_ string, run *Run) bool { return run.Dataset == id })
	maps.DeleteFunc(c.Views, func(_ string, view *View) bool { return view.Dataset == id })
}

// DeleteDataset removes a dataset with its runs, its views and the datasets under it.
func (c *Catalogue) DeleteDataset(id string) {
	c.deleteOwn(id)
	for _, child := range c.Datasets {
		if child.Parent == id {
			c.DeleteDataset(child.ID)
		}
	}
}

func (c *Catalogue) clone() *Catalogue {
	return &Catalogue{maps.Clone(c.Datasets), maps.Clone(c.Runs), maps.Clone(c.Views)}
}

// Files is the set of the names of the files that records refer to.
func (c *Catalogue) Files() map[string]bool {
	names := map[string]bool{}
	add := func(files []File) {
		for _, file := range files {
			names[file.Name] = true
		}
	}
	for _, dataset := range c.Datasets {
		add(dataset.Files())
	}
	for _, run := range c.Runs {
		add(run.Files())
	}
	delete(names, "")
	return names
}
