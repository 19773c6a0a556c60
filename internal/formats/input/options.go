package input

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"dvig/internal/formats/lex"
)

// Options overrides what Read would guess. The zero value guesses everything.
// The JSON names are those of Overrides, which says what each one means.
type Options struct {
	Format    string   `json:"format,omitempty"`
	Member    string   `json:"member,omitempty"`
	Sheet     string   `json:"sheet,omitempty"`
	Encoding  string   `json:"encoding,omitempty"`
	Separator string   `json:"separator,omitempty"`
	Skip      string   `json:"skip,omitempty"`
	Header    string   `json:"header,omitempty"`
	Source    string   `json:"source,omitempty"`
	Target    string   `json:"target,omitempty"`
	List      string   `json:"list,omitempty"`
	Missing   string   `json:"missing,omitempty"`
	Zeros     string   `json:"zeros,omitempty"`
	Weight    string   `json:"weight,omitempty"`
	Decimal   string   `json:"decimal,omitempty"`
	Repeats   string   `json:"repeats,omitempty"`
	MinWeight *float64 `json:"min-weight,omitempty"`
	Time      string   `json:"time,omitempty"`
	EndTime   string   `json:"end-time,omitempty"`
	DateOrder string   `json:"date-order,omitempty"`
	From      string   `json:"from,omitempty"`
	To        string   `json:"to,omitempty"`
	Project   bool     `json:"project,omitempty"`
	TwoMode   *bool    `json:"two-mode,omitempty"`
	Directed  *bool    `json:"directed,omitempty"`
	Absolute  bool     `json:"absolute,omitempty"`
	NodeID    string   `json:"node-id,omitempty"`
	NodeLabel string   `json:"node-label,omitempty"`
}

// Kind says what an override takes.
type Kind string

// The kinds of override.
const (
	KindChoice Kind = "choice" // one of Choices
	KindColumn Kind = "column" // a column's name, or its number from 1; also any of Choices
	KindText   Kind = "text"   // Choices, if any, are only suggestions
	KindNumber Kind = "number"
	KindSwitch Kind = "switch" // "true" or "false"
)

// Override declares one option. Flags, the API and the web form all come from it.
type Override struct {
	Name    string   `json:"name"`
	Title   string   `json:"title"`
	Help    string   `json:"help"`
	Kind    Kind     `json:"kind"`
	Choices []string `json:"choices,omitempty"`

	field func(*Options) any // a *string, **float64, *bool, or **bool for a switch that is otherwise guessed
}

// None as the name of a column means that no column has the role.
const None = "none"

