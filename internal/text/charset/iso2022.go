package charset

import (
	"bytes"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/transform"
)

// The bytes that ISO 2022 gives a meaning.
const (
	shiftOut, shiftIn, escape = 0x0e, 0x0f, 0x1b
	// designator starts the escape sequences that name a set of two-byte characters.
	designator = "\x1b$"
)

// designated returns the encoding whose escape sequence starts text, or "".
func designated(text []byte) string {
	for _, d := range [...]struct{ sequence, encoding string }{
		{"B", "ISO-2022-JP"}, {"@", "ISO-2022-JP"}, {"(D", "ISO-2022-JP"}, {")C", iso2022KR}, {")A", iso2022CN},
	} {
		if bytes.HasPrefix(text, []byte(designator+d.sequence)) {
			return d.encoding
		}
	}
	return ""
}

// hasDesignator reports whether head is in ISO 2022, whose shifts are control characters: whether it has
// only seven bits and no NUL, and its first designator is a known one.
func hasDesignator(head []byte) bool {
	at := bytes.Index(head, []byte(designator))
	return at >= 0 && designated(head[at:]) != "" && asciiPrefix(head) == len(head) && bytes.IndexByte(head, 0) < 0
}

// A shifted is ISO-2022-KR or ISO-2022-CN, which golang.org/x/text lacks. Each is an EUC encoding in seven
// bits: the two-byte characters lose their top bits, and stand between a shiftOut and a shiftIn.
type shifted struct {
	euc encoding.Encoding
	set byte // the last byte of the escape sequence that names the characters of euc
}

func (s shifted) NewDecoder() *encoding.Decoder {
	return &encoding.Decoder{Transformer: &shiftDecoder{shifted: s, characters: s.euc.NewDecoder()}}
}

// NewEncoder returns an encoder that writes no escape sequence. Where the file has one, the recipe
// keeps the file's own bytes around it.
func (s shifted) NewEncoder() *encoding.Encoder {
	return &encoding.Encoder{Transformer: transform.Chain(s.euc.NewEncoder(), new(shiftEncoder))}
}

type shiftDecoder struct {
	shifted
	characters *encoding.Decoder
	out        bool // after a shiftOut
	otherSet   bool // an escape sequence has named characters that euc lacks
}

func (d *shiftDecoder) Reset() { d.out, d.otherSet = false, false }

func (d *shiftDecoder) Transform(dst, src []byte, atEOF bool) (nDst, nSrc int, _ error) {
	const sequenceSize = len(designator) + 2
	for nSrc < len(src) {
		rest := src[nSrc:]
		text, size := rest[:1], 1
		switch b := rest[0]; {
		case !atEOF && (b == escape && len(rest) < sequenceSize || d.out && len(rest) < 2):
			return nDst, nSrc, transform.ErrShortSrc
		case b == shiftOut || b == shiftIn:
			text, d.out = nil, b == shiftOut
		case len(rest) >= sequenceSize && bytes.HasPrefix(rest, []byte(designator)):
			text, size = nil, sequenceSize
			if rest[2] == ')' {
				d.otherSet = rest[3] != d.set
			}
		case b >= utf8.RuneSelf:
			text = []byte("\ufffd")
		case d.out && b > ' ' && len(rest) >= 2:
			text, size = []byte("\ufffd"), 2
			if char, err := d.characters.Bytes([]byte{b | 0x80, rest[1] | 0x80}); err == nil && !d.otherSet {
				text = char
			}
		case b == '\n':
			d.out = false
		}
		if len(text) > len(dst)-nDst {
			return nDst, nSrc, transform.ErrShortDst
		}
		nDst, nSrc = nDst+copy(dst[nDst:], text), nSrc+size
	}
	return nDst, nSrc, nil
}

// A shiftEncoder turns EUC into its form in seven bits.
type shiftEncoder struct{ out bool }

func (e *shiftEncoder) Reset() { e.out = false }

func (e *shiftEncoder) Transform(dst, src []byte, _ bool) (nDst, nSrc int, _ error) {
	for ; nSrc < len(src); nSrc++ {
		if len(dst)-nDst < 2 {
			return nDst, nSrc, transform.ErrShortDst
		}
		if out := src[nSrc] >= utf8.RuneSelf; out != e.out {
			dst[nDst] = shiftIn
			if out {
				dst[nDst] = shiftOut
			}
			nDst, e.out = nDst+1, out
		}
		dst[nDst] = src[nSrc] &^ 0x80
		nDst++
	}
	return nDst, nSrc, nil
}
