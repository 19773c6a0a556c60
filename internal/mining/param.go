package mining

import (
	"fmt"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"
)

// Kind is the type of a parameter.
type Kind string

// The kinds of parameter.
const (
	Integer  Kind = "integer"
	Number   Kind = "number" // also written as a fraction: 1/3
	Switch   Kind = "switch"
	Vertices Kind = "vertices" // ids or labels; the flag repeats
)

// Param declares one parameter of a method.
type Param struct {
	Name     string  `json:"name"` // the flag without its dashes; permanent
	Title    string  `json:"title"`
	Help     string  `json:"help"`
	Kind     Kind    `json:"kind" jsonschema:"enum=integer,enum=number,enum=switch,enum=vertices"`
	Default  string  `json:"default,omitempty"` // empty if the parameter may be absent
	Required bool    `json:"required,omitempty"`
	Min      float64 `json:"min"` // inclusive range of an Integer or a Number
	Max      float64 `json:"max"`
}

// Args holds checked parameter values as the user wrote them, with defaults filled in.
type Args map[string][]string

// Parse checks the given values against the method's parameters. Its errors are InputErrors.
func (m *Method) Parse(given map[string][]string) (Args, error) {
	for _, name := range slices.Sorted(maps.Keys(given)) {
		if !slices.ContainsFunc(m.Params, func(p Param) bool { return p.Name == name }) {
			return nil, InputError(fmt.Sprintf("%s has no parameter %q; %s", m.Name, name, m.paramList()))
		}
	}
	args := Args{}
	for _, p := range m.Params {
		values := given[p.Name]
		if len(values) == 0 && p.Default != "" {
			values = []string{p.Default}
		}
		if len(values) == 0 {
			if p.Required {
				return nil, InputError(fmt.Sprintf("%s needs %s: %s", m.Name, p.Name, p.Help))
			}
			continue
		}
		if err := p.check(values); err != nil {
			return nil, err
		}
		args[p.Name] = values
	}
	return args, nil
}

func (m *Method) paramList() string {
	if len(m.Params) == 0 {
		return "it takes none"
	}
	names := make([]string, len(m.Params))
	for i, p := range m.Params {
		names[i] = p.Name
	}
	return "it takes " + strings.Join(names, ", ")
}

func (p *Param) check(values []string) error {
	if p.Kind == Vertices {
		return nil
	}
	if len(values) > 1 {
		return InputError(p.Name + " takes one value")
	}
	if p.Kind == Switch {
		if _, err := strconv.ParseBool(values[0]); err != nil {
			return InputError(fmt.Sprintf("%s must be true or false, not %q", p.Name, values[0]))
		}
		return nil
	}
	x, what := parseNumber(values[0]), "a number"
	valid := x >= p.Min && x <= p.Max
	if p.Kind == Integer {
		valid, what = valid && x == math.Trunc(x), "a whole number"
	}
	if !valid {
		return InputError(fmt.Sprintf("%s must be %s from %s to %s, not %q", p.Name, what,
			strconv.FormatFloat(p.Min, 'f', -1, 64), strconv.FormatFloat(p.Max, 'f', -1, 64), values[0]))
	}
	return nil
}

// parseNumber reads a decimal or a fraction, and gives NaN for anything else.
func parseNumber(text string) float64 {
	above, below, isFraction := strings.Cut(text, "/")
	if !isFraction {
		below = "1"
	}
	x, errAbove := strconv.ParseFloat(strings.TrimSpace(above), 64)
	y, errBelow := strconv.ParseFloat(strings.TrimSpace(below), 64)
	if errAbove != nil || errBelow != nil {
		return math.NaN()
	}
	return x / y
}

// Has tells whether the parameter was given or has a default.
func (a Args) Has(name string) bool { return len(a[name]) > 0 }

// Number returns a Number parameter, or 0 if it is absent.
func (a Args) Number(name string) float64 {
	if !a.Has(name) {
		return 0
	}
	return parseNumber(a[name][0])
}

// Integer returns an Integer parameter, or 0 if it is absent.
func (a Args) Integer(name string) int { return int(a.Number(name)) }

// Switch returns a Switch parameter, or false if it is absent.
func (a Args) Switch(name string) bool {
	if !a.Has(name) {
		return false
	}
	on, _ := strconv.ParseBool(a[name][0]) // Parse has checked it
	return on
}
