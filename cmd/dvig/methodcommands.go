package main

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"dvig/internal/formats"
	"dvig/internal/mining"
	"dvig/internal/mining/imported"
	"dvig/internal/mining/methods"
)

type methodRunner func(cmd *cobra.Command, method *mining.Method, args mining.Args, path string) error

// addMethodCommands gives parent a subcommand per method, so that each has its own flags and help.
func addMethodCommands(parent *cobra.Command, in *input, run methodRunner) {
	parent.FParseErrWhitelist.UnknownFlags = true // an unknown method is the fault to report, not its flags
	parent.RunE = func(_ *cobra.Command, words []string) error {
		if len(words) == 0 {
			return usagef("name a method and a file, as in: dvig %s %s FILE", parent.Name(), methods.Opening)
		}
		var names []string
		for _, cmd := range parent.Commands() {
			names = append(names, cmd.Name())
		}
		return usagef("there is no method %q; choose one of %s", words[0], strings.Join(names, ", "))
	}
	parent.Args = cobra.ArbitraryArgs
	for _, method := range methods.All {
		parent.AddCommand(newMethodCommand(method, run))
	}
	parent.AddCommand(newImported(in, run))
}

func newMethodCommand(method *mining.Method, run methodRunner) *cobra.Command {
	cmd := &cobra.Command{
		Use:   method.Name + " FILE",
		Short: method.Title + ". " + method.Purpose,
		Long:  strings.Join([]string{method.Title, method.Purpose, method.Meaning}, "\n\n"),
		Args:  oneFile,
		RunE: func(cmd *cobra.Command, words []string) error {
			args, err := method.Parse(givenParams(cmd, method))
			if err != nil {
				return usageError{err}
			}
			return run(cmd, method.With(args), args, words[0])
		},
	}
	addParamFlags(cmd, method)
	return cmd
}

func oneFile(_ *cobra.Command, words []string) error {
	if len(words) != 1 {
		return fmt.Errorf("expected one FILE (or - for standard input), got %d", len(words))
	}
	return nil
}

func addParamFlags(cmd *cobra.Command, method *mining.Method) {
	for _, p := range method.Params {
		switch p.Kind {
		case mining.Switch:
			cmd.Flags().Bool(p.Name, p.Default == "true", p.Help)
		case mining.Vertices:
			cmd.Flags().StringArray(p.Name, nil, p.Help)
		default:
			cmd.Flags().Var(&typedText{text: p.Default, kind: p.Kind}, p.Name, p.Help)
		}
	}
}

func givenParams(cmd *cobra.Command, method *mining.Method) map[string][]string {
	given := map[string][]string{}
	for _, p := range method.Params {
		flag := cmd.Flags().Lookup(p.Name)
		if list, isList := flag.Value.(interface{ GetSlice() []string }); isList {
			given[p.Name] = list.GetSlice()
		} else if flag.Changed {
			given[p.Name] = []string{flag.Value.String()}
		}
	}
	return given
}

// typedText shows a parameter's kind in the help, and leaves checking it to the method.
type typedText struct {
	text string
	kind mining.Kind
}

func (t *typedText) String() string        { return t.text }
func (t *typedText) Type() string          { return string(t.kind) }
func (t *typedText) Set(text string) error { t.text = text; return nil }

// newImported gives the subcommand that stands beside the methods, and takes its landscape from another tool's file.
func newImported(in *input, run methodRunner) *cobra.Command {
	var (
		path    string
		options formats.ResultOptions
		method  = imported.Describe()
		kinds   = strings.Join(formats.ResultKinds, ", ")
	)
	cmd := newMethodCommand(method, func(cmd *cobra.Command, method *mining.Method, args mining.Args, graphPath string) error {
		if options.Kind != "" && !slices.Contains(formats.ResultKinds, options.Kind) {
			return usagef("--results-kind must be one of %s, not %q", kinds, options.Kind)
		}
		if path == "-" && graphPath == "-" {
			return usagef("the graph and --results cannot both come from standard input")
		}
		if cmd.Flags().Changed("edit") {
			return usagef("--edit needs a method that can mine the edited graph; another tool's results stay as they are")
		}
		source, file, err := in.open(cmd, path)
		if err != nil {
			return err
		}
		defer file.Close()
		method.Mine = func(ctx context.Context, job mining.Job) (*mining.Result, error) {
			results, report, err := formats.ReadResults(ctx, source, job.Network, options)
			if err != nil {
				return nil, fmt.Errorf("%s: %w", path, err)
			}
			return imported.New(results, report).Mine(ctx, job)
		}
		return run(cmd, method, args, graphPath)
	})
	cmd.Use += " --results RESULTS"
	flags := cmd.Flags()
	flags.StringVar(&path, "results", "", "the `FILE` of sets, clusters or scores")
	flags.StringVar(&options.Kind, "results-kind", "", "what the results are, if the guess is wrong: "+kinds)
	flags.StringVar(&options.Column, "results-column", "", "the `COLUMN` of the scores or clusters, by name or number")
	flags.StringVar(&options.Encoding, "results-encoding", "", "the `ENCODING` of the results")
	_ = cmd.MarkFlagRequired("results") // it exists
	return cmd
}
