package export

import (
	"context"
	"fmt"
	"io"
	"unicode/utf16"

	"github.com/xuri/excelize/v2"
)

// writeWorkbook gives each table a sheet, and further ones if it has more than rowsPerSheet rows, with the header.
// A text is stored as a text, so Excel neither runs =1+1 nor turns 007 into 7 or SEPT2 into a date.
func writeWorkbook(ctx context.Context, w io.Writer, rowsPerSheet int, tables ...table) error {
	book := excelize.NewFile()
	defer book.Close()
	blank := book.GetSheetName(0)
	for _, t := range tables {
		if err := addSheets(ctx, book, rowsPerSheet, t); err != nil {
			return err
		}
	}
	if err := book.DeleteSheet(blank); err != nil {
		return err
	}
	return book.Write(w)
}

func addSheets(ctx context.Context, book *excelize.File, rowsPerSheet int, t table) error {
	sheet, err := newSheet(book, t.name, t.header)
	if err != nil {
		return err
	}
	sheets, rows := 1, 1
	for cells := range t.rows {
		if err := ctx.Err(); err != nil {
			return err
		}
		if rows == rowsPerSheet {
			if err := sheet.Flush(); err != nil {
				return err
			}
			sheets, rows = sheets+1, 1
			if sheet, err = newSheet(book, fmt.Sprint(t.name, " ", sheets), t.header); err != nil {
				return err
			}
		}
		rows++
		if err := sheet.SetRow(fmt.Sprint("A", rows), fitCells(cells)); err != nil {
			return err
		}
	}
	return sheet.Flush()
}

// newSheet begins a sheet whose header is bold and stays in view.
func newSheet(book *excelize.File, name string, header []any) (*excelize.StreamWriter, error) {
	if _, err := book.NewSheet(name); err != nil {
		return nil, err
	}
	bold, err := book.NewStyle(&excelize.Style{Font: &excelize.Font{Bold: true}})
	if err != nil {
		return nil, err
	}
	sheet, err := book.NewStreamWriter(name)
	if err != nil {
		return nil, err
	}
	if err := sheet.SetColWidth(1, len(header), 16); err != nil {
		return nil, err
	}
	if err := sheet.SetPanes(&excelize.Panes{Freeze: true, YSplit: 1, TopLeftCell: "A2", ActivePane: "bottomLeft"}); err != nil {
		return nil, err
	}
	return sheet, sheet.SetRow("A1", header, excelize.RowOpts{StyleID: bold})
}

// fitCells cuts a text that is too long for a cell, and marks the cut.
func fitCells(cells []any) []any {
	for i, cell := range cells {
		if text, _ := cell.(string); len(text) > excelize.TotalCellChars {
			if units := utf16.Encode([]rune(text)); len(units) > excelize.TotalCellChars {
				cells[i] = string(utf16.Decode(units[:excelize.TotalCellChars-1])) + "…"
			}
		}
	}
	return cells
}
