package formats

import (
	"bytes"
	"io"
	"math"
	"path"
	"slices"
	"strconv"
	"strings"

	"github.com/klauspost/compress/zip"

	"dvig/internal/graph"
)

// workbook turns a sheet of an Excel file into comma-separated text, a line per row, for the reader of tables.
type workbook struct {
	*reading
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

func (r *reading) openWorkbook(members map[string]*zip.File) io.Reader {
	w := &workbook{reading: r, members: members, epoch: excelEpoch}
	w.readSheetList()
	w.readStrings()
	w.readStyles()
	chosen, content := w.chooseSheet()
	if r.err != nil {
		return nil
	}
	r.assume("sheet", chosen.name)
	if len(w.sheets) > 1 && r.options.Sheet == "" {
		r.notef("Read the sheet %q; --sheet chooses another.", chosen.name)
	}
	if i := slices.IndexFunc(w.sheets, func(s sheet) bool { return s != chosen && oneOf(plainName(s.name), nodeSheets) }); i >= 0 && !r.wantsNodes {
		r.nodeTable = &Source{Name: w.sheets[i].name, Reader: bytes.NewReader(w.text(w.sheets[i]))}
	}
	r.fromSheet = true
	return bytes.NewReader(content)
}

const (
	nodeSheets = "nodes vertices nodelist nodetable elements"
	edgeSheets = "edges links edgelist edgetable connections relationships ties"
)

// part visits the children of a member's root. A workbook may lack most members.
func (w *workbook) part(name string, visit func(x *xmlReader, e element)) {
	file := w.members[strings.ToLower(name)]
	if file == nil || w.err != nil {
		return
	}
	inner := newReading(w.ctx, Options{}, w.limits)
	defer inner.close()
	if stream := inner.openMember(file); stream != nil {
		x := newXMLReader(inner, newText(inner, newDecoder(inner, stream)))
		x.children(func(element) { x.children(func(e element) { visit(x, e) }) })
	}
	if fault, ok := inner.err.(*InputError); ok && w.err == nil { //nolint:errorlint // it is changed in place
		fault.Line, fault.Cause = 0, "in the workbook's "+name+", "+fault.Cause
	}
	w.fail(inner.err)
}

// keepFor counts memory against the budget, and stops x if it does not fit.
func (w *workbook) keepFor(x *xmlReader, bytes int) {
	w.retain(bytes)
	x.fail(w.err)
}

func (w *workbook) readSheetList() {
	targets := map[string]string{}
	w.part("xl/_rels/workbook.xml.rels", func(x *xmlReader, e element) {
		target, absolute := strings.CutPrefix(e.attr("Target"), "/")
		if !absolute {
			target = path.Join("xl", target)
		}
		targets[e.attr("Id")] = target
		w.keepFor(x, 128+len(target)+len(e.attr("Id")))
	})
	w.part("xl/workbook.xml", func(x *xmlReader, e element) {
		if oneOf(e.attr("date1904"), "1 true") {
			w.epoch -= 1462
		}
		x.children(func(e element) {
			if e.name() == "sheet" && len(w.sheets) < 1000 {
				w.sheets = append(w.sheets, sheet{excerpt(e.attr("name")), targets[e.attr("id")], oneOf(e.attr("state"), "hidden veryHidden")})
			}
		})
	})
}

func (w *workbook) readStrings() {
	w.part("xl/sharedStrings.xml", func(x *xmlReader, _ element) {
		text := richText(x)
		if w.keepFor(x, 2*(len(text)+4)); len(w.strings.Data) > math.MaxInt32 {
			w.fail(tooLargef(0, "the workbook holds more than 2 GiB of text; save it as CSV"))
		}
		w.strings.Append(text)
	})
}

// richText joins the runs of a text, without the phonetic hints beside them.
func richText(x *xmlReader) string {
	var text strings.Builder
	x.children(func(e element) {
		if e.name() == "t" {
			text.WriteString(x.content())
		} else if e.name() == "r" {
			text.WriteString(richText(x))
		}
		if text.Len() > x.longest() {
			x.failEndless("a cell")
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
	w.part("xl/styles.xml", func(x *xmlReader, list element) {
		x.children(func(e element) {
			switch w.keepFor(x, 64+len(e.attr("numFmtId"))); list.name() {
			case "numFmts":
				isDate[e.attr("numFmtId")] = isDateFormat(e.attr("formatCode"))
			case "cellXfs":
				w.dateStyle = append(w.dateStyle, isDate[e.attr("numFmtId")])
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
			closing *= byte(oneIf(c != closing))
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
		if w.options.Sheet != "" {
			if strings.EqualFold(s.name, w.options.Sheet) || w.options.Sheet == strconv.Itoa(i+1) && !slices.ContainsFunc(w.sheets, func(s sheet) bool { return s.name == w.options.Sheet }) {
				return s, w.text(s)
			}
			continue
		}
		text := w.text(s)
		if score := w.score(s, text); score > bestScore {
			best, content, bestScore = s, text, score
		}
	}
	if w.options.Sheet != "" {
		w.refusef("--sheet: the workbook has no sheet %q, only %s", w.options.Sheet, inWords(names))
	} else if bestScore == 0 {
		w.refusef("the workbook has no sheet with anything in it")
	}
	return best, content
}

func (w *workbook) score(s sheet, text []byte) int {
	rows := splitLines(tellingLines(text), splitter{separator: ',', quote: '"'})
	if len(rows) == 0 {
		return 0
	}
	wanted, other := edgeSheets, nodeSheets
	if w.wantsNodes {
		wanted, other = other, wanted
	}
	namesEnds := slices.ContainsFunc(rows[:min(len(rows), 10)], func(cells []string) bool { return findEnds(cells).rank >= likelyEnds })
	isTable := len(rows) > 1 && share(rows, func(cells []string) bool { return len(cells) > 1 }) > 0.5
	return 1 + 16*oneIf(!s.hidden) + 8*oneIf(oneOf(plainName(s.name), wanted)) + 4*oneIf(namesEnds != w.wantsNodes) +
		2*oneIf(isTable) + oneIf(!oneOf(plainName(s.name), other+" readme notes info about"))
}

func (w *workbook) text(s sheet) (content []byte) {
	const maxRows, maxColumns = 1 << 20, 1 << 14
	line := int64(0)
	w.part(s.member, func(x *xmlReader, e element) {
		if e.name() != "sheetData" {
			return
		}
		x.children(func(row element) {
			number, _ := wholeNumber(row.attr("r"))
			before := cap(content)
			for line++; line < min(number, maxRows); line++ {
				content = append(content, '\n')
			}
			at := 0
			x.children(func(cell element) {
				value := w.cell(x, cell)
				for column := min(columnNumber(cell.attr("r")), maxColumns); at < column && value != ""; at++ {
					content = append(content, ',')
				}
				if content = appendCell(content, []byte(value), ','); cell.attr("r") == "" {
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
	for i := 0; i < min(len(reference), 3) && isLetter(reference[i]); i++ {
		number = 26*number + int(reference[i]|0x20-'a') + 1
	}
	return number - 1
}

func (w *workbook) cell(x *xmlReader, cell element) (value string) {
	x.children(func(e element) {
		if e.name() == "v" {
			value = x.content()
		} else if e.name() == "is" {
			value = richText(x)
		}
	})
	switch cell.attr("t") {
	case "s":
		i, ok := wholeNumber(value)
		if !ok || i >= int64(w.strings.Len()) {
			x.failf("the cell %s refers to a text that is missing, so the file is damaged", cell.attr("r"))
			return ""
		}
		value = w.strings.At(int32(i))
	case "b":
		return either(value == "1", "TRUE", "FALSE")
	case "e":
		return ""
	case "", "n":
		return w.number(value, cell.attr("s"))
	}
	return cellBreaks.Replace(value)
}

var cellBreaks = strings.NewReplacer("_x000D_", "", "\r", "", "\n", " ")

// number writes a number as the sheet shows it: to 15 digits, or as a date.
func (w *workbook) number(value, style string) string {
	number, err := strconv.ParseFloat(value, 64)
	if i, _ := wholeNumber(style); err == nil && i < int64(len(w.dateStyle)) && w.dateStyle[i] {
		return (&graph.Timeline{Dated: true}).FormatTime(math.Round((number - w.epoch) * secondsPerDay))
	}
	if err != nil || isWhole(value) {
		return value
	}
	number, _ = strconv.ParseFloat(strconv.FormatFloat(number, 'g', 15, 64), 64)
	return formatNumber(number)
}
