package workbook

import (
	"cmp"
	"encoding/xml"
	"slices"
	"strings"
	"time"

	"dvig/internal/formats/input"
	"dvig/internal/formats/lex"
	"dvig/internal/formats/xmlscan"
)

// listOpenDocumentSheets reads all sheets at once, since they share one member.
func (w *workbook) listOpenDocumentSheets() {
	w.part("META-INF/manifest.xml", func(x *xmlscan.Reader, _ xmlscan.Element) {
		x.Children(func(e xmlscan.Element) {
			if e.Name() == "encryption-data" {
				w.Refusef("the document has a password; save it without one")
			}
		})
	})
	hidden := map[string]bool{} // by the name of a table's style
	w.part("content.xml", func(x *xmlscan.Reader, section xmlscan.Element) {
		x.Children(func(parent xmlscan.Element) {
			if section.Name() == "body" && parent.Name() != "spreadsheet" {
				w.Refusef("this OpenDocument file is no spreadsheet; %s", input.ExportAdvice)
				return
			}
			x.Children(func(e xmlscan.Element) {
				switch {
				case e.Name() == "table-properties" && e.Attr("display") == "false":
					hidden[parent.Attr("name")] = true
					w.keepFor(x, 64+len(parent.Attr("name")))
				case e.Name() == "table":
					out := &sheetText{book: w}
					out.readRows(x)
					w.addSheet(e.Attr("name"), hidden[e.Attr("style-name")], func() []byte { return out.content })
				}
			})
		})
	})
}

// readRows reads the rows of a table, or of a group in it. Equal rows and cells are stored once, with a count.
func (s *sheetText) readRows(x *xmlscan.Reader) {
	x.Children(func(row xmlscan.Element) {
		if row.Name() != "table-row" {
			if lex.OneOf(row.Name(), "table-header-rows table-rows table-row-group") {
				s.readRows(x)
			}
			return
		}
		start, column := len(s.content), 0
		x.Children(func(cell xmlscan.Element) {
			value, repeats := openDocumentCell(x, cell), repeatsOf(cell, "number-columns-repeated")
			for i := 0; i < repeats && value != "" && x.Err == nil; i++ {
				s.set(x, column+i, value)
			}
			column += repeats
		})
		line, repeats := s.content[start:], repeatsOf(row, "number-rows-repeated")
		if len(line) == 0 {
			repeats = min(repeats, 1000) // a sheet's formatting often runs to its last row
		}
		for s.endRows(x, 1); repeats > 1 && x.Err == nil; repeats-- {
			s.content = append(s.content, line...)
			s.endRows(x, 1)
		}
	})
}

func repeatsOf(e xmlscan.Element, attribute string) int {
	repeats, _ := lex.WholeNumber(e.Attr(attribute))
	return int(max(1, min(repeats, maxRows)))
}

// openDocumentCell prefers a cell's value to its text, which follows the language of whoever saved it.
func openDocumentCell(x *xmlscan.Reader, cell xmlscan.Element) string {
	if slices.ContainsFunc(cell.Attrs, func(a xml.Attr) bool { return a.Name.Local == "value-type" && a.Value == "error" }) {
		return ""
	}
	switch cell.Attr("value-type") {
	case "float", "percentage", "currency":
		return toFifteenDigits(cell.Attr("value"))
	case "date":
		return cell.Attr("date-value")
	case "boolean":
		return strings.ToUpper(cell.Attr("boolean-value"))
	case "time": // such as PT09H30M00S
		if length, err := time.ParseDuration(strings.ToLower(strings.TrimPrefix(cell.Attr("time-value"), "PT"))); err == nil && length >= 0 && length < 24*time.Hour {
			return timeOfDay(length.Seconds())
		}
	}
	var text []byte
	var read func(e xmlscan.Element)
	read = func(e xmlscan.Element) {
		switch e.Name() {
		case "annotation":
		case "s":
			text = append(text, strings.Repeat(" ", min(repeatsOf(e, "c"), 16))...)
		case "tab", "line-break":
			text = append(text, ' ')
		default:
			x.Walk(read, &text)
		}
		if len(text) > x.Longest() {
			x.FailEndless("a cell")
		}
	}
	x.Children(func(e xmlscan.Element) {
		if e.Name() == "p" {
			text = append(text, ' ')
			read(e)
		}
	})
	return cmp.Or(strings.TrimSpace(string(text)), cell.Attr("string-value"))
}
