package server

import (
	"cmp"
	"context"
	"errors"
	"maps"
	"regexp"
	"slices"

	"github.com/labstack/echo/v4"

	"dvig/internal/formats"
	"dvig/internal/workspace"
)

// upload makes a dataset of a request's form. The reading tells, even after a failure, what was asked for.
func (s *Server) upload(c echo.Context) (dataset workspace.Dataset, reading workspace.Reading, err error) {
	err = s.withForm(c, []string{"file", "text", "nodes"}, func(ctx context.Context, f *form) error {
		files, nodes := slices.Concat(f.files["file"], f.files["text"]), f.files["nodes"]
		switch {
		case len(files) == 0:
			return badRequest(`there is no file; choose one, or send it as the multipart field "file"`)
		case len(f.files["file"]) > 0 && len(f.files["text"]) > 0:
			return badRequest("there is both a file and pasted text; send one of them")
		case len(files)+len(nodes) > maxFiles:
			return badRequest("too many files: send one network at a time, with its node table if it has one")
		case len(files) == 2:
			reading.File, reading.Nodes = edgesAndNodes(files[0], files[1])
		default:
			reading.File = files[0]
		}
		if err := correct(&reading, f); err != nil {
			return err
		}
		if dataset, err = s.workspace.AddDataset(ctx, reading); errors.Is(err, formats.ErrListsSets) {
			dataset, err = s.addWithResults(ctx, reading)
		}
		return err
	})
	return dataset, reading, err
}

// addWithResults makes a dataset of a reading's first file, and a run of its second, which lists sets of the vertices.
func (s *Server) addWithResults(ctx context.Context, reading workspace.Reading) (workspace.Dataset, error) {
	sets := reading.Nodes
	reading.Nodes = workspace.Upload{}
	dataset, err := s.workspace.AddDataset(ctx, reading)
	if err != nil {
		return dataset, err
	}
	if _, _, err := s.workspace.ImportRun(ctx, dataset.ID, "", sets, formats.ResultOptions{Kind: "sets"}); err != nil {
		return workspace.Dataset{}, errors.Join(err, s.workspace.DeleteDataset(dataset.ID))
	}
	return dataset, nil
}

// reread corrects the reading of the dataset in the path by a request's form.
func (s *Server) reread(c echo.Context) (dataset workspace.Dataset, reading workspace.Reading, err error) {
	if reading, err = s.workspace.ReadingOf(c.Param("id")); err != nil {
		return dataset, reading, err
	}
	err = s.withForm(c, []string{"nodes"}, func(ctx context.Context, f *form) error {
		replace, err := f.takeSwitch("replace")
		if err != nil {
			return err
		}
		if drop, err := f.takeSwitch("drop-nodes"); err != nil {
			return err
		} else if drop {
			reading.Nodes = workspace.Upload{}
		}
		if err := correct(&reading, f); err != nil {
			return err
		}
		dataset, err = s.workspace.Reread(ctx, c.Param("id"), reading, replace)
		return err
	})
	return dataset, reading, err
}

// importedRun is a run with the report on the file that it came from.
type importedRun struct {
	workspace.Run
	Report *formats.ResultReport `json:"report"`
}

// uploadResults makes a run of a request's form, on the dataset in the path.
func (s *Server) uploadResults(c echo.Context) (run importedRun, err error) {
	err = s.withForm(c, []string{"file"}, func(ctx context.Context, f *form) error {
		title, options := f.take("title"), formats.ResultOptions{Kind: f.take("kind"), Column: f.take("column"), Encoding: f.take("encoding")}
		if len(f.files["file"]) != 1 || len(f.values) > 0 {
			return badRequest(`results come as one multipart field "file", and optionally "title", "kind", "column" and "encoding"`)
		}
		run.Run, run.Report, err = s.workspace.ImportRun(ctx, c.Param("id"), title, f.files["file"][0], options)
		return err
	})
	return run, err
}

// correct applies a form's name, its node table and, as overrides, all its other fields.
func correct(reading *workspace.Reading, f *form) (err error) {
	reading.Name = cmp.Or(f.take("name"), reading.Name)
	if nodes := f.files["nodes"]; len(nodes) > 1 {
		return badRequest("a network can have only one node table")
	} else if len(nodes) == 1 {
		reading.Nodes = nodes[0]
	}
	for _, name := range slices.Sorted(maps.Keys(f.values)) {
		// On past a fault, so that the page can show the other fields as they were filled in.
		err = cmp.Or(err, reading.Options.Set(name, f.values.Get(name)))
	}
	return err
}

var (
	nodeWords = regexp.MustCompile(`(?i)node|vert|attr|label|meta|info|annot|complex|cluster|communit|cmty|module|group`)
	edgeWords = regexp.MustCompile(`(?i)edge|link|relation|interaction|arcs`)
)

// edgesAndNodes tells apart two files that came together: by their names, or else the network is the larger.
func edgesAndNodes(a, b workspace.Upload) (edges, nodes workspace.Upload) {
	lean := func(u workspace.Upload) int {
		return len(nodeWords.FindAllString(u.Name, -1)) - len(edgeWords.FindAllString(u.Name, -1))
	}
	if cmp.Or(cmp.Compare(lean(a), lean(b)), cmp.Compare(b.File.Bytes, a.File.Bytes)) > 0 {
		return b, a
	}
	return a, b
}
