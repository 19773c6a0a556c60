package share

import (
	"fmt"
	"math"
	"net/url"
	"slices"
	"strconv"

	"github.com/dustin/go-humanize"

	"dvig/internal/console"
	"dvig/internal/view"
	"dvig/internal/workspace"
)

// Recording is what a page holds. `make protocol` writes its type as TypeScript.
type Recording struct {
	Hello  console.Hello  `json:"hello"`
	Status console.Status `json:"status"`
	Place  string         `json:"place"` // where the page opens
	// Notes say how the network differs from the file's, and what the page leaves out.
	Notes    []string           `json:"notes"`
	Replies  map[string]any     `json:"replies"`
	MapNodes []any              `json:"map_nodes"` // to which the maps among the replies refer
	List     view.List          `json:"list"`
	Members  [][]int32          `json:"members"` // by rank, from 1
	Vertices []RecordedVertex   `json:"vertices"`
	Labels   map[int]view.Label `json:"labels"` // of the groups that vertices name, by rank
	// Attributes names the vertices' values.
	Attributes []string `json:"attributes"`
}

// RecordedVertex is a vertex's row in the table of members, with the rest of its card.
type RecordedVertex struct {
	view.Member
	Colour   int      `json:"colour"`
	Bridging float64  `json:"bridging"`
	Groups   []int    `json:"groups"` // ranks
	Reach    Reach    `json:"reach"`
	Contacts Contacts `json:"contacts"`
}

// Reach holds the groups that a vertex has neighbours in, as columns.
type Reach struct {
	Ranks  []int     `json:"ranks"`
	Counts []int     `json:"counts"`
	Shares []float64 `json:"shares"`
}

// Contacts are those of a card, as columns. A neighbour that the page holds needs only its number.
type Contacts struct {
	Vertices []int32   `json:"vertices"`
	Weights  []float64 `json:"weights"`
	// Ways has 0 for an edge without direction, 1 if all its weight is sent, 2 if all is received, and else 3.
	Ways []int `json:"ways"`
	// Flows has what is sent and what is received, as far as either is, for each 3 in Ways.
	Flows [][2]*float64 `json:"flows,omitempty"`
	// Others describes the neighbours that the page lacks.
	Others []view.Placed `json:"others,omitempty"`
}

// extent is how much of what was recorded a page keeps.
type extent struct {
	groups, contacts, attributes int
	opened                       int // how many groups open in place on the map
}

func (r *recorder) everything() extent {
	e := extent{groups: len(r.groups), opened: len(r.groups), attributes: len(r.View.Network.Attributes)}
	for _, vertex := range r.vertices {
		e.contacts = max(e.contacts, len(vertex.card.Contacts))
	}
	return e
}

// shrink gives up what is missed least, of a page that must come down to a share of its size. It is false if nothing is left to give.
func (e *extent) shrink(r *recorder, share float64) bool {
	const fewContacts, fewGroups, fewAttributeBytes = 5, 20, 300_000
	less := func(n int) int { return int(float64(n) * min(share, 0.7)) }
	var attributeBytes int
	for _, vertex := range r.vertices {
		for _, value := range vertex.card.Values[:e.attributes] {
			attributeBytes += len(value)
		}
	}
	switch {
	case attributeBytes > 4*fewAttributeBytes:
		e.attributes = less(e.attributes)
	case e.opened > 0 && r.holdsAllVertices():
		e.opened = int(float64(e.opened) * max(0, 2*share-1.4)) // they are about half of a large page
	case e.contacts > fewContacts:
		e.contacts = max(fewContacts, less(e.contacts*3/4))
	case e.groups > fewGroups:
		e.groups = max(fewGroups, less(e.groups))
	case attributeBytes > fewAttributeBytes:
		e.attributes = less(e.attributes)
	case e.groups > 1:
		e.groups = max(1, less(e.groups))
	default:
		return false
	}
	return true
}

