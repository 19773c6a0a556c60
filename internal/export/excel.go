package export

import (
	"archive/zip"
	"bufio"
	"context"
	"encoding/xml"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strings"
	"unicode/utf16"
)

// The workbook is written here because the usual library adds milliseconds to the start of every command.

// Excel's limits.
const (
	sheetRows    = 1 << 20
	sheetColumns = 1 << 14
	cellChars    = 1<<15 - 1 // in UTF-16
)

const (
	schemas   = "http://schemas.openxmlformats.org/"
	mainSpace = schemas + "spreadsheetml/2006/main"
	relations = schemas + "officeDocument/2006/relationships"
	partType  = "application/vnd.openxmlformats-officedocument.spreadsheetml."

	// The header stays in view, and has style 1, which is bold.
	sheetStart = `<worksheet xmlns="` + mainSpace + `"><sheetViews><sheetView workbookViewId="0">` +
		`<pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/></sheetView></sheetViews>` +
		`<sheetFormatPr defaultColWidth="16" defaultRowHeight="15"/><sheetData>`
	sheetEnd = `</sheetData></worksheet>`
	font     = `<sz val="11"/><name val="Calibri"/>`
	styles   = `<styleSheet xmlns="` + mainSpace + `"><fonts count="2"><font>` + font + `</font><font><b/>` + font + `</font></fonts>` +
		`<fills count="2"><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill></fills>` +
		`<borders count="1"><border><left/><right/><top/><bottom/><diagonal/></border></borders>` +
		`<cellStyleXfs count="1"><xf numFmtId="0" fontId="0" fillId="0" borderId="0"/></cellStyleXfs>` +
		`<cellXfs count="2"><xf numFmtId="0" fontId="0" fillId="0" borderId="0" xfId="0"/>` +
		`<xf numFmtId="0" fontId="1" fillId="0" borderId="0" xfId="0" applyFont="1"/></cellXfs>` +
		`<cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles></styleSheet>`
)

// workbook streams the parts of an .xlsx file.
type workbook struct {
	archive *zip.Writer
	part    *bufio.Writer // the part being written; it keeps its first error for Flush
	sheets  []string
}

// writeWorkbook gives each table a sheet, and further ones if it has more than rowsPerSheet rows, with the header.
// A text is stored as a text, so Excel neither runs =1+1 nor turns 007 into 7 or SEPT2 into a date.
func writeWorkbook(ctx context.Context, w io.Writer, rowsPerSheet int, tables ...table) error {
	book := &workbook{archive: zip.NewWriter(w), part: bufio.NewWriter(nil)}
	for _, t := range tables {
		for _, part := range t.splitColumns() {
			if err := book.addTable(ctx, part, rowsPerSheet); err != nil {
				return err
			}
		}
	}
	for _, part := range book.index() {
		if err := book.begin(part[0], part[1]); err != nil {
			return err
		}
	}
	if err := book.part.Flush(); err != nil {
		return err
	}
	return book.archive.Close()
}

// splitColumns cuts a table that is wider than a sheet into several, each of which repeats its first column.
func (t table) splitColumns() (parts []table) {
	if len(t.header) <= sheetColumns {
		return []table{t}
	}
	for from := 1; from < len(t.header); from += sheetColumns - 1 {
		pick := func(cells []any) []any {
			return slices.Concat(cells[:1], cells[min(from, len(cells)):min(from+sheetColumns-1, len(cells))])
		}
		parts = append(parts, table{fmt.Sprintf("%s, part %d", t.name, len(parts)+1), pick(t.header), func(yield func([]any) bool) {
			for cells := range t.rows {
				if !yield(pick(cells)) {
					return
				}
			}
		}})
	}
	return parts
}

func (b *workbook) begin(name, content string) error {
	if err := b.part.Flush(); err != nil {
		return err
	}
	file, err := b.archive.Create(name)
	if err != nil {
		return err
	}
	b.part.Reset(file)
	_, err = b.part.WriteString(xml.Header + content)
	return err
}

func (b *workbook) beginSheet(name string, header []any) error {
	b.sheets = append(b.sheets, name)
	return b.begin(fmt.Sprintf("xl/worksheets/sheet%d.xml", len(b.sheets)), sheetStart+rowXML(1, header))
}

