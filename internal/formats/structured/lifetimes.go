package structured

import (
	"slices"

	"dvig/internal/formats/build"
)

// lifetimes holds when vertices exist, where the file says so.
type lifetimes map[int32][]build.Span

func (l *lifetimes) set(v int32, spans []build.Span) {
	if len(spans) > 0 {
		if *l == nil {
			*l = lifetimes{}
		}
		(*l)[v] = slices.Clone(spans[:min(len(spans), 1000)])
	}
}

// limit cuts an edge's spans to when both its ends exist. Were that never, the edge keeps its own.
func (l lifetimes) limit(spans []build.Span, ends ...int32) []build.Span {
	for _, v := range ends {
		own := spans
		if len(own) == 0 {
			own = []build.Span{build.Always}
		}
		var shared []build.Span
		for _, life := range l[v] {
			for _, when := range own {
				if both := (build.Span{Start: max(life.Start, when.Start), End: min(life.End, when.End)}); both.Start <= both.End && len(shared) < len(own)+len(l[v]) {
					shared = append(shared, both)
				}
			}
		}
		if len(shared) > 0 {
			spans = shared
		}
	}
	return spans
}