// cut returns the recording of an extent, which opens as near to a place as it can.
func (r *recorder) cut(e extent, place url.Values) *Recording {
	opening := only(place, "level", "colour", "value", "scale", "size", "move", "tab")
	opening.Set("run", r.Run.ID)
	if rank, _ := strconv.Atoi(place.Get("pattern")); rank >= 1 && rank <= e.groups && !place.Has("edit") {
		opening.Set("pattern", place.Get("pattern"))
	}
	network := r.View.Network
	// Of the dataset, nothing but its name: the report holds rows of the file.
	dataset := workspace.Dataset{ID: r.Dataset.ID, Name: r.Dataset.Name, Vertices: network.Vertices(), Edges: network.Edges()}
	out := &Recording{
		Hello: r.Hello, Place: opening.Encode(), Replies: map[string]any{}, Members: [][]int32{}, Vertices: []RecordedVertex{},
		Status:     console.Status{Dataset: dataset, Ancestors: []workspace.Dataset{}, Runs: []workspace.Run{r.Run}, Views: []workspace.SavedView{}},
		Labels:     map[int]view.Label{},
		List:       r.listOf(e.groups),
		Attributes: r.View.AttributeNames()[:e.attributes],
	}
	kept := r.repliesOf(e)
	out.MapNodes = r.mapNodes.usedBy(kept)
	for key, reply := range kept {
		out.Replies[key] = reply
	}
	for _, group := range r.groups[:e.groups] {
		out.Members = append(out.Members, group.members)
	}
	vertices, held := r.verticesOf(e.groups), map[int32]bool{}
	for _, vertex := range vertices {
		held[vertex] = true
	}
	for _, number := range vertices {
		v := r.vertices[number]
		contacts := columnsOf(v.card.Contacts[:min(len(v.card.Contacts), e.contacts)], held)
		vertex := RecordedVertex{v.card.Member, v.colour, v.bridging, []int{}, Reach{[]int{}, []int{}, []float64{}}, contacts}
		for _, label := range v.card.Groups {
			vertex.Groups, out.Labels[label.Rank] = append(vertex.Groups, label.Rank), label
		}
		for i, h := range v.card.Reach {
			if reach := &vertex.Reach; i < e.contacts || slices.Contains(vertex.Groups, h.Rank) {
				reach.Ranks, reach.Counts, out.Labels[h.Rank] = append(reach.Ranks, h.Rank), append(reach.Counts, h.Count), h.Label
				reach.Shares = append(reach.Shares, math.Floor(1e4*h.Share)/1e4) // the card shows whole percents
			}
		}
		vertex.Values = vertex.Values[:e.attributes]
		out.Vertices = append(out.Vertices, vertex)
	}
	out.Notes = append(append([]string{}, r.Notes...), r.omissions(e, out)...)
	return out
}

func (r *recorder) listOf(groups int) view.List {
	list := r.list
	list.Rows, list.Total = list.Rows[:groups], min(list.Total, groups)
	if list.Unlisted = groups - list.Total; list.Total < r.list.Total {
		covered := map[int32]bool{}
		for rank := 1; rank <= groups; rank++ {
			for _, member := range r.View.Group(rank).Members {
				covered[member] = true
			}
		}
		list.Covered = len(covered)
	}
	return list
}

func columnsOf(contacts []view.Contact, held map[int32]bool) Contacts {
	columns := Contacts{Vertices: []int32{}, Weights: []float64{}, Ways: []int{}}
	for _, c := range contacts {
		columns.Vertices, columns.Weights = append(columns.Vertices, c.Vertex), append(columns.Weights, c.Weight)
		way := 0
		switch {
		case c.Sent == nil && c.Received == nil:
		case c.Received == nil && *c.Sent == c.Weight:
			way = 1
		case c.Sent == nil && *c.Received == c.Weight:
			way = 2
		default:
			way, columns.Flows = 3, append(columns.Flows, [2]*float64{c.Sent, c.Received})
		}
		columns.Ways = append(columns.Ways, way)
		if !held[c.Vertex] {
			columns.Others = append(columns.Others, c.Placed)
		}
	}
	return columns
}

func (r *recorder) omissions(e extent, kept *Recording) (notes []string) {
	comma := func(n int) string { return humanize.Comma(int64(n)) }
	add := func(format string, args ...any) { notes = append(notes, fmt.Sprintf(format, args...)) }
	if kept.List.Total < r.list.Total {
		add("This page holds the strongest %s of %s groups.", comma(kept.List.Total), comma(r.list.Total))
	} else if left := r.list.Unlisted - kept.List.Unlisted; left > 0 {
		add("This page leaves out %s of the groups that could be chance.", comma(left))
	}
	if all := r.View.Network.Vertices(); len(kept.Vertices) < all {
		add("Search, tables and cards cover %s of the %s vertices: those in its groups and its drawing.", comma(len(kept.Vertices)), comma(all))
	}
	if slices.ContainsFunc(r.groups[:e.groups], func(g recordedGroup) bool { return len(g.members) < g.row.Size }) {
		add("A larger group's table lists %s of its members.", comma(mostMembers))
	}
	if e.contacts < contactsOnACard && slices.ContainsFunc(kept.Vertices, func(v RecordedVertex) bool { return v.Degree > e.contacts }) {
		add("A vertex's card lists at most %s neighbours.", comma(e.contacts))
	}
	if all := len(r.View.Network.Attributes); e.attributes < all {
		add("It holds the first %d of the vertices' %d attributes.", e.attributes, all)
	}
	return notes
}
