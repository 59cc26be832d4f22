package token

import (
	"bytes"
	"cmp"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
	"golang.org/x/text/width"
)

// A Fold says which differences between words are ignored, under which [Rule]. The difference between
// composed and decomposed characters is always ignored. So, under the rule Current, are invisible
// characters, and the difference between plain letters and their ligatures, widths and Arabic shapes.
type Fold uint8

// The differences that can be ignored.
const (
	Case Fold = 1 << iota
	Accents
	underFormat1

	// Key ignores both case and accents. Words that are equal under any fold have the same key, so
	// they are neighbours in a vocabulary that is sorted by key. Stored vocabularies are sorted so,
	// which makes this fold part of the file format.
	Key = Case | Accents
)

// Fold returns the fold that ignores what f does, under this rule.
func (rule Rule) Fold(f Fold) Fold {
	if rule == Format1 {
		return f | underFormat1
	}
	return f &^ underFormat1
}

// Rule returns the fold's rule.
func (f Fold) Rule() Rule {
	if f&underFormat1 != 0 {
		return Format1
	}
	return Current
}

// Append appends the folded form of word to dst. Two words are equal under f
// if their folded forms are.
func (f Fold) Append(dst, word []byte) []byte {
	for i, b := range word {
		if b >= utf8.RuneSelf {
			return f.appendUnicode(dst, word[i:])
		}
		if f&Case != 0 {
			b = Lower(b)
		}
		dst = append(dst, b)
	}
	return dst
}

// Composed returns the folded form of word in NFC. Patterns are matched against the characters of
// this form, and errors are counted in them.
func (f Fold) Composed(word []byte) []byte {
	if f&Key != 0 {
		word = f.Append(nil, word)
	} else if f.Rule() == Current {
		word = plainLetters(word)
	}
	return norm.NFC.Bytes(word)
}

// Lower returns the lower case of an ASCII letter, and any other byte as it is.
func Lower(b byte) byte {
	if b-'A' < 26 {
		return b | 0x20
	}
	return b
}

func (f Fold) appendUnicode(dst, word []byte) []byte {
	const dotAbove = '\u0307'
	current := f.Rule() == Current
	if current {
		word = plainLetters(word)
	}
	for _, r := range string(norm.NFD.Bytes(word)) {
		if f&Accents != 0 && current {
			r = withoutStroke(r)
		}
		switch {
		case f&Accents != 0 && isAccent(r):
		case f&Case == 0:
			dst = utf8.AppendRune(dst, r)
		case r == dotAbove && current && bytes.HasSuffix(dst, []byte{'i'}): // so that İ folds to i
		default:
			dst = appendCaseFolded(dst, r)
		}
	}
	return dst
}

// isForm reports whether r is a ligature, a full-width or half-width form, or a presentation form.
func isForm(r rune) bool {
	if r < 0xfb00 {
		return r <= 'և' && (r == 'Ĳ' || r == 'ĳ' || 'Ǆ' <= r && r <= 'ǌ' || 'Ǳ' <= r && r <= 'ǳ' || r == 'և')
	}
	return r <= 0xfdff || 0xfe70 <= r && r <= 0xffef
}

// plainLetters returns word with plain letters for its forms, and without its invisible characters.
func plainLetters(word []byte) []byte {
	if !bytes.ContainsFunc(word, func(r rune) bool { return isForm(r) || isInvisible(r) }) {
		return word
	}
	var plain []byte
	for _, r := range string(word) {
		switch {
		case isInvisible(r):
		case !isForm(r):
			plain = utf8.AppendRune(plain, r)
		case r >= 0xff00: // compatibility would go too far with Hangul
			plain = utf8.AppendRune(plain, cmp.Or(width.LookupRune(r).Folded(), r))
		default:
			for _, part := range norm.NFKD.String(string(r)) {
				if part != ' ' && !isInvisible(part) { // on which the form of an Arabic vowel rests
					plain = utf8.AppendRune(plain, part)
				}
			}
		}
	}
	return plain
}

// withoutStroke returns the base letter of a Latin letter that has a stroke, a bar or a hook, or that lacks
// its dot. Unicode does not decompose those. Any other character stays as it is.
func withoutStroke(r rune) rune {
	const altered, bases = "ⱥƀɓȼđðɗɇǥħɨıɉȷƙłŀƚøɍŧⱦʉɏƴƶ", "abbcdddeghiijjklllorttuyyz"
	if r < 'Ð' || r > 'ɨ' && r != 'ʉ' && r != 'ⱥ' && r != 'ⱦ' {
		return r
	}
	small := unicode.ToLower(r)
	at := strings.IndexRune(altered, small)
	if at < 0 {
		return r
	}
	base := rune(bases[utf8.RuneCountInString(altered[:at])])
	if small != r {
		return unicode.ToUpper(base)
	}
	return base
}

// isAccent reports whether r is a mark that writers may leave out: a general diacritic, or a Hebrew
// or Arabic point. Marks that are essential to a word's spelling, such as the Indic vowel signs,
// are not accents. The ranges are fixed, so that a newer Unicode does not reorder a stored
// vocabulary.
func isAccent(r rune) bool {
	switch {
	case r < 0x0370:
		return r >= 0x0300 && r != 0x0345 // the iota subscript folds to a letter
	case r < 0x0680:
		return 0x0591 <= r && r <= 0x05c7 || 0x064b <= r && r <= 0x0652 || r == 0x0670
	default:
		return 0x1ab0 <= r && r <= 0x1aff || 0x1dc0 <= r && r <= 0x1dff ||
			0x20d0 <= r && r <= 0x20ff || 0xfe20 <= r && r <= 0xfe2f
	}
}

// appendCaseFolded does Unicode's full case folding of a decomposed character. It stands in for
// golang.org/x/text/cases, whose initialisers would take longer than a query. A test checks that
// the two treat the same characters as equal.
func appendCaseFolded(dst []byte, r rune) []byte {
	switch {
	case r == 'ß' || r == 'ẞ':
		return append(dst, "ss"...)
	case r == 'ı': // its capital is I, but it does not fold to i
		return utf8.AppendRune(dst, r)
	case r == 'ŉ' || r == 'և' || r == 'ẚ' || 'ﬀ' <= r && r <= 'ﬗ':
		return norm.NFKD.AppendString(dst, string(r)) // ligatures of small letters
	default:
		return utf8.AppendRune(dst, unicode.ToLower(unicode.ToUpper(r)))
	}
}
