package results

import (
	"slices"
	"strings"

	"dvig/internal/formats/evidence"
	"dvig/internal/formats/lex"
	"dvig/internal/formats/table"
)

// ListsSets tells a file with a set of vertices in each row from a node table, which has one vertex in each.
func ListsSets(t *table.Table, isVertex func(id []byte) bool) bool {
	if len(t.Sample) == 0 {
		return false
	}
	first := t.Sample[0].Cells
	namesMembers := len(evidence.ColumnsNamed(first, memberNames)) > 0
	if len(evidence.ColumnsNamed(first, table.IDNames)) > 0 && !namesMembers {
		return false
	}
	count := func(names []string) (vertices int) {
		for _, name := range names {
			vertices += lex.OneIf(isVertex([]byte(name)))
		}
		return vertices
	}
	var sizes []int
	words, vertices, numbers := 0, 0, 0
	for _, row := range t.Sample {
		names := strings.FieldsFunc(strings.Join(row.Cells, "\t"), func(r rune) bool { return strings.ContainsRune(" \t,;|", r) })
		if count(row.Cells) > count(names) { // the names hold spaces
			names = row.Cells
		}
		for _, name := range names {
			numbers += lex.OneIf(lex.IsNumber(name))
		}
		if size := count(names); size > 0 {
			sizes, words, vertices = append(sizes, size), words+len(names), vertices+size
		}
	}
	// Any column of small numbers spells some vertices, so rows of numbers must differ in length.
	_, even := lex.Commonest(t.Sample, func(row table.Row) int { return row.Slots })
	if 2*numbers > words && even > 0.8 && !namesMembers {
		return false
	}
	return lex.Share(sizes, func(size int) bool { return size > 1 }) >= 0.5 && slices.Max(sizes) > 2 && (namesMembers || 5*vertices >= 2*words)
}
