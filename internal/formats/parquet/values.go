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

	"github.com/parquet-go/parquet-go"
	"github.com/parquet-go/parquet-go/format"
)

// speller appends a value that is not null, as a CSV file would have it.
type speller func(cell []byte, v parquet.Value) []byte

func spellerOf(t parquet.Type) speller {
	var logical format.LogicalTypeValue
	if l := t.LogicalType(); l != nil {
		logical = l.Value
	}
	switch l := logical.(type) {
	case *format.DateType:
		return func(cell []byte, v parquet.Value) []byte {
			return time.Unix(int64(v.Int32())*24*3600, 0).UTC().AppendFormat(cell, time.DateOnly)
		}
	case *format.TimestampType:
		return timeSpeller(l.Unit.Value.Duration(), time.RFC3339Nano)
	case *format.TimeType:
		return timeSpeller(l.Unit.Value.Duration(), time.TimeOnly)
	case *format.DecimalType:
		return decimalSpeller(int(max(0, min(l.Scale, 100))))
	case *format.UUIDType:
		return func(cell []byte, v parquet.Value) []byte {
			b := v.ByteArray()
			return fmt.Appendf(cell, "%x-%x-%x-%x-%x", b[:4], b[4:6], b[6:8], b[8:10], b[10:])
		}
	case *format.Float16Type:
		return func(cell []byte, v parquet.Value) []byte {
			return appendFloat(cell, halfFloat(binary.LittleEndian.Uint16(v.ByteArray())), 32)
		}
	case *format.IntType:
		if !l.IsSigned {
			return func(cell []byte, v parquet.Value) []byte {
				if v.Kind() == parquet.Int32 {
					return strconv.AppendUint(cell, uint64(v.Uint32()), 10)
				}
				return strconv.AppendUint(cell, v.Uint64(), 10)
			}
		}
	}
	return spellPlain
}

func spellPlain(cell []byte, v parquet.Value) []byte {
	switch v.Kind() {
	case parquet.Boolean:
		return strconv.AppendBool(cell, v.Boolean())
	case parquet.Int32, parquet.Int64:
		return strconv.AppendInt(cell, integer(v), 10)
	case parquet.Int96: // the timestamps of Spark and Hive: nanoseconds, then a Julian day
		const julianEpoch = 2440588
		parts := v.Int96()
		return time.Unix((int64(parts[2])-julianEpoch)*24*3600, int64(parts[1])<<32|int64(parts[0])).UTC().AppendFormat(cell, time.RFC3339Nano)
	case parquet.Float:
		return appendFloat(cell, float64(v.Float()), 32)
	case parquet.Double:
		return appendFloat(cell, v.Double(), 64)
	}
	text := v.ByteArray()
	if !utf8.Valid(text) || bytes.IndexByte(text, 0) >= 0 {
		return hex.AppendEncode(cell, text)
	}
	return append(cell, text...)
}

func integer(v parquet.Value) int64 {
	if v.Kind() == parquet.Int32 {
		return int64(v.Int32())
	}
	return v.Int64()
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

func timeSpeller(unit time.Duration, layout string) speller {
	perSecond := int64(time.Second / unit)
	return func(cell []byte, v parquet.Value) []byte {
		ticks := integer(v)
		return time.Unix(ticks/perSecond, ticks%perSecond*int64(unit)).UTC().AppendFormat(cell, layout)
	}
}

func decimalSpeller(scale int) speller {
	divisor := new(big.Int).Exp(big.NewInt(10), big.NewInt(int64(scale)), nil)
	return func(cell []byte, v parquet.Value) []byte {
		unscaled := new(big.Int)
		if v.Kind() == parquet.Int32 || v.Kind() == parquet.Int64 {
			unscaled.SetInt64(integer(v))
		} else if b := v.ByteArray(); len(b) > 64 {
			return cell
		} else if unscaled.SetBytes(b); len(b) > 0 && b[0] >= 0x80 { // two's complement
			unscaled.Sub(unscaled, new(big.Int).Lsh(big.NewInt(1), uint(8*len(b))))
		}
		text := []byte(new(big.Rat).SetFrac(unscaled, divisor).FloatString(scale))
		if scale > 0 { // 1.500 could be taken for a thousand and a half
			text = bytes.TrimSuffix(bytes.TrimRight(text, "0"), []byte("."))
		}
		return append(cell, text...)
	}
}
