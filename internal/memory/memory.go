// Package memory holds the memory budget: its default, its flag, and the refusal of work that would not fit.
package memory

import "fmt"

// assumedMachine stands in where the system does not tell its memory.
const assumedMachine = 8 << 30

// DefaultBudget is half the machine's memory, or half the container's limit if that is lower.
func DefaultBudget() int64 {
	if total := machineBytes(); total > 0 {
		return total / 2
	}
	return assumedMachine / 2
}

// OverBudgetError refuses work that would not fit.
type OverBudgetError struct {
	Work            string // the subject of a sentence: "mining dn"
	Needed, Allowed int64
}

func (e *OverBudgetError) Error() string {
	needed := "about " + Size(e.Needed).String()
	if Size(e.Needed).String() == Size(e.Allowed).String() { // as when a stream is stopped at the limit
		needed = "more than " + Size(e.Needed).String()
	}
	return fmt.Sprintf("%s needs %s of memory, and %s is allowed; raise --memory, shrink the graph with "+
		"`dvig reduce FILE -o OUT` or `dvig reduce --core K FILE -o OUT`, or mine it from disk with `dvig mine streamdn FILE`",
		e.Work, needed, Size(e.Allowed))
}

// Check returns an *OverBudgetError if work needs more than budget. A budget of 0 is no limit.
func Check(work string, needed, budget int64) error {
	if budget > 0 && needed > budget {
		return &OverBudgetError{work, needed, budget}
	}
	return nil
}
