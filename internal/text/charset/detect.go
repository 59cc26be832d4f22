package charset

import (
	"bytes"
	"encoding/binary"
	"unicode"
	"unicode/utf16"
	"unicode/utf8"
)

// marks lists the byte-order marks. UTF-32's come first, since the mark of UTF-32LE starts with
// that of UTF-16LE.
var marks = [...]struct{ bytes, encoding string }{
	{"\xff\xfe\x00\x00", utf32LE}, {"\x00\x00\xfe\xff", utf32BE}, {"\xff\xfe", utf16LE}, {"\xfe\xff", utf16BE}, {Mark, nameUTF8},
}

// marked returns the encoding that a file's byte-order mark names, and the mark's length. The length is 0
// if the file has no mark, or if the rest of its head is not text in that encoding.
func marked(head []byte) (encoding string, length int) {
	for _, m := range marks {
		rest, found := bytes.CutPrefix(head, []byte(m.bytes))
		if found && (m.encoding == nameUTF8 || surveyOf(rest, m.encoding).passable()) {
			return m.encoding, len(m.bytes)
		}
	}
	return "", 0
}

// contradictsMark reports whether the bytes after a mark of UTF-16 are better explained as ASCII, each pair of
// which reads as an ideograph. A few true ideographs may look like that too, so a short text counts only
// if the user has named another encoding.
func contradictsMark(rest []byte, encoding string, expectOther bool) bool {
	const short = 12 // code units
	s := surveyOf(rest, encoding)
	return bytes.IndexByte(rest, 0) < 0 && s.asciiPairs > s.units/2 && 10*s.asciiPairs >= 9*s.ideographs &&
		(s.units >= short || expectOther && s.units >= short/3)
}

// looksBinary reports whether head has too many control characters to be text in any encoding that
// extends ASCII. Valid UTF-8 without a NUL never looks binary, and nor does a log with holes.
func looksBinary(head []byte) bool {
	if bytes.IndexByte(head, 0) < 0 && utf8.Valid(head[:wholeRunes(head)]) {
		return false
	}
	return 100*countControls(head) > len(head) && !isTextWithHoles(head)
}

// hasLoneNUL reports whether text has a NUL between two other bytes, as UTF-16 has and a log's hole has not.
func hasLoneNUL(text []byte) bool {
	for {
		at := bytes.IndexByte(text, 0)
		if at < 0 {
			return false
		}
		rest := bytes.TrimLeft(text[at:], "\x00")
		if at > 0 && len(rest) > 0 && len(text)-len(rest) == at+1 {
			return true
		}
		text = rest
	}
}

func countControls(text []byte) (n int) {
	for _, b := range text {
		n += int(controlSet >> b & 1)
	}
	return n
}

// isTextWithHoles reports whether head is lines of text and long runs of NULs, and no other control
// character. A crash leaves such runs in a log.
func isTextWithHoles(head []byte) bool {
	const leastHole = 8
	hasLine := false
	for len(head) > 0 {
		text, _, _ := bytes.Cut(head, []byte{0})
		rest := bytes.TrimLeft(head[len(text):], "\x00")
		if hole := len(head) - len(text) - len(rest); hole > 0 && hole < leastHole && len(rest) > 0 || 100*countControls(text) > len(text) {
			return false
		}
		hasLine, head = hasLine || bytes.IndexByte(text, '\n') > 0, rest
	}
	return hasLine
}

// controlSet has a bit for each control character that text does not use.
const controlSet uint32 = (1<<32 - 1) &^ (1<<'\t' | 1<<'\n' | 1<<'\v' | 1<<'\f' | 1<<'\r' | 1<<0x1a | 1<<0x1b)

// wholeRunes returns the length of text without the incomplete character at its end, if there is
// one.
func wholeRunes(text []byte) int {
	for i := len(text) - 1; i >= max(0, len(text)-utf8.UTFMax); i-- {
		if utf8.RuneStart(text[i]) {
			if !utf8.FullRune(text[i:]) {
				return i
			}
			break
		}
	}
	return len(text)
}

// asciiPrefix returns the number of bytes before the first that is not ASCII.
func asciiPrefix(text []byte) int {
	rest := text
	for le := binary.LittleEndian; len(rest) >= 32; rest = rest[32:] {
		if (le.Uint64(rest)|le.Uint64(rest[8:])|le.Uint64(rest[16:])|le.Uint64(rest[24:]))&0x8080808080808080 != 0 {
			break
		}
	}
	for len(rest) > 0 && rest[0] < utf8.RuneSelf {
		rest = rest[1:]
	}
	return len(text) - len(rest)
}

// A tally counts the valid UTF-8 characters beyond ASCII, and the stray bytes that are not valid
// UTF-8.
type tally struct{ valid, stray int }

func (t *tally) add(text []byte) {
	for text = text[asciiPrefix(text):]; len(text) > 0; text = text[asciiPrefix(text):] {
		_, size := utf8.DecodeRune(text)
		text = text[size:]
		if size == 1 {
			t.stray++
		} else {
			t.valid++
		}
	}
}

