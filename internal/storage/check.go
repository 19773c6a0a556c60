package storage

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"path/filepath"
	"slices"

	"dvig/internal/graph"
	"dvig/internal/progress"
)

// Part names the part of a store that a Problem is in.
type Part string

// The parts.
const (
	PartCatalogue Part = "catalogue"
	PartCopy      Part = "copy"
	PartUpload    Part = "upload"
	PartNetwork   Part = "network"
	PartSkyline   Part = "skyline"
)

// Problem is one thing that is wrong with a store. Its JSON fields are permanent.
type Problem struct {
	Part    Part   `json:"part"`
	File    string `json:"file"` // within the data directory
	Dataset string `json:"dataset,omitempty"`
	Run     string `json:"run,omitempty"`
	Message string `json:"message"`
}

// Findings is what Check or Backup found. Its JSON fields are permanent.
type Findings struct {
	Format   int       `json:"format"` // 0 if it could not be read
	Datasets int       `json:"datasets"`
	Runs     int       `json:"runs"`
	Views    int       `json:"views"`
	Files    int       `json:"files"`
	Bytes    int64     `json:"bytes"`
	SetAside []string  `json:"set_aside"` // by name
	Problems []Problem `json:"problems"`
}

// Check verifies every record and file of a data directory. It changes nothing, and a server may be running.
func Check(ctx context.Context, dir string) (*Findings, error) {
	s := &Store{dir: dir}
	found, _, err := s.snapshot(ctx)
	var problems []Problem
	note := func(format string, args ...any) {
		problems = append(problems, Problem{Part: PartCatalogue, File: catalogueName, Message: fmt.Sprintf(format, args...)})
	}
	files, listErr := s.listFiles()
	all := s.readCopies()
	switch damage, isDamaged := errors.AsType[*catalogueDamage](err); {
	case isDamaged:
		note("the catalogue is damaged: %v", damage.cause)
		found.Catalogue = salvage(found.Catalogue, all, files)
	case err != nil:
		return nil, err
	case found.lostHeader:
		note("one of the catalogue's two headers is damaged, so its last change may have been undone")
	}
	if listErr != nil {
		return nil, listErr
	}
	if orphans := found.clone().dropOrphans(); orphans > 0 {
		note("%d of the catalogue's records belong to a dataset that it lacks", orphans)
	}
	for _, name := range all.damaged {
		problems = append(problems, Problem{Part: PartCopy, File: filepath.Join(copiesName, name), Message: "a spare copy of some records is damaged"})
	}
	faulty, err := s.eachFile(ctx, "Checking files", found.Catalogue, s.verify)
	if err != nil {
		return nil, err
	}
	if latest, _, err := s.snapshot(ctx); err == nil && latest.change != found.change { // a server has been at work
		recorded := latest.Files()
		faulty = slices.DeleteFunc(faulty, func(p Problem) bool { return !recorded[filepath.Base(p.File)] })
		found = latest
	}
	return newFindings(found, findAside(found.Catalogue, all, files), append(problems, faulty...)), nil
}

func newFindings(found *contents, aside []Aside, problems []Problem) *Findings {
	f := &Findings{
		Format: found.version, Datasets: len(found.Datasets), Runs: len(found.Runs), Views: len(found.Views),
		SetAside: []string{}, Problems: append([]Problem{}, problems...),
	}
	counted := map[string]bool{}
	for _, h := range found.holdings() {
		for _, file := range h.files() {
			if !counted[file.Name] {
				counted[file.Name], f.Files, f.Bytes = true, f.Files+1, f.Bytes+file.Bytes
			}
		}
	}
	for _, item := range aside {
		f.SetAside = append(f.SetAside, item.Name)
	}
	return f
}

// CheckFiles is the part of Check that reads the files, for a store that is open.
func (s *Store) CheckFiles(ctx context.Context) ([]Problem, error) {
	return s.eachFile(ctx, "Checking files", s.Catalogue(), s.verify)
}

// verify holds a file against its checksum, and a network against its dataset's record too.
func (s *Store) verify(file File, d *Dataset) error {
	if file != d.Network {
		in, err := s.OpenFile(file)
		if err != nil {
			return err
		}
		return in.Close()
	}
	network := &graph.Network{Graph: &graph.Graph{}}
	err := s.decode(file, "network", func(c *codec) { c.shape(network) })
	if err == nil && (network.Vertices() != d.Vertices || network.Edges() != d.Edges || Shape(network) != d.Shape) {
		return ErrDamaged
	}
	return err
}

// eachFile visits the files of every dataset and run, and lists those for which visit gives ErrDamaged.
func (s *Store) eachFile(ctx context.Context, work string, c *Catalogue, visit func(File, *Dataset) error) (problems []Problem, err error) {
	holdings := c.holdings()
	for i, id := range slices.Sorted(maps.Keys(holdings)) {
		d := holdings[id].Dataset
		try := func(file File, part Part, run, what string) {
			if file.Name == "" || err != nil {
				return
			}
			if err = progress.Report(ctx, work, i, len(holdings)); err == nil {
				err = visit(file, d)
			}
			if errors.Is(err, ErrDamaged) {
				message := fmt.Sprintf("%s of the dataset %q %v", what, d.Name, ErrDamaged)
				problems, err = append(problems, Problem{part, filepath.Join(filesName, file.Name), id, run, message}), nil
			}
		}
		try(d.Original.File, PartUpload, "", "the original")
		try(d.Nodes.File, PartUpload, "", "the node table")
		try(d.Network, PartNetwork, "", "the network")
		for _, run := range holdings[id].Runs {
			try(run.Skyline, PartSkyline, run.ID, fmt.Sprintf("the run %q", run.Title))
			try(run.FirstRound, PartSkyline, run.ID, fmt.Sprintf("the first round of the run %q", run.Title))
		}
	}
	return problems, err
}
