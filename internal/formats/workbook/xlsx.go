package workbook

import (
	"cmp"
	"math"
	"net/url"
	"path"
	"regexp"
	"strconv"
	"strings"
	"sync"
	"unicode/utf16"

	"dvig/internal/formats/build"
	"dvig/internal/formats/input"
	"dvig/internal/formats/lex"
	"dvig/internal/formats/phrase"
	"dvig/internal/formats/xmlscan"
	"dvig/internal/graph"
)

// excel reads Office Open XML, whose parts are found through relationships.
type excel struct {
	*workbook
	strings graph.Texts
	styles  []numberStyle
	epoch   float64 // 1970-01-01 as this workbook counts days
}

// numberStyle is what a cell's format shows a number as.
type numberStyle uint8

const (
	asNumber numberStyle = iota
	asDate
	asTimeOfDay
)

// relationships returns the members that a part refers to, by id and by the last word of their type.
func (w *workbook) relationships(part string) (byID, byType map[string]string) {
	byID, byType = map[string]string{}, map[string]string{}
	folder, name := path.Split(part)
	w.part(folder+"_rels/"+name+".rels", func(x *xmlscan.Reader, e xmlscan.Element) {
		target := strings.ReplaceAll(e.Attr("Target"), `\`, "/")
		if !strings.HasPrefix(target, "/") {
			target = folder + target
		}
		target = path.Clean("/" + target)[1:]
		if plain, err := url.PathUnescape(target); err == nil && w.members[strings.ToLower(target)] == nil {
			target = plain
		}
		byID[e.Attr("Id")], byType[path.Base(e.Attr("Type"))] = target, target
		w.keepFor(x, 256+len(target)+len(e.Attr("Id"))+len(e.Attr("Type")))
	})
	return byID, byType
}

// excelPart names the member that lists the sheets, or is "" if the archive is no Excel workbook.
func (w *workbook) excelPart() string {
	_, byType := w.relationships("")
	main := strings.ToLower(byType["officeDocument"])
	for _, part := range []string{main, "xl/workbook.xml"} {
		if w.members[part] != nil && path.Ext(part) == ".xml" && (strings.HasPrefix(part, "xl/") || strings.Contains(part, "book")) {
			return part
		}
	}
	return ""
}

func listExcelSheets(book *workbook, part string) {
	w := &excel{workbook: book, epoch: build.ExcelEpoch}
	byID, byType := w.relationships(part)
	w.readStrings(cmp.Or(byType["sharedStrings"], "xl/sharedStrings.xml"))
	w.readStyles(cmp.Or(byType["styles"], "xl/styles.xml"))
	w.part(part, func(x *xmlscan.Reader, e xmlscan.Element) {
		if lex.OneOf(e.Attr("date1904"), "1 true") {
			w.epoch -= 1462
		}
		x.Children(func(e xmlscan.Element) {
			if e.Name() == "sheet" {
				member := byID[e.Attr("id")]
				w.addSheet(unescaped(e.Attr("name")), lex.OneOf(e.Attr("state"), "hidden veryHidden"), func() []byte { return w.text(member) })
			}
		})
	})
}

func (w *excel) readStrings(part string) {
	w.part(part, func(x *xmlscan.Reader, e xmlscan.Element) {
		if e.Name() != "si" {
			return
		}
		text := richText(x)
		if w.keepFor(x, 2*(len(text)+4)); len(w.strings.Data) > math.MaxInt32 {
			w.Fail(input.TooLargef(0, "the workbook holds more than 2 GiB of text; save it as CSV"))
		}
		w.strings.Append(text)
	})
}

// richText joins the runs of a text, without the phonetic hints beside them.
func richText(x *xmlscan.Reader) string {
	var text strings.Builder
	x.Children(func(e xmlscan.Element) {
		if e.Name() == "t" {
			text.WriteString(unescaped(x.Content()))
		} else if e.Name() == "r" {
			text.WriteString(richText(x))
		}
		if text.Len() > x.Longest() {
			x.FailEndless("a cell")
		}
	})
	return text.String()
}

var escapes = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`(_x[0-9A-Fa-f]{4}_)+`) })

// unescaped resolves _xHHHH_, by which Excel writes what XML cannot hold, and the "_" that would begin such an escape.
func unescaped(text string) string {
	if !strings.Contains(text, "_x") {
		return text
	}
	return escapes().ReplaceAllStringFunc(text, func(run string) string {
		var units []uint16
		for ; run != ""; run = run[len("_xHHHH_"):] {
			if unit, _ := strconv.ParseUint(run[2:6], 16, 16); unit >= ' ' || unit == '\t' || unit == '\n' {
				units = append(units, uint16(unit))
			}
		}
		return string(utf16.Decode(units))
	})
}

// readStyles finds the styles that show a number as a date or a time of day.
func (w *excel) readStyles(part string) {
	formats := map[string]numberStyle{}
	for style, builtIn := range map[numberStyle]string{asDate: "14 15 16 17 22 27 28 29 30 31 34 35 36 50 51 52 53 54 57 58", asTimeOfDay: "18 19 20 21 32 33 55 56"} {
		for id := range strings.FieldsSeq(builtIn) {
			formats[id] = style
		}
	}
	w.part(part, func(x *xmlscan.Reader, list xmlscan.Element) {
		x.Children(func(e xmlscan.Element) {
			switch w.keepFor(x, 64+len(e.Attr("numFmtId"))); list.Name() {
			case "numFmts":
				formats[e.Attr("numFmtId")] = styleOf(e.Attr("formatCode"))
			case "cellXfs":
				w.styles = append(w.styles, formats[e.Attr("numFmtId")])
			}
		})
	})
}

// styleOf looks for a day, a year or an hour outside the quotes and brackets of a number format.
func styleOf(code string) (style numberStyle) {
	closing := byte(0)
	for i := 0; i < len(code); i++ {
		switch c := code[i]; {
		case closing != 0:
			closing *= byte(lex.OneIf(c != closing))
		case c == '"':
			closing = '"'
		case c == '[':
			closing = ']'
		case c == '\\' || c == '_' || c == '*':
			i++
		case c|0x20 == 'd' || c|0x20 == 'y':
			return asDate
		case c|0x20 == 'h':
			style = asTimeOfDay
		}
	}
	return style
}

// text reads a sheet. A row or a cell without an address follows the one before it.
func (w *excel) text(member string) []byte {
	out := sheetText{book: w.workbook}
	w.part(member, func(x *xmlscan.Reader, e xmlscan.Element) {
		if e.Name() != "sheetData" {
			return
		}
		x.Children(func(row xmlscan.Element) {
			number, _ := lex.WholeNumber(row.Attr("r"))
			out.endRows(x, int(min(number, maxRows))-1-out.rows)
			column := -1
			x.Children(func(cell xmlscan.Element) {
				column = max(column+1, columnNumber(cell.Attr("r")))
				out.set(x, column, w.cell(x, cell))
			})
			out.endRows(x, 1)
		})
	})
	return out.content
}

// columnNumber reads the letters of a reference such as AB7, from 0.
func columnNumber(reference string) int {
	number := 0
	for i := 0; i < min(len(reference), 3) && lex.IsLetter(reference[i]); i++ {
		number = 26*number + int(reference[i]|0x20-'a') + 1
	}
	return number - 1
}

func (w *excel) cell(x *xmlscan.Reader, cell xmlscan.Element) (value string) {
	hasFormula := false
	x.Children(func(e xmlscan.Element) {
		switch e.Name() {
		case "v":
			value = strings.TrimSpace(unescaped(x.Content()))
		case "is":
			value = richText(x)
		case "f":
			hasFormula = true
		}
	})
	kind := cell.Attr("t")
	switch {
	case value == "" && hasFormula && kind != "str":
		w.Notef("Some formulas have no saved result, and were read as empty; open the workbook in a spreadsheet program and save it again.")
	case value == "" || kind == "e":
		return ""
	case kind == "s":
		i, ok := lex.WholeNumber(value)
		if !ok || i >= int64(w.strings.Len()) {
			x.Failf("the cell %s refers to a text that is missing, so the file is damaged", cell.Attr("r"))
			return ""
		}
		return w.strings.At(int32(i))
	case kind == "b":
		return phrase.Either(value == "1" || value == "true", "TRUE", "FALSE")
	case kind == "" || kind == "n":
		return w.number(value, cell.Attr("s"))
	}
	return value
}

// number writes a number as the sheet shows it.
func (w *excel) number(value, style string) string {
	days, err := strconv.ParseFloat(value, 64)
	if i, _ := lex.WholeNumber(style); err == nil && i < int64(len(w.styles)) {
		switch {
		case w.styles[i] == asDate || w.styles[i] == asTimeOfDay && days > 366:
			return (&graph.Timeline{Dated: true}).FormatTime(math.Round((days - w.epoch) * build.SecondsPerDay))
		case w.styles[i] == asTimeOfDay && days >= 0 && days < 1:
			return timeOfDay(days * build.SecondsPerDay)
		}
	}
	return toFifteenDigits(value)
}
