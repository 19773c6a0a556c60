package lex

import (
	"bytes"
	"unicode"
	"unicode/utf8"
)

// Splitter cuts lines into trimmed cells. A space for separator means any run of spaces and tabs.
type Splitter struct {
	Separator byte
	Quote     byte
	Cells     [][]byte
	unquoted  []byte // holds the cells that had quotes inside
}

// Split returns cells that are valid until the next call. If open, the line ends inside quotes.
func (s *Splitter) Split(line []byte) (cells [][]byte, open bool) {
	s.Cells, s.unquoted = s.Cells[:0], s.unquoted[:0]
	for more := true; more; {
		for len(line) > 0 && s.isPadding(line[0]) {
			line = line[1:]
		}
		if s.Separator == ' ' && (len(line) == 0 || len(s.Cells) >= 2 && (HasPrefix(line, "# ") || string(line) == "#")) {
			break
		}
		cell, end := []byte(nil), notQuoted
		if len(line) > 0 && line[0] == s.Quote {
			if cell, end = s.quoted(line); end == unclosed {
				open = true
			}
		}
		if end < 0 {
			end = s.endOfCell(line)
			cell = line[:end]
		}
		s.Cells = append(s.Cells, Trim(cell))
		more = end < len(line)
		line = line[min(end+1, len(line)):]
	}
	return s.Cells, open
}

// Copied tells whether some cell of the last line is not a part of it, and so will be overwritten by the next.
func (s *Splitter) Copied() bool { return len(s.unquoted) > 0 }

func (s *Splitter) isPadding(c byte) bool {
	return c == ' ' || c == '\t' && s.Separator != '\t'
}

func (s *Splitter) endOfCell(line []byte) int {
	if len(line) > 1 && (line[0] == '{' || line[0] == '(' && s.Separator == ' ') {
		// networkx writes its attributes, and its vertices that are tuples, with spaces and commas inside.
		end := bytes.IndexByte(line, ')') + 1
		if line[0] == '{' {
			end = len(line) * OneIf(len(s.Cells) >= 2 && bytes.HasSuffix(Trim(line), []byte("}")))
		}
		if end == len(line) || end > 0 && s.isPadding(line[end]) {
			return end
		}
	}
	for i, c := range line {
		if c == s.Separator || c == '\t' && s.Separator == ' ' {
			return i
		}
	}
	return len(line)
}

// What quoted returns in place of the cell's end.
const (
	notQuoted = -1 // the quotes are part of the text, as in: "Weird Al" Yankovic
	unclosed  = -2
)

// quoted reads a cell in which a quote is doubled, as CSV has it, or else follows a backslash, as R writes it.
func (s *Splitter) quoted(line []byte) (cell []byte, end int) {
	// Nearly always the next quote closes the cell, which then need not be copied.
	if last := 1 + bytes.IndexByte(line[1:], s.Quote); last > 0 && (last+1 == len(line) || line[last+1] == s.Separator) {
		return line[1:last], last + 1
	}
	cell, end = s.unquote(line, s.Quote)
	if end < 0 && bytes.Contains(line, []byte{'\\', s.Quote}) {
		if cell, end := s.unquote(line, '\\'); end >= 0 {
			return cell, end
		}
	}
	return cell, end
}

func (s *Splitter) unquote(line []byte, escape byte) (cell []byte, end int) {
	start := len(s.unquoted)
	for i := 1; i < len(line); i++ {
		switch c := line[i]; {
		case c == escape && i+1 < len(line) && line[i+1] == s.Quote:
			s.unquoted = append(s.unquoted, s.Quote)
			i++
		case c != s.Quote:
			s.unquoted = append(s.unquoted, c)
		default:
			for end = i + 1; end < len(line) && s.Separator != ' ' && s.isPadding(line[end]); {
				end++
			}
			if end == len(line) || line[end] == s.Separator || s.isPadding(line[end]) {
				return s.unquoted[start:], end
			}
			s.unquoted = s.unquoted[:start]
			return nil, notQuoted
		}
	}
	s.unquoted = s.unquoted[:start]
	return nil, unclosed
}

// Trim takes off the space around a cell, visible or not.
func Trim(cell []byte) []byte {
	if n := len(cell); n == 0 || cell[0]-'!' < utf8.RuneSelf-'!' && cell[n-1]-'!' < utf8.RuneSelf-'!' {
		return cell
	}
	return bytes.TrimFunc(cell, func(r rune) bool { return unicode.IsSpace(r) || r == '\ufeff' || r == '\u200b' })
}

// Fields appends the words of a line to words[:0].
func Fields(words [][]byte, line []byte) [][]byte {
	words = words[:0]
	for i := 0; i < len(line); i++ {
		start := i
		for i < len(line) && line[i] > ' ' {
			i++
		}
		if i > start {
			words = append(words, line[start:i])
		}
	}
	return words
}

// CellAt returns a cell, or nothing for a column that the row lacks.
func CellAt[T string | []byte](cells []T, column int) (cell T) {
	if column >= 0 && column < len(cells) {
		return cells[column]
	}
	return cell
}

// WithoutPadding drops the empty cells at a row's end.
func WithoutPadding[T string | []byte](cells []T) []T {
	for len(cells) > 0 && len(cells[len(cells)-1]) == 0 {
		cells = cells[:len(cells)-1]
	}
	return cells
}
