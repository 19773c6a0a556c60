package formats

import "slices"

// share is the fraction of items that pass a test; 0 if there are none.
func share[T any](items []T, passes func(T) bool) float64 {
	count := 0
	for _, item := range items {
		count += oneIf(passes(item))
	}
	return float64(count) / float64(max(1, len(items)))
}

// commonest returns the value that most items have, the later one of a tie, and their share.
func commonest[T any, V comparable](items []T, valueOf func(T) V) (value V, fraction float64) {
	counts := map[V]int{}
	for _, item := range items {
		v := valueOf(item)
		if counts[v]++; counts[v] >= counts[value] {
			value = v
		}
	}
	return value, float64(counts[value]) / float64(max(1, len(items)))
}

func column(rows []sampleRow, i int) []string {
	cells := make([]string, len(rows))
	for r, row := range rows {
		cells[r] = cellAt(row.cells, i)
	}
	return cells
}

// present returns the cells of a column that hold a value.
func present(rows []sampleRow, i int) []string { return slices.DeleteFunc(column(rows, i), isMissing) }

func distinct(cells []string) map[string]bool {
	set := make(map[string]bool, len(cells))
	for _, cell := range cells {
		set[cell] = true
	}
	return set
}

// cellCounts counts how often each text occurs among the first cells of rows.
func cellCounts(rows []sampleRow) map[string]int {
	counts := make(map[string]int, len(rows))
	for _, row := range rows {
		for _, cell := range row.cells[:min(len(row.cells), 16)] {
			counts[cell]++
		}
	}
	delete(counts, "")
	return counts
}

// upTo lists 0 to n-1.
func upTo[T int | int32](n int) []T {
	numbers := make([]T, n)
	for i := range numbers {
		numbers[i] = T(i)
	}
	return numbers
}
