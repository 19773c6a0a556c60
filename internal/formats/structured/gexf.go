package structured

import (
	"cmp"
	"regexp"
	"slices"
	"strings"
	"sync"
	"time"
	_ "time/tzdata" // Windows has no zones of its own

	"dvig/internal/formats/build"
	"dvig/internal/formats/input"
	"dvig/internal/formats/lex"
	"dvig/internal/formats/phrase"
	"dvig/internal/formats/xmlscan"
)

type gexf struct {
	*parser
	x         *xmlscan.Reader
	titles    map[[2]string]string         // of attributes, by class and id
	defaults  map[string][]build.Attribute // by class
	lifetimes lifetimes
	directed  bool           // by default
	zone      *time.Location // of the times that name none; nil for UTC
	slice     []build.Span   // when the whole graph exists, if it is a slice

	// Gephi leaves out an edge's own weight where that is 1. So while no edge has had one, but an attribute
	// could pass for the weight, the edges wait.
	hasWeights, rivalled bool
	waiting              []gexfEdge
}

type gexfEdge struct {
	u, v     int32
	values   []timedValue
	spans    []build.Span
	directed bool
}

// timedValue is a value of an attribute, with when it holds.
type timedValue struct {
	build.Attribute
	spans []build.Span
}

func (c *parser) readGEXF(x *xmlscan.Reader) {
	g := &gexf{parser: c, x: x, titles: map[[2]string]string{}, defaults: map[string][]build.Attribute{}}
	x.Children(g.visit)
	g.linkWaiting()
}

func (g *gexf) visit(e xmlscan.Element) {
	switch e.Name() {
	case "graph":
		g.directed = e.Attr("defaultedgetype") == "directed"
		if g.readZone(e.Attr("timezone")); e.Attr("mode") == "slice" {
			g.slice = g.spans(e)
		}
		g.x.Children(g.visit)
	case "nodes", "edges":
		g.x.Children(g.visit)
	case "attributes":
		g.x.Children(func(a xmlscan.Element) { g.declareAttribute(cmp.Or(e.Attr("class"), "node"), a) })
	case "node":
		g.readNode(e)
	case "edge":
		g.readEdge(e)
	}
}

func (g *gexf) declareAttribute(class string, e xmlscan.Element) {
	title := cmp.Or(e.Attr("title"), e.Attr("id"))
	g.titles[[2]string{class, e.Attr("id")}] = title
	g.rivalled = g.rivalled || class == "edge" && g.Options.Weight == "" && lex.PlainName(title) != "weight" && lex.OneOf(lex.PlainName(title), build.WeightNames)
	g.Retain(64 + len(title) + len(e.Attr("id")))
	g.x.Children(func(child xmlscan.Element) {
		if child.Name() == "default" {
			g.defaults[class] = g.Gather(g.defaults[class], title, g.x.Content())
		}
	})
}

// body reads what is inside a node or an edge: its values, its spells, and any nodes nested in it.
func (g *gexf) body(owner xmlscan.Element) (values []timedValue, spans []build.Span) {
	spans = g.spans(owner)
	var attributes []build.Attribute
	readValue := func(value xmlscan.Element) {
		id := cmp.Or(value.Attr("for"), value.Attr("id"))
		if attributes = g.Gather(attributes, cmp.Or(g.titles[[2]string{owner.Name(), id}], id), value.Attr("value")); g.Err == nil {
			values = append(values, timedValue{attributes[len(attributes)-1], g.spans(value)})
		}
	}
	g.x.Children(func(e xmlscan.Element) {
		switch e.Name() {
		case "attvalues":
			g.x.Children(readValue)
		case "attvalue":
			readValue(e)
		case "spells", "slices":
			var spells []build.Span
			g.x.Children(func(spell xmlscan.Element) {
				own := g.spans(spell)
				if len(own) == 0 && g.Options.Time != input.None {
					own = []build.Span{build.Always}
				}
				spells = append(spells, own...)
				g.Fits("reading this file", 32*int64(len(spells)))
			})
			if len(spells) > 0 {
				spans = spells
			}
		default:
			g.visit(e)
		}
	})
	if len(spans) == 0 {
		spans = g.slice
	}
	return values, spans
}

// spans reads when an element exists, in the words of any version.
func (g *gexf) spans(e xmlscan.Element) []build.Span {
	if g.Options.Time != "" {
		return nil
	}
	if instants := cmp.Or(e.Attr("timestamp"), e.Attr("timestamps")); instants != "" {
		var spans []build.Span
		for instant := range strings.SplitSeq(strings.Trim(instants, "<[]>"), ",") {
			spans = append(spans, g.Times().Read(lex.Trim(g.zoned(instant)), nil, false)...)
		}
		return spans
	}
	if intervals := e.Attr("intervals"); intervals != "" {
		return slices.Clone(g.Times().Read(g.zoned(intervals), nil, false))
	}
	start, end := cmp.Or(e.Attr("start"), e.Attr("startopen")), cmp.Or(e.Attr("end"), e.Attr("endopen"))
	if start == "" && end == "" {
		return nil
	}
	return slices.Clone(g.Times().ReadInterval(g.zoned(start), g.zoned(end), e.Attr("start") == "", e.Attr("end") == ""))
}