// clearlyUTF8 reports whether the stray bytes are so few that the text must be UTF-8, and mayBeUTF8
// whether they are few enough that it could be. In a single-byte code page hardly any character is valid
// UTF-8 by chance, and in the East Asian encodings about a quarter are.
func (t tally) clearlyUTF8() bool { return t.valid > fewCharacters && 4*t.stray <= t.valid }
func (t tally) mayBeUTF8() bool   { return t.stray <= t.valid+min(4*t.valid, 16) }

// fewCharacters is the most characters in another encoding that are likely to be valid UTF-8 by chance.
const fewCharacters = 24

// mayBeUTF8ByChance reports whether valid UTF-8 is so short, and of such characters, that it could be text in
// another encoding. That text would be in pairs of bytes, so it must have two such characters in a row.
func mayBeUTF8ByChance(text []byte) bool {
	hasPair, before := false, 0
	for n := 0; n <= fewCharacters; n++ {
		skipped := asciiPrefix(text)
		if skipped == len(text) {
			return hasPair
		}
		_, size := utf8.DecodeRune(text[skipped:])
		hasPair = hasPair || skipped == 0 && before == 2 && size == 2
		text, before = text[skipped+size:], size
	}
	return false
}

// settled reports whether more text is unlikely to change what the tally shows.
func (t tally) settled() bool { return t.stray == 0 || t.valid+t.stray >= 64 }

// unmarkedUnicode returns the form of UTF-16 or UTF-32 in which head reads as text. It returns "" if there
// is none.
func unmarkedUnicode(head []byte) (encoding string) {
	best := 0
	for _, name := range [...]string{utf16LE, utf16BE, utf32LE, utf32BE} {
		if s := surveyOf(head, name); s.plausible() && s.plain > best {
			encoding, best = name, s.plain
		}
	}
	return encoding
}

// A survey classifies and counts the first code units of a file, read as UTF-16 or UTF-32.
type survey struct {
	units int
	// ragged says that the bytes end in the middle of a unit, and endsLine that the last unit is an LF.
	ragged, endsLine bool
	// plain counts ASCII, punctuation, kana, and letters of the same alphabet as the previous unit.
	// inRuns counts those of them that follow another.
	plain, inRuns int
	// ideographs counts Han, Hangul and surrogates. asciiPairs counts the Han and Hangul units whose two
	// bytes could also be two characters of ASCII text.
	ideographs, asciiPairs int
	other, bad             int
}

func surveyOf(head []byte, encoding string) (s survey) {
	const enough = 4096
	order, width := binary.ByteOrder(binary.LittleEndian), 2
	if encoding == utf16BE || encoding == utf32BE {
		order = binary.BigEndian
	}
	if encoding == utf32LE || encoding == utf32BE {
		width = 4
	}
	s.ragged = len(head)%width != 0
	var last rune
	for afterPlain := false; len(head) >= width && s.units < enough; head = head[width:] {
		r := rune(order.Uint16(head))
		if width == 4 {
			r = rune(order.Uint32(head))
		}
		before := s.plain
		s.add(r, last)
		if afterPlain {
			s.inRuns += s.plain - before
		}
		last, afterPlain = r, s.plain > before
	}
	s.endsLine = last == '\n'
	return s
}

func (s *survey) add(r, last rune) {
	between := func(lo, hi rune) bool { return lo <= r && r <= hi }
	printable := func(b rune) bool { return ' ' <= b && b <= '~' }
	inASCIIText := func(b rune) bool { return printable(b) || b == '\n' || b == '\r' || b == '\t' }
	s.units++
	switch {
	case between(0, 0x1f) && controlSet>>r&1 == 0, between(' ', '~'), between(0xa0, 0xff), between(0x2010, 0x205e), between(0x3001, 0x30ff), between(0xff01, 0xff5e):
		s.plain++
	case between(0xd800, 0xdbff), between(0xdc00, 0xdfff) && utf16.DecodeRune(last, r) != unicode.ReplacementChar:
		s.ideographs++
	case between(0x4e00, 0x9fff), between(0xac00, 0xd7a3):
		s.ideographs++
		if inASCIIText(r>>8) && inASCIIText(r&0xff) {
			s.asciiPairs++
		}
	case r < 0 || !unicode.IsGraphic(r) && !unicode.Is(unicode.Cf, r):
		s.bad++
	case r>>8 == last>>8 || printable(last):
		s.plain++
	default:
		s.other++
	}
}

// passable reports whether a file that has a byte-order mark is text. It allows about one bad unit
// in 16, whereas in random data one unit in seven is bad.
func (s survey) passable() bool { return s.bad <= 2+s.units/16 }

// plausible reports whether a file that has no byte-order mark is text. It is stricter than
// passable. ASCII text with some NULs reads as ideographs with a plain unit here and there, so ideographs that
// are mostly pairs of ASCII characters count only among runs of plain units.
func (s survey) plausible() bool {
	return s.longEnough() && s.bad <= s.units/200 && s.plain > s.units/50 && s.other <= s.plain/2 &&
		(s.ideographs <= s.inRuns || 5*s.asciiPairs <= 3*s.ideographs)
}

// longEnough reports whether there are enough units to guess from. A few bytes of any kind may read as text, and
// two bytes in five make an ideograph. So a short file must be whole units, and a whole line if it has ideographs.
func (s survey) longEnough() bool {
	const least, plenty = 3, 12
	return s.units >= plenty || s.units >= least && !s.ragged && (s.ideographs == 0 || s.endsLine)
}
