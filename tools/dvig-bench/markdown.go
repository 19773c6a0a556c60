package main

import (
	"cmp"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"dvig/internal/cli"
)

// column is one column of a table with a line for each graph.
type column struct {
	title, last string
	cells       map[string]string // by graph
}

// writeMarkdown prints the tables of docs/performance.md: one for each clock, then the modularities and the memory.
func writeMarkdown(w io.Writer, rows []row) {
	rows = slices.DeleteFunc(slices.Clone(rows), func(r row) bool { return r.ours.failure != nil })
	writeColumns(w, "Compute time", rows, timeColumns(rows, computeClock))
	writeColumns(w, "Whole process", rows, timeColumns(rows, wholeClock))
	var modularities, memory []column
	for _, r := range rows {
		put(&memory, "`"+r.job+"`", r.graph, strconv.FormatInt(r.bytesPerEdge(), 10))
		if !r.ours.answer.modularity {
			continue
		}
		put(&modularities, "`"+r.job+"`", r.graph, fmt.Sprintf("%.3f", r.ours.answer.numbers[0]))
		for _, rival := range r.rivals {
			if len(rival.answer.numbers) > 0 {
				put(&modularities, rival.Name, r.graph, fmt.Sprintf("%.3f", rival.answer.numbers[0]))
			}
		}
	}
	writeColumns(w, "Modularity", rows, modularities)
	writeColumns(w, "Peak bytes an edge", rows, memory)
}

func put(columns *[]column, title, graph, cell string) {
	i := slices.IndexFunc(*columns, func(c column) bool { return c.title == title })
	if i < 0 {
		i, *columns = len(*columns), append(*columns, column{title: title, cells: map[string]string{}})
	}
	(*columns)[i].cells[graph] = cell
}

// timeColumns sets each job against the peer that is fastest overall by the clock.
func timeColumns(rows []row, clock string) (columns []column) {
	for _, peers := range compareAll(rows, clock) {
		s := slices.MaxFunc(peers, func(a, b series) int { return cmp.Compare(a.mean(), b.mean()) })
		c := column{title: fmt.Sprintf("`%s` / %s", s.job, s.against), last: fmt.Sprintf("%.2f", s.mean()), cells: map[string]string{}}
		for _, r := range rows {
			if r.job != s.job {
				continue
			}
			c.cells[r.graph] = figure(r.ours.seconds(clock), 2)
			if ratio, timed := s.ratios[r.graph]; ratio > 1 {
				c.cells[r.graph] += fmt.Sprintf(" (**%.2f**)", ratio)
			} else if timed {
				c.cells[r.graph] += fmt.Sprintf(" (%.2f)", ratio)
			}
		}
		columns = append(columns, c)
	}
	return columns
}

func writeColumns(w io.Writer, heading string, rows []row, columns []column) {
	if len(columns) == 0 {
		return
	}
	line := func(first, second string, cell func(c column) string) {
		cells := []string{first, second}
		for _, c := range columns {
			cells = append(cells, cell(c))
		}
		fmt.Fprintf(w, "| %s |\n", strings.Join(cells, " | "))
	}
	fmt.Fprintf(w, "\n### %s\n\n", heading)
	line("Graph", "Edges", func(c column) string { return c.title })
	line("---", "---:", func(column) string { return "---:" })
	for _, r := range slices.CompactFunc(slices.Clone(rows), func(a, b row) bool { return a.graph == b.graph }) {
		line(cli.Printable(r.graph), roundCount(r.edges), func(c column) string { return c.cells[r.graph] })
	}
	if columns[0].last != "" {
		line("Geometric mean of the ratios", "", func(c column) string { return c.last })
	}
}

func roundCount(count int) string {
	switch {
	case count >= 999_500:
		return strconv.FormatFloat(float64(count)/1e6, 'g', 3, 64) + "M"
	case count >= 1000:
		return strconv.FormatFloat(float64(count)/1e3, 'f', 0, 64) + "k"
	}
	return strconv.Itoa(count)
}
