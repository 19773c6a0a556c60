package view

import (
	"math"
	"slices"
	"sort"

	"dvig/internal/preprocess"
)

// Summary is the whole order, as the lowest and highest link in each column.
// Column i covers links Starts[i] to Starts[i+1]-1; link j lies between positions j and j+1.
type Summary struct {
	Length int       `json:"length"` // positions
	Top    float64   `json:"top"`
	Knee   float64   `json:"knee"` // see Axis
	Starts []int     `json:"starts"`
	Low    []float64 `json:"low"`
	High   []float64 `json:"high"`
	Lines  []Line    `json:"lines"`
	// Colours has, per column, that of the pattern which holds its highest link, or Grey.
	Colours []int `json:"colours"`
	// Peaks say where to write the numbers of the best patterns.
	Peaks []Peak `json:"peaks"`
}

// Peak is the middle of a pattern in the plot.
type Peak struct {
	Rank     int     `json:"rank"`
	Position float64 `json:"position"`
	Height   float64 `json:"height"`
}

// Overlay is another skyline of the same vertices, to be drawn over a view's order. View.Overlay makes one.
type Overlay struct {
	Title   string
	Skyline *preprocess.Skyline
	// Faint marks an earlier state of the same result, which shares the plot's scale.
	Faint bool

	links  *preprocess.Pyramid // along the view's order
	owners []int32             // of an overlay that is drawn as sets: as in View
}

// Overlay prepares another skyline for Summary and Zoom. It suits any view with this one's skyline.
func (v *View) Overlay(title string, skyline *preprocess.Skyline, faint bool) Overlay {
	o := Overlay{Title: title, Skyline: skyline, Faint: faint}
	links := make([]int32, len(v.Skyline.Links))
	for i := range links {
		links[i] = o.link(v.Skyline.Order[i], v.Skyline.Order[i+1])
	}
	if o.links = preprocess.NewPyramid(links); !faint && skyline.OfSets {
		o.owners = ownersOf(skyline.Patterns, v.Network.Vertices())
	}
	return o
}

// Bytes estimates the memory that the overlay occupies, beside its skyline.
func (o Overlay) Bytes() int64 { return int64(12*len(o.Skyline.Links) + 4*len(o.owners)) }

// link is the overlay's level between two neighbours of this view's order. An earlier state keeps its dips.
// Another run would dip wherever its groups interleave in this order, so it takes the lower vertex instead.
func (o Overlay) link(u, v int32) int32 {
	if o.Faint {
		return o.Skyline.Join(u, v)
	}
	return min(o.Skyline.LevelAt(int(o.Skyline.Position[u])), o.Skyline.LevelAt(int(o.Skyline.Position[v])))
}

// Line is an overlay as a value per column: its highest link there.
type Line struct {
	Title  string    `json:"title"`
	Faint  bool      `json:"faint"`
	Top    float64   `json:"top"`
	Values []float64 `json:"values"`
	// Sets is given for a result that is sets of vertices, which are better drawn as marks than as a line.
	// It has, per column, the rank of the best set that holds one of its vertices, or 0.
	Sets []int `json:"sets,omitempty"`
}

// Axis maps positions to the share of a plot's width. With a Knee it is
// logarithmic beyond that position, which stretches the tall peaks on the left.
type Axis struct {
	Length int
	Knee   float64 // 0 for a linear axis
}

// StretchesByDefault tells whether a linear axis would squeeze the top peaks into a few pixels.
func (v *View) StretchesByDefault() bool { return v.Network.Vertices() > 1000 }

// Share returns where a position lies, from 0 to 1.
func (a Axis) Share(position float64) float64 {
	if a.Knee == 0 {
		return position / float64(a.Length)
	}
	return math.Log1p(position/a.Knee) / math.Log1p(float64(a.Length)/a.Knee)
}

func (a Axis) position(share float64) float64 {
	if a.Knee == 0 {
		return share * float64(a.Length)
	}
	return a.Knee * math.Expm1(share*math.Log1p(float64(a.Length)/a.Knee))
}

