package generate

import (
	"cmp"
	"math/rand/v2"
	"slices"
	"strconv"
	"time"

	"dvig/internal/graph"
)

// cast scripts a planted group, in days of the year.
type cast struct {
	name          string
	founders      int
	size          int
	founded, full float64 // the others join evenly between these days
	leaving, ends float64 // the later members leave evenly between these days
	joins         string  // the group that it merges with on mergeDay
}

const (
	yearDays      = 365
	mergeDay      = 215
	bystanders    = 210
	closeness     = 0.9 // the share of a group's pairs that are ever in contact
	contactDays   = 12  // the longest silence between such a pair
	noiseContacts = 520
)

var changingCast = []cast{
	{name: "A", founders: 6, size: 20, founded: 2, full: 170, leaving: yearDays, ends: yearDays},
	{name: "B", founders: 9, size: 13, founded: 25, full: 60, leaving: 150, ends: 150},
	{name: "C", founders: 7, size: 15, founded: 65, full: 150, leaving: yearDays, ends: yearDays},
	{name: "D", founders: 6, size: 11, founded: 110, full: 170, leaving: yearDays, ends: yearDays, joins: "C"},
	{name: "E", founders: 6, size: 15, founded: 160, full: 200, leaving: 230, ends: 310},
	{name: "F", founders: 5, size: 16, founded: 255, full: 345, leaving: yearDays, ends: yearDays},
}

// Changing returns a year of contacts among 300 vertices. Against a background of
// chance contacts, group A grows, B appears and ends, D merges with C, E grows, shrinks
// and ends, and F appears late. The attribute "planted group" says who is in which.
func Changing(seed uint64) *graph.Network {
	type member struct {
		group       *cast
		joins, goes float64
	}
	network, planted := &graph.Network{}, graph.Attribute{Name: "planted group"}
	var members []member
	for i := range changingCast {
		c := &changingCast[i]
		for place := range c.size {
			lateness := float64(max(place+1-c.founders, 0)) / float64(c.size-c.founders)
			members = append(members, member{c, c.founded + lateness*(c.full-c.founded), c.ends - lateness*(c.ends-c.leaving)})
			network.IDs.Append(c.name + strconv.Itoa(place+1))
			planted.Values.Append(c.name)
		}
	}
	for i := range bystanders {
		network.IDs.Append("X" + strconv.Itoa(i+1))
		planted.Values.Append("")
	}
	diary := diary{random: rand.New(rand.NewPCG(seed, 0))}
	for v, b := range members {
		for u, a := range members[:v] {
			from := max(a.joins, b.joins)
			if b.group.joins == a.group.name {
				from = mergeDay
			} else if a.group != b.group {
				continue
			}
			if diary.random.Float64() < closeness {
				diary.keepInTouch(graph.Pair{U: int32(u), V: int32(v)}, from, min(a.goes, b.goes))
			}
		}
	}
	diary.addNoise(int32(len(members)), int32(network.IDs.Len()))
	network.Attributes, network.Timeline = []graph.Attribute{planted}, diary.timeline()
	network.Graph = graph.FromPairs(network.IDs.Len(), network.Timeline.Pairs)
	return network
}

type contact struct {
	pair graph.Pair
	day  float64
}

type diary struct {
	random   *rand.Rand
	contacts []contact
}

// keepInTouch has a pair meet on its first and last days and often between, so
// that a window of any width above contactDays shows a group whole.
func (d *diary) keepInTouch(pair graph.Pair, from, to float64) {
	for day := from; day < to; day += contactDays * (0.4 + 0.6*d.random.Float64()) {
		d.contacts = append(d.contacts, contact{pair, day})
	}
	if to < yearDays {
		d.contacts = append(d.contacts, contact{pair, to})
	}
}

// addNoise has each bystander in turn meet someone, so that none is left without an edge.
// Even numbers meet odd ones, so that chance contacts alone close no triangle.
func (d *diary) addNoise(firstBystander, vertices int32) {
	for i := range int32(noiseContacts) {
		u := firstBystander + i%bystanders
		v := (u + 1 + 2*d.random.Int32N(vertices/2)) % vertices
		d.contacts = append(d.contacts, contact{graph.Pair{U: u, V: v}, yearDays * d.random.Float64()})
	}
}

func (d *diary) timeline() *graph.Timeline {
	slices.SortStableFunc(d.contacts, func(a, b contact) int { return cmp.Compare(a.day, b.day) })
	t, newYear := &graph.Timeline{Dated: true}, time.Date(2025, time.January, 1, 0, 0, 0, 0, time.UTC)
	for _, c := range d.contacts {
		t.Pairs = append(t.Pairs, c.pair)
		t.Start = append(t.Start, float64(newYear.Add(time.Duration(c.day*24*60)*time.Minute).Unix()))
	}
	return t
}
