package parquet

import (
	"encoding/binary"
	"errors"

	"github.com/parquet-go/parquet-go/encoding/delta"
	"github.com/parquet-go/parquet-go/format"
)

// values are those of a page, as little-endian bytes: all of one width, or else between offsets.
type values struct {
	data    []byte
	width   int
	offsets []uint32
}

func (v values) len() int {
	if v.width > 0 {
		return len(v.data) / v.width
	}
	return len(v.offsets) - 1
}

func (v values) at(i int) []byte {
	if v.width > 0 {
		return v.data[i*v.width:][:v.width]
	}
	return v.data[v.offsets[i]:v.offsets[i+1]]
}

func widthOf(element format.SchemaElement) int {
	if element.Type.V == format.FixedLenByteArray {
		return max(1, int(element.TypeLength.V))
	}
	return map[format.Type]int{format.Boolean: 1, format.Int32: 4, format.Float: 4, format.Int64: 8, format.Double: 8, format.Int96: 12}[element.Type.V]
}

var errShort = errors.New("a page has fewer values than it declares")

// decode reads count values that are not in a dictionary.
func (c *column) decode(encoding format.Encoding, data []byte, count int) (v values, err error) {
	v.width = c.width
	switch {
	case c.kind == format.Boolean:
		return decodeBooleans(encoding, data, count)
	case encoding == format.Plain && c.width > 0:
		v.data = data
	case encoding == format.Plain:
		v.data, v.offsets = make([]byte, 0, len(data)), make([]uint32, 1, count+1)
		for range count {
			var text []byte
			if text, data = cutCounted(data); text == nil {
				return v, errShort
			}
			v.data = append(v.data, text...)
			v.offsets = append(v.offsets, uint32(len(v.data)))
		}
	case encoding == format.ByteStreamSplit && c.width > 0: // the first bytes of all values, then the second, and so on
		if len(data) != count*c.width {
			return v, errPageSize
		}
		v.data = make([]byte, len(data))
		for i, b := range data {
			v.data[i%count*c.width+i/count] = b
		}
	case encoding == format.DeltaBinaryPacked || encoding == format.DeltaLengthByteArray || encoding == format.DeltaByteArray:
		return c.decodeDeltas(encoding, data, count)
	default:
		err = unsupported("the encoding " + encoding.String())
	}
	return v, err
}

func decodeBooleans(encoding format.Encoding, data []byte, count int) (values, error) {
	if encoding == format.RLE {
		data, _ = cutCounted(data)
	} else { // plain bits are one packed run
		data = append(binary.AppendUvarint(nil, uint64(len(data))<<1|1), data...)
	}
	flags, err := decodeRuns(data, 1, count)
	v := values{data: make([]byte, len(flags)), width: 1}
	for i, flag := range flags {
		v.data[i] = byte(flag)
	}
	return v, err
}

// decodeDeltas checks the counts in the data before the library allocates for them.
func (c *column) decodeDeltas(encoding format.Encoding, data []byte, count int) (v values, err error) {
	rest, ok := skipDeltas(data, count)
	if ok && encoding == format.DeltaByteArray {
		_, ok = skipDeltas(rest, count)
	}
	switch {
	case !ok:
		err = errShort
	case encoding == format.DeltaLengthByteArray:
		v.data, v.offsets, err = new(delta.LengthByteArrayEncoding).DecodeByteArray(nil, data, nil)
	case encoding == format.DeltaByteArray && new(delta.ByteArrayEncoding).EstimateDecodeByteArraySize(data) > c.file.longest:
		err = c.tooLong()
	case encoding == format.DeltaByteArray:
		v.data, v.offsets, err = new(delta.ByteArrayEncoding).DecodeByteArray(nil, data, nil)
	case c.kind == format.Int32:
		numbers, err := new(delta.BinaryPackedEncoding).DecodeInt32(nil, data)
		data, _ = binary.Append(nil, binary.LittleEndian, numbers) // it takes any slice of numbers
		return values{data: data, width: 4}, err
	default:
		numbers, err := new(delta.BinaryPackedEncoding).DecodeInt64(nil, data)
		data, _ = binary.Append(nil, binary.LittleEndian, numbers)
		return values{data: data, width: 8}, err
	}
	return v, err
}

// skipDeltas passes over a run of delta-encoded integers, and tells whether there were count of them.
func skipDeltas(data []byte, count int) (rest []byte, ok bool) {
	ok = true
	number := func() int {
		value, length := binary.Uvarint(data)
		ok, data = ok && length > 0, data[max(0, length):]
		return int(min(value, 1<<31))
	}
	blockSize, miniBlocks, total, _ := number(), number(), number(), number()
	if !ok || total != count || miniBlocks == 0 || blockSize < miniBlocks {
		return nil, false
	}
	for left := total - 1; left > 0 && ok; {
		if number(); len(data) < miniBlocks {
			return nil, false
		}
		widths := data[:miniBlocks]
		for data = data[miniBlocks:]; left > 0 && len(widths) > 0; left, widths = left-blockSize/miniBlocks, widths[1:] {
			data = data[min(len(data), blockSize/miniBlocks*int(widths[0])/8):]
		}
	}
	return data, ok
}

// decodeRuns reads count numbers of some bits each, in runs that repeat one number or pack several.
// The library's decoder cannot be told where to stop, so a few bytes could make it fill the memory.
func decodeRuns(data []byte, bits, count int) ([]uint32, error) {
	numbers := make([]uint32, 0, count)
	for len(numbers) < count {
		header, length := binary.Uvarint(data)
		if length <= 0 || bits > 32 {
			return nil, errShort
		}
		data = data[length:]
		run, packed := int(min(header>>1, uint64(count))), header&1 == 1
		size, step := (bits+7)/8, 0
		if packed {
			size, run, step = run*bits, run*8, bits
		}
		if run = min(run, count-len(numbers)); run > 0 && 8*len(data) < (run-1)*step+bits {
			return nil, errShort
		}
		for i := range run {
			var word [8]byte
			copy(word[:], data[i*step/8:])
			numbers = append(numbers, uint32(binary.LittleEndian.Uint64(word[:])>>(i*step%8)&(1<<bits-1)))
		}
		data = data[min(size, len(data)):]
	}
	return numbers, nil
}
