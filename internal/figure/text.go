package figure

import (
	"encoding/xml"
	"math"
	"strconv"
	"strings"
	"unicode"

	"github.com/dustin/go-humanize"
	"golang.org/x/text/unicode/norm"
	"golang.org/x/text/width"
)

// The named fonts all have the same widths, so labels that are apart here are apart on any system.
const fontStack = "Helvetica, Arial, 'Liberation Sans', sans-serif"

// asciiWidths are those widths from space to tilde, in hundredths of the font's size.
var asciiWidths = [...]uint8{
	28, 28, 35, 56, 56, 89, 67, 19, 33, 33, 39, 58, 28, 33, 28, 28, 56, 56, 56, 56, 56, 56, 56, 56, 56, 56, 28, 28, 58, 58, 58, 56,
	102, 67, 67, 72, 72, 67, 61, 78, 72, 28, 50, 67, 56, 83, 72, 78, 67, 78, 72, 67, 61, 72, 67, 94, 67, 67, 61, 28, 28, 28, 47, 56,
	33, 56, 56, 50, 56, 56, 28, 56, 56, 22, 22, 50, 22, 83, 56, 56, 56, 56, 33, 50, 28, 56, 50, 72, 50, 50, 50, 33, 26, 33, 58,
}

// boldWidth is how much wider bold text is.
const boldWidth = 1.1

// runeWidth is generous where it does not know.
func runeWidth(r rune) float64 {
	base := []rune(norm.NFD.String(string(r)))[0]
	switch kind := width.LookupRune(r).Kind(); {
	case base >= ' ' && base <= '~':
		return float64(asciiWidths[base-' ']) / 100
	case unicode.Is(unicode.Mn, r):
		return 0
	case kind == width.EastAsianWide || kind == width.EastAsianFullwidth:
		return 1.1
	case unicode.IsLower(r) || r == '·':
		return 0.62
	default:
		return 1
	}
}

func textWidth(text string, size float64) float64 {
	var total float64
	for _, r := range text {
		total += runeWidth(r)
	}
	return total * size
}

// shorten cuts a text that is wider than the room, and marks the cut.
func shorten(text string, size, room float64) string {
	if textWidth(text, size) <= room {
		return text
	}
	room -= runeWidth('…') * size
	for i, r := range text {
		if room -= runeWidth(r) * size; room < 0 {
			return text[:i] + "…"
		}
	}
	return text
}

// wrap breaks a text into lines between its words.
func wrap(text string, size, room float64) []string {
	var lines []string
	for word := range strings.FieldsSeq(text) {
		if last := len(lines) - 1; last >= 0 && textWidth(lines[last]+" "+word, size) <= room {
			lines[last] += " " + word
		} else {
			lines = append(lines, shorten(word, size, room))
		}
	}
	return lines
}

// escape makes any bytes one line of valid XML text.
func escape(text string) string {
	text = strings.Map(func(r rune) rune {
		switch {
		case unicode.IsSpace(r):
			return ' '
		case unicode.IsControl(r) || unicode.Is(unicode.Bidi_Control, r):
			return unicode.ReplacementChar
		}
		return r
	}, text)
	var escaped strings.Builder
	_ = xml.EscapeText(&escaped, []byte(text)) // a Builder cannot fail
	return escaped.String()
}

func comma(n int) string { return humanize.Comma(int64(n)) }

func count(n int, one, many string) string {
	if n == 1 {
		return "1 " + one
	}
	return comma(n) + " " + many
}

func graphSize(vertices, edges int) string {
	return count(vertices, "vertex", "vertices") + " and " + count(edges, "edge", "edges")
}

func number(x float64) string {
	if x >= 1000 && x < 1e9 {
		return comma(int(math.Round(x)))
	}
	return strconv.FormatFloat(x, 'g', 4, 64)
}
