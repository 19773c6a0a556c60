package view

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"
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
	Weight   float64  `json:"weight"`  // of its edges
	Kind     int      `json:"kind"`    // 1 for the second of two kinds
}

// Members is one page of a selection's vertices.
type Members struct {
	Total      int      `json:"total"`
	Offset     int      `json:"offset"`
	Attributes []string `json:"attributes"`
	Rows       []Member `json:"rows"`
	Colours    []int    `json:"colours"` // beside Rows
	// Bridging, beside Rows, is the weight of a vertex's edges into listed patterns other than the one that gets the most.
	Bridging []float64 `json:"bridging"`
}

// Card is one vertex with its tallest neighbours.
type Card struct {
	Member
	Attributes []string `json:"attributes"`
	Neighbours []Member `json:"neighbours"`
	// Outside counts the neighbours that the selection lacks.
	Outside int `json:"outside"`
	// Groups are the listed patterns that hold it, and Reach those that it has neighbours in.
	Groups []Label   `json:"groups"`
	Reach  []Holding `json:"reach"`
	// Contacts are its heaviest edges.
	Contacts []Contact `json:"contacts"`
}

// Contact is an edge as one of its ends sees it.
type Contact struct {
	Placed
	Weight float64 `json:"weight"`
	// Sent and Received are the weights each way, where the edge has that direction.
	Sent     *float64 `json:"sent,omitempty"`
	Received *float64 `json:"received,omitempty"`
}

// Member describes a vertex of a selection.
func (v *View) Member(selected *Selected, vertex int32) Member {
	m := Member{
		Vertex: vertex, ID: v.Network.IDs.At(vertex), Name: v.Network.Name(vertex), Position: int(v.Skyline.Position[vertex]),
		Height: v.HeightOf(vertex), Degree: v.Network.Degree(vertex), Pattern: v.patternIn(selected, vertex),
		Values: make([]string, len(v.Network.Attributes)), Weight: v.WeightOf(vertex), Kind: v.kindOf(vertex),
	}
	for i := range m.Values {
		m.Values[i] = v.Network.Attributes[i].Values.At(vertex)
	}
	return m
}

// Members returns count of a selection's vertices from offset. order is "name", "id", "pattern", "kind", a measure
// as for SizeBy, or "@" and an attribute; it descends after a "-". Without it, the view's order holds.
func (v *View) Members(selected *Selected, colouring *Colouring, order string, offset, count int) (*Members, error) {
	vertices := selected.Vertices
	if order != "" {
		compare, err := v.memberOrder(order)
		if err != nil {
			return nil, err
		}
		sorted := func() []int32 { return slices.SortedStableFunc(slices.Values(selected.Vertices), compare) }
		if len(vertices) == v.Network.Vertices() {
			type key struct{ order string }
			vertices = remember(v, key{order}, sorted)
		} else {
			vertices = sorted()
		}
	}
	offset, shown := page(vertices, offset, count)
	m := &Members{
		Total: len(vertices), Offset: offset, Attributes: v.AttributeNames(),
		Rows: make([]Member, len(shown)), Colours: make([]int, len(shown)), Bridging: make([]float64, len(shown)),
	}
	sums := make([]float64, len(v.Patterns)+1)
	for i, vertex := range shown {
		m.Rows[i], m.Colours[i], m.Bridging[i] = v.Member(selected, vertex), colouring.Of(vertex), v.bridgingOf(vertex, sums)
	}
	return m, nil
}

// memberOrder puts missing values last, whichever way it sorts.
func (v *View) memberOrder(order string) (func(a, b int32) int, error) {
	by, descends := strings.CutPrefix(order, "-")
	var key func(vertex int32) float64
	var err error
	switch by {
	case "name":
		key = v.placesOfTexts(by, v.Network.Vertices(), v.Network.Name)
	case "id":
		key = v.placesOfTexts(by, v.Network.Vertices(), v.Network.IDs.At)
	case "kind":
		key = func(vertex int32) float64 { return float64(v.kindOf(vertex)) }
	case "pattern":
		key = func(vertex int32) float64 { return cmp.Or(float64(v.owner[vertex]), math.NaN()) }
	default:
		key, err = v.measure(by)
		for _, attribute := range v.Network.Attributes {
			if err != nil && by == "@"+attribute.Name {
				key, err = v.placesOfTexts(by, attribute.Values.Len(), attribute.Values.At), nil
			}
		}
	}
	return func(a, b int32) int {
		x, y := key(a), key(b)
		if descends || math.IsNaN(x) || math.IsNaN(y) {
			return cmp.Compare(y, x)
		}
		return cmp.Compare(x, y)
	}, err
}

// placesOfTexts numbers the vertices in the order of their texts, with NaN for an empty one.
func (v *View) placesOfTexts(name string, count int, textOf func(int32) string) func(vertex int32) float64 {
	type key struct{ name string }
	places := remember(v, key{name}, func() []float64 {
		texts := make([]sortable, count)
		for vertex := range texts {
			texts[vertex] = sortableOf(textOf(int32(vertex)))
		}
		vertices, places := sequence(count), make([]float64, count)
		slices.SortFunc(vertices, func(a, b int32) int { return texts[a].compare(texts[b]) })
		for i, vertex := range vertices {
			if places[vertex] = float64(i); texts[vertex].text == "" {
				places[vertex] = math.NaN()
			} else if i > 0 && texts[vertex] == texts[vertices[i-1]] {
				places[vertex] = places[vertices[i-1]]
			}
		}
		return places
	})
	return func(vertex int32) float64 { return places[vertex] }
}

// sortable is a text ready for sorting: numbers first and by value, then words without regard to case and accents.
type sortable struct {
	number float64 // +Inf for a word
	text   string
}

func sortableOf(text string) sortable {
	if x, err := strconv.ParseFloat(text, 64); err == nil && !math.IsNaN(x) {
		return sortable{x, text}
	}
	return sortable{math.Inf(1), fold(text)}
}

func (s sortable) compare(other sortable) int {
	return cmp.Or(cmp.Compare(s.number, other.number), strings.Compare(s.text, other.text))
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
	card.Groups, card.Reach, card.Contacts = []Label{}, v.reach(vertex), v.contacts(vertex, listed)
	for _, rank := range v.holders(vertex) {
		card.Groups = append(card.Groups, v.Label(rank))
	}
	return card
}

func (v *View) contacts(vertex int32, most int) []Contact {
	contacts := []Contact{}
	for neighbour := range v.tiesOf(vertex) {
		contact := Contact{Placed: Placed{Mark: Mark{Vertex: neighbour}}, Weight: 1}
		if edge, _ := v.Network.EdgeBetween(vertex, neighbour); v.weights() != nil {
			contact.Weight = v.weights()[edge]
		}
		contacts = append(contacts, contact)
	}
	slices.SortStableFunc(contacts, func(a, b Contact) int {
		return cmp.Or(cmp.Compare(b.Weight, a.Weight), v.Network.Degree(b.Vertex)-v.Network.Degree(a.Vertex))
	})
	contacts = contacts[:min(most, len(contacts))]
	for i := range contacts {
		c := &contacts[i]
		c.Placed = v.placed(c.Vertex)
		for _, a := range v.arcsBetween(vertex, c.Vertex) {
			if a.directed && a.U == vertex {
				c.Sent = &a.weight
			} else if a.directed {
				c.Received = &a.weight
			}
		}
	}
	return contacts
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
