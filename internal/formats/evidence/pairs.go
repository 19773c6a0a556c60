package evidence

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"dvig/internal/formats/lex"
)

// fitness is the points for a column as an end, whatever the other end is.
func (p *Profile) fitness(i int) (points float64) {
	c := &p.Columns[i]
	points = [...]float64{Empty: -12, Flags: -5, Fractions: -6, Dates: -9, Prose: -2.5, Names: 0.5, Wholes: 0}[c.Kind]
	points -= 4 * max(0, 0.9-ratio(c.present, p.rows))
	if c.Kind == Wholes && c.least < 0 {
		points -= 3
	}
	points -= 1.2 * p.fewness(i)
	if p.IsCount(i) {
		points -= 1.5
	}
	return points + p.nameFitness(i)
}

// fewness counts how many times a column's values would have to double to be enough. Very few are a flag or a relation.
func (p *Profile) fewness(i int) float64 {
	c := &p.Columns[i]
	few := max(0, math.Log2(min(24, float64(c.present)/2)/c.variety()))
	switch {
	case p.whole || c.runs > len(c.distinct):
		return few
	case c.runs > 1 || i == 0 && p.header == nil:
		return few / 4 // a sorted column shows few only because the sample is short
	case i == 0:
		return few / 2
	}
	return few
}

// IsCount tells whether a column holds numbers of which the smallest are by far the commonest, in no order.
func (p *Profile) IsCount(i int) bool {
	c := &p.Columns[i]
	if c.Kind != Wholes || c.least > 1 || c.present < 20 || c.runs <= 2*len(c.distinct) {
		return false
	}
	small := 0
	for _, t := range c.distinct {
		number, _ := p.number(t.value)
		small += int(t.rows) * lex.OneIf(number <= 2)
	}
	return ratio(small, c.present) > 0.3
}

func (p *Profile) nameFitness(i int) float64 {
	c := &p.Columns[i]
	if p.header == nil {
		return 0
	}
	name := lex.PlainName(lex.CellAt(p.header, i))
	switch {
	case i == 0 && (name == "" || lex.OneOf(name, indexNames)):
		return -8
	case lex.OneOf(c.subject(), categoryWords):
		return -2.5
	case c.timeLike && c.NamedAs("year date"):
		return -4 // even as year_id
	case c.namesPeriod():
		return -4 // even if it is spelled in words
	case c.isPartOfName() && len(p.Columns) > 3:
		return -2.5
	case c.NamedAs("id ids") || len(c.words) > 1 && lex.OneOf(c.words[len(c.words)-1], "no nr num number code key pk fk"):
		return 1
	case c.Kind != Names && c.NamedAs(measureWords) && !c.NamedAs("node vertex station"):
		return -4
	case IsThingName(p.header[min(i, len(p.header)-1)]) || c.NamedAs(thingNames):
		return 1
	case c.Kind == Names && lex.OneOf(c.subject(), counterpartWords):
		return 1.5
	case c.Numeric():
		return -1 // most numbers under a name that we do not know are measures
	}
	return 0
}

// pairs scores the pairs of the columns that are fittest, or that the header or the user names.
func (p *Profile) pairs(given []int, excluded func(int) bool) (readings []Reading) {
	const most = 14
	fitness := make([]float64, len(p.Columns))
	var candidates []int
	for i := range p.Columns {
		if fitness[i] = p.fitness(i); !excluded(i) {
			candidates = append(candidates, i)
		}
	}
	// Ends tend to come first, after any columns that cannot be ends.
	place, usable := make([]int, len(p.Columns)), 0
	for _, i := range candidates {
		place[i] = usable
		usable += lex.OneIf(p.header != nil && fitness[i] > -4 && !p.isRowID(i) && p.fewness(i) < 2.5 ||
			p.header == nil && p.Columns[i].Kind != Dates && p.Columns[i].Kind != Empty)
	}
	slices.SortStableFunc(candidates, func(i, j int) int { return cmp.Compare(fitness[j]-0.1*float64(j), fitness[i]-0.1*float64(i)) })
	candidates = append(candidates[:min(len(candidates), most)], given...)
	for _, pair := range p.named {
		if len(candidates) < 2*most && !excluded(pair.Source) && !excluded(pair.Target) {
			candidates = append(candidates, pair.Source, pair.Target)
		}
	}
	slices.Sort(candidates)
	candidates = slices.Compact(candidates)
	owners := p.owners(candidates)
	for at, i := range candidates {
		for _, j := range candidates[at+1:] {
			score := fitness[i] + fitness[j] + p.position(place[i], place[j]) + p.together(i, j) + p.nameEvidence(i, j)
			score += 3 * float64(lex.OneIf(i == 0 && j == 2 && p.isTriples()))
			// A column that another one fixes, as a pupil fixes a class, is a property of that one.
			for _, end := range [2]int{i, j} {
				score -= 1.5 * float64(lex.OneIf(owners[end]&^(1<<i|1<<j) != 0))
			}
			readings = append(readings, p.oriented(i, j, score))
		}
	}
	p.keepCustom(readings)
	return readings
}

