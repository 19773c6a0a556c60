package build

import (
	"slices"
	"strings"

	"dvig/internal/formats/input"
	"dvig/internal/formats/lex"
	"dvig/internal/formats/phrase"
)

// Attribute is a named value of a vertex or an edge in a structured format.
type Attribute struct{ Name, Value string }

// ValueOf finds an attribute by its name.
func ValueOf(attributes []Attribute, name string) (value string, found bool) {
	for _, a := range attributes {
		if a.Name == name {
			return a.Value, true
		}
	}
	return "", false
}

// edgeAttributes remembers which attributes of edges are the weight and the times: those that
// the options name, or else the first well-named ones that hold such values.
type edgeAttributes struct {
	weight, time, endTime string
	seen                  []string
}

// FactsOf picks an edge's weight and times from its attributes, and takes the rest for its other columns.
// The facts are valid until the next call.
func (c *Collector) FactsOf(attributes []Attribute) (f Facts) {
	roles := &c.attributes
	for _, a := range attributes {
		if len(roles.seen) < 100 && !slices.Contains(roles.seen, a.Name) {
			roles.seen = append(roles.seen, a.Name)
			c.castAttributes(attributes)
		}
	}
	if value, found := ValueOf(attributes, roles.weight); found && roles.weight != "" {
		f = c.WeightIn(lex.Trim([]byte(value)), false)
	}
	start, hasStart := ValueOf(attributes, roles.time)
	end, hasEnd := ValueOf(attributes, roles.endTime)
	if hasStart && roles.time != "" || hasEnd && roles.endTime != "" {
		f.Spans = c.clock.Read(lex.Trim([]byte(start)), lex.Trim([]byte(end)), roles.endTime != "")
	}
	f.Values = c.valuesOf(attributes, "source", "target", "id", roles.weight, roles.time, roles.endTime)
	return f
}

func (c *Collector) castAttributes(attributes []Attribute) {
	isTime := func(value string) bool { return KindOfTime(value) != UnknownTimes }
	cast := func(role *string, override, names string, suits func(string) bool) {
		given := c.Options.Get(override)
		if given != "" {
			names = given
		}
		for name := range strings.FieldsSeq(names) {
			for _, a := range attributes {
				matches := given == "" && lex.PlainName(a.Name) == name && suits(strings.TrimSpace(a.Value)) || strings.EqualFold(a.Name, given)
				if *role == "" && given != input.None && matches {
					*role = a.Name
					c.Assume(override, a.Name)
				}
			}
		}
	}
	roles := &c.attributes
	cast(&roles.weight, "weight", WeightNames, lex.IsNumber)
	cast(&roles.time, "time", TimeNames, isTime)
	if roles.time != "" || c.Options.EndTime != "" {
		cast(&roles.endTime, "end-time", EndTimeNames, isTime)
	}
}

// checkFound refuses an override that named an attribute which no edge had.
func (a *edgeAttributes) checkFound(c *Collector) {
	for _, override := range []string{"weight", "time", "end-time"} {
		if given := c.Options.Get(override); given != "" && given != input.None && c.Report.Assumed[override] == "" {
			if len(a.seen) == 0 {
				c.Refusef("--%s: the edges of this file have no named attributes", override)
			}
			c.Refusef("--%s: the edges have no attribute %q, only %s", override, given, phrase.List(a.seen))
		}
	}
}

// WeightAttribute names the attribute that holds the weights, or is "" if none has so far.
func (c *Collector) WeightAttribute() string { return c.attributes.weight }

// The names of columns and attributes that hold weights and times, the surest first.
const (
	WeightNames = "weight weights edgeweight combinedscore gewicht poids peso value score count strength w n freq frequency " +
		"confidence correlation corr similarity rating amount"
	TimeNames = "timeset time timestamp date datetime start starttime startdate begin onset year interval timeinterval " +
		"t ts when day month created createdat unixtime unixts epoch datum zeit fecha jahr since"
	EndTimeNames = "end endtime enddate until stop terminus"
)
