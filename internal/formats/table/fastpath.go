package table

import (
	"bytes"
	"encoding/binary"
	"math"
	"math/bits"

	"dvig/internal/formats/build"
	"dvig/internal/formats/lex"
	"dvig/internal/parallel"
)

// fastPath is the fast path for the rows that make up nearly every large file: two small whole
// numbers and perhaps a weight or a time. It gives the same rows as edgeTable.row, and leaves any other line to it.
//
// A block of text is parsed in pieces on all cores. Numbering ids by first appearance cannot be
// split, so one core does that for the previous block meanwhile.
type fastPath struct {
	*edgeTable
	hasThird        bool
	parsed, pending []fastPiece
}

type fastPiece struct {
	text   []byte
	ids    []uint32 // two a row
	thirds []float64
	length int // of the text that was understood
}

const pieceBytes = 64 << 10

// fastPath returns nil if the table is not of that kind.
func (e *edgeTable) fastPath() *fastPath {
	third := max(e.weight, e.time)
	if e.Whole || e.needsEveryRow() || !e.ends.IsPair() || e.dropsZeros || lex.IsWhole(e.missing) || e.targetLabel != NoColumn || !e.numericIDs || e.source != 0 || e.target != 1 || e.twoSided || e.decimalComma || e.wrapped || e.Limits.IDBytes < 9 ||
		lex.IsDigit(e.Separator) || e.Separator == '.' || e.sourceLabel != NoColumn || e.endTime != NoColumn || e.timeOfDay != NoColumn ||
		third != NoColumn && (third != 2 || min(e.weight, e.time) != NoColumn) || e.time != NoColumn && !e.c.Times().AreNumbers() {
		return nil
	}
	return &fastPath{edgeTable: e, hasThird: third != NoColumn}
}

// read takes rows up to the end of the text, or to a line of another kind. It returns the line after
// which to try again: a whole block later, so that a file of other lines costs little.
func (n *fastPath) read() (resume int) {
	defer n.flush()
	for block := n.text.Block(); len(block) > 0; block = n.text.Block() {
		n.cut(block)
		_ = parallel.For(1+len(n.parsed), 1, func(_, task, _ int) error {
			if task == 0 {
				n.flush()
			} else {
				n.parsed[task-1].parse(n.Separator, n.hasThird)
			}
			return nil
		})
		n.parsed, n.pending = n.pending, n.parsed
		firstLine := n.Line
		for i, piece := range n.pending {
			n.text.At, n.Line, block = n.text.At+piece.length, n.Line+len(piece.ids)/2, block[piece.length:]
			if piece.length < len(piece.text) {
				n.pending = n.pending[:i+1]
				return n.Line + 1 + bytes.Count(block, lex.Newline)
			}
		}
		n.c.Expect(n.Line - firstLine)
	}
	return n.Line + 1
}

// cut divides a block into pieces of whole lines, reusing their buffers.
func (n *fastPath) cut(block []byte) {
	n.parsed = n.parsed[:0]
	for len(block) > 0 {
		if len(n.parsed) == cap(n.parsed) {
			n.parsed = append(n.parsed, fastPiece{})
		} else {
			n.parsed = n.parsed[:len(n.parsed)+1]
		}
		n.parsed[len(n.parsed)-1].text, block = cutPiece(block)
	}
}

func (p *fastPiece) parse(separator byte, hasThird bool) {
	text, ids, thirds := p.text[:bytes.LastIndexByte(p.text, '\n')+1], p.ids[:0], p.thirds[:0]
	if lines := bytes.Count(text, lex.Newline); cap(ids) < 2*lines {
		ids = make([]uint32, 0, 2*lines+lines/4)
	}
	done := 0
	for done < len(text) {
		if !hasThird {
			if ids, done = appendTidyRows(ids, text, done, separator); done == len(text) {
				break
			}
		}
		u, at := scanID(text, done)
		v, end := scanID(text, scanSeparator(text, at, separator))
		if end < 0 {
			break
		}
		if hasThird {
			if at = scanSeparator(text, end, separator); at < 0 {
				break
			}
			for end = at; text[end] > ' ' && text[end] != separator; {
				end++
			}
			third, ok := lex.ParseNumber(text[at:end], false)
			if !ok {
				break
			}
			thirds = append(thirds, third)
		}
		for text[end] == ' ' || text[end] == '\t' {
			end++
		}
		if text[end] != '\n' {
			break
		}
		ids, done = append(ids, u, v), end+1
	}
	p.ids, p.thirds, p.length = ids, thirds, done
}

