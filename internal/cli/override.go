package cli

import (
	"strings"

	"github.com/spf13/cobra"

	"dvig/internal/formats"
)

// AddOverride gives cmd and its subcommands the flag that sets one of the options for reading a file.
func AddOverride(cmd *cobra.Command, options *formats.Options, override formats.Override) {
	help := override.Help
	switch choices := strings.Join(override.Choices, ", "); {
	case choices == "":
	case override.Kind == formats.KindChoice:
		help += ": " + choices
	case len(override.Choices) == 1:
		help += "; or " + choices
	default:
		help += ": " + choices + ", ..."
	}
	flag := cmd.PersistentFlags().VarPF(overrideFlag{options, override}, override.Name, "", help)
	if override.Kind == formats.KindSwitch {
		flag.NoOptDefVal = "true"
	}
	_ = cmd.RegisterFlagCompletionFunc(override.Name, cobra.FixedCompletions(override.Choices, cobra.ShellCompDirectiveNoFileComp)) // the flag is new
}

// overrideFlag checks an option as soon as it is given.
type overrideFlag struct {
	options  *formats.Options
	override formats.Override
}

func (f overrideFlag) String() string         { return f.options.Get(f.override.Name) }
func (f overrideFlag) Set(value string) error { return f.options.Set(f.override.Name, value) }

func (f overrideFlag) Type() string {
	if f.override.Kind == formats.KindSwitch {
		return "bool"
	}
	return string(f.override.Kind)
}
