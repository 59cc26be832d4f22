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
	"golang.org/x/text/encoding/korean"
	"golang.org/x/text/encoding/simplifiedchinese"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

// Lookup returns the encoding of the given name, which may be one that IANA, HTML, Python, iconv or
// golang.org/x/text uses.
func Lookup(name string) (*Encoding, error) {
	typed, _, _ := strings.Cut(strings.ToLower(strings.TrimSpace(name)), "//") // iconv's //IGNORE and the like
	for _, spelling := range append([]string{typed}, respell(typed)...) {
		if codec := find(spelling); codec != nil && codec != encoding.Replacement {
			return &Encoding{spelling, codec}, nil
		}
	}
	return nil, fmt.Errorf("there is no encoding %q; give a name such as KOI8-R, Shift_JIS, GBK or ISO-8859-2, or convert the text with iconv", name)
}

// DOS returns the encoding of the first IBM PC, in which a zip file's names are by default.
func DOS() *Encoding { return known("IBM437") }

// known returns the encoding of a name that this package itself gives.
func known(name string) *Encoding { return &Encoding{strings.ToLower(name), find(name)} }

// find returns the codec of a name that a recipe may store, or nil.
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
	case "iso2022kr":
		return shifted{korean.EUCKR, 'C'}
	case "iso2022cn":
		return shifted{simplifiedchinese.GBK, 'A'}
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
	return strings.Map(func(r rune) rune {
		if strings.ContainsRune("-_ ", r) {
			return -1
		}
		return r
	}, strings.ToLower(name))
}

// aliases has a line for each of some encodings: a name that [find] knows, and then the bare forms of the
// names that Python and iconv have for that encoding, or for one that it extends.
const aliases = `
utf-8 utf8sig u8 utf cp65001 utf8mb4
utf-16le u16 ucs2 ucs2le unicodelittle unicodelittleunmarked cp1200
utf-16be ucs2be unicodebig unicodebigunmarked cp1201
utf-32le u32 ucs4le
utf-32be ucs4 ucs4be
us-ascii 646 usascii
iso-8859-1 latin 8859 iso8859
iso-8859-13 latin7 l7
iso-8859-15 latin9 l9
windows-874 tis620 tis6200 iso885911 thai
macintosh macroman
x-mac-cyrillic maccyrillic macukrainian macuk
ibm00858 cp858 ibm858 858
ibm01140 cp1140 ibm1140 1140
shift_jis cp932 932 ms932 mskanji sjis sjiswin sjisopen windows932 windows31j
euc-jp ujis eucjpms eucjpwin cp51932
iso-2022-jp iso2022jp1 iso2022jpext cp50220 cp50221
euc-kr euckr cp949 949 ms949 uhc windows949 mscp949 ksc5601 ksc56011987 ksx1001
gbk cp936 936 ms936 euccn gb2312 gb231280 gb23121980 eucgb2312cn
gb18030 gb180302000
hz-gb-2312 hz hzgb
big5 cp950 950 ms950 windows950 big5tw bigfive big5hkscs hkscs
`

// respell returns other spellings of a name that [find] does not know.
func respell(name string) []string {
	short := bare(name)
	for line := range strings.Lines(aliases) {
		if names := strings.Fields(line); len(names) > 0 && slices.Contains(names[1:], short) {
			return names[:1]
		}
	}
	spellings := []string{short, strings.ReplaceAll(name, "_", "-")}
	if number := strings.TrimPrefix(strings.TrimPrefix(strings.TrimPrefix(short, "cp"), "ms"), "win"); strings.Trim(number, "0123456789") == "" {
		spellings = append(spellings, "windows-"+number, "ibm"+number)
	}
	return spellings
}
