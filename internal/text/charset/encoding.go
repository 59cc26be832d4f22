// Package charset turns a file in any encoding into UTF-8 text, which is what gets searched, and a
// recipe that turns that text back into exactly the file's bytes.
//
// For example, the file "\xff\xfeh\x00\xe9\x00" is UTF-16 with a byte-order mark. Its text is "hé",
// and its recipe has three steps:
//
//	use the encoding UTF-16LE
//	write the bytes ff fe, which stand for no text
//	encode the next 3 bytes of text, which gives 4 bytes of the file
//
// A plain UTF-8 file has an empty recipe. docs/files.md says how an encoding is chosen, and
// docs/format.md how a recipe is stored.
package charset

import (
	"slices"
	"strings"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"
)

const (
	nameUTF8         = "utf-8"
	utf16LE, utf16BE = "utf-16le", "utf-16be"
	utf32LE, utf32BE = "utf-32le", "utf-32be"
	iso2022KR        = "ISO-2022-KR"
	iso2022CN        = "ISO-2022-CN"
	fallback         = "Windows-1252"
)

// An Encoding is a character encoding from golang.org/x/text.
type Encoding struct {
	name  string // the name that a recipe stores, by which Lookup finds the encoding again
	codec encoding.Encoding
}

// Decode returns a short text, such as a file's name, in UTF-8.
func (e *Encoding) Decode(text string) string {
	decoded, _ := e.decode(nil, []byte(text), true)
	return string(decoded)
}

func (e *Encoding) isUTF8() bool { return e.codec == unicode.UTF8 }

// hasMark reports whether the byte-order mark of the named encoding is also this encoding's own.
func (e *Encoding) hasMark(name string) bool { return strings.HasPrefix(bare(name), bare(e.name)) }

// ExtendsASCII reports whether ASCII bytes decode to themselves in this encoding. They do not in
// UTF-16 or ISO-2022-JP, for example.
func (e *Encoding) ExtendsASCII() bool {
	const probe = "Aa0 ~{\x1b$B!!\n"
	text, _ := e.decode(nil, []byte(probe), true)
	return string(text) == probe
}

// decode appends the text of a block, and returns how many bytes of the block it used. It uses all
// of the file's last block, and of any other block all the whole characters.
func (e *Encoding) decode(dst, block []byte, last bool) ([]byte, int) {
	// What cannot be decoded becomes U+FFFD, and so no byte becomes more than four.
	dst = slices.Grow(dst, 4*len(block)+16)
	n, used, _ := e.codec.NewDecoder().Transform(dst[len(dst):cap(dst)], block, last)
	if last {
		used = len(block)
	}
	return dst[:len(dst)+n], used
}

// encode appends text in this encoding. It stops at the first character that the encoding lacks.
func (e *Encoding) encode(dst, text []byte) []byte {
	dst, _, _ = transform.Append(e.codec.NewEncoder(), dst, text)
	return dst
}
