package main

import (
	"errors"
	"fmt"
	"io"

	"github.com/dustin/go-humanize"
	"github.com/dustin/go-humanize/english"
	"github.com/spf13/cobra"

	"dvig/internal/memory"
	"dvig/internal/storage"
	"dvig/internal/workspace"
)

// storeFlags holds the flags that the commands on a data directory share.
type storeFlags struct {
	data   string
	asJSON bool
}

// storeReport is the JSON of `dvig store check` and `dvig store backup`. Its fields are permanent.
type storeReport struct {
	*storage.Findings
	Repairs []string `json:"repairs,omitempty"`
}

func newStore() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "store",
		Short: "Check, repair or back up the server's data directory",
		Args:  cobra.ArbitraryArgs,
		RunE: func(cmd *cobra.Command, words []string) error {
			if len(words) > 0 {
				return usagef("there is no command %q for the store; choose check or backup", words[0])
			}
			return cmd.Help()
		},
	}
	s := &storeFlags{}
	cmd.PersistentFlags().StringVar(&s.data, "data", storage.DefaultDir(), "the `DIR` that keeps datasets, runs and views")
	cmd.PersistentFlags().BoolVar(&s.asJSON, "json", false, "print JSON")
	cmd.AddCommand(newStoreCheck(s), newStoreBackup(s))
	return cmd
}

func newStoreCheck(s *storeFlags) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "check",
		Short: "Verify every record and file, and with --repair mend what can be mended",
		Long: "Verify every record and file of the data directory. This changes nothing, and the server may be running.\n\n" +
			"With --repair, which needs the server stopped, rebuild a damaged catalogue from its spare copies, and damaged networks from their originals.",
		Example: "  dvig store check\n  dvig store check --repair --data /srv/dvig",
		Args:    cobra.NoArgs,
	}
	budget := memory.Size(memory.DefaultBudget())
	repair := cmd.Flags().Bool("repair", false, "mend what can be mended; no upload, dataset, run or view is deleted")
	cmd.Flags().Var(&budget, "memory", "the most memory to use in reading an original, as in 512MB or 2GiB")
	cmd.RunE = func(cmd *cobra.Command, _ []string) (err error) {
		ctx, erase := withProgressBar(cmd.Context(), cmd.ErrOrStderr())
		defer erase()
		var report storeReport
		if report.Findings, err = storage.Check(ctx, s.data); err == nil && *repair && len(report.Problems) > 0 {
			if report.Repairs, err = workspace.Repair(ctx, workspace.Config{Dir: s.data, Memory: int64(budget)}); err == nil {
				report.Findings, err = storage.Check(ctx, s.data)
			}
		}
		if erase(); err != nil {
			return err
		}
		advice := "stop the server and run `dvig store check --repair`"
		if *repair {
			advice = "copy the files back from a backup"
		}
		return s.print(cmd.OutOrStdout(), report, "Checked", advice)
	}
	return cmd
}

func newStoreBackup(s *storeFlags) *cobra.Command {
	return &cobra.Command{
		Use:     "backup DIR",
		Short:   "Copy the data directory as it is at one moment, even while the server runs",
		Long:    "Copy the data directory, as it is at one moment, to the new directory DIR. The server may be running.\n\nThe copy is itself a data directory: open it with --data.",
		Example: "  dvig store backup /backups/dvig-monday --data /srv/dvig",
		Args: func(_ *cobra.Command, words []string) error {
			if len(words) != 1 {
				return errors.New("name one new directory for the backup")
			}
			return nil
		},
		RunE: func(cmd *cobra.Command, words []string) error {
			ctx, erase := withProgressBar(cmd.Context(), cmd.ErrOrStderr())
			findings, err := storage.Backup(ctx, s.data, words[0])
			if erase(); err != nil {
				return err
			}
			return s.print(cmd.OutOrStdout(), storeReport{Findings: findings}, "Copied", "the backup has the same damage, so keep the earlier ones, and run `dvig store check --repair`")
		},
	}
}

// print fails if there are problems, so that a script sees them.
func (s *storeFlags) print(w io.Writer, report storeReport, verb, advice string) error {
	count := func(n int, thing string) string { return english.Plural(n, thing, "") }
	if s.asJSON {
		if err := writeJSON(w, report); err != nil {
			return err
		}
	} else {
		for _, repair := range report.Repairs {
			fmt.Fprintln(w, printable(repair))
		}
		fmt.Fprintf(w, "%s %s, %s and %s, in %s (%s).\n", verb, count(report.Datasets, "dataset"), count(report.Runs, "run"),
			count(report.Views, "view"), count(report.Files, "file"), humanize.Bytes(uint64(report.Bytes)))
		for _, name := range report.SetAside {
			fmt.Fprintf(w, "Set aside, and offered back on the home page: %s\n", printable(name))
		}
		for _, problem := range report.Problems {
			fmt.Fprintf(w, "%s: %s\n", problem.File, printable(problem.Message))
		}
		if len(report.Problems) == 0 {
			fmt.Fprintln(w, "Nothing is damaged.")
		}
	}
	if len(report.Problems) > 0 {
		return fmt.Errorf("%s has %s; %s", s.data, count(len(report.Problems), "problem"), advice)
	}
	return nil
}
