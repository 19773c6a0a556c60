package main

import (
	"fmt"
	"text/tabwriter"

	"github.com/spf13/cobra"

	"dvig/internal/mining"
	"dvig/internal/mining/methods"
)

// registry is the JSON of `dvig methods --json`. Its fields are permanent.
type registry struct {
	Default string           `json:"default"`
	Methods []declaredMethod `json:"methods"`
}

type declaredMethod struct {
	*mining.Method
	DefaultTop int `json:"default_top"`
}

func newMethods() *cobra.Command {
	cmd := &cobra.Command{
		Use:               "methods",
		Short:             "List the methods, by the question that they answer",
		Args:              cobra.NoArgs,
		ValidArgsFunction: cobra.NoFileCompletions,
	}
	asJSON := cmd.Flags().Bool("json", false, "print JSON, with each method's parameters")
	cmd.RunE = func(cmd *cobra.Command, _ []string) error {
		if *asJSON {
			all := registry{Default: methods.Opening}
			for _, method := range methods.All {
				all.Methods = append(all.Methods, declaredMethod{method, method.DefaultTop})
			}
			return writeJSON(cmd.OutOrStdout(), all)
		}
		table := tabwriter.NewWriter(cmd.OutOrStdout(), 16, 0, 2, ' ', 0)
		for _, question := range methods.Questions {
			fmt.Fprintln(table, question.Text)
			for _, name := range question.Methods {
				method, err := methods.Named(name)
				if err != nil {
					return err
				}
				fmt.Fprintf(table, "  %s\t%s\n", name, method.Purpose)
			}
		}
		return table.Flush()
	}
	return cmd
}
