package export

import (
	"io"
	"slices"
	"testing"

	"github.com/xuri/excelize/v2"

	"dvig/internal/view/viewtest"
)

func TestColumnsPastExcelsLastGoOnAnotherSheet(t *testing.T) {
	cells := make([]any, sheetColumns+2)
	for i := range cells {
		cells[i] = i
	}
	wide := table{"T", cells, slices.Values([][]any{cells})}
	book := viewtest.Must(excelize.OpenReader(written(t, func(w io.Writer) error { return writeWorkbook(t.Context(), w, sheetRows, wide) })))
	if last := viewtest.Must(book.GetCellValue("T, part 1", "XFD2")); last != "16383" {
		t.Errorf("the last cell of the first sheet is %q", last)
	}
	expectRows(t, viewtest.Must(book.GetRows("T, part 2")), "0|16384|16385", "0|16384|16385")
}
