package terminal

import (
	"fmt"
	"io"
	"strings"

	"dvig/internal/cli"
	"dvig/internal/formats"
	"dvig/internal/recipe"
)

// PrintDoubts prints each doubt as a warning, with the flags that give the other reading.
func PrintDoubts(w io.Writer, doubts []formats.Doubt) {
	for _, doubt := range doubts {
		fmt.Fprintln(w, "warning:", cli.Printable(doubt.Message))
		if flags := flagsOf(doubt); flags != "" {
			fmt.Fprintln(w, "  for the other reading, add", flags)
		}
	}
}

func flagsOf(doubt formats.Doubt) string {
	var words []string
	for _, override := range formats.Overrides {
		switch value, found := doubt.Overrides[override.Name]; {
		case !found:
		case override.Kind != formats.KindSwitch:
			words = append(words, "--"+override.Name, recipe.ShellQuote(value))
		case value == "true":
			words = append(words, "--"+override.Name)
		default:
			words = append(words, "--"+override.Name+"="+value)
		}
	}
	return strings.Join(words, " ")
}
