package formats

import (
	"strings"
	"unicode/utf8"

	"github.com/dustin/go-humanize"
)

// inWords joins a list as a sentence would.
func inWords(items []string) string {
	const most = 8
	if len(items) > most {
		items = append(items[:most:most], counted(len(items)-most, "other", "others"))
	}
	if len(items) < 2 {
		return strings.Join(items, "")
	}
	return strings.Join(items[:len(items)-1], ", ") + " and " + items[len(items)-1]
}

func counted(n int, one, many string) string {
	if n == 1 {
		return "1 " + one
	}
	return humanize.Comma(int64(n)) + " " + many
}

// excerpt shortens a user's text for a message.
func excerpt[T string | []byte](text T) string {
	end := 80
	if len(text) <= end {
		return string(text)
	}
	for end > 0 && !utf8.RuneStart(text[end]) {
		end--
	}
	return string(text[:end]) + "…"
}

func either(condition bool, yes, no string) string {
	if condition {
		return yes
	}
	return no
}
