package console

import (
	"context"
	"math"
	"slices"
	"strconv"
	"strings"

	"dvig/internal/layout"
	"dvig/internal/mining"
	"dvig/internal/scene"
	"dvig/internal/view"
)

// What can be drawn. The first two are values of a place's key "show"; without it a place shows its selection.
const (
	showWhole     = "whole"
	showSelection = "selection"
	showMap       = "map"
)

// picture is the part of a place that says what is drawn as a network.
type picture struct {
	show     string
	family   int    // the one that is open on the map
	moves    []move // of the drawing that show names
	viewport [4]float64
	panels   []string
	title    string
	hasTitle bool
}

// move shifts a vertex, or all of a group if rank is positive, from where the layout puts it.
type move struct {
	vertex int32
	rank   int
	by     layout.Point
}

func (p *parser) picture() picture {
	drawn := picture{show: p.Get("show"), family: p.count("family"), title: p.Get("title"), hasTitle: p.Has("title")}
	if !slices.Contains([]string{"", showWhole, showSelection}, drawn.show) {
		p.fail("show", "whole or selection", drawn.show)
	}
	key := "move_selected"
	if drawn.show == showWhole {
		key = "move"
	}
	for _, text := range p.Values[key] {
		what, by, _ := strings.Cut(text, "_")
		xy := p.coordinates(key, "VERTEX_X_Y or gRANK_X_Y", by, 2)
		m := move{vertex: -1, by: layout.Point{X: float32(xy[0]), Y: float32(xy[1])}}
		if rank, isGroup := strings.CutPrefix(what, "g"); isGroup {
			m.rank = int(p.whole(key, rank))
		} else {
			m.vertex = p.whole(key, what)
		}
		drawn.moves = append(drawn.moves, m)
	}
	if p.Has("viewport") {
		const want = "LEFT_TOP_RIGHT_BOTTOM"
		drawn.viewport = [4]float64(p.coordinates("viewport", want, p.Get("viewport"), 4))
		if v := drawn.viewport; min(v[2]-v[0], v[3]-v[1]) < 1e-4 {
			p.fail("viewport", want, p.Get("viewport"))
		}
	}
	if p.Has("panels") {
		drawn.panels = strings.Split(p.Get("panels"), ",")
	}
	return drawn
}

// coordinates reads count numbers with underscores between them.
func (p *parser) coordinates(key, want, text string, count int) []float64 {
	parts, numbers := strings.Split(text, "_"), make([]float64, count)
	for i := range numbers {
		x, err := strconv.ParseFloat(parts[min(i, len(parts)-1)], 64)
		if len(parts) != count || err != nil || !(math.Abs(x) < farthestPin) {
			p.fail(key, want, text)
		}
		numbers[i] = x
	}
	return numbers
}

// applyMoves shifts the nodes that the user has moved by hand.
func (p picture) applyMoves(drawn *scene.Scene, points []layout.Point) {
	nodesOf := map[move][]int32{}
	for i, node := range drawn.Nodes {
		if node.Kind == scene.VertexNode {
			nodesOf[move{vertex: node.Vertex}] = []int32{int32(i)}
		}
	}
	for _, o := range drawn.Outlines {
		nodesOf[move{vertex: -1, rank: o.Rank}] = o.Nodes
	}
	for _, m := range p.moves {
		for _, i := range nodesOf[move{vertex: m.vertex, rank: m.rank}] {
			points[i] = layout.Point{X: points[i].X + m.by.X, Y: points[i].Y + m.by.Y}
		}
	}
}

// scene prepares what show names: the whole network, the map, or else the selection.
func (s *state) scene(ctx context.Context, chosen selection, show string) (drawn *scene.Scene, err error) {
	options := scene.Options{Colouring: chosen.colouring, Size: s.place.display.size, Bundle: s.place.bundle}
	switch show {
	case showWhole:
		drawn, err = scene.Whole(ctx, s.view, options)
	case showMap:
		drawn, err = s.groupMap(ctx, chosen, options)
	default:
		drawn, err = scene.Of(ctx, s.view, chosen.selected, options)
	}
	if err != nil {
		return nil, err
	}
	drawn.MarkAsked(s.view.Network, s.askedVertices())
	marked := slices.Sorted(slices.Values(s.place.display.marked))
	drawn.Mark(func(vertex int32) bool {
		_, found := slices.BinarySearch(marked, vertex)
		return found
	})
	return drawn, nil
}

// askedVertices lists the ids or labels among the run's arguments.
func (s *state) askedVertices() (names []string) {
	for _, p := range s.method.Params {
		if p.Kind == mining.Vertices {
			names = append(names, s.run.Args[p.Name]...)
		}
	}
	return names
}

func answerMap(ctx context.Context, s *state, chosen selection, _ *Request) (*scene.Scene, error) {
	return s.scene(ctx, chosen, showMap)
}

// groupMap opens the selected groups, or else the place's family.
func (s *state) groupMap(ctx context.Context, chosen selection, options scene.Options) (*scene.Scene, error) {
	families, err := s.familiesOf(ctx, s.cachedView)
	if err != nil {
		return nil, err
	}
	opened := scene.Opened{Ranks: chosen.selected.Ranks}
	if len(opened.Ranks) == 0 && chosen.selected.Focus > 0 && s.selects() {
		opened.Ranks = []int{chosen.selected.Focus}
	}
	// Families come and go with time and edits.
	if _, err := families.Ranks(-s.place.picture.family); err == nil && len(opened.Ranks) == 0 {
		opened.Family = s.place.picture.family
	}
	return scene.Map(ctx, s.view, families, opened, options)
}

// selects tells whether the place names a selection. Without one, the server chooses the top pattern.
func (s *state) selects() bool {
	return !s.place.selection.IsZero() || s.place.track > 0 || s.place.tie[0] != 0 || s.place.other.run != ""
}

// familiesOf gathers the groups of a view that viewAfter returned.
func (s *state) familiesOf(ctx context.Context, v *view.View) (*scene.Families, error) {
	type key struct{}
	of := *s
	of.cachedView = v
	return perView(ctx, &of, key{}, func(ctx context.Context) (*scene.Families, int64, error) {
		families, err := scene.NewFamilies(ctx, v)
		return families, 100 * int64(len(v.Patterns)), err
	})
}
