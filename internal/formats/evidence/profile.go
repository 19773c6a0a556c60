package evidence

import (
	"bytes"
	"math"
	"slices"
	"strings"

	"dvig/internal/formats/build"
	"dvig/internal/formats/lex"
	"dvig/internal/graph"
)

// A profile is bounded, so that it takes a few milliseconds whatever the file's size.
const (
	maxColumns = 64
	maxCells   = 12000
	maxRows    = 2000
)

// Profile describes the first rows of a table, column by column.
type Profile struct {
	Columns []Column
	header  []string
	named   []Ends
	first   Ends // the surest of named
	rows    int
	whole   bool // the rows are all that the file has
	values  graph.Interner
	scratch []int32 // by value; all zero between uses
}

// Kind is what most cells of a column hold.
type Kind int

// The kinds of column.
const (
	Empty     Kind = iota
	Flags          // 0 and 1, yes and no
	Wholes         // whole numbers
	Fractions      // other numbers
	Dates          // spelled as dates or times of day, not as plain numbers
	Names
	Prose
)

// Column is the profile of one column.
type Column struct {
	Kind   Kind
	Rising bool // a number that never falls from one row to the next, and does rise

	words    []string // of its name
	cells    []int32  // the value in each row, or noValue
	distinct []tally
	present  int
	runs     int // stretches of rows with one value

	least, most float64 // of numbers
	counting    bool    // each row has the next number
	step        int64   // the greatest that divides all their differences
	timeLike    bool    // numbers that could be Unix times, compact dates or years
	shapes      map[string]float64
}

type tally struct{ value, rows int32 }

const noValue = -1

// NewProfile profiles a table's first rows, which next returns until it says that there are no more.
// complete tells whether those are all the rows of the file. header is nil if there is none.
func NewProfile(header []string, width int, complete bool, next func() ([][]byte, bool)) *Profile {
	p := &Profile{header: header, named: EndCandidates(header), Columns: make([]Column, min(width, maxColumns))}
	p.first = FindEnds(header)
	limit := min(maxRows, maxCells/max(1, len(p.Columns)))
	for {
		cells, ok := next()
		if p.whole = complete && !ok; !ok || p.rows == limit {
			break
		}
		for i := range p.Columns {
			value := int32(noValue)
			if cell := lex.CellAt(cells, i); len(cell) > 4 || !lex.IsMissing(string(cell)) {
				// pandas writes 7 as 7.0 in a column with gaps.
				if whole, cut := bytes.CutSuffix(cell, []byte(".0")); cut && len(whole) > 0 && lex.IsDigit(whole[0]) {
					cell = whole
				}
				value = p.values.Number(cell)
			}
			p.Columns[i].cells = append(p.Columns[i].cells, value)
		}
		p.rows++
	}
	p.scratch = make([]int32, p.values.Len())
	for i := range p.Columns {
		c := &p.Columns[i]
		c.words = wordsOf(lex.CellAt(header, i))
		p.count(c)
		p.classify(c)
	}
	return p
}

func (p *Profile) text(value int32) string { return p.values.IDs.At(value) }

func (p *Profile) count(c *Column) {
	last := int32(noValue)
	for _, value := range c.cells {
		if value == noValue {
			continue
		}
		if p.scratch[value] == 0 {
			c.distinct = append(c.distinct, tally{value: value})
		}
		p.scratch[value]++
		c.present++
		c.runs += lex.OneIf(value != last)
		last = value
	}
	for i := range c.distinct {
		t := &c.distinct[i]
		t.rows, p.scratch[t.value] = p.scratch[t.value], 0
	}
}

// examples returns up to n distinct values, from all parts of the sample.
func (p *Profile) examples(c *Column, n int) []string {
	n = min(n, len(c.distinct))
	texts := make([]string, n)
	for i := range texts {
		texts[i] = p.text(c.distinct[i*len(c.distinct)/n].value)
	}
	return texts
}

func (p *Profile) classify(c *Column) {
	examples := p.examples(c, 32)
	few := examples[:min(len(examples), 10)]
	nearlyAll := min(0.9, 0.99-1/float64(max(5, len(examples)))) // one may be a stray, such as "Total"
	switch {
	case len(examples) == 0:
		c.Kind = Empty
	case len(examples) <= 3 && c.present >= 4 && (c != &p.Columns[0] || c.runs > len(c.distinct)) && lex.Share(examples, isFlag) == 1:
		c.Kind = Flags
	case lex.Share(examples, lex.IsNumber) >= nearlyAll:
		if c.Kind = Fractions; lex.Share(examples, lex.IsWhole) >= nearlyAll && !slices.ContainsFunc(examples, isFraction) {
			c.Kind = Wholes
		}
		p.measure(c)
		isYear := c.least >= 1800 && c.most <= 2100 && (p.header != nil || len(c.distinct) < 20)
		c.timeLike = isYear || c.least > 1e7 && lex.Share(few, isDate) == 1
	case lex.Share(few, func(cell string) bool {
		return IsTimeOfDay(cell) || cell[0] != '[' && isDate(cell) || lex.HasPrefix([]byte(cell), "<[")
	}) >= 0.8:
		c.Kind = Dates
	case lex.Share(examples, func(cell string) bool { return strings.Count(cell, " ") >= 8 }) > 0.4:
		c.Kind = Prose
	default:
		c.Kind = Names
	}
	c.shapes = map[string]float64{}
	for _, cell := range examples {
		c.shapes[shapeOf(cell)] += 1 / float64(len(examples))
	}
}