func (b *workbook) addTable(ctx context.Context, t table, rowsPerSheet int) error {
	if err := b.beginSheet(t.name, t.header); err != nil {
		return err
	}
	sheets, rows := 1, 1
	for cells := range t.rows {
		if err := ctx.Err(); err != nil {
			return err
		}
		if rows == rowsPerSheet {
			fmt.Fprint(b.part, sheetEnd)
			sheets, rows = sheets+1, 1
			if err := b.beginSheet(fmt.Sprint(t.name, " ", sheets), t.header); err != nil {
				return err
			}
		}
		rows++
		if _, err := b.part.WriteString(rowXML(rows, cells)); err != nil {
			return err
		}
	}
	_, err := b.part.WriteString(sheetEnd)
	return err
}

// index returns the names and contents of the parts that tie the sheets together.
func (b *workbook) index() [][2]string {
	link := func(id int, kind, target string) string {
		return fmt.Sprintf(`<Relationship Id="rId%d" Type="%s/%s" Target=%q/>`, id, relations, kind, target)
	}
	links := func(all string) string {
		return `<Relationships xmlns="` + schemas + `package/2006/relationships">` + all + `</Relationships>`
	}
	declare := func(part, kind string) string {
		return fmt.Sprintf(`<Override PartName="/xl/%s" ContentType="%s%s+xml"/>`, part, partType, kind)
	}
	types, parts, sheets := declare("workbook.xml", "sheet.main")+declare("styles.xml", "styles"), link(len(b.sheets)+1, "styles", "styles.xml"), ""
	for i, name := range b.sheets {
		part := fmt.Sprintf("worksheets/sheet%d.xml", i+1)
		types, parts = types+declare(part, "worksheet"), parts+link(i+1, "worksheet", part)
		sheets += fmt.Sprintf(`<sheet name=%q sheetId="%d" r:id="rId%[2]d"/>`, name, i+1)
	}
	return [][2]string{
		{"[Content_Types].xml", `<Types xmlns="` + schemas + `package/2006/content-types">` +
			`<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>` +
			`<Default Extension="xml" ContentType="application/xml"/>` + types + `</Types>`},
		{"_rels/.rels", links(link(1, "officeDocument", "xl/workbook.xml"))},
		{"xl/_rels/workbook.xml.rels", links(parts)},
		{"xl/workbook.xml", `<workbook xmlns="` + mainSpace + `" xmlns:r="` + relations + `">` +
			`<bookViews><workbookView/></bookViews><sheets>` + sheets + `</sheets></workbook>`},
		{"xl/styles.xml", styles},
	}
}

func rowXML(row int, cells []any) string {
	var out strings.Builder
	style := ""
	if row == 1 {
		style = ` s="1"`
	}
	fmt.Fprintf(&out, `<row r="%d">`, row)
	for column, cell := range cells {
		if cell == nil || cell == "" {
			continue
		}
		fmt.Fprintf(&out, `<c r="%s%d"%s`, columnName(column), row, style)
		if text, isText := cell.(string); isText {
			out.WriteString(` t="inlineStr"><is><t xml:space="preserve">`)
			_ = xml.EscapeText(&out, []byte(cellText(text))) // a Builder cannot fail
			out.WriteString(`</t></is></c>`)
		} else {
			fmt.Fprintf(&out, `><v>%v</v></c>`, cell)
		}
	}
	return out.String() + "</row>"
}

// columnName counts A to Z, then AA.
func columnName(column int) (name string) {
	for ; column >= 0; column = column/26 - 1 {
		name = string(rune('A'+column%26)) + name
	}
	return name
}

// Excel spells a character that XML forbids as _x001B_, so a text that looks like that needs its underscore spelt too.
var needsSpelling = regexp.MustCompile(`[\x00-\x08\x0b\x0c\x0e-\x1f]|_x[[:xdigit:]]{4}`)

// cellText cuts a text that is too long for a cell, and marks the cut.
func cellText(text string) string {
	if len(text) > cellChars {
		if units := utf16.Encode([]rune(text)); len(units) > cellChars {
			text = string(utf16.Decode(units[:cellChars-1])) + "…"
		}
	}
	return needsSpelling.ReplaceAllStringFunc(text, func(found string) string {
		return fmt.Sprintf("_x%04X_%s", found[0], found[1:])
	})
}
