package view

import (
	"cmp"
	"slices"
	"sort"
)

// Zoom is the selection as bars, with the links between them.
type Zoom struct {
	From    int      `json:"from"` // the selection's stretch of the order
	To      int      `json:"to"`
	Size    int      `json:"size"`  // its vertices; fewer than To-From if it has gaps
	Focus   int      `json:"focus"` // as in Selected
	Top     float64  `json:"top"`   // the highest bar
	Columns []Column `json:"columns"`
	Lines   []Line   `json:"lines"`
	// Members is given for one set, whose bars would all be equally tall. It has a column per member,
	// the best connected first, whose Height is the weight of its edges to the others.
	Members []Column `json:"members,omitempty"`
}

// Column is one vertex, or a few neighbours in the order, shown by the tallest of them.
type Column struct {
	Position int     `json:"position"` // of the first
	Count    int     `json:"count"`
	Vertex   int32   `json:"vertex"`
	Name     string  `json:"name"`
	Height   float64 `json:"height"`
	// Link is the lowest link from this column's first vertex to the next column's.
	Link    float64 `json:"link"`
	Pattern int     `json:"pattern"` // a rank, or 0
	Colour  int     `json:"colour"`
	// Outside marks the margin around a pattern, which shows how steep its sides are.
	Outside bool `json:"outside,omitempty"`
}

// Zoom plots a selection in at most the given number of columns.
func (v *View) Zoom(selected *Selected, colouring *Colouring, columns int, overlays []Overlay) *Zoom {
	z := &Zoom{From: selected.From, To: selected.To, Size: len(selected.Vertices), Focus: selected.Focus, Columns: []Column{}, Lines: newLines(overlays)}
	sky, shown := v.Skyline, selected.Vertices
	if selected.IsRun() && selected.Focus > 0 && len(v.Group(selected.Focus).Members) == z.Size {
		margin := max(4, z.Size/4)
		shown = sky.Order[max(selected.From-margin, 0):max(min(selected.To+margin, v.Length), selected.To)]
	}
	columns = min(columns, len(shown))
	for i := range columns {
		start, end := i*len(shown)/columns, (i+1)*len(shown)/columns
		position, tallest := int(sky.Position[shown[start]]), v.tallest(shown[start:end])
		last := int(sky.Position[shown[end-1]])
		next := min(last+1, len(sky.Links))
		if end < len(shown) {
			next = int(sky.Position[shown[end]])
		}
		link, _ := sky.Pyramid.Range(position, next)
		column := Column{
			Position: position, Count: end - start, Vertex: tallest, Name: v.Network.Name(tallest),
			Height: v.HeightOf(tallest), Link: sky.Height(link), Pattern: v.patternIn(selected, tallest), Colour: colouring.Of(tallest),
			Outside: last < selected.From || position >= selected.To,
		}
		z.Columns, z.Top = append(z.Columns, column), max(z.Top, column.Height)
		for j, overlay := range overlays {
			value := overlay.Skyline.Height(overlay.link(shown[start], sky.Order[next]))
			if column.Count > 1 {
				value = v.highestLink(overlay, position, next)
			}
			z.Lines[j].Values = append(z.Lines[j].Values, value)
			v.markSet(&z.Lines[j], overlay, shown[start:end])
		}
	}
	if sky.OfSets && len(overlays) == 0 && selected.Focus > 0 && len(v.Group(selected.Focus).Members) == z.Size {
		z.Members = v.memberColumns(selected.Focus, colouring, columns)
	}
	return z
}

// memberColumns shows a large pattern by evenly spaced members.
func (v *View) memberColumns(rank int, colouring *Colouring, most int) []Column {
	belongings := v.belongings(rank)
	slices.SortStableFunc(belongings, func(a, b Belonging) int { return cmp.Compare(b.Weight, a.Weight) })
	columns := make([]Column, min(most, len(belongings)))
	for i := range columns {
		b := belongings[i*len(belongings)/len(columns)]
		columns[i] = Column{
			Position: int(v.Skyline.Position[b.Vertex]), Count: 1, Vertex: b.Vertex, Name: v.Network.Name(b.Vertex),
			Height: b.Weight, Pattern: rank, Colour: colouring.Of(b.Vertex),
		}
	}
	return columns
}

// tallest picks the first highest of some vertices, which are in the view's order.
func (v *View) tallest(vertices []int32) int32 {
	sky := v.Skyline
	first, last := int(sky.Position[vertices[0]]), int(sky.Position[vertices[len(vertices)-1]])
	if last-first+1 > len(vertices) || len(vertices) < 64 {
		best := first
		for _, vertex := range vertices {
			if position := int(sky.Position[vertex]); sky.LevelAt(position) > sky.LevelAt(best) {
				best = position
			}
		}
		return sky.Order[best]
	}
	highestUpTo := func(position int) int32 {
		_, high := sky.Pyramid.Range(max(first-1, 0), min(position+1, len(sky.Links)))
		return high
	}
	top := highestUpTo(last)
	return vertices[sort.Search(len(vertices), func(i int) bool { return highestUpTo(first+i) == top })]
}
