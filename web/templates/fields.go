package templates

import (
	"slices"

	"dvig/internal/formats"
)

// field is an override as a form shows it.
type field struct {
	formats.Override
	Value   string // as given; empty leaves it to be guessed
	Guess   string // what was assumed, if anything
	Applies bool   // to the file that was read
	List    bool   // Choices are all that it can be
}

// alwaysShown are the overrides that any file may need, though nothing in it says so.
var alwaysShown = []string{"directed", "two-mode", "absolute"}

// fieldsOf describes every override. read and report are how the file was last read, and zero before the first time.
func fieldsOf(asked, read formats.Options, report formats.Report) []field {
	fields := make([]field, len(formats.Overrides))
	for i, override := range formats.Overrides {
		f := field{Override: override, Value: asked.Get(override.Name), List: override.Kind == formats.KindChoice}
		assumed, applies := report.Assumed[override.Name]
		f.Applies = applies || f.Value != "" || report.Format != "" && slices.Contains(alwaysShown, override.Name)
		if read.Get(override.Name) == "" {
			f.Guess = assumed
			if override.Kind == formats.KindSwitch && report.Format != "" {
				f.Guess = map[bool]string{true: "yes", false: "no"}[assumed == "true"]
			}
		}
		// Not a closed list: another separator or header, chosen in the same form, gives other columns.
		if override.Kind == formats.KindColumn {
			f.Choices = slices.Clone(f.Choices)
			for _, column := range report.Preview.Columns {
				f.Choices = append(f.Choices, column.Name)
			}
		}
		fields[i] = f
	}
	return fields
}

func applying(fields []field, applies bool) []field {
	return slices.DeleteFunc(slices.Clone(fields), func(f field) bool { return f.Applies != applies })
}

// blank says what an empty field means.
func (f field) blank() string {
	if f.Guess == "" {
		return "automatic"
	}
	return "automatic: " + f.Guess
}

func (f field) id(part string) string { return f.Name + "-" + part }

// guessed tells whether a switch can be on without being set, so that "no" differs from leaving it alone.
func (f field) guessed() bool {
	var options formats.Options
	return options.Set(f.Name, "false") == nil && options.Get(f.Name) != ""
}
