package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"

	"github.com/spf13/cobra"

	"dvig/internal/formats"
	"dvig/internal/reduce"
)

// Reduction is the part of a reduce command that does not depend on the engine.
type Reduction struct {
	output string
	core   int64
	writer formats.EdgeWriter
}

// NewReduction adds the flags to cmd, which takes one input, and has it check them before it runs.
func NewReduction(cmd *cobra.Command) *Reduction {
	r := &Reduction{}
	cmd.Flags().StringVarP(&r.output, "output", "o", "", "the `FILE` to write: .txt, .csv or .tsv, then .gz or .zst if you like; - for standard output")
	cmd.Flags().Int64Var(&r.core, "core", 0, "keep the `K`-core instead: the largest subgraph in which every vertex has K neighbours")
	_ = cmd.MarkFlagRequired("output") // it exists
	cmd.Args = func(cmd *cobra.Command, words []string) (err error) {
		switch {
		case len(words) != 1:
			return fmt.Errorf("expected one input, got %d", len(words))
		case cmd.Flags().Changed("core") && r.core < 1:
			return fmt.Errorf("--core must be 1 or more, not %d", r.core)
		case cmd.Flags().Changed("output") && r.output == "":
			return errors.New("--output needs a name")
		case sameFile(words[0], r.output):
			return fmt.Errorf("the output would replace the input, %s; choose another name", r.output)
		}
		r.writer, err = formats.NewEdgeWriter(r.output)
		return err
	}
	return r
}

func sameFile(a, b string) bool {
	first, err := os.Stat(a)
	second, otherErr := os.Stat(b)
	return err == nil && otherErr == nil && first.Mode().IsRegular() && os.SameFile(first, second)
}

// Run shrinks the engine that load returns, and writes what is left. It opens the output first, so
// that a wrong path is found before the work. The caller closes whatever load opens.
func (r *Reduction) Run(ctx context.Context, cmd *cobra.Command, say func(string), load func() (reduce.Engine, error)) error {
	var outcome reduce.Outcome
	err := WriteOutput(cmd, r.output, func(w io.Writer) error {
		engine, err := load()
		if err != nil {
			return err
		}
		if outcome, err = reduce.Shrink(ctx, engine, r.core, func(pass reduce.Pass) { say(pass.String()) }); err != nil {
			return err
		}
		switch {
		case outcome.Whole.Edges == 0:
			return errors.New("the input has no edge between two different vertices")
		case outcome.Left.Edges == 0:
			return fmt.Errorf("the %d-core is empty; try a lower --core", r.core)
		}
		return r.writer.Write(w, func(yield func(u, v []byte) error) error { return engine.Edges(ctx, yield) })
	})
	if err != nil {
		return err
	}
	say(outcome.String())
	if r.core == 0 && outcome.Left.Edges > outcome.Whole.Edges/2 {
		say("note: most edges remain, because no group is much denser than the rest. " +
			"--core K with a K above the last pass's degree keeps less, but may lose part of the densest group")
	}
	return nil
}
