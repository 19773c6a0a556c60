package lex

// Share is the fraction of items that pass a test; 0 if there are none.
func Share[T any](items []T, passes func(T) bool) float64 {
	count := 0
	for _, item := range items {
		count += OneIf(passes(item))
	}
	return float64(count) / float64(max(1, len(items)))
}

// Commonest returns the value that most items have, the later one of a tie, and their share.
func Commonest[T any, V comparable](items []T, valueOf func(T) V) (value V, fraction float64) {
	counts := map[V]int{}
	for _, item := range items {
		v := valueOf(item)
		if counts[v]++; counts[v] >= counts[value] {
			value = v
		}
	}
	return value, float64(counts[value]) / float64(max(1, len(items)))
}

// UpTo lists 0 to n-1.
func UpTo[T int | int32](n int) []T {
	numbers := make([]T, n)
	for i := range numbers {
		numbers[i] = T(i)
	}
	return numbers
}

// OneIf is 1 for true and 0 for false.
func OneIf(condition bool) int {
	if condition {
		return 1
	}
	return 0
}
