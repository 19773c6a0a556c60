package evidence

import (
	"cmp"
	"slices"

	"dvig/internal/formats/lex"
)

// Reading is a way to get edges from a row: each name in Sources is linked to each in Targets.
// Without Targets, the names in Sources are linked to each other.
type Reading struct {
	Sources, Targets []int
	Marks            map[int]byte // by column: what stands between the names in a cell that lists several
	Score            float64
	Rank             int // how surely the header names the two ends
}

// IsPair tells whether each row is one edge.
func (r Reading) IsPair() bool {
	return len(r.Sources) == 1 && len(r.Targets) == 1 && len(r.Marks) == 0
}

// Uses tells whether a column holds ends.
func (r Reading) Uses(column int) bool {
	return slices.Contains(r.Sources, column) || slices.Contains(r.Targets, column)
}

const (
	// closeScores differ too little to choose between their readings in silence.
	closeScores = 1.75
	// weakScore is that of a reading with nothing in its favour, and something against it.
	weakScore = -2.5
)

// Readings ranks the ways to read the table, the best first. given holds columns that must be considered,
// and excluded tells which have another role.
func (p *Profile) Readings(given []int, excluded func(column int) bool) []Reading {
	given = slices.DeleteFunc(slices.Clone(given), func(i int) bool { return i < 0 || i >= len(p.Columns) })
	pairs := p.pairs(given, excluded)
	lists := p.lists(pairs, excluded)
	readings := slices.Concat(pairs, lists, p.wide(excluded))
	slices.SortStableFunc(readings, func(a, b Reading) int { return cmp.Compare(b.Score, a.Score) })
	// Of readings that give one graph, the one that the header names first is taken, and else the leftmost.
	for i := 1; i < min(len(readings), 8); i++ {
		if r, best := readings[i], readings[0]; r.Rank >= best.Rank && r.Score > best.Score-4 && p.Columns[r.Sources[0]].Kind != Fractions &&
			r.IsPair() && best.IsPair() && !p.isFirst(best) &&
			(p.isFirst(r) || r.Sources[0]+r.Targets[0] < best.Sources[0]+best.Targets[0]) && p.same(r, best) && p.alikeEnds(r, best) {
			readings[0], readings[i] = r, best
			readings[0].Score, readings[i].Score = best.Score, r.Score
		}
	}
	return readings
}

func (p *Profile) isFirst(r Reading) bool {
	return p.first.Rank != NoEnds && r.Sources[0] == p.first.Source && r.Targets[0] == p.first.Target
}

// alikeEnds tells whether a reading's two columns share values if the other's do. A name at one end and an id at the other would not.
func (p *Profile) alikeEnds(r, other Reading) bool {
	shares := func(r Reading) bool { return p.relate(&p.Columns[r.Sources[0]], &p.Columns[r.Targets[0]]).shared > 0 }
	return shares(r) == shares(other)
}

// Rivals returns the best readings that give another graph than the first does, and how many of them score nearly as well.
func (p *Profile) Rivals(readings []Reading) (rivals []Reading, near int) {
	const most = 2
	for _, r := range readings[1:] {
		differs := func(other Reading) bool { return !p.same(r, other) }
		if differs(readings[0]) && !slices.ContainsFunc(rivals, func(other Reading) bool { return !differs(other) }) {
			if rivals = append(rivals, r); p.isNear(r, readings[0]) {
				rivals[near], rivals[len(rivals)-1] = r, rivals[near]
				near++
			}
		}
		if len(rivals) == most {
			break
		}
	}
	return rivals, near
}

// isNear tells whether a reading is too good to pass over in silence.
func (p *Profile) isNear(r, best Reading) bool {
	if p.linksMeasure(r) && !p.linksMeasure(best) {
		return false
	}
	// Any table of edges may have a column of lists beside its ends.
	return r.Score > best.Score-closeScores || r.IsPair() && r.Score > 0 && p.isUnannouncedList(best)
}

// linksMeasure tells whether an end holds counts, by its name or by its values, which nobody means to link.
func (p *Profile) linksMeasure(r Reading) bool {
	return p.header != nil && slices.ContainsFunc(slices.Concat(r.Sources, r.Targets), func(i int) bool {
		return p.Columns[i].Numeric() && NamesMeasure(lex.CellAt(p.header, i)) || p.IsCount(i) && p.nameFitness(i) < 0
	})
}

// Weak tells whether even the best reading has little to say for itself.
func (r Reading) Weak() bool { return r.Score < weakScore }

// same tells whether two readings give one graph under other names.
func (p *Profile) same(a, b Reading) bool {
	if !a.IsPair() || !b.IsPair() {
		return false
	}
	like := func(i, j int) bool {
		first, second := &p.Columns[i], &p.Columns[j]
		return i == j || p.Twins(i, j) || nameOneThing(first.words, second.words)
	}
	u, v, x, y := a.Sources[0], a.Targets[0], b.Sources[0], b.Targets[0]
	return like(u, x) && like(v, y) || like(u, y) && like(v, x)
}
