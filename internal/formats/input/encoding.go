package input

import (
	"fmt"
	"strings"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/unicode/utf32"
)

// EncodingNamed finds an encoding by any of its usual names.
func EncodingNamed(name string) (encoding.Encoding, error) {
	// The web's list lacks these, or these spellings of them.
	switch name {
	case "utf-32le":
		return utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM), nil
	case "utf-32be":
		return utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM), nil
	case "cp850", "ibm850":
		return charmap.CodePage850, nil
	case "cp437", "ibm437":
		return charmap.CodePage437, nil
	}
	found, err := htmlindex.Get(strings.NewReplacer("latin-1", "latin1", "cp932", "shift_jis", "cp936", "gbk", "cp949", "euc-kr",
		"macroman", "macintosh", "mac-roman", "macintosh", "utf-8-sig", "utf-8").Replace(name))
	if err != nil || found == encoding.Replacement {
		return nil, fmt.Errorf("must be a name such as utf-8, utf-16le or windows-1252, not %q", name)
	}
	return found, nil
}
