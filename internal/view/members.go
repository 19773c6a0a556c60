package view

import (
	"cmp"
	"slices"
)

// Member is a vertex as tables show it.
type Member struct {
	Vertex   int32    `json:"vertex"`
	ID       string   `json:"id"`
	Name     string   `json:"name"`
	Position int      `json:"position"`
	Height   float64  `json:"height"`
	Degree   int      `json:"degree"`
	Pattern  int      `json:"pattern"` // a rank, or 0
	Values   []string `json:"values"`  // by attribute
}

// Members is one page of a selection's vertices.
type Members struct {
	Total      int      `json:"total"`
	Offset     int      `json:"offset"`
	Attributes []string `json:"attributes"`
	Rows       []Member `json:"rows"`
	Colours    []int    `json:"colours"` // beside Rows
}

// Card is one vertex with its tallest neighbours.
type Card struct {
	Member
	Attributes []string `json:"attributes"`
	Neighbours []Member `json:"neighbours"`
	// Outside counts the neighbours that the selection lacks.
	Outside int `json:"outside"`
}

// Member describes a vertex of a selection.
func (v *View) Member(selected *Selected, vertex int32) Member {
	m := Member{
		Vertex: vertex, ID: v.Network.IDs.At(vertex), Name: v.Network.Name(vertex), Position: int(v.Skyline.Position[vertex]),
		Height: v.HeightOf(vertex), Degree: v.Network.Degree(vertex), Pattern: v.patternIn(selected, vertex),
		Values: make([]string, len(v.Network.Attributes)),
	}
	for i := range m.Values {
		m.Values[i] = v.Network.Attributes[i].Values.At(vertex)
	}
	return m
}

// Members returns count of a selection's vertices from offset, in the view's order.
func (v *View) Members(selected *Selected, colouring *Colouring, offset, count int) *Members {
	offset, shown := page(selected.Vertices, offset, count)
	m := &Members{Total: len(selected.Vertices), Offset: offset, Attributes: v.AttributeNames(), Rows: make([]Member, len(shown)), Colours: make([]int, len(shown))}
	for i, vertex := range shown {
		m.Rows[i], m.Colours[i] = v.Member(selected, vertex), colouring.Of(vertex)
	}
	return m
}

// Card describes a vertex, which need not be in the selection.
func (v *View) Card(selected *Selected, vertex int32) *Card {
	const listed = 200
	card := &Card{Member: v.Member(selected, vertex), Attributes: v.AttributeNames(), Neighbours: []Member{}}
	neighbours := slices.Clone(v.Network.Neighbours(vertex))
	slices.SortStableFunc(neighbours, func(a, b int32) int { return cmp.Compare(v.HeightOf(b), v.HeightOf(a)) })
	for i, neighbour := range neighbours {
		if i < listed {
			card.Neighbours = append(card.Neighbours, v.Member(selected, neighbour))
		}
		if v.placeIn(selected, neighbour) < 0 {
			card.Outside++
		}
	}
	return card
}

// placeIn returns a vertex's index in selected.Vertices, or -1.
func (v *View) placeIn(selected *Selected, vertex int32) int {
	position := v.Skyline.Position[vertex]
	if int(position) < selected.From || int(position) >= selected.To {
		return -1
	}
	if selected.IsRun() {
		return int(position) - selected.From
	}
	place, found := slices.BinarySearchFunc(selected.Vertices, position, func(other, position int32) int {
		return cmp.Compare(v.Skyline.Position[other], position)
	})
	if !found {
		return -1
	}
	return place
}