// keepCustom leaves a list without a header to its first two columns, unless another pair has evidence in its own favour.
// What speaks against the two, such as counting up or having few values, is also true of paths, trees and hubs.
func (p *Profile) keepCustom(readings []Reading) {
	if p.header != nil || len(readings) == 0 || !readings[0].Uses(0) || !readings[0].Uses(1) {
		return
	}
	a, b := &p.Columns[0], &p.Columns[1]
	isID := func(c *Column) bool {
		return c.Kind == Wholes || c.Kind == Names || c.Kind == Flags && c.runs == len(c.distinct)
	}
	if !isID(a) || !isID(b) || a.timeLike && a.least > 1e7 && !b.timeLike || a.ticks(b) {
		return
	}
	for i := 1; i < len(readings); i++ {
		r := &readings[i]
		x, y := &p.Columns[r.Sources[0]], &p.Columns[r.Targets[0]]
		// Weights are small numbers, as the first ids of a sorted list are.
		related := p.relate(x, y)
		pooled := p.pool(x, y, related) >= 0.4 && (x.Kind == Names || r.Sources[0] > 0 || b.Kind != Wholes || min(x.least, y.least) > 5)
		if isTriple := r.Uses(0) && r.Uses(2) && p.isTriples(); !pooled && !isTriple {
			r.Score = min(r.Score, readings[0].Score-2*closeScores)
		}
	}
	readings[0].Score = max(readings[0].Score, weakScore)
}

// position is the points for standing early and side by side. Without a header, the first two columns are the custom.
func (p *Profile) position(i, j int) float64 {
	points := 0.5*float64(lex.OneIf(j-i <= 1)) - 0.5*math.Log2(float64(1+i)) - 0.75*math.Log2(float64(max(1, j)))
	switch {
	case i > 0 || j > 1:
		return points
	case p.header == nil:
		return points + 2.5
	}
	return points + 0.4
}

// isTriples tells whether three columns are a head, a relation and a tail: the outer two are spelled alike, and the middle is other words.
func (p *Profile) isTriples() bool {
	c := p.Columns
	return len(c) == 3 && c[1].Kind == Names && len(c[1].distinct) < len(c[2].distinct) && p.alike(&c[0], &c[2]) > 0.6 && p.alike(&c[0], &c[1]) < 0.1
}

// owners gives, for each candidate, the set of those with more values that determine it.
func (p *Profile) owners(candidates []int) []uint64 {
	owners := make([]uint64, len(p.Columns))
	for _, i := range candidates {
		for _, j := range candidates {
			a, b := &p.Columns[i], &p.Columns[j]
			// The rows of a sorted column are too alike to show anything, and so is a column that hardly varies.
			if 4*len(a.distinct) > 5*len(b.distinct) && a.Kind != Fractions && a.runs > len(a.distinct)+3 && b.runs > len(b.distinct)+3 && p.determines(a, b) >= 5 {
				owners[j] |= 1 << i
			}
		}
	}
	return owners
}

func (p *Profile) isRowID(i int) bool {
	c := &p.Columns[i]
	return c.counting || c.unique() && c.present >= 8 && i == 0
}

