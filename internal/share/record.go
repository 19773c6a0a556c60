package share

import (
	"cmp"
	"context"
	"encoding/json"
	"maps"
	"slices"
	"strconv"
	"strings"

	"dvig/internal/console"
	"dvig/internal/progress"
	"dvig/internal/scene"
	"dvig/internal/view"
)

// These bound the work of recording. What is recorded is then cut to fit the page.
const (
	mostGroups     = pageOfRows
	mostVertices   = 15_000
	mostMembers    = 3000     // of one group, unless all vertices are kept
	mostGroupBytes = 24 << 20 // of all groups' replies, as JSON
	mostContacts   = 200_000  // on all vertices' cards
)

const (
	summaryColumns  = 600
	zoomColumns     = 120
	pageOfRows      = 1000
	contactsOnACard = 200 // as in the console
)

// recorder holds all that a page could use of a snapshot.
type recorder struct {
	*console.Snapshot
	overall  replies
	mapNodes mapNodes
	list     view.List
	groups   []recordedGroup // by rank, from 1
	drawn    []int32         // in the whole drawing
	outlined map[int]bool    // ranks, likewise
	vertices map[int32]*recordedVertex
}

type recordedGroup struct {
	row     view.Row
	members []int32
	replies replies
}

type recordedVertex struct {
	card     *view.Card
	colour   int
	bridging float64
}

// replies are keyed by the type of request and its selection, as in "zoom pattern=3".
type replies map[string]json.RawMessage

func record(ctx context.Context, snapshot *console.Snapshot) (*recorder, error) {
	r := &recorder{Snapshot: snapshot, overall: replies{}, outlined: map[int]bool{}, vertices: map[int32]*recordedVertex{}}
	for _, step := range []func(context.Context) error{r.recordWhole, r.recordMaps, r.recordGroups, r.recordVertices} {
		if err := step(ctx); err != nil {
			return nil, err
		}
	}
	return r, nil
}

func (r *recorder) holdsAllVertices() bool { return r.View.Network.Vertices() <= scene.MaxVertices }

// ask keeps a reply under its type and selection. extra adds to the place, and not to the key.
func (r *recorder) ask(ctx context.Context, into replies, kind, selection, extra string) (any, error) {
	columns := map[string]int{"summary": summaryColumns, "zoom": zoomColumns}[kind]
	data, err := r.Ask(progress.Listen(ctx, nil), console.Request{Type: kind, Place: selection + "&" + extra, Columns: columns})
	if drawn, isScene := data.(*scene.Scene); isScene && err == nil {
		for i, note := range drawn.Notes { // the page has no matrix
			drawn.Notes[i] = strings.TrimSuffix(note, " The matrix shows them all.")
		}
	}
	key, reply := strings.TrimSpace(kind+" "+selection), data
	if kind == "map" && err == nil {
		reply, err = r.mapNodes.add(key, data.(*scene.Scene))
	}
	if err == nil {
		into[key], err = json.Marshal(reply)
	}
	return data, err
}

func (r *recorder) recordWhole(ctx context.Context) error {
	if err := progress.Report(ctx, "Drawing the network", 0, 0); err != nil {
		return err
	}
	everything := "to=" + strconv.Itoa(r.View.Network.Vertices())
	for kind, extra := range map[string]string{"facts": "", "outline": "", "summary": "", "zoom": "", "legend": everything} {
		if _, err := r.ask(ctx, r.overall, kind, "", extra); err != nil {
			return err
		}
	}
	data, err := r.ask(ctx, r.overall, "scene", "", "show=whole")
	if err != nil {
		return err
	}
	whole := data.(*scene.Scene)
	for _, outline := range whole.Outlines {
		r.outlined[outline.Rank] = true
	}
	for _, node := range whole.Nodes {
		if node.Kind == scene.VertexNode {
			r.drawn = append(r.drawn, node.Vertex)
		}
	}
	return nil
}