var (
	zoneOffset = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`^(?:UTC|GMT|UT)?([-+]\d\d?):?(\d\d)?$`) })
	clockTime  = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`\d{4}-\d\d-\d\d[T ]\d\d:\d\d[^,;\])>]*`) })
)

// readZone takes a name such as Europe/Paris, or an offset such as UTC+05:30.
func (g *gexf) readZone(name string) {
	if offset := zoneOffset().FindStringSubmatch(name); offset != nil {
		length, _ := time.ParseDuration(offset[1] + "h" + cmp.Or(offset[2], "0") + "m")
		g.zone = time.FixedZone(name, int(length.Seconds()))
	} else if zone, err := time.LoadLocation(name); err == nil && name != "" && name != "Local" {
		g.zone = zone
	} else if name != "" && name != "Z" {
		g.Notef("The time zone %q is not known, so the times were read as UTC.", phrase.Excerpt(name))
	}
}

// zoned adds the graph's zone to each time of day that has none. A bare date stays that day.
func (g *gexf) zoned(times string) []byte {
	if g.zone == nil {
		return []byte(times)
	}
	return []byte(clockTime().ReplaceAllStringFunc(times, func(text string) string {
		for _, layout := range []string{"2006-01-02T15:04:05", "2006-01-02T15:04"} {
			if moment, err := time.ParseInLocation(layout, strings.Replace(strings.TrimSpace(text), " ", "T", 1), g.zone); err == nil {
				return moment.UTC().Format(time.RFC3339Nano)
			}
		}
		return text
	}))
}

func (g *gexf) readNode(e xmlscan.Element) {
	id, found := e.Lookup("id")
	if !found {
		g.Failf("a node has no id")
	}
	v := g.Declare([]byte(id))
	for _, fallback := range g.defaults["node"] {
		g.Set(v, fallback.Name, []byte(fallback.Value))
	}
	g.Set(v, build.LabelColumn, []byte(e.Attr("label")))
	values, spans := g.body(e)
	for _, value := range values {
		g.Set(v, value.Name, []byte(value.Value))
	}
	g.lifetimes.set(v, spans)
	g.Retain(64 * len(spans))
}

func (g *gexf) readEdge(e xmlscan.Element) {
	source, hasSource := e.Lookup("source")
	target, hasTarget := e.Lookup("target")
	if !hasSource || !hasTarget {
		g.Failf("an edge lacks its source or its target")
	}
	if !g.HasEnds(source, target) {
		return
	}
	edge := gexfEdge{u: g.Vertex([]byte(source)), v: g.Vertex([]byte(target)), directed: e.Attr("type") == "directed" || e.Attr("type") == "" && g.directed}
	edge.values, edge.spans = g.body(e)
	for _, name := range []string{"weight", "label", "kind"} {
		if value := e.Attr(name); value != "" {
			edge.values = append(edge.values, timedValue{Attribute: build.Attribute{Name: name, Value: value}})
		}
	}
	if g.hasWeights = g.hasWeights || e.Attr("weight") != ""; g.hasWeights || !g.rivalled {
		g.linkWaiting()
		g.link(edge)
		return
	}
	g.waiting = append(g.waiting, edge)
	for _, value := range edge.values {
		g.Retain(64 + len(value.Value) + 16*len(value.spans))
	}
	g.Retain(128 + 16*len(edge.spans))
}

func (g *gexf) linkWaiting() {
	for _, edge := range g.waiting {
		g.link(edge)
	}
	g.waiting = nil
}

func (g *gexf) link(e gexfEdge) {
	var attributes []build.Attribute
	for _, value := range e.values {
		attributes = append(attributes, value.Attribute)
	}
	fallbacks := g.defaults["edge"]
	if g.hasWeights && g.Options.Weight == "" {
		fallbacks = append(slices.Clip(fallbacks), build.Attribute{Name: "weight", Value: "1"})
	}
	for _, fallback := range fallbacks {
		if _, found := build.ValueOf(attributes, fallback.Name); !found {
			attributes = append(attributes, fallback)
		}
	}
	f := g.EdgeFacts(attributes, e.directed)
	if len(e.spans) > 0 {
		f.Spans = e.spans
	}
	// A weight that changes over time says when the edge exists, unless the edge says so itself.
	weights := slices.DeleteFunc(e.values, func(value timedValue) bool { return value.Name != g.WeightAttribute() || len(value.spans) == 0 })
	if len(weights) == 0 || len(f.Spans) > 0 {
		for _, value := range weights {
			f.Weight = max(f.Weight, g.WeightIn([]byte(value.Value), false).Weight)
		}
		f.Spans = g.lifetimes.limit(f.Spans, e.u, e.v)
		g.Link(e.u, e.v, f)
		return
	}
	for _, value := range weights {
		weight := g.WeightIn([]byte(value.Value), false)
		f.Weight, f.Weighted, f.Spans = weight.Weight, weight.Weighted, g.lifetimes.limit(value.spans, e.u, e.v)
		g.Link(e.u, e.v, f)
	}
}
