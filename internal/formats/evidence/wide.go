package evidence

import (
	"slices"
	"strings"

	"dvig/internal/formats/lex"
)

// wide scores the readings of a row that has its names in several columns: an id and those it names, or the members of a team.
func (p *Profile) wide(excluded func(int) bool) (readings []Reading) {
	ids := 0
	for i := range p.Columns {
		if c := &p.Columns[i]; c.unique() && (c.Kind == Names || c.Kind == Wholes) && !excluded(i) && ids < 3 {
			ids++
			readings = append(readings, p.nominations(i, excluded)...)
		}
	}
	all := p.series()
	for at, series := range all {
		a, b := &p.Columns[series[0]], &p.Columns[series[1]]
		r := p.relate(a, b)
		pooled := p.pool(a, b, r) > 0.5 && 20*r.equal < r.rows && (a.Kind == Names || r.avoidsLoops())
		if len(series) >= 3 && !excluded(series[0]) && (pooled || a.Kind == Names && r.equal == 0 && a.NamedAs("author inventor actor star member player")) {
			// It must beat the first two of them as a pair.
			score := p.fitness(series[0]) + p.fitness(series[1]) + p.together(series[0], series[1]) + p.nameEvidence(series[0], series[1]) + 4
			readings = append(readings, Reading{Sources: series, Score: score})
			// A second series from the same pool is the other side, and the edges may be meant to run across.
			for _, other := range all[at+1:] {
				if c := &p.Columns[other[0]]; !excluded(other[0]) && a.Kind == Names && p.pool(a, c, p.relate(a, c)) > 0.5 {
					readings = append(readings, Reading{Sources: series, Targets: other, Score: score - closeScores/2})
				}
			}
		}
	}
	return readings
}

// series lists the sets of columns whose names differ only in a number, such as friend1 to friend5.
func (p *Profile) series() (all [][]int) {
	byStem := map[string]int{}
	for i := range min(len(p.header), len(p.Columns)) {
		name := lex.PlainName(p.header[i])
		stem := withoutNumbers(name)
		if stem == name || len(stem) < 2 && stem != "f" && stem != "p" { // V1 and X1 are any columns
			continue
		}
		if p.Columns[i].Kind == Fractions { // a share beside each name
			continue
		}
		if _, known := byStem[stem]; !known {
			byStem[stem], all = len(all), append(all, nil)
		}
		all[byStem[stem]] = append(all[byStem[stem]], i)
	}
	kept := all[:0]
	for _, columns := range all {
		if len(columns) >= 2 {
			kept = append(kept, columns)
		}
	}
	return kept
}

// withoutNumbers takes the numbers out of a name, even one that opens it as 1st does.
func withoutNumbers(name string) string {
	if rest := strings.TrimLeft(name, "0123456789"); rest != name && len(rest) >= 2 && lex.OneOf(rest[:2], "st nd rd th") {
		name = rest[2:]
	}
	return strings.Join(strings.FieldsFunc(name, func(r rune) bool { return r >= '0' && r <= '9' }), "")
}

// nominations finds the columns that draw on the pool of a column of ids.
func (p *Profile) nominations(id int, excluded func(int) bool) (readings []Reading) {
	ids := &p.Columns[id]
	drawsOn := func(i int) bool {
		c := &p.Columns[i]
		r := p.relate(ids, c)
		enough := 0.5
		if !p.whole {
			enough = 0.05
		}
		return i != id && !excluded(i) && c.Kind == ids.Kind && r.secondIn >= enough && 5*r.equal <= r.rows
	}
	add := func(targets []int, score float64) {
		readings = append(readings, Reading{Sources: []int{id}, Targets: targets, Score: score})
	}
	for _, series := range p.series() {
		fullest := slices.SortedStableFunc(slices.Values(series), func(i, j int) int { return p.Columns[j].present - p.Columns[i].present })
		if !drawsOn(fullest[0]) || !drawsOn(fullest[1]) {
			continue
		}
		first, last := &p.Columns[fullest[0]], &p.Columns[fullest[len(series)-1]]
		// Any small numbers lie among the numbers of the rows, as in "id,node1,node2", so those need more.
		spread := 6*len(first.distinct) >= len(ids.distinct) && len(first.distinct) > min(7, p.rows/2)
		if ids.Kind == Names || spread && (len(series) > 2 || last.present < first.present || p.mutual(id, series) >= 0.3) {
			add(series, 24-0.1*float64(series[0]))
		}
	}
	var targets []int
	for i := range p.Columns {
		if ids.Kind == Names && ids.present == p.rows && drawsOn(i) && p.relate(ids, &p.Columns[i]).secondIn >= 0.4 && p.Columns[i].Varies() {
			targets = append(targets, i)
		}
	}
	if len(readings) == 0 && len(targets) >= 2 && p.rank(targets[0], targets[1]) < LikelyEnds && p.rank(id, targets[0]) == NoEnds && p.header != nil {
		// It must beat the first of them alone.
		add(targets, max(13, p.together(id, targets[0])+p.fitness(id)+p.fitness(targets[0])+6))
	}
	return readings
}

// mutual is the share of nominations that are returned.
func (p *Profile) mutual(id int, targets []int) float64 {
	named := map[[2]int32]bool{}
	for _, i := range targets {
		for row, v := range p.Columns[i].cells {
			if u := p.Columns[id].cells[row]; v != noValue && u != v {
				named[[2]int32{u, v}] = true
			}
		}
	}
	returned := 0
	for pair := range named {
		returned += lex.OneIf(named[[2]int32{pair[1], pair[0]}])
	}
	return ratio(returned, len(named))
}
