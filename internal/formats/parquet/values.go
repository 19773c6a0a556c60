package parquet

import (
	"bytes"
	"encoding/binary"
	"encoding/hex"
	"fmt"
	"math"
	"math/big"
	"strconv"
	"time"
	"unicode/utf8"

	"github.com/parquet-go/parquet-go/deprecated"
	"github.com/parquet-go/parquet-go/format"
)

// speller appends a value, given as its little-endian bytes, as a CSV file would have it.
type speller func(cell, value []byte) []byte

// logicalTypeOf also reads the older annotations, which are all that some writers give.
func logicalTypeOf(element format.SchemaElement) format.LogicalTypeValue {
	if element.LogicalType.Value != nil || !element.ConvertedType.Valid {
		return element.LogicalType.Value
	}
	milli, micro := format.TimeUnit{Value: &format.MilliSeconds{}}, format.TimeUnit{Value: &format.MicroSeconds{}}
	return map[deprecated.ConvertedType]format.LogicalTypeValue{
		deprecated.Date: &format.DateType{}, deprecated.Decimal: &format.DecimalType{Scale: element.Scale.V},
		deprecated.TimestampMillis: &format.TimestampType{Unit: milli}, deprecated.TimestampMicros: &format.TimestampType{Unit: micro},
		deprecated.TimeMillis: &format.TimeType{Unit: milli}, deprecated.TimeMicros: &format.TimeType{Unit: micro},
		deprecated.Uint32: &format.IntType{}, deprecated.Uint64: &format.IntType{},
	}[element.ConvertedType.V]
}

func spellerOf(element format.SchemaElement) speller {
	switch logical := logicalTypeOf(element).(type) {
	case *format.DateType:
		return func(cell, value []byte) []byte {
			return time.Unix(integer(value)*24*3600, 0).UTC().AppendFormat(cell, time.DateOnly)
		}
	case *format.TimestampType:
		return timeSpeller(logical.Unit, time.RFC3339Nano)
	case *format.TimeType:
		return timeSpeller(logical.Unit, time.TimeOnly)
	case *format.DecimalType:
		return decimalSpeller(int(max(0, min(logical.Scale, 100))), element.Type.V == format.Int32 || element.Type.V == format.Int64)
	case *format.UUIDType:
		return func(cell, b []byte) []byte {
			return fmt.Appendf(cell, "%x-%x-%x-%x-%x", b[:4], b[4:6], b[6:8], b[8:10], b[10:])
		}
	case *format.Float16Type:
		return func(cell, value []byte) []byte {
			return appendFloat(cell, halfFloat(binary.LittleEndian.Uint16(value)), 32)
		}
	case *format.IntType:
		if !logical.IsSigned {
			return func(cell, value []byte) []byte { return strconv.AppendUint(cell, unsigned(value), 10) }
		}
	}
	return plainSpeller(element.Type.V)
}

func plainSpeller(kind format.Type) speller {
	return func(cell, value []byte) []byte {
		switch kind {
		case format.Boolean:
			return strconv.AppendBool(cell, value[0] != 0)
		case format.Int32, format.Int64:
			return strconv.AppendInt(cell, integer(value), 10)
		case format.Int96: // the timestamps of Spark and Hive: nanoseconds, then a Julian day
			const julianEpoch = 2440588
			return time.Unix((integer(value[8:])-julianEpoch)*24*3600, integer(value[:8])).UTC().AppendFormat(cell, time.RFC3339Nano)
		case format.Float:
			return appendFloat(cell, float64(math.Float32frombits(uint32(unsigned(value)))), 32)
		case format.Double:
			return appendFloat(cell, math.Float64frombits(unsigned(value)), 64)
		}
		if !utf8.Valid(value) || bytes.IndexByte(value, 0) >= 0 {
			return hex.AppendEncode(cell, value)
		}
		return append(cell, value...)
	}
}

func unsigned(value []byte) uint64 {
	if len(value) == 4 {
		return uint64(binary.LittleEndian.Uint32(value))
	}
	return binary.LittleEndian.Uint64(value)
}

func integer(value []byte) int64 {
	if len(value) == 4 {
		return int64(int32(unsigned(value)))
	}
	return int64(unsigned(value))
}

// appendFloat writes whole numbers in full, since pandas turns a column of ids into floats once one is missing.
func appendFloat(cell []byte, number float64, bits int) []byte {
	switch {
	case math.IsNaN(number):
		return cell
	case number == math.Trunc(number) && math.Abs(number) < 1e19:
		return strconv.AppendFloat(cell, number, 'f', 0, 64)
	}
	return strconv.AppendFloat(cell, number, 'g', -1, bits)
}

func halfFloat(bits uint16) float64 {
	sign, exponent, fraction := 1-2*float64(bits>>15), int(bits>>10&31), float64(bits&1023)
	switch exponent {
	case 0:
		return sign * math.Ldexp(fraction, -24)
	case 31:
		return math.NaN()
	}
	return sign * math.Ldexp(1024+fraction, exponent-25)
}

func timeSpeller(given format.TimeUnit, layout string) speller {
	unit := time.Millisecond
	if given.Value != nil {
		unit = given.Value.Duration()
	}
	perSecond := int64(time.Second / unit)
	return func(cell, value []byte) []byte {
		ticks := integer(value)
		return time.Unix(ticks/perSecond, ticks%perSecond*int64(unit)).UTC().AppendFormat(cell, layout)
	}
}

func decimalSpeller(scale int, isInteger bool) speller {
	divisor := new(big.Int).Exp(big.NewInt(10), big.NewInt(int64(scale)), nil)
	return func(cell, b []byte) []byte {
		unscaled := new(big.Int)
		if isInteger {
			unscaled.SetInt64(integer(b))
		} else if len(b) > 64 {
			return cell
		} else if unscaled.SetBytes(b); len(b) > 0 && b[0] >= 0x80 { // big-endian, in two's complement
			unscaled.Sub(unscaled, new(big.Int).Lsh(big.NewInt(1), uint(8*len(b))))
		}
		text := []byte(new(big.Rat).SetFrac(unscaled, divisor).FloatString(scale))
		if scale > 0 { // 1.500 could be taken for a thousand and a half
			text = bytes.TrimSuffix(bytes.TrimRight(text, "0"), []byte("."))
		}
		return append(cell, text...)
	}
}
