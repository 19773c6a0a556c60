package formats

import (
	"slices"
	"strings"
)

// attribute is a named value of a vertex or an edge in a structured format.
type attribute struct{ name, value string }

func valueOf(attributes []attribute, name string) (value string, found bool) {
	for _, a := range attributes {
		if a.name == name {
			return a.value, true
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

// factsOf picks an edge's weight and times from its attributes.
func (c *collector) factsOf(attributes []attribute) (f facts) {
	roles := &c.attributes
	for _, a := range attributes {
		if len(roles.seen) < 100 && !slices.Contains(roles.seen, a.name) {
			roles.seen = append(roles.seen, a.name)
			c.castAttributes(attributes)
		}
	}
	if value, found := valueOf(attributes, roles.weight); found && roles.weight != "" {
		f = c.weightIn(trim([]byte(value)), false)
	}
	start, hasStart := valueOf(attributes, roles.time)
	end, hasEnd := valueOf(attributes, roles.endTime)
	if hasStart && roles.time != "" || hasEnd && roles.endTime != "" {
		f.spans = c.clock.read(trim([]byte(start)), trim([]byte(end)), roles.endTime != "")
	}
	return f
}

func (c *collector) castAttributes(attributes []attribute) {
	isTime := func(value string) bool { return kindOfTime(value) != unknownTimes }
	cast := func(role *string, override, names string, suits func(string) bool) {
		given := c.options.Get(override)
		if given != "" {
			names = given
		}
		for name := range strings.FieldsSeq(names) {
			for _, a := range attributes {
				matches := given == "" && plainName(a.name) == name && suits(strings.TrimSpace(a.value)) || strings.EqualFold(a.name, given)
				if *role == "" && given != none && matches {
					*role = a.name
					c.assume(override, a.name)
				}
			}
		}
	}
	roles := &c.attributes
	cast(&roles.weight, "weight", weightNames, isNumber)
	cast(&roles.time, "time", timeNames, isTime)
	if roles.time != "" || c.options.EndTime != "" {
		cast(&roles.endTime, "end-time", endTimeNames, isTime)
	}
}

// checkFound refuses an override that named an attribute which no edge had.
func (a *edgeAttributes) checkFound(c *collector) {
	for _, override := range []string{"weight", "time", "end-time"} {
		if given := c.options.Get(override); given != "" && given != none && c.report.Assumed[override] == "" {
			if len(a.seen) == 0 {
				c.refusef("--%s: the edges of this file have no named attributes", override)
			}
			c.refusef("--%s: the edges have no attribute %q, only %s", override, given, inWords(a.seen))
		}
	}
}

// lifetimes holds when vertices exist, where the file says so.
type lifetimes map[int32][]span

func (l *lifetimes) set(v int32, spans []span) {
	if len(spans) > 0 {
		if *l == nil {
			*l = lifetimes{}
		}
		(*l)[v] = slices.Clone(spans[:min(len(spans), 1000)])
	}
}

// limit cuts an edge's spans to when both its ends exist. Were that never, the edge keeps its own.
func (l lifetimes) limit(spans []span, ends ...int32) []span {
	for _, v := range ends {
		own := spans
		if len(own) == 0 {
			own = []span{always}
		}
		var shared []span
		for _, life := range l[v] {
			for _, when := range own {
				if both := (span{max(life.start, when.start), min(life.end, when.end)}); both.start <= both.end && len(shared) < len(own)+len(l[v]) {
					shared = append(shared, both)
				}
			}
		}
		if len(shared) > 0 {
			spans = shared
		}
	}
	return spans
}

// gather adds an attribute to those of one vertex or edge, which must not grow without end.
func (r *reading) gather(attributes []attribute, name, value string) []attribute {
	const most = 10000
	if len(attributes) == 0 {
		r.gathered = 0
	}
	if r.gathered += len(name) + len(value); len(attributes) == most || r.gathered > r.longest() {
		r.fail(tooLargef(r.line, "one vertex or edge has more than %d attributes, or far too much text in them", most))
		return attributes
	}
	return append(attributes, attribute{name, value})
}

// node declares the vertex whose id is the first of idNames among its attributes, and gives it the others.
func (c *collector) node(attributes []attribute, idNames ...string) int32 {
	for _, idName := range idNames {
		id, found := valueOf(attributes, idName)
		if !found {
			continue
		}
		v := c.declare([]byte(id))
		for _, a := range attributes {
			if a.name != idName {
				c.set(v, a.name, []byte(a.value))
			}
		}
		return v
	}
	c.failf("a node has no %s", idNames[0])
	return 0
}

// attributedEdge records an edge whose ends are among its attributes.
func (c *collector) attributedEdge(attributes []attribute) {
	source, hasSource := valueOf(attributes, "source")
	target, hasTarget := valueOf(attributes, "target")
	if !hasSource || !hasTarget {
		c.failf("an edge lacks its source or its target")
	}
	c.edge([]byte(source), []byte(target), c.factsOf(attributes))
}
