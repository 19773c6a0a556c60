package scene

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"

	"dvig/internal/layout"
	"dvig/internal/view"
)

const (
	mostOpened = 12
	// A map of so few groups, with so few members, would say too little with its discs closed.
	openUpToGroups, openUpToMembers = 3, 300
)

// Opened says which discs of a map show what is in them. The families around them do too.
type Opened struct {
	Family int // 0 for none
	Ranks  []int
}

// mapper draws one map.
type mapper struct {
	*Scene
	view     *view.View
	families *Families
	options  Options
	open     map[int]bool // by item
	thinned  bool
}

// Map draws a disc for each group or family, joined by the weight between them. What an open disc holds
// lies within its circle and follows it in the nodes, so opening one moves nothing else.
func Map(ctx context.Context, v *view.View, families *Families, opened Opened, options Options) (*Scene, error) {
	options.Colouring = options.Colouring.For(&view.Selected{To: v.Length, Vertices: v.Skyline.Order[:v.Length]})
	m := &mapper{Scene: newScene(v.Length, options.Colouring), view: v, families: families, options: options, open: map[int]bool{}}
	m.Edges = v.Network.Edges()
	if err := m.choose(opened); err != nil {
		return nil, err
	}
	if err := m.addFamily(ctx, 0, circle{}); err != nil {
		return nil, err
	}
	if m.thinned {
		m.Notes = append(m.Notes, fmt.Sprintf("Each disc shows its %d heaviest ties.", tiesPerDisc))
	}
	if !slices.ContainsFunc(m.Arrows, func(arrows byte) bool { return arrows != 0 }) {
		m.Arrows = nil
	}
	return m.Scene, nil
}

func (m *mapper) choose(opened Opened) error {
	items := slices.DeleteFunc(slices.Clone(opened.Ranks), func(rank int) bool { return rank > len(m.view.Patterns) })
	if top := m.families.all[0].ranks; len(top) <= openUpToGroups && sizeOf(m.view, top) <= openUpToMembers {
		items = top
	}
	items = slices.Clone(items[:min(len(items), mostOpened)])
	if opened.Family != 0 {
		items = append(items, -opened.Family)
	}
	room := MaxVertices
	for _, item := range items {
		ranks, err := m.families.Ranks(item)
		if err != nil {
			return err
		}
		family := -item
		if item > 0 {
			family = m.families.familyOf[item]
			if m.open[item] = sizeOf(m.view, ranks) <= room; m.open[item] {
				room -= sizeOf(m.view, ranks)
			} else {
				m.Notes = append(m.Notes, fmt.Sprintf("Group %d has too many members to draw here.", item))
			}
		}
		for ; family > 0; family = m.families.all[family].parent {
			m.open[-family] = true
		}
	}
	return nil
}

func sizeOf(v *view.View, ranks []int) (members int) {
	for _, rank := range ranks {
		members += len(v.Group(rank).Members)
	}
	return members
}

