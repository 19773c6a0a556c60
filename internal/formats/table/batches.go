package table

import (
	"bytes"

	"dvig/internal/formats/build"
	"dvig/internal/formats/lex"
	"dvig/internal/parallel"
)

// batchReader reads the rows of a large table that the fast path cannot: names, quotes, amounts and dates.
// It gives the same edges as edgeTable.row, and hands any unusual row to it.
//
// All cores split a block's rows and look up their ids and days, which changes nothing that they share.
// One core then records the rows in order, and numbers the ids that were new.
type batchReader struct {
	*edgeTable
	batches []batch
	pause   int // lines left to edgeTable.row after the last line break in a cell
	when    [1]build.Span
}

type batch struct {
	text   []byte
	length int // of the text that was split
	rows   []batchRow
	values [][]byte // of the carried columns, row after row
	lex.Splitter
}

type batchRow struct {
	line, time     []byte
	ids            [2][]byte
	ends           [2]int32 // -1 for an id that was new
	weight, moment float64
	usual, dated   bool
}

// batchReader returns nil if the table's rows need more than it does.
func (e *edgeTable) batchReader() *batchReader {
	if e.Whole || e.needsEveryRow() || !e.ends.IsPair() || e.source == e.target || e.c.Streams() || e.twoSided || e.Options.On("two-mode") || e.wrapped ||
		e.dropsZeros || e.typeColumn != NoColumn || e.endTime != NoColumn || e.timeOfDay != NoColumn {
		return nil
	}
	return &batchReader{edgeTable: e}
}

// read takes rows up to the end of the text, or to one with a line break in a cell. It returns the line after which to try again.
func (b *batchReader) read() (resume int) {
	for block := b.withoutFoot(b.text.Block()); len(block) > 0; block = b.withoutFoot(b.text.Block()) {
		// Only a few batches at once, so that their rows stay in the cache.
		count := 0
		for rest := block; len(rest) > 0 && count < 2*parallel.Workers(); count++ {
			if count == len(b.batches) {
				b.batches = append(b.batches, batch{Splitter: lex.Splitter{Separator: b.Separator, Quote: b.Quote}})
			}
			b.batches[count].text, rest = cutPiece(rest)
		}
		_ = parallel.For(count, 1, func(_, i, _ int) error {
			b.split(&b.batches[i])
			return nil
		})
		for i := range count {
			batch := &b.batches[i]
			b.record(batch)
			if b.text.At += batch.length; batch.length < len(batch.text) || b.Err != nil {
				b.pause = 2*b.pause + 4000 // the later batches were split in vain
				return b.Line + b.pause
			}
		}
	}
	return b.Line + 1
}

func (b *batchReader) split(batch *batch) {
	batch.rows, batch.values, batch.length = batch.rows[:0], batch.values[:0], 0
	for {
		line, _, ended := bytes.Cut(batch.text[batch.length:], lex.Newline)
		cells, open := batch.Split(line)
		if open || !ended {
			break
		}
		batch.length += len(line) + 1
		row := batchRow{line: line, time: lex.CellAt(cells, b.time), ids: [2][]byte{b.id(cells, b.source), b.id(cells, b.target)}}
		row.usual = !batch.Copied() && len(cells) <= b.widest && markLength(lex.Trim(line)) == 0 && b.isUsualID(row.ids[0], b.source) && b.isUsualID(row.ids[1], b.target)
		if b.weight != NoColumn && row.usual {
			row.weight, row.usual = lex.ParseNumber(lex.CellAt(cells, b.weight), b.decimalComma)
		}
		if b.time != NoColumn {
			row.moment, row.dated = b.c.Times().Known(row.time)
		}
		for _, column := range b.carried {
			batch.values = append(batch.values, lex.Unguarded(lex.CellAt(cells, column)))
		}
		batch.rows = append(batch.rows, row)
	}
	// In a loop of their own, the lookups wait for memory side by side.
	for i := range batch.rows {
		row := &batch.rows[i]
		row.ends = [2]int32{b.c.Find(row.ids[0]), b.c.Find(row.ids[1])}
	}
}

func (b *batchReader) isUsualID(id []byte, column int) bool {
	return len(id) > 0 && string(id) != b.missing && string(id) != "NA" && string(id) != lex.CellAt(b.Header, column)
}

func (b *batchReader) record(batch *batch) {
	labelled := max(b.sourceLabel, b.targetLabel) != NoColumn
	for i := 0; i < len(batch.rows) && b.Err == nil; i++ {
		row := &batch.rows[i]
		b.Line++
		if !row.usual || labelled && min(row.ends[0], row.ends[1]) < 0 {
			b.Raw = row.line
			cells, _ := b.Split(row.line)
			if slots := len(cells); len(lex.WithoutPadding(cells)) > 0 && !b.isComment(lex.Trim(row.line), slots) {
				b.row(lex.WithoutPadding(cells))
			}
			continue
		}
		f := build.Facts{Weight: row.weight, Weighted: b.weight != NoColumn, Values: batch.values[i*len(b.carried):][:len(b.carried)]}
		if row.dated {
			b.when[0], f.Spans = build.Span{Start: row.moment, End: row.moment}, b.when[:]
		} else if b.time != NoColumn {
			f.Spans = b.c.Times().Read(row.time, nil, false)
		}
		for end, id := range row.ids {
			if row.ends[end] < 0 {
				row.ends[end] = b.c.Vertex(id)
			}
		}
		b.noteLargest(row.ids[0], row.ids[1])
		b.c.Link(row.ends[0], row.ends[1], f)
	}
	b.c.CheckBudget()
}

// cutPiece takes whole lines off the front of a block, enough to be worth a task.
func cutPiece(block []byte) (piece, rest []byte) {
	end := len(block)
	if after := bytes.IndexByte(block[min(pieceBytes, end):], '\n'); after >= 0 {
		end = pieceBytes + after + 1
	}
	return block[:end], block[end:]
}
