package evidence

import (
	"bytes"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"dvig/internal/formats/lex"
)

// AppendItems appends the names in a cell that lists them with a mark between. It takes off the brackets and quotes
// of a list that Python or JSON wrote, keeps "Lee, A." whole, and leaves out what stands for an unknown author.
func AppendItems(items [][]byte, cell []byte, mark byte) [][]byte {
	if isUnknownAuthor(cell) {
		return items
	}
	if len(cell) >= 2 && (cell[0] == '[' && cell[len(cell)-1] == ']' || cell[0] == '{' && cell[len(cell)-1] == '}') {
		cell = cell[1 : len(cell)-1]
	}
	for at, last := 0, -1; at < len(cell); {
		for at < len(cell) && cell[at] == ' ' {
			at++
		}
		item, end := nextItem(cell, at, mark)
		switch {
		case len(item) == 0:
		case mark == ',' && last >= 0 && endsName(item, items[len(items)-1]):
			items[len(items)-1] = lex.Trim(cell[last:end])
		case string(item) != "et al." && string(item) != "...":
			items, last = append(items, item), at
		}
		at = end + 1
	}
	return items
}

func isUnknownAuthor(cell []byte) bool {
	return lex.HasPrefix(cell, "[No author") || string(cell) == "[Anonymous]"
}

// nextItem returns the item that begins at a place, and where its mark stands.
func nextItem(cell []byte, at int, mark byte) (item []byte, end int) {
	if lex.HasPrefix(cell[at:], "u'") || lex.HasPrefix(cell[at:], `u"`) { // Python 2
		at++
	}
	closed := at
	if at < len(cell) && (cell[at] == '\'' || cell[at] == '"') {
		closed += 1 + bytes.IndexByte(cell[at+1:], cell[at])
	}
	if end = len(cell); bytes.IndexByte(cell[closed:], mark) >= 0 {
		end = closed + bytes.IndexByte(cell[closed:], mark)
	}
	if item = lex.Trim(cell[at:end]); closed > at && len(item) == closed-at+1 {
		item = item[1 : len(item)-1]
	}
	return item, end
}

// endsName tells whether what follows a comma is the rest of the name before it: its initials, or Jr.
func endsName(item, before []byte) bool {
	if len(item) <= 4 && lex.OneOf(strings.TrimSuffix(string(item), "."), "Jr Sr II III Inc Ltd LLC") {
		return true
	}
	isInitials := item[len(item)-1] == '.' && len(item) <= 12 && !bytes.ContainsFunc(item, func(r rune) bool { return unicode.IsLower(r) || unicode.IsDigit(r) })
	return isInitials && before[len(before)-1] != '.'
}

// list is the profile of a column whose cells list names.
type list struct {
	mark    byte
	several float64 // the share of distinct cells that hold more than one
	items   map[string]*item
	quoted  bool // as a program prints a list of texts
	varies  bool // in length

	sure          bool    // by isList
	later         int     // names seen after a mark
	alone, marked []int32 // the values that are such names, and the column's own that hold the mark
}

type item struct {
	cells        int
	first, later bool // where it has stood
}

// listIn finds the mark that splits a column's cells into short names, or returns nil.
func (p *Profile) listIn(c *Column) *list {
	if c.Kind != Names && c.Kind != Prose {
		return nil
	}
	var cells [][]byte
	size := 0
	for _, t := range c.distinct[:min(len(c.distinct), 150)] {
		if cell := p.values.IDs.View(t.value); size < 4000 {
			cells, size = append(cells, cell), size+len(cell)
		}
	}
	marks := ";|,"
	if lex.Share(cells, isTags) > 0.2 {
		marks += " "
	}
	var best *list
	for _, mark := range []byte(marks) {
		if lex.Share(cells, func(cell []byte) bool { return bytes.IndexByte(cell, mark) >= 0 }) < 0.03 {
			continue
		}
		// A semicolon between names outranks the commas inside them.
		if found := splitCells(cells, mark); found != nil && (best == nil || best.several < 0.1 && found.several > 0.5 && found.moves() > 0) {
			best = found
		}
	}
	return best
}

// isTags tells whether a cell is several words that each begin with # or @.
func isTags(cell []byte) bool {
	spaces := bytes.Count(cell, []byte(" "))
	return spaces > 0 && (cell[0] == '#' || cell[0] == '@') && bytes.Count(cell, []byte{' ', cell[0]}) == spaces
}

func splitCells(cells [][]byte, mark byte) *list {
	l := &list{mark: mark, items: map[string]*item{}}
	l.quoted = mark == ',' && lex.Share(cells, func(cell []byte) bool {
		return bytes.HasSuffix(cell, []byte("']")) || bytes.HasSuffix(cell, []byte(`"]`))
	}) > 0.5
	var items [][]byte
	lengths, long, all := map[int]int{}, 0, 0
	for _, cell := range cells {
		items = AppendItems(items[:0], cell, mark)
		lengths[len(items)]++
		for place, text := range items {
			known := l.items[string(text)]
			if known == nil {
				known = &item{}
				l.items[string(text)] = known
			}
			known.cells++
			known.first, known.later = known.first || place == 0, known.later || place > 0
			long, all = long+lex.OneIf(bytes.Count(text, []byte(" ")) > 4 || utf8.RuneCount(text) > 60), all+1
		}
	}
	l.several, l.varies = 1-ratio(lengths[0]+lengths[1], len(cells)), true
	for _, count := range lengths {
		l.varies = l.varies && ratio(count, len(cells)) < 0.9
	}
	if l.several == 0 || ratio(long, all) > 0.2 {
		return nil
	}
	return l
}

