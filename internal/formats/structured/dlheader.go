package structured

import (
	"bytes"
	"regexp"
	"slices"
	"strings"
	"sync"

	"dvig/internal/formats/input"
	"dvig/internal/formats/lex"
	"dvig/internal/formats/phrase"
)

// dlHeader is what a UCINET DL file says above its data.
type dlHeader struct {
	rows, columns, matrices         int64 // rows and columns are 0 if they are not given
	rectangular                     bool  // they were given apart
	format                          string
	noDiagonal                      bool
	rowLabels, columnLabels, titles []string
	rowsEmbedded, columnsEmbedded   bool
}

var dlOpening = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`(?i)^dl[\s,]+(n[rcm]?[\s=]+\d|format[\s=]|labels?[\s:]|title)`)
})

func looksLikeDL(start []byte) bool {
	return len(start) > 2 && bytes.EqualFold(start[:2], []byte("dl")) && dlOpening().Match(start)
}

// isDL catches a header that goes on in an unknown way, which is then refused and not read as a table.
func isDL(r *input.Reading, lines []string, _ bool) bool {
	first := strings.ToLower(lex.CellAt(lines, 0))
	return first == "dl" || r.Named(".dl") && strings.HasPrefix(first, "dl ")
}

// dlWords cuts a line at spaces, commas and equals signs, outside quotes.
func dlWords(words [][]byte, line []byte) [][]byte {
	const separators = " \t,="
	words = words[:0]
	for line = bytes.TrimLeft(line, separators); len(line) > 0; line = bytes.TrimLeft(line, separators) {
		end := bytes.IndexAny(line, separators)
		if quote := line[0]; quote == '"' || quote == '\'' {
			if word, rest, closes := bytes.Cut(line[1:], line[:1]); closes && (len(rest) == 0 || strings.IndexByte(separators, rest[0]) >= 0) {
				words, line = append(words, word), rest
				continue
			}
		}
		if end < 0 {
			end = len(line)
		}
		words, line = append(words, line[:end]), line[end:]
	}
	return words
}

// headerWords reads up to "data:", and leaves the rest of that line in d.words. A colon after a keyword becomes a word.
func (d *dl) headerWords() (words []string) {
	for d.nextLine() {
		for i, word := range d.words {
			d.Retain(len(word) + 64)
			before, after, found := strings.Cut(string(word), ":")
			if !found || !lex.OneOf(strings.ToLower(before), "data labels label embedded") && before != "" {
				words = append(words, string(word))
				continue
			}
			if before != "" {
				words = append(words, before)
			}
			if last := len(words) - 1; last >= 0 && strings.EqualFold(words[last], "data") {
				d.words[i] = []byte(after)
				d.words = d.words[i+lex.OneIf(after == ""):]
				return words[:last]
			}
			if words = append(words, ":"); after != "" {
				words = append(words, after)
			}
		}
	}
	if slices.ContainsFunc(words, func(word string) bool { return strings.EqualFold(word, "datafile") }) {
		d.Refusef(`this DL file keeps its data in another file; paste them into it, below a line "data:"`)
	}
	d.Refusef(`the DL file ends before its line "data:", so it is truncated`)
	return nil
}

func (d *dl) readHeader() {
	words := d.headerWords()
	keyword := func(i int) string { return strings.ToLower(lex.CellAt(words, i)) }
	d.format, d.matrices = "fullmatrix", 1
	var lists []*[]string // those that plain words are being added to
	for i := 1; i < len(words) && d.Err == nil; i++ {
		word, owner := keyword(i), ""
		if lex.OneOf(word, "row col column columns level matrix") && lex.OneOf(keyword(i+1), "labels label") {
			owner, word = word[:3], "labels"
			i++
		}
		number, isNumber := lex.WholeNumber(keyword(i + 1))
		// Inside a list of labels, only a whole phrase is a keyword.
		switch {
		case lex.OneOf(word, "labels label") && keyword(i+1) == "embedded":
			d.rowsEmbedded, d.columnsEmbedded = d.rowsEmbedded || owner == "" || owner == "row", d.columnsEmbedded || owner == "" || owner == "col"
			lists, i = nil, i+1
		case lex.OneOf(word, "labels label") && (keyword(i+1) == ":" || owner != "" || lists == nil):
			lists = map[string][]*[]string{"": {&d.rowLabels, &d.columnLabels}, "row": {&d.rowLabels}, "col": {&d.columnLabels}, "lev": {&d.titles}, "mat": {&d.titles}}[owner]
		case word == "format" && (lists == nil || dlFormats[keyword(i+1)] != ""):
			if d.format = dlFormats[keyword(i+1)]; d.format == "" {
				d.Refusef("the DL format %q cannot be read; export it from UCINET as a full matrix or an edge list", phrase.Excerpt(keyword(i+1)))
			}
			lists, i = nil, i+1
		case word == "diagonal" && lex.OneOf(keyword(i+1), "present absent"):
			d.noDiagonal, lists, i = keyword(i+1) == "absent", nil, i+1
		case word == ":":
		case lists != nil:
			for _, list := range lists {
				*list = append(*list, words[i])
			}
		case lex.OneOf(word, "n nr nc nm") && isNumber:
			for _, count := range map[string][]*int64{"n": {&d.rows, &d.columns}, "nr": {&d.rows}, "nc": {&d.columns}, "nm": {&d.matrices}}[word] {
				*count = number
			}
			d.rectangular, i = d.rectangular || word == "nr" || word == "nc", i+1
		default:
			d.Refusef("the DL header holds %q, which is not understood", phrase.Excerpt(words[i]))
		}
	}
}

// dlFormats gives the full name of each format and abbreviation.
var dlFormats = map[string]string{
	"fullmatrix": "fullmatrix", "fm": "fullmatrix", "full": "fullmatrix", "upperhalf": "upperhalf", "uh": "upperhalf", "lowerhalf": "lowerhalf", "lh": "lowerhalf",
	"edgelist": "edgelist1", "edgelist1": "edgelist1", "el1": "edgelist1", "edgelist2": "edgelist2", "el2": "edgelist2",
	"nodelist": "nodelist1", "nodelist1": "nodelist1", "nl1": "nodelist1", "nodelist2": "nodelist2", "nl2": "nodelist2", "nodelist1b": "nodelist1b",
}