// Overrides lists every option, in the order in which a form should show them.
var Overrides = []Override{
	{"format", "Format", "the file's format", KindChoice,
		[]string{"table", "adjlist", "sif", "lgl", "matrix", "tagged", "mtx", "metis", "dimacs", "graphml", "gexf", "gml", "pajek", "dot", "json", "cx", "xgmml", "gdf", "dl", "ntriples", "arrays"},
		func(o *Options) any { return &o.Format }},
	{"member", "File in the archive", "which file of a zip or tar archive to read", KindText, nil,
		func(o *Options) any { return &o.Member }},
	{"sheet", "Sheet", "which sheet of a workbook, or matrix of a DL file, to read, by name or number", KindText, nil,
		func(o *Options) any { return &o.Sheet }},
	{"encoding", "Encoding", "the text's encoding", KindText,
		[]string{"utf-8", "utf-16le", "utf-16be", "windows-1252", "windows-1250", "windows-1251", "macintosh", "cp850", "shift_jis", "gbk", "big5", "euc-kr"},
		func(o *Options) any { return &o.Encoding }},
	{"separator", "Separator", "what stands between the cells of a row: a name, or any one character", KindText,
		[]string{"comma", "semicolon", "tab", "pipe", "space"},
		func(o *Options) any { return &o.Separator }},
	{"skip", "Lines to skip", "how many lines stand above a table's header or first row", KindNumber, nil,
		func(o *Options) any { return &o.Skip }},
	{"header", "Header", "whether a table's first row names its columns", KindChoice, []string{"yes", "no"},
		func(o *Options) any { return &o.Header }},
	{"source", "Source", "the column of an edge's first end, by name or number; or several, with commas between", KindColumn, nil,
		func(o *Options) any { return &o.Source }},
	{"target", "Target", "the column of an edge's second end, or several; none links the sources of a row to each other", KindColumn, []string{None},
		func(o *Options) any { return &o.Target }},
	{"list", "Lists in a cell", "what stands between the names where a cell holds several", KindChoice,
		[]string{"semicolon", "comma", "pipe", "space", None},
		func(o *Options) any { return &o.List }},
	{"missing", "Missing end", "the text that stands in a cell for no vertex", KindText, []string{"NA", "NULL", None},
		func(o *Options) any { return &o.Missing }},
	{"weight", "Weight", "the column or attribute that holds the weights", KindColumn, []string{None},
		func(o *Options) any { return &o.Weight }},
	{"zeros", "Weight of zero", "whether a table's row that weighs 0 is an edge", KindChoice, []string{"keep", "drop"},
		func(o *Options) any { return &o.Zeros }},
	{"decimal", "Decimal mark", "the decimal mark of a table's numbers", KindChoice, []string{"point", "comma"},
		func(o *Options) any { return &o.Decimal }},
	{"repeats", "Repeated edges", "how the weights of a repeated edge combine", KindChoice, []string{"largest", "sum"},
		func(o *Options) any { return &o.Repeats }},
	{"absolute", "Weights without their sign", "take each weight without its sign, as for correlations", KindSwitch, nil,
		func(o *Options) any { return &o.Absolute }},
	{"min-weight", "Least weight", "keep the edges that weigh at least this; without weights, an edge weighs its number of repeats", KindNumber, nil,
		func(o *Options) any { return &o.MinWeight }},
	{"time", "Time", "the column or attribute that says when an edge happens or begins", KindColumn, []string{None},
		func(o *Options) any { return &o.Time }},
	{"end-time", "End time", "the column or attribute that says when an edge ends", KindColumn, []string{None},
		func(o *Options) any { return &o.EndTime }},
	{"date-order", "Date order", "how to read a date such as 01/02/2024", KindChoice, []string{"day-first", "month-first"},
		func(o *Options) any { return &o.DateOrder }},
	{"from", "From", "keep the edges at or after this time or date", KindText, nil,
		func(o *Options) any { return &o.From }},
	{"to", "To", "keep the edges up to this time, or to the end of this date", KindText, nil,
		func(o *Options) any { return &o.To }},
	{"directed", "Directed", "edges run from their first end to their second: show that, and write each direction with its own weight", KindSwitch, nil,
		func(o *Options) any { return &o.Directed }},
	{"two-mode", "Two kinds of vertex", "the two ends are different kinds of thing, such as customers and merchants, even where they share an id", KindSwitch, nil,
		func(o *Options) any { return &o.TwoMode }},
	{"project", "Link by shared target", "link the sources that share a target, such as the authors of a paper", KindSwitch, nil,
		func(o *Options) any { return &o.Project }},
	{"node-id", "Node table: id", "the node table's column of ids, by name or number", KindText, nil,
		func(o *Options) any { return &o.NodeID }},
	{"node-label", "Node table: label", "the node table's column of labels, by name or number", KindText, []string{None},
		func(o *Options) any { return &o.NodeLabel }},
}

// Get returns an option as Set takes it, or "" if it is left to be guessed.
func (o *Options) Get(name string) string {
	override, _ := overrideNamed(name)
	if override == nil {
		return ""
	}
	switch field := override.field(o).(type) {
	case *string:
		return *field
	case **float64:
		if *field != nil {
			return lex.FormatNumber(**field)
		}
	case *bool:
		if *field {
			return "true"
		}
	case **bool:
		if *field != nil {
			return strconv.FormatBool(**field)
		}
	}
	return ""
}

