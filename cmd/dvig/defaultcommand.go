package main

import (
	"os"
	"slices"
	"strings"

	"github.com/spf13/cobra"
)

// serveByDefault puts "serve" before a command line that names no command, unless it looks like a mistyped one.
func serveByDefault(root *cobra.Command, args []string) []string {
	if cmd, _, _ := root.Find(args); cmd != root {
		return args
	}
	if len(args) > 0 {
		first := args[0]
		_, err := os.Stat(first)
		isWord := !strings.HasPrefix(first, "-") && !strings.ContainsAny(first, `./\`)
		if (isWord && err != nil) || slices.Contains([]string{"help", "completion", "-h", "--help", "-v", "--version"}, first) {
			return args
		}
	}
	return append([]string{"serve"}, args...)
}

func unknownCommand(root *cobra.Command, words []string) error {
	if len(words) == 0 {
		return usagef("name a command or a file")
	}
	root.SuggestionsMinimumDistance = 2
	if similar := root.SuggestionsFor(words[0]); len(similar) > 0 {
		return usagef("%q is neither a command nor a file; did you mean %s?", words[0], strings.Join(similar, " or "))
	}
	return usagef("%q is neither a command nor a file", words[0])
}
