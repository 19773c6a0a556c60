package export

import (
	"encoding/csv"
	"encoding/json"
	"fmt"
	"io"
	"iter"
	"strconv"

	"dvig/internal/formats"
	"dvig/internal/mining"
)

// The formats of Members and Patterns, named by their extensions.
const (
	CSV   = "csv"
	Excel = "xlsx"
	JSON  = "json"
)

func checkFormat(format string) error {
	if format != CSV && format != Excel && format != JSON {
		return mining.InputError(fmt.Sprintf("cannot export a table as %q; choose csv, xlsx or json", format))
	}
	return nil
}

// table is a sheet of a spreadsheet. A cell is a string, an int, a float64, or nil if it is empty.
type table struct {
	name   string
	header []any
	rows   iter.Seq[[]any]
}

func writeCSV(w io.Writer, t table) error {
	// Without the byte order mark, Excel reads UTF-8 as the local code page.
	if _, err := io.WriteString(w, "\uFEFF"); err != nil {
		return err
	}
	out := csv.NewWriter(w)
	if err := out.Write(csvRecord(t.header)); err != nil {
		return err
	}
	for row := range t.rows {
		if err := out.Write(csvRecord(row)); err != nil {
			return err
		}
	}
	out.Flush()
	return out.Error()
}

func csvRecord(cells []any) []string {
	record := make([]string, len(cells))
	for i, cell := range cells {
		switch value := cell.(type) {
		case string:
			record[i] = formats.SpreadsheetText(value)
		case int:
			record[i] = strconv.Itoa(value)
		case float64:
			record[i] = decimal(value)
		}
	}
	return record
}

func decimal(x float64) string { return strconv.FormatFloat(x, 'f', -1, 64) }

// writeJSONArray writes an element to a line, without holding them all.
func writeJSONArray[T any](w io.Writer, elements iter.Seq[T]) error {
	opening := "["
	for element := range elements {
		text, err := json.Marshal(element)
		if err == nil {
			_, err = fmt.Fprintf(w, "%s\n%s", opening, text)
		}
		if err != nil {
			return err
		}
		opening = ","
	}
	closing := "\n]\n"
	if opening == "[" {
		closing = "[]\n"
	}
	_, err := io.WriteString(w, closing)
	return err
}

// each converts the items of a list as they are asked for.
func each[T, U any](items []T, convert func(T) U) iter.Seq[U] {
	return func(yield func(U) bool) {
		for _, item := range items {
			if !yield(convert(item)) {
				return
			}
		}
	}
}
