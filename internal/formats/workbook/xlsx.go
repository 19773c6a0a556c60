package workbook

import (
	"bytes"
	"io"
	"math"
	"path"
	"slices"
	"strconv"
	"strings"

	"github.com/klauspost/compress/zip"

	"dvig/internal/formats/build"
	"dvig/internal/formats/input"
	"dvig/internal/formats/lex"
	"dvig/internal/formats/phrase"
	"dvig/internal/formats/table"
	"dvig/internal/formats/unpack"
	"dvig/internal/formats/xmlscan"
	"dvig/internal/graph"
)

// workbook turns a sheet of an Excel file into comma-separated text, a line per row, for the reader of tables.
type workbook struct {
	*input.Reading
	members   map[string]*zip.File
	sheets    []sheet
	strings   graph.Texts
	dateStyle []bool
	epoch     float64 // 1970-01-01 as this workbook counts days
}

type sheet struct {
	name, member string
	hidden       bool
}

// Open returns the chosen sheet of a zip archive that is a workbook.
func Open(r *input.Reading, members map[string]*zip.File) (sheetText io.Reader, isWorkbook bool) {
	if members["xl/workbook.xml"] == nil {
		return nil, false
	}
	w := &workbook{Reading: r, members: members, epoch: build.ExcelEpoch}
	w.readSheetList()
	w.readStrings()
	w.readStyles()
	chosen, content := w.chooseSheet()
	if r.Err != nil {
		return nil, true
	}
	r.Assume("sheet", chosen.name)
	if len(w.sheets) > 1 && r.Options.Sheet == "" {
		r.Notef("Read the sheet %q; --sheet chooses another.", chosen.name)
	}
	if i := slices.IndexFunc(w.sheets, func(s sheet) bool { return s != chosen && lex.OneOf(lex.PlainName(s.name), nodeSheets) }); i >= 0 && !r.WantsNodes {
		r.NodeTable = &input.Source{Name: w.sheets[i].name, Reader: bytes.NewReader(w.text(w.sheets[i]))}
	}
	r.FromSheet = true
	return bytes.NewReader(content), true
}

const (
	nodeSheets = "nodes vertices nodelist nodetable elements"
	edgeSheets = "edges links edgelist edgetable connections relationships ties"
)

// part visits the children of a member's root. A workbook may lack most members.
func (w *workbook) part(name string, visit func(x *xmlscan.Reader, e xmlscan.Element)) {
	file := w.members[strings.ToLower(name)]
	if file == nil || w.Err != nil {
		return
	}
	inner := input.NewReading(w.Ctx, input.Options{}, w.Limits)
	defer inner.Close()
	if stream := unpack.OpenMember(inner, file); stream != nil {
		x := xmlscan.NewReader(inner, input.NewText(inner, unpack.NewDecoder(inner, stream)))
		x.Children(func(xmlscan.Element) { x.Children(func(e xmlscan.Element) { visit(x, e) }) })
	}
	if fault, ok := inner.Err.(*input.Error); ok && w.Err == nil { //nolint:errorlint // it is changed in place
		fault.Line, fault.Cause = 0, "in the workbook's "+name+", "+fault.Cause
	}
	w.Fail(inner.Err)
}

// keepFor counts memory against the budget, and stops x if it does not fit.
func (w *workbook) keepFor(x *xmlscan.Reader, bytes int) {
	w.Retain(bytes)
	x.Fail(w.Err)
}

func (w *workbook) readSheetList() {
	targets := map[string]string{}
	w.part("xl/_rels/workbook.xml.rels", func(x *xmlscan.Reader, e xmlscan.Element) {
		target, absolute := strings.CutPrefix(e.Attr("Target"), "/")
		if !absolute {
			target = path.Join("xl", target)
		}
		targets[e.Attr("Id")] = target
		w.keepFor(x, 128+len(target)+len(e.Attr("Id")))
	})
	w.part("xl/workbook.xml", func(x *xmlscan.Reader, e xmlscan.Element) {
		if lex.OneOf(e.Attr("date1904"), "1 true") {
			w.epoch -= 1462
		}
		x.Children(func(e xmlscan.Element) {
			if e.Name() == "sheet" && len(w.sheets) < 1000 {
				w.sheets = append(w.sheets, sheet{phrase.Excerpt(e.Attr("name")), targets[e.Attr("id")], lex.OneOf(e.Attr("state"), "hidden veryHidden")})
			}
		})
	})
}

func (w *workbook) readStrings() {
	w.part("xl/sharedStrings.xml", func(x *xmlscan.Reader, _ xmlscan.Element) {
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
			text.WriteString(x.Content())
		} else if e.Name() == "r" {
			text.WriteString(richText(x))
		}
		if text.Len() > x.Longest() {
			x.FailEndless("a cell")
		}
	})
	return text.String()
}

// readStyles finds the styles that show a number as a date.
func (w *workbook) readStyles() {
	isDate := map[string]bool{}
	for id := range strings.FieldsSeq("14 15 16 17 22 27 28 29 30 31 34 35 36 50 51 52 53 54 57 58") {
		isDate[id] = true
	}
	w.part("xl/styles.xml", func(x *xmlscan.Reader, list xmlscan.Element) {
		x.Children(func(e xmlscan.Element) {
			switch w.keepFor(x, 64+len(e.Attr("numFmtId"))); list.Name() {
			case "numFmts":
				isDate[e.Attr("numFmtId")] = isDateFormat(e.Attr("formatCode"))
			case "cellXfs":
				w.dateStyle = append(w.dateStyle, isDate[e.Attr("numFmtId")])
			}
		})
	})
}

