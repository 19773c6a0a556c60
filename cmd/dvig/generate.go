package main

import (
	"fmt"
	"io"
	"path/filepath"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"dvig/internal/formats"
	"dvig/internal/graph/generate"
	"dvig/internal/progress"
)

// generator holds the flags that every model shares.
type generator struct {
	output, groups string
	cliques        []int
	seed           uint64
}

func newGenerate() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "generate planted|rmat -o OUT",
		Short: "Write a random graph with known dense groups",
		Long: "Write a random graph with known dense groups\n\n" +
			"Ids are numbers from 0, each edge is written once, and the same flags give the same file.\n" +
			"Edges are streamed, so the graph need not fit in memory.",
		Args: cobra.ArbitraryArgs,
		RunE: func(_ *cobra.Command, words []string) error {
			if len(words) == 0 {
				return usagef("name a model: planted or rmat")
			}
			return usagef("there is no model %q; choose planted or rmat", words[0])
		},
	}
	cmd.FParseErrWhitelist.UnknownFlags = true // an unknown model is the fault to report, not its flags
	cmd.AddCommand(newPlanted(), newRMAT())
	return cmd
}

func newPlanted() *cobra.Command {
	cmd := &cobra.Command{
		Use:     "planted -o OUT",
		Short:   "Cliques hidden in a graph where every pair is linked with the same chance",
		Example: "  dvig generate planted --vertices 3000 --density 0.12 --clique 40 --clique 25 -o planted.txt",
	}
	g := newGenerator(cmd, []int{40})
	vertices := cmd.Flags().Int("vertices", 3000, "how many vertices")
	density := cmd.Flags().Float64("density", 0.04, "the chance that a pair is linked, from 0 to 1")
	cmd.RunE = func(cmd *cobra.Command, _ []string) error {
		model, err := generate.Planted(*vertices, *density, g.sizes(), g.seed)
		if err != nil {
			return usageError{err}
		}
		return g.write(cmd, model)
	}
	return cmd
}

func newRMAT() *cobra.Command {
	cmd := &cobra.Command{
		Use:     "rmat -o OUT",
		Short:   "An R-MAT graph, with the hubs and the dense centre of a social network",
		Example: "  dvig generate rmat --edges 20000000 -o rmat.txt.gz\n  dvig generate rmat --scale 23 --edges 100000000 --clique 3000 --groups planted.txt -o huge.txt",
	}
	g := newGenerator(cmd, nil)
	edges := cmd.Flags().Int64("edges", 1_000_000, "how many edges, before any clique is planted")
	scale := cmd.Flags().Int("scale", 0, "draw from 2^`S` ids (default: one for every 8 to 16 edges)")
	cmd.RunE = func(cmd *cobra.Command, _ []string) error {
		if !cmd.Flags().Changed("scale") {
			*scale = generate.ScaleFor(*edges)
		}
		model, err := generate.RMAT(*scale, *edges, g.sizes(), g.seed)
		if err != nil {
			return usageError{err}
		}
		return g.write(cmd, model)
	}
	return cmd
}

func newGenerator(cmd *cobra.Command, cliques []int) *generator {
	g, flags := &generator{}, cmd.Flags()
	cmd.Args = cobra.NoArgs
	flags.StringVarP(&g.output, "output", "o", "", "the `FILE` to write: .txt, .csv or .tsv, then .gz or .zst if you like; - for standard output")
	flags.IntSliceVar(&g.cliques, "clique", cliques, "plant a clique of this `SIZE`; repeat it for more, or give 0 for none")
	flags.StringVar(&g.groups, "groups", "", "write the planted cliques to this `FILE`, one a line, instead of listing them on standard error")
	flags.Uint64Var(&g.seed, "seed", 1, "another seed gives another graph")
	_ = cmd.MarkFlagRequired("output") // it exists
	return g
}

func (g *generator) sizes() []int {
	if len(g.cliques) == 1 && g.cliques[0] == 0 {
		return nil
	}
	return g.cliques
}

func (g *generator) write(cmd *cobra.Command, model *generate.Model) error {
	writer, err := formats.NewEdgeWriter(g.output)
	switch {
	case err != nil:
		return usagef("%w; dvig convert writes the other formats", err)
	case g.output == "":
		return usagef("--output needs a name")
	case g.groups != "" && filepath.Clean(g.groups) == filepath.Clean(g.output):
		return usagef("--groups and --output must be different files")
	}
	var groups []string
	for _, members := range model.Cliques {
		groups = append(groups, strings.Trim(fmt.Sprint(members), "[]"))
	}
	if g.groups != "" {
		// The groups' file opens first and appears last, so that neither file is left without the other.
		return writeOutput(cmd, g.groups, func(w io.Writer) error {
			for _, group := range groups {
				if _, err := fmt.Fprintln(w, group); err != nil {
					return err
				}
			}
			return g.writeEdges(cmd, writer, model)
		})
	}
	if err := g.writeEdges(cmd, writer, model); err != nil {
		return err
	}
	for i, group := range groups {
		fmt.Fprintf(cmd.ErrOrStderr(), "Planted a clique of %d: %s\n", len(model.Cliques[i]), group)
	}
	return nil
}

func (g *generator) writeEdges(cmd *cobra.Command, writer formats.EdgeWriter, model *generate.Model) error {
	ctx, erase := withProgressBar(cmd.Context(), cmd.ErrOrStderr())
	written := 0
	produce := func(yield func(u, v []byte) error) error {
		var u, v []byte
		for p := range model.Edges() {
			u, v = strconv.AppendInt(u[:0], int64(p.U), 10), strconv.AppendInt(v[:0], int64(p.V), 10)
			if err := yield(u, v); err != nil {
				return err
			}
			if written++; written&0xffff == 0 {
				if err := progress.Report(ctx, "Writing edges", written, 0); err != nil {
					return err
				}
			}
		}
		return nil
	}
	err := writeOutput(cmd, g.output, func(w io.Writer) error { return writer.Write(w, produce) })
	erase()
	if err == nil {
		fmt.Fprintf(cmd.ErrOrStderr(), "Wrote %d edges.\n", written)
	}
	return err
}
