package main

import (
	"context"
	"fmt"
	"strings"

	"dvig/internal/formats"
)

// textQuery cuts lines with patterns, since Spark's CSV reader knows neither runs of spaces nor title lines.
func (in *input) textQuery(ctx context.Context, spark *session) (query string, notes []string, err error) {
	lines, err := firstLines(ctx, spark)
	if err != nil {
		return "", nil, err
	}
	layout, err := formats.GuessLayout(ctx, strings.Join(lines, "\n")+"\n", in.options)
	if err != nil {
		return "", nil, err
	}
	// Each file of a folder may repeat the preamble, and Spark does not number lines, so it goes by its text.
	preamble := []string{"''"}
	for _, line := range lines[:layout.Preamble] {
		preamble = append(preamble, literal(line))
	}
	comment := `^\s*([#%]|//)`
	if layout.MarksAreNames {
		comment = fmt.Sprintf(`^\s*([#%%]([#%%\s]|[^%s]*$)|//)`, separators(layout))
	}
	query = fmt.Sprintf(`SELECT %s AS a, %s AS b FROM input WHERE CASE WHEN is_valid_utf8(value) THEN value NOT IN (%s) AND value NOT RLIKE %s
		ELSE raise_error('the input is not UTF-8 text; convert it, or give --parquet if it is Parquet') END`,
		idInColumn(layout, layout.Source), idInColumn(layout, layout.Target), strings.Join(preamble, ", "), literal(comment))
	return query, []string{fmt.Sprintf("Read as text cut at %q, with the ends in columns %d and %d, from line %d on; --separator, --source, --target, --header and --skip change that.",
		layout.Separator, layout.Source+1, layout.Target+1, layout.Preamble+1)}, nil
}

// firstLines samples the start of one file.
func firstLines(ctx context.Context, spark *session) (lines []string, err error) {
	rows, err := spark.collect(ctx, fmt.Sprintf("SELECT make_valid_utf8(value), input_file_name() FROM input WHERE input_file_block_start() = 0 LIMIT %d", sampleRows))
	for _, row := range rows {
		if text(row, 1) == text(rows[0], 1) {
			lines = append(lines, text(row, 0))
		}
	}
	return lines, err
}

// separators is the inside of a character class.
func separators(layout formats.Layout) string {
	if layout.Separator == ' ' {
		return ` \t`
	}
	return fmt.Sprintf(`\x%02x`, layout.Separator)
}

// idInColumn is SQL for a cell of the line in value, trimmed and unquoted.
func idInColumn(layout formats.Layout, column int) string {
	quote, cut := string(layout.Quote), separators(layout)
	padding := `[ \t&&[^` + cut + `]]*+`
	before, after := padding, padding
	if layout.Separator == ' ' {
		before, after = `[ \t]*+`, ""
	}
	quoted := fmt.Sprintf(`%[1]s(?:[^%[1]s]++|%[1]s%[1]s)*+`, quote) // but for its closing quote
	cell := fmt.Sprintf(`(?>%s%s(?=%s(?:[%s]|$))|[^%[4]s]*)`, quoted, quote, after, cut)
	found := fmt.Sprintf("btrim(regexp_extract(value, %s, 1), ' \\t')",
		literal(fmt.Sprintf(`(?s)^(?:%s%s%s[%s]){%d}%[1]s(%[2]s)`, before, cell, after, cut, column)))
	// transform names the cell, so that Spark extracts it once.
	return fmt.Sprintf(`transform(array(%s), cell -> CASE
		WHEN NOT startswith(cell, %[2]s) THEN cell
		WHEN cell RLIKE %[3]s THEN btrim(replace(substring(cell, 2, length(cell) - 2), %[4]s, %[2]s))
		WHEN cell RLIKE %[5]s THEN raise_error('a quote never closes on its line, and a cluster cuts files at any line; use Parquet for ids with line breaks: ' || value)
		ELSE cell END)[0]`, found, literal(quote), literal("^"+quoted+quote+"$"), literal(quote+quote), literal("^"+quoted+"$"))
}