// addFamily lays out a family's items within a circle, or at their own scale if that has no radius.
func (m *mapper) addFamily(ctx context.Context, number int, within circle) error {
	f := m.families.all[number]
	nodes := make([]Node, len(f.items))
	for i, item := range f.items {
		nodes[i] = m.discOf(item)
	}
	ties := heaviest(f.ties, len(nodes))
	m.thinned = m.thinned || len(ties) < len(f.ties)
	circles, err := m.families.circles(ctx, m.view, number)
	if err != nil {
		return err
	}
	circles = placed(circles, within)
	if m.options.Colouring.Attribute() == "" {
		colourFamilies(nodes, circles)
	}
	first := int32(len(m.Nodes))
	for i, c := range circles {
		nodes[i].Radius = c.radius
		if item := f.items[i]; item < 0 && !m.open[item] {
			inside, err := m.families.circles(ctx, m.view, -item)
			if err != nil {
				return err
			}
			for _, inner := range placed(inside, circle{radius: 1}) {
				nodes[i].Inside = append(nodes[i].Inside, inner.X, inner.Y, inner.radius)
			}
		}
		m.add(nodes[i], c.Point)
	}
	m.addTies(ties, first)
	for i, item := range f.items {
		if m.open[item] && item < 0 {
			err = m.addFamily(ctx, -item, circles[i])
		} else if m.open[item] {
			err = m.addMembers(ctx, item, circles[i])
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func (m *mapper) add(node Node, at layout.Point) {
	m.Nodes, m.Places = append(m.Nodes, node), append(m.Places, at.X, at.Y)
}

// discOf describes an item. A family goes by the name of its largest group.
func (m *mapper) discOf(item int) Node {
	ranks, _ := m.families.Ranks(item) // it comes from the tree
	largest := slices.MaxFunc(ranks, func(a, b int) int { return len(m.view.Group(a).Members) - len(m.view.Group(b).Members) })
	group := m.view.Group(largest)
	node := Node{
		Kind: DiscNode, Vertex: -1, Name: m.view.PatternName(largest), Position: int(group.First), Last: int(group.Last),
		Size: sizeOf(m.view, ranks), Pattern: item, Colour: m.view.Colours[largest-1], Open: m.open[item],
	}
	node.Priority = 1 - 1/float32(1+node.Size)
	if item < 0 {
		node.Kind, node.Pattern, node.Family, node.Groups = FamilyNode, 0, -item, len(ranks)
		node.Short = familyTitle(m.view, ranks, node.Name)
		if f := m.families.all[-item]; f.apart && !m.families.all[f.parent].apart {
			node.Name, node.Short = "Tied to no larger family", comma(len(ranks))+" groups with few ties"
		}
	}
	if colouring := m.options.Colouring; colouring.Attribute() != "" && item < 0 {
		counts := map[int32]int{}
		for _, rank := range ranks {
			for _, member := range m.view.Group(rank).Members {
				counts[int32(colouring.Of(member))]++
			}
		}
		node.Colour = int(fullest(counts))
	}
	return node
}

// colourFamilies gives each family the hue that is farthest from it so far.
func colourFamilies(nodes []Node, circles []circle) {
	for i := range nodes {
		if nodes[i].Kind != FamilyNode {
			continue
		}
		nearest := slices.Repeat([]float32{math.MaxFloat32}, view.Hues)
		for j, other := range nodes[:i] {
			if other.Colour != view.Grey {
				nearest[other.Colour] = min(nearest[other.Colour], distance(circles[i].Point, circles[j].Point))
			}
		}
		nodes[i].Colour = slices.Index(nearest, slices.Max(nearest))
	}
}

// addTies joins discs, whose indexes start at first, with widths that go by the heaviest among them.
func (m *mapper) addTies(ties []view.GroupTie, first int32) {
	for _, t := range ties {
		share := math.Sqrt(t.Weight / cmp.Or(ties[0].Weight, 1))
		m.addEdge(first+int32(t.A), first+int32(t.B), byte(PlainWidth*(0.8+7*share)), 0)
		m.setAmount(t.Weight)
	}
}

func (m *mapper) addEdge(a, b int32, width, arrows byte) {
	m.Ends, m.Widths, m.Arrows = append(m.Ends, a, b), append(m.Widths, width), append(m.Arrows, arrows)
}

// setAmount gives the latest edge its amount.
func (m *mapper) setAmount(amount float64) {
	if m.Amounts == nil {
		m.Amounts = map[int]float64{}
	}
	m.Amounts[len(m.Widths)-1] = amount
}

// addMembers spreads a group's members over its disc.
func (m *mapper) addMembers(ctx context.Context, rank int, within circle) error {
	selected, err := m.view.Select(view.Selection{Pattern: rank})
	if err != nil {
		return err
	}
	members := newScene(len(selected.Vertices), m.options.Colouring)
	if err := members.addVertices(m.view, selected, m.options); err != nil {
		return err
	}
	if err := members.chooseEdges(ctx); err != nil {
		return err
	}
	points, err := layout.InCircle(ctx, members.Graph, tempered(members.weights))
	if err != nil {
		return err
	}
	// Members then stand as far apart, for their size, as in a small group of the whole drawing.
	reach := 0.82 * within.radius
	scale := reach / float32(8*math.Sqrt(float64(len(points))))
	first := int32(len(m.Nodes))
	for i, node := range members.Nodes {
		node.Scale, node.Radius = scale, scale*node.Radius
		if m.options.Colouring.Attribute() == "" {
			node.Colour = m.view.Colours[rank-1]
		}
		m.add(node, layout.Point{X: within.X + reach*points[i].X, Y: within.Y + reach*points[i].Y})
	}
	for e := range len(members.Ends) / 2 {
		width, arrows := byte(PlainWidth), byte(0)
		if members.Widths != nil {
			width = members.Widths[e]
		}
		if members.Arrows != nil {
			arrows = members.Arrows[e]
		}
		m.addEdge(first+members.Ends[2*e], first+members.Ends[2*e+1], width, arrows)
		if amount, found := members.Amounts[e]; found {
			m.setAmount(amount)
		}
	}
	m.Kinds, m.Notes = members.Kinds, append(m.Notes, members.Notes...)
	return nil
}