func isDate(cell string) bool {
	kind := build.KindOfTime(cell)
	return kind == build.DateTimes || kind == build.UnixTimes
}

func isFlag(cell string) bool {
	return lex.OneOf(strings.ToLower(cell), "0 1 -1 true false yes no y n t f")
}

func isFraction(cell string) bool { return lex.IsNumber(cell) && !lex.IsWhole(cell) && cell[0] != '-' }

// IsTimeOfDay tells whether a cell begins as 9:30 does.
func IsTimeOfDay(cell string) bool {
	return len(cell) >= 4 && lex.IsDigit(cell[0]) && (cell[1] == ':' || cell[2] == ':') && lex.IsDigit(cell[3])
}

// measure finds the range and the order of a column of numbers.
func (p *Profile) measure(c *Column) {
	c.least, c.most = math.Inf(1), math.Inf(-1)
	c.Rising, c.counting = len(c.distinct) > 2, c.present >= 3
	last, seen := 0.0, 0
	for _, value := range c.cells {
		number, ok := p.number(value)
		if !ok {
			continue
		}
		if seen++; seen > 1 {
			c.Rising, c.counting = c.Rising && number >= last, c.counting && number == last+1
			for rest := int64(min(math.Abs(number-last), 1e15)); c.step != 1 && rest != 0; {
				c.step, rest = rest, c.step%rest
			}
		}
		c.least, c.most, last = min(c.least, number), max(c.most, number), number
		if c.Kind == Fractions && seen == 200 { // they are slow to read, and seldom ends
			break
		}
	}
}

func (p *Profile) number(value int32) (float64, bool) {
	if value == noValue {
		return 0, false
	}
	return lex.ParseNumber(p.values.IDs.View(value), false)
}

// shapeOf reduces a value to its pattern. A code keeps its first letters and its length, so that C017 and M017 differ.
func shapeOf(cell string) string {
	cell = cell[:min(len(cell), 48)]
	digit := strings.IndexAny(cell, "0123456789")
	switch {
	case lex.IsWhole(cell):
		return strings.Repeat("9", len(cell))
	case digit >= 0 && len(cell) >= 16 && !strings.ContainsAny(cell, " @"):
		return strings.Repeat("x", len(cell)) // a hash
	case digit > 0 && lex.IsWhole(cell[digit:]):
		return cell[:digit] + "9"
	}
	var shape []byte
	for i := range len(cell) {
		class := cell[i]
		switch {
		case lex.IsDigit(class) || class >= 'A' && class <= 'Z':
			class = 'A'
		case lex.IsLetter(class) || class >= 0x80:
			class = 'a'
		}
		if len(shape) == 0 || shape[len(shape)-1] != class {
			shape = append(shape, class)
		}
	}
	return string(shape)
}

// variety counts a column's values, but counts them for less where one or two fill most rows.
func (c *Column) variety() float64 {
	alike := 0.0 // the chance that two rows agree
	for _, t := range c.distinct {
		share := ratio(int(t.rows), c.present)
		alike += share * share
	}
	return max(1, math.Sqrt(float64(len(c.distinct))/max(alike, 1e-9)))
}

// ticks tells whether a column rises in steps that another does not keep to, as the readings of a clock do.
func (c *Column) ticks(other *Column) bool {
	return c.Rising && c.Kind == Wholes && c.step > 1 && len(c.distinct) >= 8 && (other.step == 0 || other.step%c.step != 0)
}

// unique tells whether nearly every row has a value of its own.
func (c *Column) unique() bool { return c.present >= 3 && 100*len(c.distinct) >= 99*c.present }

// Unique tells whether no value occurs twice in a column.
func (p *Profile) Unique(i int) bool { return len(p.Columns[i].distinct) == p.Columns[i].present }

// Numeric tells whether a column holds numbers.
func (c *Column) Numeric() bool { return c.Kind == Wholes || c.Kind == Fractions }

// Varies tells whether a column has more than one value.
func (c *Column) Varies() bool { return len(c.distinct) > 1 }

// NumbersRows tells whether each row has the next number.
func (c *Column) NumbersRows() bool { return c.counting }

// NamedAs tells whether a word of the column's name is one of a list.
func (c *Column) NamedAs(list string) bool {
	return slices.ContainsFunc(c.words, func(word string) bool { return lex.OneOf(word, list) })
}