// appendTidyRows takes rows of two ids of up to eight digits with one separator between them. It reads each id as
// one machine word, and has no branch that depends on an id's length.
func appendTidyRows(ids []uint32, text []byte, at int, separator byte) (_ []uint32, end int) {
	for at+18 <= len(text) {
		row := (*[18]byte)(text[at:])
		u, uDigits := wordID(binary.LittleEndian.Uint64(row[:]))
		v, vDigits := wordID(binary.LittleEndian.Uint64(row[uDigits+1:]))
		if row[uDigits] != separator || row[uDigits+1+vDigits] != '\n' || u < leastOfLength[uDigits] || v < leastOfLength[vDigits] {
			break
		}
		ids, at = append(ids, u, v), at+uDigits+vDigits+2
	}
	return ids, at
}

// leastOfLength is the least id with so many digits and no leading zero. No id has no digits.
var leastOfLength = [9]uint32{math.MaxUint32, 0, 10, 100, 1e3, 1e4, 1e5, 1e6, 1e7}

// wordID reads the digits at the start of eight bytes, by adding up pairs, then fours, then eights of them.
func wordID(word uint64) (id uint32, digits int) {
	const bytewise = 0x0101010101010101
	word ^= '0' * bytewise
	digits = bits.TrailingZeros64((word+0x76*bytewise|word)&(0x80*bytewise)) >> 3
	word = word << (uint(64-8*digits) & 63) * (10<<8 + 1) >> 8 & 0x00ff00ff00ff00ff
	word = word * (100<<16 + 1) >> 16 & 0x0000ffff0000ffff
	return uint32(word * (10000<<32 + 1) >> 32), digits
}

// scanID reads up to nine digits without a leading zero. Like scanSeparator it fails with a negative
// place, and passes that on. The text ends in a line end, which stops both.
func scanID(text []byte, at int) (id uint32, end int) {
	if at < 0 {
		return 0, at
	}
	for end = at; lex.IsDigit(text[end]); end++ {
		id = id*10 + uint32(text[end]-'0')
	}
	if uint(end-at-1) > 8 || text[at] == '0' && end > at+1 {
		return 0, -1
	}
	return id, end
}

func scanSeparator(text []byte, at int, separator byte) int {
	if at < 0 || text[at] != separator && (separator != ' ' || text[at] != '\t') {
		return -1
	}
	for at++; text[at] == ' '; {
		at++
	}
	return at
}

// flush hands the pending rows to the collector.
func (n *fastPath) flush() {
	for _, piece := range n.pending {
		for i := 0; i < len(piece.ids); i += 256 {
			n.largest = [2]uint32{max(n.largest[0], piece.ids[i]), max(n.largest[1], piece.ids[i+1])}
		}
		if n.hasThird || n.c.Streams() {
			n.addOneByOne(piece)
		} else {
			n.c.AddPairs(piece.ids)
		}
	}
	n.pending = n.pending[:0]
}

func (n *fastPath) addOneByOne(piece fastPiece) {
	c := n.c
	var when [1]build.Span
	for row := 0; row < len(piece.ids)/2 && c.Err == nil; row++ {
		var f build.Facts
		if n.weight != NoColumn {
			f = build.Weighing(piece.thirds[row])
		} else if n.time != NoColumn {
			moment := c.Times().Seconds(piece.thirds[row])
			when[0], f.Spans = build.Span{Start: moment, End: moment}, when[:]
		}
		c.EdgeOfValues(piece.ids[2*row], piece.ids[2*row+1], f)
	}
	c.CheckBudget()
}
