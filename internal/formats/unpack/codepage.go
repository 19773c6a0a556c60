package unpack

import (
	"bytes"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"dvig/internal/formats/input"
	"dvig/internal/formats/lex"
	"dvig/internal/formats/phrase"
)

// codePages are the legacy encodings worth guessing, the commonest first.
var codePages = []string{"windows-1252", "macintosh", "windows-1250", "cp850", "windows-1251", "shift_jis", "euc-kr", "gbk", "big5"}

// chooseCodePage names the encoding of a block that is not UTF-8, and says so in the report.
func chooseCodePage(r *input.Reading, block []byte) string {
	if _, err := input.EncodingNamed(r.DeclaredEncoding); err == nil {
		return r.DeclaredEncoding
	}
	first := slices.IndexFunc(block, func(c byte) bool { return c >= utf8.RuneSelf })
	block = block[max(0, first-16):min(len(block), first+16<<10)]
	best, least, example := "", 0, ""
	for _, name := range codePages {
		page, _ := input.EncodingNamed(name)
		decoded, _ := page.NewDecoder().Bytes(block) // what cannot be decoded is replaced
		if odd := oddness(string(decoded), name); best == "" || odd < least {
			best, least = name, odd
			for word := range bytes.FieldsFuncSeq(decoded, func(r rune) bool { return r < utf8.RuneSelf && !unicode.IsLetter(r) }) {
				if example = phrase.Excerpt(word); !isASCII(word) {
					break
				}
			}
		}
	}
	r.Notef("The text is not UTF-8 and was read as %s, as in %q; if names look wrong, set --encoding.", best, example)
	return best
}

// commonHangul are frequent syllables of Korean names and words. Chinese read as Korean seldom gives them.
const commonHangul = "김이박최정강조윤장임한오서신권황안송류전홍고문양손배백허유남심노하곽성차주우구민진지엄채원천방공현함변염여추도소석선설마길연위표명기반왕금" +
	"옥육인제모수영희준은미경혜재호훈철숙순자아예승동상태용환규다나가의에는을를사대학교회국시부산울리스트업화"

// oddness counts what is unlikely in names: symbols, rare letters, and scripts or cases that change inside a word.
func oddness(text, codePage string) (odd int) {
	const common = "àáâãäåæçèéêëìíîïñòóôõöøùúûüýßąćčďęěłńňőřśšťůűźżžășțşţ’‘“”–—…€£°·\u00a0"
	chars := []rune("  " + text + " ")
	for i := 2; i < len(chars)-1; i++ {
		before, char, after := chars[i-1], chars[i], chars[i+1]
		if char < utf8.RuneSelf {
			continue
		}
		besideLatin := before < utf8.RuneSelf && unicode.IsLetter(before) || after < utf8.RuneSelf && unicode.IsLetter(after)
		switch {
		case char >= 0x3000 && char < 0xd800: // East Asian, two bytes each
			odd += lex.OneIf(besideLatin)*4 + lex.OneIf(codePage == "euc-kr")*(1-2*lex.OneIf(strings.ContainsRune(commonHangul, char)))
		case unicode.Is(unicode.Cyrillic, char):
			odd += lex.OneIf(besideLatin)*3 + lex.OneIf(char < 'А' || char > 'я')
		case strings.ContainsRune(common, unicode.ToLower(char)):
			inWord := unicode.IsLetter(before) && unicode.IsLetter(after)
			odd += lex.OneIf(before >= utf8.RuneSelf && chars[i-2] >= utf8.RuneSelf) + lex.OneIf(inWord && !unicode.IsLetter(char) && char != '’' && char != '\u00a0')
			odd += lex.OneIf(before >= utf8.RuneSelf && !besideLatin)
		case unicode.IsLetter(char):
			odd += 2
		default:
			odd += 3
		}
		odd += 2 * lex.OneIf(unicode.IsUpper(char) && unicode.IsLower(before))
	}
	return odd
}
