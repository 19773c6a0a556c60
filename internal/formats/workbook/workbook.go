// Package workbook turns a sheet of an Excel or OpenDocument file into comma-separated text, a line per row, for the reader of tables.
//
// It does not use excelize, which is no faster, takes more memory, slows the start of every command, spells dates
// ambiguously, and returns empty cells where the shared strings have an unusual name.
package workbook

import (
	"bytes"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/klauspost/compress/zip"

	"dvig/internal/formats/input"
	"dvig/internal/formats/lex"
	"dvig/internal/formats/phrase"
	"dvig/internal/formats/table"
	"dvig/internal/formats/unpack"
	"dvig/internal/formats/xmlscan"
)

type workbook struct {
	*input.Reading
	members map[string]*zip.File
	sheets  []*sheet
}

type sheet struct {
	name   string
	hidden bool
	text   func() []byte
}

// Open returns the chosen sheet of a zip archive that is a workbook.
func Open(r *input.Reading, members map[string]*zip.File) (sheetText io.Reader, isWorkbook bool) {
	w := &workbook{Reading: r, members: members}
	if part := w.excelPart(); part != "" {
		listExcelSheets(w, part)
	} else if members["content.xml"] == nil || members["mimetype"] == nil && members["meta-inf/manifest.xml"] == nil {
		return nil, false
	} else {
		w.listOpenDocumentSheets()
	}
	chosen, content := w.chooseSheet()
	if r.Err != nil {
		return nil, true
	}
	r.Assume("sheet", chosen.name)
	if len(w.sheets) > 1 && r.Options.Sheet == "" {
		r.Notef("Read the sheet %q; --sheet chooses another.", chosen.name)
	}
	listsNodes := func(s *sheet) bool { return s != chosen && !s.hidden && lex.OneOf(lex.PlainName(s.name), nodeSheets) }
	if i := slices.IndexFunc(w.sheets, listsNodes); i >= 0 && !r.WantsNodes {
		r.NodeTable = &input.Source{Name: w.sheets[i].name, Reader: bytes.NewReader(w.sheets[i].text())}
	}
	r.FromSheet = true
	return bytes.NewReader(content), true
}

func (w *workbook) addSheet(name string, hidden bool, text func() []byte) {
	if len(w.sheets) < 1000 {
		w.sheets = append(w.sheets, &sheet{phrase.Excerpt(name), hidden, text})
	}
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

// chooseSheet takes the sheet that the options name, or one whose name or header speaks of edges, or else the first with a table.
func (w *workbook) chooseSheet() (best *sheet, content []byte) {
	var names []string
	bestScore := 0
	for i, s := range w.sheets {
		names = append(names, s.name)
		if w.Options.Sheet != "" {
			if strings.EqualFold(s.name, w.Options.Sheet) || w.Options.Sheet == strconv.Itoa(i+1) && !slices.ContainsFunc(w.sheets, func(s *sheet) bool { return s.name == w.Options.Sheet }) {
				return s, s.text()
			}
			continue
		}
		text := s.text()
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

func (w *workbook) score(s *sheet, text []byte) int {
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
