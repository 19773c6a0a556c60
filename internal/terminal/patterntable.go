package terminal

import (
	"cmp"
	"fmt"
	"io"
	"slices"
	"strings"
	"text/tabwriter"

	"github.com/dustin/go-humanize"

	"dvig/internal/cli"
	"dvig/internal/export"
	"dvig/internal/mining"
)

// WritePatternTable prints a result for people. total is how many patterns there are, or 0 if that is not known.
func WritePatternTable(w io.Writer, method *mining.Method, result *export.Result, total int) error {
	table := tabwriter.NewWriter(w, 0, 0, 2, ' ', 0)
	fmt.Fprintf(table, "%s in %s vertices and %s edges (%s)\n", method.Title,
		humanize.Comma(int64(result.Graph.Vertices)), humanize.Comma(int64(result.Graph.Edges)), describeQuality(result.Quality))
	extra := extraColumnsOf(result.Patterns)
	switch {
	case len(result.Patterns) > 0:
		fmt.Fprintf(table, "%s\n\nrank\t%s\tvertices\tedges\tpairs linked\t%smembers\n", method.Meaning, method.Height, extra.header)
	case result.Level > 0:
		fmt.Fprintf(table, "No group reaches level %s.\n", decimal(result.Level))
	default:
		fmt.Fprintln(table, method.Empty)
	}
	for _, p := range result.Patterns {
		linked := p.EdgeDensity
		if p.Makeup != nil {
			linked = p.PairsLinked
		}
		height := decimal(p.Height)
		if result.ChanceLevel > 0 {
			height = fmt.Sprintf("%.2f", p.Height) // further digits are below what chance varies by
		}
		if p.Chance {
			height += " (chance)"
		}
		fmt.Fprintf(table, "%d\t%s\t%d\t%d\t%s\t%s%s\n", p.Rank, height, p.Size, p.Edges, percent(linked), extra.cells(p), someMembers(p))
	}
	if footer := tableFooter(result, total); footer != "" {
		fmt.Fprintf(table, "\n%s\n", footer)
	}
	if result.Order != nil {
		fmt.Fprintln(table, "\nposition\tvertex\tlink to the next")
		for i, id := range result.Order {
			link := ""
			if i < len(result.Links) {
				link = decimal(result.Links[i])
			}
			fmt.Fprintf(table, "%d\t%s\t%s\n", i, cli.Printable(id), link)
		}
	}
	return table.Flush()
}

func tableFooter(result *export.Result, total int) string {
	var sentences []string
	if shown := len(result.Patterns); total > shown {
		sentences = append(sentences, fmt.Sprintf("These are the top %d of %s; --top 0 lists them all.", shown, humanize.Comma(int64(total))))
	}
	if slices.ContainsFunc(result.Patterns, func(p export.Pattern) bool { return p.Chance }) {
		sentences = append(sentences, "Shuffled copies of the network hold groups as strong as those marked (chance).")
	}
	return strings.Join(sentences, " ")
}

// extraColumns are those on kinds and weights, where the patterns have them. Each cell ends in a tab.
type extraColumns struct {
	header   string
	weighted bool
}

func extraColumnsOf(patterns []export.Pattern) (x extraColumns) {
	if len(patterns) == 0 || patterns[0].Makeup == nil {
		return x
	}
	for _, kind := range patterns[0].Kinds {
		x.header += cli.Printable(kind.Name) + "\t"
	}
	if x.weighted = slices.ContainsFunc(patterns, func(p export.Pattern) bool { return p.InnerWeight != float64(p.Edges) }); x.weighted {
		x.header += "weight\tstays inside\t"
	}
	return x
}

func (x extraColumns) cells(p export.Pattern) (text string) {
	if x.header == "" {
		return ""
	}
	for _, kind := range p.Kinds {
		text += fmt.Sprintf("%d\t", kind.Size)
	}
	if x.weighted && p.InnerWeight >= 1e4 && p.InnerWeight < 1e15 {
		text += humanize.Comma(int64(p.InnerWeight+0.5)) + "\t" + percent(p.WeightInside) + "\t"
	} else if x.weighted {
		text += decimal(p.InnerWeight) + "\t" + percent(p.WeightInside) + "\t"
	}
	return text
}

func percent(share float64) string { return humanize.FtoaWithDigits(100*share, 1) + "%" }

func decimal(x float64) string { return fmt.Sprintf("%.6g", x) }

func describeQuality(q mining.Quality) string {
	text := "not exact"
	if q.Exact {
		text = "exact"
	} else if q.Bounding {
		text = "heights are upper bounds"
	}
	if q.Fraction != "" {
		text += ", top height " + q.Fraction
	}
	if q.UpperBound != nil && !q.Exact {
		text += ", the best possible is at most " + decimal(*q.UpperBound)
	}
	if q.Rounds > 0 {
		text += fmt.Sprintf(", after round %d", q.Rounds)
	}
	if q.Weighted {
		return text + ", weighted by " + cli.Printable(cmp.Or(q.Weights, "the file's weights"))
	}
	return text + ", unweighted"
}

func someMembers(p export.Pattern) string {
	const shown = 5
	names := p.Members
	if p.Labels != nil {
		names = p.Labels
	}
	text := strings.Join(names[:min(shown, len(names))], " · ")
	if len(names) > shown {
		text += fmt.Sprintf(" and %d more", len(names)-shown)
	}
	if p.Name != "" {
		text = p.Name + ": " + text
	}
	return cli.Printable(text)
}