// moves is the share of the names seen twice that stand both first and later. The parts of "Lee, Ann" never do.
func (l *list) moves() float64 {
	recurring, moving := 0, 0
	for _, it := range l.items {
		recurring, moving = recurring+lex.OneIf(it.cells > 1), moving+lex.OneIf(it.first && it.later)
	}
	return ratio(moving, recurring)
}

// isList tells whether the cells list names even without another column to show it.
func (l *list) isList(c *Column) bool {
	named := c.NamedAs(authorWords) || c.NamedAs(listWords)
	switch {
	case named && (l.varies || l.mark != ',' || l.moves() > 0), l.quoted:
		return true
	case l.mark == ',':
		return !c.namesOnePlace() && l.several >= 0.25 && l.moves() >= 0.3 && (l.varies || l.moves() >= 0.5)
	}
	return l.several >= 0.25 && l.moves() >= 0.15
}

// lists scores the readings that link the names in a cell to each other, and splits the ends of pairs that hold lists.
func (p *Profile) lists(pairs []Reading, excluded func(int) bool) (readings []Reading) {
	found, budget := make([]*list, len(p.Columns)), 8
	for i := range p.Columns {
		c := &p.Columns[i]
		if excluded(i) || budget <= 0 && !c.NamedAs(authorWords) && !c.NamedAs(listWords) {
			continue
		}
		if found[i] = p.listIn(c); found[i] == nil {
			continue
		}
		budget--
		if p.locate(found[i], c); found[i].sure {
			readings = append(readings, Reading{Sources: []int{i}, Marks: map[int]byte{i: found[i].mark}, Score: p.listScore(i, found[i])})
		}
	}
	for at := range pairs {
		r := &pairs[at]
		for _, ends := range [2][2]int{{r.Sources[0], r.Targets[0]}, {r.Targets[0], r.Sources[0]}} {
			l, other := found[ends[0]], &p.Columns[ends[1]]
			if l == nil {
				continue
			}
			within, whole := p.meets(l, other)
			if pooled := within >= 0.3 && (other.Kind == Names || l.varies); !whole && (pooled || l.sure) {
				r.Marks = withMark(r.Marks, ends[0], l.mark)
				r.Score += 7 * float64(lex.OneIf(pooled)) * l.several
			}
		}
	}
	return readings
}

// Mark finds what stands between the names in a column's cells, or returns 0 if they hold one each.
func (p *Profile) Mark(i int) byte {
	if i < len(p.Columns) {
		if l := p.listIn(&p.Columns[i]); l != nil {
			return l.mark
		}
	}
	return 0
}

func withMark(marks map[int]byte, column int, mark byte) map[int]byte {
	if marks == nil {
		marks = map[int]byte{}
	}
	marks[column] = mark
	return marks
}

// locate finds the values of the profile that bear on a list, for meets.
func (p *Profile) locate(l *list, c *Column) {
	for text, it := range l.items {
		if it.later {
			l.later++
			if value, known := p.values.Find([]byte(text)); known {
				l.alone = append(l.alone, value)
			}
		}
	}
	for _, t := range c.distinct[:min(len(c.distinct), 150)] {
		if bytes.IndexByte(p.values.IDs.View(t.value), l.mark) >= 0 {
			l.marked = append(l.marked, t.value)
		}
	}
	l.sure = l.isList(c)
}

// meets gives the share of the names seen after a mark that another column holds alone. whole tells whether
// that column has some of the very cells that hold the mark, which is then part of a name.
func (p *Profile) meets(l *list, other *Column) (within float64, whole bool) {
	for _, t := range other.distinct {
		p.scratch[t.value] = 1
	}
	defer p.clear(other)
	found := 0
	for _, value := range l.alone {
		found += int(p.scratch[value])
	}
	return ratio(found, l.later), slices.ContainsFunc(l.marked, func(value int32) bool { return p.scratch[value] > 0 })
}

// isUnannouncedList tells whether a reading links the names in a cell under a heading that promises no list.
func (p *Profile) isUnannouncedList(r Reading) bool {
	c := &p.Columns[r.Sources[0]]
	return r.Targets == nil && len(r.Marks) > 0 && !c.NamedAs(authorWords) && !c.NamedAs(listWords)
}

func (p *Profile) listScore(i int, l *list) float64 {
	c := &p.Columns[i]
	score := 3 + 2*l.several - 0.05*float64(i) - 2*(1-ratio(c.present, p.rows))
	switch {
	case len(c.words) == 1 && c.NamedAs(authorWords):
		score += 9
	case c.NamedAs(listWords):
		score += 1.5
	case c.NamedAs(provenanceWords):
		score -= 7
	case len(l.items) < 10 && p.rows > 100:
		score -= 3 // labels of the rows
	}
	if len(l.items) < 25 && p.rows > 100 {
		score -= 2 // genres, say
	}
	return score
}
