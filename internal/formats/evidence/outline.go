package evidence

import (
	"slices"

	"dvig/internal/formats/lex"
)

// OutlineColumns counts the first columns that write a name only in the first row of its block, as merged cells and pivot tables do.
// Such a column begins with a name, is often empty, and names no block twice. The rows go on in a column of other things that is never empty.
func OutlineColumns(rows [][]string) int {
	const most = 3
	if len(rows) < 6 {
		return 0
	}
	for i := range most + 1 {
		gaps := lex.Share(rows, func(row []string) bool { return lex.CellAt(row, i) == "" })
		switch {
		case gaps == 0 && i > 0 && isDetail(rows, i):
			return i
		case gaps < 0.25 || !headsBlocks(rows, i):
			return 0
		}
	}
	return 0
}

// headsBlocks tells whether a column opens each block of the column before it, and repeats no name within one.
func headsBlocks(rows [][]string, i int) bool {
	seen, names := map[string]bool{}, 0
	for r, row := range rows {
		name, opens := lex.CellAt(row, i), r == 0 || i > 0 && lex.CellAt(row, i-1) != ""
		if opens {
			clear(seen)
		}
		if opens && name == "" || name != "" && seen[name] {
			return false
		}
		seen[name], names = true, names+lex.OneIf(name != "")
	}
	return names > 1
}

// isDetail tells whether a column holds the items of the blocks. Some item recurs; in a list of people and
// their partners, where a gap means that there is none, no name does.
func isDetail(rows [][]string, i int) bool {
	items := make([]string, len(rows))
	for r, row := range rows {
		items[r] = row[i]
	}
	slices.Sort(items)
	return len(slices.Compact(items)) < len(rows)
}