// Summary plots the whole order in at most the given number of columns.
func (v *View) Summary(columns int, stretch bool, overlays []Overlay) *Summary {
	axis := Axis{Length: v.Length}
	if stretch {
		axis.Knee = max(60, math.Sqrt(float64(v.Length)))
	}
	s := &Summary{Length: v.Length, Top: v.Skyline.Top(), Knee: axis.Knee, Starts: []int{0}, Low: []float64{}, High: []float64{}, Lines: newLines(overlays)}
	s.Colours, s.Peaks = []int{}, v.peaks()
	for column := 1; column <= columns; column++ {
		from, to := s.Starts[len(s.Starts)-1], v.Length-1
		if column < columns {
			to = min(to, int(axis.position(float64(column)/float64(columns))))
		}
		if to <= from {
			continue
		}
		low, high := v.Skyline.Pyramid.Range(from, to)
		s.Starts, s.Low, s.High = append(s.Starts, to), append(s.Low, v.Skyline.Height(low)), append(s.High, v.Skyline.Height(high))
		s.Colours = append(s.Colours, v.colourOfLink(from, to, high))
		for i, overlay := range overlays {
			s.Lines[i].Values = append(s.Lines[i].Values, v.highestLink(overlay, from, to))
			v.markSet(&s.Lines[i], overlay, v.Skyline.Order[from:to])
		}
	}
	return s
}

// colourOfLink finds the first of the links from..to-1 that is at a level, and the colour of the pattern that holds both its ends.
func (v *View) colourOfLink(from, to int, level int32) int {
	link := from + sort.Search(to-from, func(i int) bool {
		_, high := v.Skyline.Pyramid.Range(from, from+i+1)
		return high == level
	})
	others := v.holders(v.Skyline.Order[link+1])
	for _, rank := range v.holders(v.Skyline.Order[link]) {
		if slices.Contains(others, rank) {
			return v.Colours[rank-1]
		}
	}
	return Grey
}

func (v *View) peaks() []Peak {
	const numbered = 60
	peaks := []Peak{}
	for _, p := range preprocess.Top(v.Patterns, numbered) {
		// A set is drawn where its own members stand, not those that a better one holds.
		if own := slices.DeleteFunc(slices.Clone(p.Members), func(m int32) bool { return v.PatternOf(m) != p.Rank }); len(own) > 0 {
			p.Members = own
		}
		first := v.Skyline.Position[p.Members[len(p.Members)/2]]
		last, at := first, len(p.Members)/2
		for i := at - 1; i >= 0 && v.Skyline.Position[p.Members[i]] == first-1; i-- {
			first--
		}
		for i := at + 1; i < len(p.Members) && v.Skyline.Position[p.Members[i]] == last+1; i++ {
			last++
		}
		peak := Peak{p.Rank, float64(first+last+1) / 2, p.Height}
		if v.Level > 0 {
			_, high := v.Skyline.Pyramid.Range(int(first), int(last))
			peak.Height = v.Skyline.Height(high)
		}
		peaks = append(peaks, peak)
	}
	return peaks
}

// markSet adds a column of some vertices to the Sets of an overlay that has them.
func (v *View) markSet(line *Line, overlay Overlay, vertices []int32) {
	if overlay.owners == nil {
		return
	}
	best := int32(0)
	for _, vertex := range vertices {
		if rank := overlay.owners[vertex]; rank > 0 && (best == 0 || rank < best) {
			best = rank
		}
	}
	line.Sets = append(line.Sets, int(best))
}

func newLines(overlays []Overlay) []Line {
	lines := make([]Line, len(overlays))
	for i, overlay := range overlays {
		lines[i] = Line{Title: overlay.Title, Faint: overlay.Faint, Top: overlay.Skyline.Top(), Values: []float64{}}
	}
	return lines
}

// highestLink is the highest of this view's links from..to-1, as an overlay has them.
func (v *View) highestLink(overlay Overlay, from, to int) float64 {
	_, high := overlay.links.Range(from, to)
	return overlay.Skyline.Height(high)
}

// HasWholeHeights tells whether every height is a whole number, so that an axis needs no fractions.
func (v *View) HasWholeHeights() bool {
	return !slices.ContainsFunc(v.Skyline.Scale, func(height float64) bool { return height != math.Trunc(height) })
}
