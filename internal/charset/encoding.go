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
	"fmt"
	"slices"
	"strings"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/ianaindex"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/simplifiedchinese"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
	"golang.org/x/text/transform"
)

const (
	nameUTF8         = "utf-8"
	utf16LE, utf16BE = "utf-16le", "utf-16be"
	utf32LE, utf32BE = "utf-32le", "utf-32be"
	fallback         = "windows-1252"
)

// An Encoding is a character encoding from golang.org/x/text.
type Encoding struct {
	name  string // the name that a recipe stores, by which Lookup finds the encoding again
	codec encoding.Encoding
}

// Lookup returns the encoding of the given name, which may be one that IANA, HTML or
// golang.org/x/text uses.
func Lookup(name string) (*Encoding, error) {
	e := &Encoding{name: strings.ToLower(strings.TrimSpace(name))}
	e.codec = find(e.name)
	if e.codec == nil || e.codec == encoding.Replacement {
		return nil, fmt.Errorf("there is no encoding %q; give a name such as KOI8-R, Shift_JIS, GBK or ISO-8859-2", name)
	}
	return e, nil
}

func find(name string) encoding.Encoding {
	// The Decoder handles a byte-order mark itself, so these codecs neither read nor write one.
	switch bare(name) {
	case "utf8":
		return unicode.UTF8
	case "utf16le", "utf16":
		return unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
	case "utf16be":
		return unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
	case "utf32le", "utf32":
		return utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)
	case "utf32be":
		return utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)
	}
	if e, _ := ianaindex.IANA.Encoding(name); e != nil {
		return e
	}
	if e, _ := htmlindex.Get(name); e != nil {
		return e
	}
	for _, e := range slices.Concat(charmap.All, japanese.All, simplifiedchinese.All) {
		if bare(fmt.Sprint(e)) == bare(name) {
			return e
		}
	}
	return nil
}

// bare returns a name in lower case, without its punctuation.
func bare(name string) string {
	return strings.NewReplacer("-", "", "_", "", " ", "").Replace(strings.ToLower(name))
}

// known returns the encoding of a name that is one of this package's constants.
func known(name string) *Encoding { return &Encoding{name, find(name)} }

// extendsASCII reports whether ASCII bytes decode to themselves in this encoding. They do not in
// UTF-16 or ISO-2022-JP, for example.
func (e *Encoding) extendsASCII() bool {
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

// offset returns how many bytes of a block decode to the first n bytes of the block's text.
func (e *Encoding) offset(block []byte, n int) int {
	_, used, _ := e.codec.NewDecoder().Transform(make([]byte, n), block, true)
	return used
}
