// Command dvig-bench times dvig's methods beside other programs, compares their answers, and prints tables.
// See docs/performance.md.
package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"regexp"
	"time"

	"github.com/spf13/cobra"

	"dvig/internal/cli"
)

func main() { cli.Main(run) }

// bench is one invocation.
type bench struct {
	dvig, peersFile, python string
	jobs                    []string
	rmat                    []int64
	runs                    int
	timeout, enough         time.Duration
	skip                    []string
	markdown                bool

	self    string // this program, whose hidden commands do the work that needs a graph in memory
	peers   []peer
	skipped []*regexp.Regexp
	log     io.Writer
}

func run(ctx context.Context, args []string, stdin io.Reader, stdout, stderr io.Writer) int {
	b := &bench{log: stderr}
	root := &cobra.Command{
		Use:   "dvig-bench [FILE...]",
		Short: "Time dvig's methods on graph files and on generated graphs, beside other programs",
		Args:  cobra.ArbitraryArgs,
		RunE:  func(cmd *cobra.Command, files []string) error { return b.run(cmd.Context(), files, stdout) },
	}
	root.CompletionOptions.DisableDefaultCmd = true
	flags := root.Flags()
	flags.StringVar(&b.dvig, "dvig", "./dvig", "the binary to time")
	flags.StringSliceVar(&b.jobs, "jobs", []string{readJob, coreJob, "groups", "leiden", "dn", "densest", "densest --weighted", "lds --top 10", "cliques --top 1"},
		"what to time: read, or a method with its flags")
	flags.Int64SliceVar(&b.rmat, "rmat", nil, "also generate R-MAT graphs of so many `EDGES` (default 2000000 if no file is given)")
	flags.StringVar(&b.peersFile, "peers", "", "a JSON `FILE` of other programs to time")
	flags.StringVar(&b.python, "python", "python3", `the Python in which to look for igraph, NetworKit and Infomap; "" for none`)
	flags.IntVar(&b.runs, "runs", 3, "run everything so many times, in turn, and keep the fastest")
	flags.DurationVar(&b.enough, "enough", 10*time.Second, "do not run a program again once its runs have taken this long together")
	flags.StringArrayVar(&b.skip, "skip", nil, `leave out the runs whose "GRAPH JOB PROGRAM" matches this regular expression; skipping dvig skips its peers`)
	flags.BoolVar(&b.markdown, "markdown", false, "add the tables of docs/performance.md")
	flags.DurationVar(&b.timeout, "timeout", 2*time.Minute, "give up on a run after this long")
	root.AddCommand(newPrepare(), newCoreKernel())
	return cli.Run(ctx, root, args, stdin, stdout, stderr)
}

func (b *bench) run(ctx context.Context, files []string, out io.Writer) (err error) {
	if b.runs < 1 {
		return errors.New("--runs must be 1 or more")
	}
	for _, text := range b.skip {
		pattern, err := regexp.Compile(text)
		if err != nil {
			return fmt.Errorf("--skip: %w", err)
		}
		b.skipped = append(b.skipped, pattern)
	}
	for _, file := range files {
		if _, err := os.Stat(file); err != nil {
			return err
		}
	}
	if b.self, err = os.Executable(); err != nil {
		return err
	}
	if b.peers, err = readPeers(b.peersFile); err != nil {
		return err
	}
	b.peers = append(b.peers, libraryPeers(ctx, b.python)...)
	if len(files) == 0 && b.rmat == nil {
		b.rmat = []int64{2_000_000}
	}
	folder, err := os.MkdirTemp("", "dvig-bench-")
	if err != nil {
		return err
	}
	defer os.RemoveAll(folder)
	for _, edges := range b.rmat {
		file := filepath.Join(folder, fmt.Sprintf("rmat-%d.txt", edges))
		if _, err := execute(ctx, nil, b.dvig, "generate", "rmat", "--edges", fmt.Sprint(edges), "-o", file); err != nil {
			return err
		}
		files = append(files, file)
	}
	var rows []row
	for _, file := range files {
		measured, err := b.measureFile(ctx, file, filepath.Join(folder, "work"))
		if err != nil {
			return errors.Join(err, b.report(out, rows))
		}
		rows = append(rows, measured...)
	}
	return b.report(out, rows)
}

func (b *bench) report(out io.Writer, rows []row) error {
	err := writeTables(out, rows)
	if b.markdown {
		writeMarkdown(out, rows)
	}
	return err
}