// isDateFormat looks for a day or a year outside the quotes and brackets of a number format.
func isDateFormat(code string) bool {
	closing := byte(0)
	for i := 0; i < len(code); i++ {
		switch c := code[i]; {
		case closing != 0:
			closing *= byte(lex.OneIf(c != closing))
		case c == '"':
			closing = '"'
		case c == '[':
			closing = ']'
		case c == '\\':
			i++
		case c|0x20 == 'd' || c|0x20 == 'y':
			return true
		}
	}
	return false
}

// chooseSheet takes the sheet that the options name, or one whose name or header speaks of edges, or else the first with a table.
func (w *workbook) chooseSheet() (best sheet, content []byte) {
	var names []string
	bestScore := 0
	for i, s := range w.sheets {
		names = append(names, s.name)
		if w.Options.Sheet != "" {
			if strings.EqualFold(s.name, w.Options.Sheet) || w.Options.Sheet == strconv.Itoa(i+1) && !slices.ContainsFunc(w.sheets, func(s sheet) bool { return s.name == w.Options.Sheet }) {
				return s, w.text(s)
			}
			continue
		}
		text := w.text(s)
		if score := w.score(s, text); score > bestScore {
			best, content, bestScore = s, text, score
		}
	}
	if w.Options.Sheet != "" {
		w.Refusef("--sheet: the workbook has no sheet %q, only %s", w.Options.Sheet, phrase.List(names))
	} else if bestScore == 0 {
		w.Refusef("the workbook has no sheet with anything in it")
	}
	return best, content
}

func (w *workbook) score(s sheet, text []byte) int {
	hasRows, isTable, namesEnds := table.Glance(text)
	if !hasRows {
		return 0
	}
	wanted, other := edgeSheets, nodeSheets
	if w.WantsNodes {
		wanted, other = other, wanted
	}
	return 1 + 16*lex.OneIf(!s.hidden) + 8*lex.OneIf(lex.OneOf(lex.PlainName(s.name), wanted)) + 4*lex.OneIf(namesEnds != w.WantsNodes) +
		2*lex.OneIf(isTable) + lex.OneIf(!lex.OneOf(lex.PlainName(s.name), other+" readme notes info about"))
}

func (w *workbook) text(s sheet) (content []byte) {
	const maxRows, maxColumns = 1 << 20, 1 << 14
	line := int64(0)
	w.part(s.member, func(x *xmlscan.Reader, e xmlscan.Element) {
		if e.Name() != "sheetData" {
			return
		}
		x.Children(func(row xmlscan.Element) {
			number, _ := lex.WholeNumber(row.Attr("r"))
			before := cap(content)
			for line++; line < min(number, maxRows); line++ {
				content = append(content, '\n')
			}
			at := 0
			x.Children(func(cell xmlscan.Element) {
				value := w.cell(x, cell)
				for column := min(columnNumber(cell.Attr("r")), maxColumns); at < column && value != ""; at++ {
					content = append(content, ',')
				}
				if content = lex.AppendCell(content, []byte(value), ','); cell.Attr("r") == "" {
					content = append(content, ',')
				}
				w.keepFor(x, cap(content)-before)
				before = cap(content)
			})
			content = append(content, '\n')
			w.keepFor(x, cap(content)-before)
		})
	})
	return content
}

// columnNumber reads the letters of a reference such as AB7, from 0.
func columnNumber(reference string) int {
	number := 0
	for i := 0; i < min(len(reference), 3) && lex.IsLetter(reference[i]); i++ {
		number = 26*number + int(reference[i]|0x20-'a') + 1
	}
	return number - 1
}

func (w *workbook) cell(x *xmlscan.Reader, cell xmlscan.Element) (value string) {
	x.Children(func(e xmlscan.Element) {
		if e.Name() == "v" {
			value = x.Content()
		} else if e.Name() == "is" {
			value = richText(x)
		}
	})
	switch cell.Attr("t") {
	case "s":
		i, ok := lex.WholeNumber(value)
		if !ok || i >= int64(w.strings.Len()) {
			x.Failf("the cell %s refers to a text that is missing, so the file is damaged", cell.Attr("r"))
			return ""
		}
		value = w.strings.At(int32(i))
	case "b":
		return phrase.Either(value == "1", "TRUE", "FALSE")
	case "e":
		return ""
	case "", "n":
		return w.number(value, cell.Attr("s"))
	}
	return cellBreaks.Replace(value)
}

var cellBreaks = strings.NewReplacer("_x000D_", "", "\r", "", "\n", " ")

// number writes a number as the sheet shows it: to 15 digits, or as a date.
func (w *workbook) number(value, style string) string {
	number, err := strconv.ParseFloat(value, 64)
	if i, _ := lex.WholeNumber(style); err == nil && i < int64(len(w.dateStyle)) && w.dateStyle[i] {
		return (&graph.Timeline{Dated: true}).FormatTime(math.Round((number - w.epoch) * build.SecondsPerDay))
	}
	if err != nil || lex.IsWhole(value) {
		return value
	}
	number, _ = strconv.ParseFloat(strconv.FormatFloat(number, 'g', 15, 64), 64)
	return lex.FormatNumber(number)
}
