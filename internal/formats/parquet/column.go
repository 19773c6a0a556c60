package parquet

import (
	"encoding/binary"
	"errors"
	"math/bits"

	"github.com/parquet-go/parquet-go/format"

	"dvig/internal/formats/input"
)

// column reads one leaf of the schema, a page at a time.
type column struct {
	file  *file
	name  string
	leaf  int
	kind  format.Type
	width int // of a value; 0 for byte arrays
	spell speller
	// A value is there if its definition level is definitions, and begins a row if its repetition level is 0.
	definitions, repeats int

	codec      format.CompressionCodec
	next, left int64 // where the chunk's next page is, and how many of its values have not been taken
	dictionary values

	defined, repeated []uint32 // the levels of the current page; nil if there are none
	at, count         int      // the values of the page that have been taken, and all of them, with the nulls
	values            values   // the page's own, or the dictionary
	places            []uint32 // in the dictionary; nil if the page has its own values
	taken             int      // values that were not null
}

func (c *column) begin(chunk *format.ColumnMetaData) {
	c.codec, c.next, c.left, c.dictionary, c.at, c.count = chunk.Codec, firstPage(chunk), chunk.NumValues, values{}, 0, 0
}

func (c *column) tooLong() error {
	return input.TooLargef(0, "the Parquet column %q holds too much in a row; save the file without it", c.name)
}

// appendRow spells the values of the next row.
func (c *column) appendRow(cell []byte) ([]byte, error) {
	for first := true; first || c.repeats > 0 && c.left > 0; first = false {
		for c.at == c.count || c.left <= 0 {
			if err := c.readPage(); err != nil {
				return nil, err
			}
		}
		if begins := c.repeats == 0 || c.repeated[c.at] == 0; begins && !first {
			break
		} else if first && !begins {
			return nil, errors.New("a list has no beginning")
		}
		if c.at, c.left = c.at+1, c.left-1; c.definitions > 0 && int(c.defined[c.at-1]) != c.definitions {
			continue
		}
		place := c.taken
		if c.taken++; c.places != nil {
			place = int(c.places[place])
		}
		if place >= c.values.len() {
			return nil, errors.New("a page lacks a value")
		}
		if len(cell) > 0 {
			cell = append(cell, "; "...)
		}
		if cell = c.spell(cell, c.values.at(place)); len(cell) > c.file.longest {
			return nil, c.tooLong()
		}
	}
	return cell, nil
}

func (c *column) readPage() error {
	if c.left <= 0 {
		return errors.New("a column is shorter than the others")
	}
	p, err := c.file.pageAt(c.next)
	if err != nil {
		return err
	}
	data, err := c.file.body(p)
	if err != nil {
		return err
	}
	c.next = p.end
	if p.Type == format.DataPageV2 {
		return c.readPageV2(p, data)
	}
	if data, err = c.file.decompress(c.codec, data, int(p.UncompressedPageSize)); err != nil {
		return err
	}
	switch p.Type {
	case format.DictionaryPage:
		c.dictionary, err = c.decode(format.Plain, data, int(p.values()))
	case format.DataPage:
		var repetitions, definitions []byte
		header := p.DataPageHeader.V
		if c.repeats > 0 && header.RepetitionLevelEncoding != format.RLE || c.definitions > 0 && header.DefinitionLevelEncoding != format.RLE {
			return unsupported("an old encoding of its levels")
		}
		if c.repeats > 0 {
			repetitions, data = cutCounted(data)
		}
		if c.definitions > 0 {
			definitions, data = cutCounted(data)
		}
		err = c.setPage(int(p.values()), repetitions, definitions, header.Encoding, data)
	}
	return err
}

// readPageV2 reads the second form of page, whose levels stand before what is compressed.
func (c *column) readPageV2(p page, data []byte) (err error) {
	header := p.DataPageHeaderV2.V
	first := int(header.RepetitionLevelsByteLength)
	second := first + int(header.DefinitionLevelsByteLength)
	if first < 0 || second < first || second > min(len(data), int(p.UncompressedPageSize)) {
		return errPageSize
	}
	encoded := data[second:]
	if header.IsCompressed.V || !header.IsCompressed.Valid {
		if encoded, err = c.file.decompress(c.codec, encoded, int(p.UncompressedPageSize)-second); err != nil {
			return err
		}
	}
	return c.setPage(int(p.values()), data[:first], data[first:second], header.Encoding, encoded)
}

// cutCounted cuts off bytes that their length precedes, or nothing if there are not so many.
func cutCounted(data []byte) (counted, rest []byte) {
	if len(data) < 4 || int64(binary.LittleEndian.Uint32(data)) > int64(len(data)-4) {
		return nil, nil
	}
	end := 4 + int(binary.LittleEndian.Uint32(data))
	return data[4:end], data[end:]
}

func (c *column) setPage(count int, repetitions, definitions []byte, encoding format.Encoding, data []byte) (err error) {
	c.at, c.count, c.taken, c.places = 0, count, 0, nil
	if c.repeats > 0 {
		if c.repeated, err = decodeRuns(repetitions, bits.Len(uint(c.repeats)), count); err != nil {
			return err
		}
	}
	if c.definitions > 0 {
		if c.defined, err = decodeRuns(definitions, bits.Len(uint(c.definitions)), count); err != nil {
			return err
		}
		for _, level := range c.defined {
			if int(level) != c.definitions {
				count--
			}
		}
	}
	switch {
	case count == 0:
	case encoding != format.PlainDictionary && encoding != format.RLEDictionary: //nolint:staticcheck // older files use it
		c.values, err = c.decode(encoding, data, count)
	case len(data) == 0:
		err = errPageSize
	default:
		c.values = c.dictionary
		c.places, err = decodeRuns(data[1:], int(data[0]), count)
	}
	return err
}