// together is the points for what the values of two columns say of them as a pair.
func (p *Profile) together(i, j int) (points float64) {
	a, b := &p.Columns[i], &p.Columns[j]
	r := p.relate(a, b)
	pool, alike := p.pool(a, b, r), p.alike(a, b)
	points = 6*pool + 2*alike*(1-pool)
	if r.avoidsLoops() && pool > 0.1 {
		points += 2
	}
	apart := 1 - min(1, 2*pool)
	if loops := ratio(r.equal, r.rows); loops > 0.5 || loops > 0.1 && float64(r.equal) > 3*r.byChance && apart > 0.3 {
		points -= (5 + 5*apart) * loops // one thing twice, unless the other rows show a pool, as in trips that mostly stay at home
	}
	for _, ends := range [2][2]*Column{{a, b}, {b, a}} {
		points -= apart * p.oddness(ends[0], ends[1], alike)
	}
	forward, backward := p.determines(a, b), p.determines(b, a)
	switch support := float64(max(forward, backward)); {
	case min(len(a.distinct), len(b.distinct)) < 2:
	case forward > 0 && backward > 0:
		points -= apart * min(8, 2*support) // a name and its id
	case support >= 5:
		points -= apart * min(4, max(2, support/10)) // the graph would be separate stars
	}
	return points
}

// pool says, from 0 to 1, how surely two columns draw on one pool of values.
func (p *Profile) pool(a, b *Column, r relation) float64 {
	switch {
	case a.Kind == Names && b.Kind == Names || a.Kind == Prose && b.Kind == Prose:
		// Names do not meet by chance, so a modest share is proof. A pool of a few is only two flags.
		few := min(1, float64(r.shared)/min(6, max(1, float64(p.rows)/3)))
		return min(1, 3*max(r.firstIn, r.secondIn)+min(0.4, float64(r.shared)/50)) * few
	case a.Kind != Wholes || b.Kind != Wholes || a.counting || b.counting || a.ticks(b) || b.ticks(a):
		return 0
	}
	overlap := math.Sqrt(r.firstIn * r.secondIn)
	switch {
	case r.avoidsLoops():
		return min(1, 1.5*overlap)
	case min(a.least, b.least) > 5 && !a.timeLike && (p.header == nil || p.rows < 50 || r.byChance < 3):
		return overlap
	}
	return overlap / 3 // small numbers meet by chance
}

// alike says, from 0 to 1, how far two columns are spelled in one way. In a large sparse graph, that is all that a sample shows.
func (p *Profile) alike(a, b *Column) (share float64) {
	if a.Kind != b.Kind || a.Kind != Names && a.Kind != Wholes || min(len(a.distinct), len(b.distinct)) < min(8, p.rows/2) {
		return 0
	}
	for shape, part := range a.shapes {
		telling := 1.0
		if len(shape) < 4 && (a.Kind == Wholes || shape[len(shape)-1] != '9') {
			telling = 0.4 // a short number, or a plain word
		}
		share += telling * min(part, b.shapes[shape])
	}
	return math.Round(1000*share) / 1000 // a map's order must not break a tie
}

// oddness is the points against a column that could be a row's id or its time, beside one from another pool.
func (p *Profile) oddness(c, other *Column, alike float64) (points float64) {
	switch {
	case other == &p.Columns[0] && !p.whole && other.runs == len(other.distinct) && 20*other.runs < p.rows:
		// A sorted list may open with a hub, whose neighbours are all different.
	case c.counting:
		points = min(5, float64(c.present)/2)
	case c.unique() && !(other.unique() && alike > 0.3):
		points = min(3+1.5*float64(lex.OneIf(p.whole)), float64(c.present)/3) * (1 - alike)
	}
	switch {
	case c.timeLike && (other.timeLike && p.header == nil || c.NamedAs("id")):
	case c.timeLike && c.least > 1e7:
		points += 3 + 3*float64(lex.OneIf(c.Rising))
	case c.ticks(other) && other.Kind == Wholes:
		points += 4.5
	case c.timeLike && c.present >= 10:
		points += 2
	case c.Rising && !c.counting && p.header == nil && other.Kind == Wholes && (c.least > other.most || c.most < other.least):
		points += 1.5
	}
	return points
}

