package export

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"dvig/internal/formats"
	"dvig/internal/mining"
)

// Command is the `dvig mine` command that repeats a run.
type Command struct {
	Method  *mining.Method
	Args    mining.Args
	File    string          // the graph file's name
	Nodes   string          // the node table's name, if there is one
	Options formats.Options // how the file was read; From and To give a window of time
	Level   float64         // 0 for the peaks
	Top     int             // how many patterns; 0 means all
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
	for _, override := range formats.Overrides {
		if value := c.Options.Get(override.Name); value != "" {
			flag(override.Name, value, override.Kind == formats.KindSwitch)
		}
	}
	if c.Level > 0 {
		flag("level", decimal(c.Level), false)
	}
	flag("top", strconv.Itoa(c.Top), false)
	return words
}

// String is the command as one line for bash or zsh, whatever its names hold.
func (c Command) String() string {
	return "dvig " + strings.Join(slices.Collect(each(c.Words(), shellQuote)), " ")
}

// asPath keeps a file's name from being taken for a flag, or for standard input.
func asPath(name string) string {
	if strings.HasPrefix(name, "-") {
		return "./" + name
	}
	return name
}

func shellQuote(word string) string {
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
