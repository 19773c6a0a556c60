package share

import "bytes"

// shortenNumbers cuts the fractions in JSON to seven digits that count, or three decimals if that is more.
// The page shows fewer, and the rest would not compress. It works in place.
func shortenNumbers(text []byte) []byte {
	const digits, decimals = 7, 3
	isDigit := func(i int) bool { return i < len(text) && text[i] >= '0' && text[i] <= '9' }
	out := text[:0]
	for i := 0; i < len(text); {
		start := i
		switch {
		case text[i] == '"':
			for i++; text[i] != '"'; i++ {
				if text[i] == '\\' {
					i++
				}
			}
			i++
			out = append(out, text[start:i]...)
		case isDigit(i):
			for isDigit(i) || i < len(text) && text[i] == '.' {
				i++
			}
			number := text[start:i]
			if point := bytes.IndexByte(number, '.'); point >= 0 {
				zeros := len(number) - len(bytes.TrimLeft(number, "0."))
				number = number[:min(len(number), max(point+1+decimals, zeros+digits+1))]
			}
			out = append(out, number...)
		default:
			out = append(out, text[i])
			i++
		}
	}
	return out
}
