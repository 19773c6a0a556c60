package community

import (
	"fmt"
	"hash/maphash"
	"slices"
	"strings"

	"dvig/internal/graph"
	"dvig/internal/mining"
)

// resolve turns the query into distinct vertices, ascending: each name is an id, or else one vertex's label.
func resolve(job mining.Job) ([]int32, error) {
	network := job.Network
	ids := indexOf(job.Cache, "community/ids", &network.IDs)
	var labels *textIndex
	var query []int32
	for _, name := range job.Args["query"] {
		matches := ids.find(name)
		if len(matches) == 0 && name != "" {
			if labels == nil {
				labels = indexOf(job.Cache, "community/labels", &network.Labels)
			}
			matches = labels.find(name)
		}
		if len(matches) != 1 {
			return nil, unresolved(network, name, matches)
		}
		query = append(query, matches[0])
	}
	slices.Sort(query)
	return slices.Compact(query), nil
}

func unresolved(network *graph.Network, name string, matches []int32) error {
	const shown = 5
	if len(matches) > 1 {
		var ids []string
		for _, v := range matches[:min(shown, len(matches))] {
			ids = append(ids, fmt.Sprintf("%q", network.IDs.At(v)))
		}
		return mining.InputError(fmt.Sprintf("%d vertices have the label %q; name one by its id, such as %s", len(matches), name, strings.Join(ids, " or ")))
	}
	message := fmt.Sprintf("no vertex has the id or label %q", name)
	for v := range int32(network.Vertices()) {
		for _, text := range []string{network.IDs.At(v), network.Name(v)} {
			if strings.EqualFold(text, strings.TrimSpace(name)) {
				return mining.InputError(fmt.Sprintf("%s; did you mean %q?", message, text))
			}
		}
	}
	return mining.InputError(message)
}

// textIndex finds rows by their text, in 8 bytes a row where a map would take 50.
type textIndex struct {
	texts       *graph.Texts
	seed        maphash.Seed
	first, next []int32 // chains of row + 1, by hash
}

func indexOf(cache *mining.Cache, key string, texts *graph.Texts) *textIndex {
	index, _ := mining.Cached(cache, key, func() (*textIndex, error) { // building cannot fail
		x := &textIndex{texts, maphash.MakeSeed(), make([]int32, texts.Len()+1), make([]int32, texts.Len())}
		for row := int32(texts.Len()) - 1; row >= 0; row-- {
			chain := x.chain(texts.View(row))
			x.next[row], *chain = *chain, row+1
		}
		return x, nil
	})
	return index
}

func (x *textIndex) chain(text []byte) *int32 {
	return &x.first[maphash.Bytes(x.seed, text)%uint64(len(x.first))]
}

func (x *textIndex) find(text string) (rows []int32) {
	for row := *x.chain([]byte(text)) - 1; row >= 0; row = x.next[row] - 1 {
		if string(x.texts.View(row)) == text {
			rows = append(rows, row)
		}
	}
	return rows
}