// On tells whether the user has turned a switch on. One that is off may still be guessed.
func (o *Options) On(name string) bool { return o.Get(name) == "true" }

// Set sets an option by name. An empty value leaves it to be guessed. Its errors are of type *Error.
func (o *Options) Set(name, value string) error {
	override, err := overrideNamed(name)
	if err != nil {
		return err
	}
	if value != "" {
		if value, err = override.canonical(value); err != nil {
			return Errorf(0, "%s %v", name, err)
		}
	}
	switch field := override.field(o).(type) {
	case *string:
		*field = value
	case **float64:
		*field = nil
		if number, err := strconv.ParseFloat(value, 64); err == nil {
			*field = &number
		}
	case *bool:
		*field = value == "true"
	case **bool:
		if *field = nil; value != "" {
			*field = new(value == "true")
		}
	}
	return nil
}

// Validate checks options that did not come through Set, and spells them as Set would.
func (o *Options) Validate() error {
	for _, override := range Overrides {
		if err := o.Set(override.Name, o.Get(override.Name)); err != nil {
			return err
		}
	}
	return nil
}

func overrideNamed(name string) (*Override, error) {
	for i := range Overrides {
		if Overrides[i].Name == name {
			return &Overrides[i], nil
		}
	}
	return nil, Errorf(0, "there is no option %q for reading files", name)
}

// synonyms are other words that people use for the choices.
var synonyms = map[string]string{
	"csv": "table", "tsv": "table", "edgelist": "table", "edges": "table", "ncol": "table", "xlsx": "table",
	"net": "pajek", "gv": "dot", "true": "yes", "false": "no", "dmy": "day-first", "mdy": "month-first", "max": "largest",
}

func (v *Override) canonical(value string) (string, error) {
	word := strings.ToLower(strings.TrimSpace(value))
	switch {
	case v.Name == "separator":
		separator, err := SeparatorNamed(value)
		return SeparatorName(separator), err
	case v.Name == "encoding":
		_, err := EncodingNamed(word)
		return word, err
	case v.Name == "skip":
		if _, err := strconv.ParseUint(word, 10, 31); err != nil {
			return "", fmt.Errorf("must be a number of lines, not %q", value)
		}
		return word, nil
	case v.Kind == KindNumber:
		if number, err := strconv.ParseFloat(word, 64); err != nil || math.IsNaN(number) || math.IsInf(number, 0) {
			return "", fmt.Errorf("must be a number such as 2 or 0.7, not %q", value)
		}
		return word, nil
	case v.Kind == KindSwitch:
		on, err := strconv.ParseBool(strings.NewReplacer("on", "true", "yes", "true", "off", "false", "no", "false").Replace(word))
		if err != nil {
			return "", fmt.Errorf("must be true or false, not %q", value)
		}
		return strconv.FormatBool(on), nil
	case v.Kind == KindChoice:
		for _, choice := range []string{word, synonyms[word]} {
			if slices.Contains(v.Choices, choice) {
				return choice, nil
			}
		}
		return "", fmt.Errorf("must be one of %s, not %q", strings.Join(v.Choices, ", "), value)
	}
	return strings.TrimSpace(value), nil
}

var separatorNames = map[byte]string{',': "comma", ';': "semicolon", '\t': "tab", '|': "pipe", ' ': "space"}

// SeparatorName spells a separator as the option takes it.
func SeparatorName(separator byte) string {
	if name, found := separatorNames[separator]; found {
		return name
	}
	return string(rune(separator))
}

// SeparatorNamed is the reverse of SeparatorName.
func SeparatorNamed(name string) (byte, error) {
	for separator, known := range separatorNames {
		if strings.EqualFold(name, known) {
			return separator, nil
		}
	}
	if name == `\t` {
		return '\t', nil
	}
	if len(name) != 1 || name[0] >= 0x80 || strings.ContainsAny(name, "\"\r\n\x00") {
		return 0, fmt.Errorf("must be comma, semicolon, tab, pipe, space or one character, not %q", name)
	}
	return name[0], nil
}
