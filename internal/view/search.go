package view

import (
	"bytes"
	"cmp"
	"context"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"dvig/internal/graph"
)

// Index holds a network's ids and labels without case and accents.
type Index struct {
	ids, labels graph.Texts
}

// Matches are the best vertices for a search.
type Matches struct {
	Total int      `json:"total"`
	Rows  []Member `json:"rows"`
}

// NewIndex prepares a network for searches.
func NewIndex(network *graph.Network) *Index {
	index := &Index{}
	for vertex := range int32(network.Vertices()) {
		index.ids.Append(fold(network.IDs.At(vertex)))
		index.labels.Append(fold(network.Name(vertex)))
	}
	return index
}

// plainLetters covers the letters that Unicode does not split into a base and an accent.
var plainLetters = strings.NewReplacer("ø", "o", "ł", "l", "đ", "d", "ð", "d", "ı", "i", "ß", "ss", "æ", "ae", "œ", "oe", "þ", "th", "ς", "σ")

func fold(text string) string {
	if utf8.RuneCountInString(text) == len(text) {
		return strings.ToLower(text)
	}
	return plainLetters.Replace(strings.Map(func(r rune) rune {
		if unicode.Is(unicode.Mn, r) {
			return -1
		}
		return unicode.ToLower(r)
	}, norm.NFKD.String(text)))
}

// Search finds the vertices whose id or label holds every word of the query. Whole
// matches come first, then those that begin with it, then the taller vertices.
func (v *View) Search(ctx context.Context, index *Index, query string, limit int) (*Matches, error) {
	whole := []byte(fold(strings.TrimSpace(query)))
	words := bytes.FieldsFunc(whole, func(r rune) bool { return r == ',' || unicode.IsSpace(r) })
	if len(words) == 0 && len(whole) > 0 {
		words = [][]byte{whole}
	}
	type match struct {
		vertex int32
		fit    int
	}
	better := func(a, b match) int {
		return cmp.Or(b.fit-a.fit, cmp.Compare(v.HeightOf(b.vertex), v.HeightOf(a.vertex)), int(a.vertex-b.vertex))
	}
	var best []match
	matches := &Matches{Rows: []Member{}}
	for vertex := int32(0); len(words) > 0 && int(vertex) < index.ids.Len(); vertex++ {
		if vertex&0xffff == 0 && ctx.Err() != nil {
			return nil, ctx.Err()
		}
		m := match{vertex, max(fit(index.ids.View(vertex), whole, words), fit(index.labels.View(vertex), whole, words))}
		if m.fit == 0 {
			continue
		}
		matches.Total++
		if place, _ := slices.BinarySearchFunc(best, m, better); place < limit {
			best = slices.Insert(best, place, m)[:min(len(best)+1, limit)]
		}
	}
	for _, m := range best {
		matches.Rows = append(matches.Rows, v.Member(&Selected{}, m.vertex))
	}
	return matches, nil
}

// Found is what a list of names comes to.
type Found struct {
	Vertices []int32  `json:"vertices"`
	Missing  []string `json:"missing"`
}

// listSeparators split a pasted list, each tried only on a part that is no name as it stands, since names hold commas and spaces too.
var listSeparators = []string{"\n\r", "\t;|", ",", " "}

// FindAll finds the vertices whose whole id or label is in a list.
func (index *Index) FindAll(list string) *Found {
	clean := func(part string) string { return strings.Trim(part, " \t\"'[]\u00a0\ufeff") }
	split := func(text string, depth int) []string {
		return strings.FieldsFunc(text, func(r rune) bool { return strings.ContainsRune(listSeparators[depth], r) })
	}
	holders := map[string][]int32{}
	var want func(text string, depth int)
	want = func(text string, depth int) {
		holders[fold(clean(text))] = nil
		if depth < len(listSeparators) {
			for _, part := range split(text, depth) {
				want(part, depth+1)
			}
		}
	}
	want(list, 0)
	for vertex := range int32(index.ids.Len()) {
		for _, text := range [][]byte{index.ids.View(vertex), index.labels.View(vertex)} {
			if known, wanted := holders[string(text)]; wanted {
				holders[string(text)] = append(known, vertex)
			}
		}
	}
	var resolve func(text string, depth int) Found
	resolve = func(text string, depth int) (found Found) {
		name := clean(text)
		if found.Vertices = holders[fold(name)]; name == "" || len(found.Vertices) > 0 {
			return found
		}
		if depth < len(listSeparators) {
			for _, part := range split(text, depth) {
				more := resolve(part, depth+1)
				found.Vertices, found.Missing = append(found.Vertices, more.Vertices...), append(found.Missing, more.Missing...)
			}
		}
		// A comma or a space is more likely part of an unknown name than a separator, unless most parts are known or there are many.
		const mostWords = 3
		if depth >= 2 && len(found.Vertices) <= len(found.Missing) && len(found.Missing) <= mostWords {
			return Found{Missing: []string{name}}
		}
		return found
	}
	found := resolve(list, 0)
	return &Found{append([]int32{}, slices.Compact(slices.Sorted(slices.Values(found.Vertices)))...), append([]string{}, found.Missing...)}
}

func fit(text, whole []byte, words [][]byte) int {
	for _, word := range words {
		if !bytes.Contains(text, word) {
			return 0
		}
	}
	switch {
	case bytes.Equal(text, whole):
		return 3
	case bytes.HasPrefix(text, words[0]):
		return 2
	}
	return 1
}
