package main

import (
	"fmt"
	"math"
	"strconv"
	"strings"
)

// answer is what a run found: the top heights in order, a count of edges, or a modularity.
type answer struct {
	numbers    []float64
	tolerance  float64 // one unit in the last decimal that a peer printed
	modularity bool    // heuristics differ in it, and neither is wrong for that
}

func parseAnswer(text string) (a answer, err error) {
	finest := 0
	for word := range strings.FieldsSeq(text) {
		number, err := strconv.ParseFloat(word, 64)
		if err != nil {
			return a, fmt.Errorf("its answer %q is not a number", word)
		}
		_, decimals, _ := strings.Cut(word, ".")
		a.numbers, finest = append(a.numbers, number), max(finest, len(decimals))
	}
	if finest > 0 {
		a.tolerance = math.Pow10(-finest) * (1 + 1e-6)
	}
	return a, nil
}

// compare describes a peer's answer beside ours, and tells whether one of the two must be wrong.
func (a answer) compare(theirs answer) (verdict string, differs bool) {
	switch {
	case len(theirs.numbers) == 0:
		return "not compared", false
	case a.modularity:
		return fmt.Sprintf("modularity %.3f, its %.3f", a.numbers[0], theirs.numbers[0]), false
	case len(theirs.numbers) > len(a.numbers):
		return fmt.Sprintf("DIFFERS: we list %d, it %d", len(a.numbers), len(theirs.numbers)), true
	}
	for i, number := range theirs.numbers {
		if !(math.Abs(number-a.numbers[i]) <= theirs.tolerance) {
			return fmt.Sprintf("DIFFERS at rank %d: ours %v, its %v", i+1, a.numbers[i], number), true
		}
	}
	return "same", false
}