// nameEvidence is the points for two names that belong together.
func (p *Profile) nameEvidence(i, j int) float64 {
	a, b := &p.Columns[i], &p.Columns[j]
	rank := p.rank(i, j)
	if rank != NoEnds && a.Numeric() && b.Numeric() && (a.timeLike && a.least < 1e7 && !a.NamedAs("source src id") || a.NamedAs("start")) && !a.NamedAs("id node station") && len(p.Columns) > 3 && p.ordered(a, b) {
		return 0 // a range, such as pages or years
	}
	if rank == MatchedEnds && a.Numeric() && NamesMeasure(p.header[i]) {
		return 0 // age1 and age2
	}
	if rank == MatchedEnds && a.Kind == Names && p.areLevels(a, b) {
		return 0
	}
	if rank == LikelyEnds && p.areBeforeAndAfter(i, j) {
		return 0
	}
	if rank == NoEnds {
		return p.kinship(i, j)
	}
	points := [...]float64{MatchedEnds: 6, LikelyEnds: 9, NamedEnds: 18}[rank]
	// Where a table spells its ends in several ways, the first is usually the one that no row lacks.
	if first := p.first; min(first.Source, first.Target) == i && max(first.Source, first.Target) == j {
		points += 4 + 8*float64(lex.OneIf(a.NamedAs("interactor")))
	}
	return points
}

// kinship is the points for two names that are no known pair, but speak of one kind of thing.
func (p *Profile) kinship(i, j int) float64 {
	a, b := &p.Columns[i], &p.Columns[j]
	switch {
	case p.header == nil:
		return 0
	case nameOneThing(a.words, b.words) && p.relate(a, b).shared == 0:
		return -4 // an id and its name, even if a few ids share a name
	case a.isPartOfName() && b.isPartOfName():
		return -8
	case len(a.words) > 1 && len(b.words) > 1 && a.words[0] == b.words[0] && lex.OneOf(a.words[0], SourceWords+" "+targetWords):
		return -4 // two facts about one end
	case a.Kind != b.Kind:
		return 0
	case differInOneWord(a.words, b.words):
	case a.subject() == "" || a.subject() != b.subject() && !endAlike(a.subject(), b.subject()):
		return 0
	case a.Kind == Names && p.relate(a, b).shared == 0 && p.alike(a, b) < 0.1 && p.rows >= 20:
		return 0 // the values belie the names
	}
	return 2.5 + 1.5*float64(lex.OneIf(a.Kind == Names && j == i+1))
}

// areBeforeAndAfter tells whether pre and post head two results of a test, and not the neurons at a synapse.
func (p *Profile) areBeforeAndAfter(i, j int) bool {
	a, b := &p.Columns[i], &p.Columns[j]
	first, second := lex.PlainName(p.header[i]), lex.PlainName(p.header[j])
	isPair := strings.Replace(first, "pre", "post", 1) == second || strings.Replace(second, "pre", "post", 1) == first
	return isPair && !a.NamedAs("id") && (a.Numeric() && !p.relate(a, b).avoidsLoops() || p.fewness(i) > 1)
}

// areLevels tells whether one column sorts the other's values into classes, as category1 does those of category2.
func (p *Profile) areLevels(a, b *Column) bool {
	return len(p.Columns) > 3 && min(len(a.distinct), len(b.distinct)) > 2 && max(p.determines(a, b), p.determines(b, a)) > p.rows/2
}

// ordered tells whether a's number is at most b's in nearly every row.
func (p *Profile) ordered(a, b *Column) bool {
	rows := min(p.rows, 200)
	falls := 0
	for row := range rows {
		first, hasFirst := p.number(a.cells[row])
		second, hasSecond := p.number(b.cells[row])
		falls += lex.OneIf(hasFirst && hasSecond && first > second)
	}
	return 20*falls < rows
}

func (p *Profile) rank(i, j int) (rank int) {
	for _, pair := range p.named {
		if pair.Source == i && pair.Target == j || pair.Source == j && pair.Target == i {
			rank = max(rank, pair.Rank)
		}
	}
	return rank
}

// oriented puts first the column that the header calls the source.
func (p *Profile) oriented(i, j int, score float64) Reading {
	if slices.ContainsFunc(p.named, func(pair Ends) bool { return pair.Source == j && pair.Target == i }) {
		i, j = j, i
	}
	return Reading{Sources: []int{i}, Targets: []int{j}, Score: score, Rank: p.rank(i, j)}
}
