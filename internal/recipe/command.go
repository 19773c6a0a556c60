package recipe

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"time"
	"unicode"
	"unicode/utf8"

	"dvig/internal/formats"
	"dvig/internal/graph"
	"dvig/internal/mining"
)

// Command is a recipe as the `dvig mine` command that follows it.
type Command struct {
	Recipe
	File    string         // the graph file's name
	Nodes   string         // the node table's name, if there is one
	Network *graph.Network // as it was read; only a window and edits need it
}

// Words returns the command's arguments, from "mine" on. It leaves out parameters that are at their defaults.
func (c Command) Words() []string {
	words := []string{"mine", c.Method.Name, asPath(c.File)}
	flag := func(name, value string, isSwitch bool) {
		switch {
		case !isSwitch:
			words = append(words, "--"+name, value)
		case value == "true":
			words = append(words, "--"+name)
		default:
			words = append(words, "--"+name+"="+value)
		}
	}
	for _, p := range c.Method.Params {
		if values := c.Args[p.Name]; p.Default == "" || !slices.Equal(values, []string{p.Default}) {
			for _, value := range values {
				flag(p.Name, value, p.Kind == mining.Switch)
			}
		}
	}
	if c.Nodes != "" {
		flag("nodes", asPath(c.Nodes), false)
	}
	options := c.options()
	for _, override := range formats.Overrides {
		if value := options.Get(override.Name); value != "" {
			flag(override.Name, value, override.Kind == formats.KindSwitch)
		}
	}
	for _, edit := range c.Edits {
		flag("edit", nameEdit(c.Network, edit).String(), false)
	}
	if c.Level > 0 {
		flag("level", strconv.FormatFloat(c.Level, 'f', -1, 64), false)
	}
	if c.Timeout > 0 {
		flag("timeout", c.Timeout.String(), false)
	}
	flag("top", strconv.Itoa(c.Top), false)
	return words
}

// options are those of the reading, with the recipe's threshold and window where these are narrower.
func (c Command) options() formats.Options {
	options := c.Reading
	options.MinWeight = c.threshold()
	if c.Window == nil {
		return options
	}
	times := c.Network.Timeline
	from, to := c.Window.rounded(times)
	readFrom, readTo, err := times.ParseWindow(options.From, options.To)
	if err != nil { // the reader has accepted them
		readFrom, readTo = math.Inf(-1), math.Inf(1)
	}
	if from > readFrom {
		options.From = times.FormatTime(from)
	}
	if to < readTo {
		if options.To = times.FormatTime(to); times.Dated && len(options.To) == len(time.DateOnly) {
			options.To += "T00:00:00Z" // a date alone would take in its whole day
		}
	}
	return options
}

// String is the command as one line for bash or zsh, whatever its names hold.
func (c Command) String() string {
	line := "dvig"
	for _, word := range c.Words() {
		line += " " + ShellQuote(word)
	}
	return line
}

// asPath keeps a file's name from being taken for a flag, or for standard input.
func asPath(name string) string {
	if strings.HasPrefix(name, "-") {
		return "./" + name
	}
	return name
}

// ShellQuote spells a word so that bash or zsh reads it back.
func ShellQuote(word string) string {
	const plain = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789+,-./:=_"
	if word != "" && word[0] != '=' && strings.Trim(word, plain) == "" {
		return word
	}
	if utf8.ValidString(word) && !strings.ContainsFunc(word, func(r rune) bool { return !unicode.IsPrint(r) }) {
		return "'" + strings.ReplaceAll(word, "'", `'\''`) + "'"
	}
	// Pasted as they are, control characters would act on the terminal even inside quotes.
	quoted := "$'"
	for _, b := range []byte(word) {
		if strings.IndexByte(plain+" ", b) >= 0 {
			quoted += string(rune(b))
		} else {
			quoted += fmt.Sprintf(`\%03o`, b)
		}
	}
	return quoted + "'"
}
