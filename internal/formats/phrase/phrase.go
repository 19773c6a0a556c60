package phrase

import (
	"strings"
	"unicode/utf8"

	"github.com/dustin/go-humanize"
)

// List joins a list as a sentence would.
func List(items []string) string {
	const most = 8
	if len(items) > most {
		items = append(items[:most:most], Count(len(items)-most, "other", "others"))
	}
	if len(items) < 2 {
		return strings.Join(items, "")
	}
	return strings.Join(items[:len(items)-1], ", ") + " and " + items[len(items)-1]
}

// Count writes a number with its noun, such as "1 row" or "1,200 rows".
func Count(n int, one, many string) string {
	if n == 1 {
		return "1 " + one
	}
	return humanize.Comma(int64(n)) + " " + many
}

// Excerpt shortens a user's text for a message.
func Excerpt[T string | []byte](text T) string {
	end := 80
	if len(text) <= end {
		return string(text)
	}
	for end > 0 && !utf8.RuneStart(text[end]) {
		end--
	}
	return string(text[:end]) + "…"
}

// Either chooses between two texts.
func Either(condition bool, yes, no string) string {
	if condition {
		return yes
	}
	return no
}
