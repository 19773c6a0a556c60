package main

import (
	"context"
	"encoding/csv"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"dvig/internal/cli"
	"dvig/internal/formats"
)

// sampleRows is how many rows dvig's own reader sees, to guess what it would guess on one machine.
const sampleRows = 1000

// input holds the flags that say how the cluster reads the edges.
type input struct {
	parquet bool
	options formats.Options
}

func newInput(cmd *cobra.Command) *input {
	in := &input{options: formats.Options{Encoding: "utf-8"}}
	cmd.Flags().BoolVar(&in.parquet, "parquet", false, "read Parquet, even if the names of the files do not end in .parquet")
	for _, override := range formats.Overrides {
		if slices.Contains([]string{"separator", "skip", "header", "source", "target"}, override.Name) {
			cli.AddOverride(cmd, &in.options, override)
		}
	}
	return in
}

// query returns SQL for the columns a and b, which hold each row's ids, or "" for a missing one.
func (in *input) query(ctx context.Context, spark *session, path string) (query string, notes []string, err error) {
	files, err := listFiles(ctx, spark, path)
	if err != nil {
		return "", nil, err
	}
	read, format := in.textQuery, "text"
	if in.parquet || strings.HasSuffix(strings.ToLower(files.largest), ".parquet") {
		read, format = in.parquetQuery, "parquet"
	}
	if err := spark.execute(ctx, "CREATE TEMPORARY VIEW input USING "+format+files.options); err != nil {
		return "", nil, err
	}
	query, notes, err = read(ctx, spark)
	return query, append(files.notes, notes...), err
}

func (in *input) parquetQuery(ctx context.Context, spark *session) (query string, notes []string, err error) {
	described, err := spark.collect(ctx, "SHOW COLUMNS IN input")
	if err != nil {
		return "", nil, err
	}
	var names, cells []string
	for _, row := range described {
		names = append(names, text(row, 0))
		cells = append(cells, "coalesce(trim(cast("+identifier(text(row, 0))+" AS STRING)), '')")
	}
	rows, err := spark.collect(ctx, fmt.Sprintf("SELECT %s FROM input LIMIT %d", strings.Join(cells, ", "), sampleRows))
	if err != nil {
		return "", nil, err
	}
	records := [][]string{names}
	for _, row := range rows {
		record := make([]string, len(names))
		for i := range record {
			record[i] = text(row, i)
		}
		records = append(records, record)
	}
	var sample strings.Builder
	if err := csv.NewWriter(&sample).WriteAll(records); err != nil {
		return "", nil, err
	}
	options := in.options
	options.Separator, options.Header, options.Skip = "comma", "yes", "0"
	l, err := formats.GuessLayout(ctx, sample.String(), options)
	if err != nil {
		return "", nil, err
	}
	return fmt.Sprintf("SELECT %s AS a, %s AS b FROM input", cells[l.Source], cells[l.Target]),
		[]string{fmt.Sprintf("Read as Parquet, with the ends in the columns %s and %s.", names[l.Source], names[l.Target])}, nil
}