// recordMaps records the map, and each family of groups opened, from the top down.
func (r *recorder) recordMaps(ctx context.Context) error {
	const mostFamilies = 400
	for opened, i := []string{""}, 0; i < min(len(opened), mostFamilies); i++ {
		data, err := r.ask(ctx, r.overall, "map", opened[i], "")
		if err != nil {
			return err
		}
		for _, node := range data.(*scene.Scene).Nodes {
			if key := "family=" + strconv.Itoa(node.Family); node.Family > 0 && !slices.Contains(opened, key) {
				opened = append(opened, key)
			}
		}
	}
	return nil
}

func (r *recorder) recordGroups(ctx context.Context) error {
	data, err := r.Ask(ctx, console.Request{Type: "patterns", Place: "chance=1", Count: mostGroups})
	if err != nil {
		return err
	}
	r.list = *data.(*view.List)
	size, vertices := 0, len(r.drawn)
	for i, row := range r.list.Rows {
		if err := progress.Report(ctx, "Drawing the groups", i, len(r.list.Rows)); err != nil {
			return err
		}
		group := recordedGroup{row, r.View.Group(row.Rank).Members, replies{}}
		if !r.holdsAllVertices() {
			group.members = group.members[:min(len(group.members), mostMembers)]
			if !r.outlined[row.Rank] {
				vertices += len(group.members)
			}
		}
		if size > mostGroupBytes || vertices > mostVertices {
			break
		}
		kinds := []string{"card", "legend", "measures", "zoom"}
		if size < mostGroupBytes/2 || !r.holdsAllVertices() {
			kinds = append(kinds, "map")
		}
		if !r.holdsAllVertices() || !r.outlined[row.Rank] {
			kinds = append(kinds, "scene") // any other stands out in the whole drawing
		}
		for _, kind := range kinds {
			if _, err := r.ask(ctx, group.replies, kind, "pattern="+strconv.Itoa(row.Rank), "show=selection"); err != nil {
				return err
			}
		}
		for _, reply := range group.replies {
			size += len(reply)
		}
		r.groups = append(r.groups, group)
	}
	return nil
}

// verticesOf lists, in the plot's order, the vertices of a page that holds the first few groups.
func (r *recorder) verticesOf(groups int) []int32 {
	if r.holdsAllVertices() {
		return r.View.Skyline.Order
	}
	vertices := slices.Clone(r.drawn)
	for _, group := range r.groups[:groups] {
		vertices = append(vertices, group.members...)
	}
	position := r.View.Skyline.Position
	slices.SortFunc(vertices, func(a, b int32) int { return cmp.Compare(position[a], position[b]) })
	return slices.Compact(vertices)
}

func (r *recorder) recordVertices(ctx context.Context) error {
	vertices := r.verticesOf(len(r.groups))
	contacts := r.contactsWithin(vertices, mostContacts)
	for page := range slices.Chunk(vertices, pageOfRows) {
		if err := progress.Report(ctx, "Describing the vertices", len(r.vertices), len(vertices)); err != nil {
			return err
		}
		numbers := make([]string, len(page))
		for i, vertex := range page {
			numbers[i] = strconv.Itoa(int(vertex))
		}
		data, err := r.Ask(ctx, console.Request{Type: "members", Place: "vertices=" + strings.Join(numbers, "."), Count: pageOfRows})
		if err != nil {
			return err
		}
		members := data.(*view.Members)
		for i, member := range members.Rows {
			card := r.View.Card(&view.Selected{}, member.Vertex)
			card.Neighbours, card.Contacts = nil, slices.Clone(card.Contacts[:min(len(card.Contacts), contacts)])
			r.vertices[member.Vertex] = &recordedVertex{card, members.Colours[i], members.Bridging[i]}
		}
	}
	return nil
}

// contactsWithin is the most neighbours that each vertex's card can list, if all together may list so many.
func (r *recorder) contactsWithin(vertices []int32, total int) int {
	for each := range contactsOnACard {
		for _, vertex := range vertices {
			if r.View.Network.Degree(vertex) > each {
				total--
			}
		}
		if total < 0 {
			return each
		}
	}
	return contactsOnACard
}

func (r *recorder) repliesOf(e extent) replies {
	all := maps.Clone(r.overall)
	for i, group := range r.groups[:e.groups] {
		if maps.Copy(all, group.replies); i >= e.opened {
			delete(all, "map pattern="+strconv.Itoa(group.row.Rank))
		}
	}
	return all
}
