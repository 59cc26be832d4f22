package charset

import (
	"bytes"
	"errors"
	"hash/crc32"
	"io"
	"math/rand/v2"
	"strings"
	"testing"
	"testing/iotest"
	"unicode/utf8"
)

type readFunc func([]byte) (int, error)

func (f readFunc) Read(p []byte) (int, error) { return f(p) }

type split struct {
	text, data []byte
	isText     bool
	remark     string
}

func lookup(t testing.TB, name string) *Encoding {
	t.Helper()
	e, err := Lookup(name)
	if err != nil {
		t.Fatal(err)
	}
	return e
}

// splitFile also checks that the file comes back. A given encoding that ends with "!" is forced.
func splitFile(t testing.TB, file []byte, given string) (s split) {
	t.Helper()
	d := Decoder{Doubt: func(remark string) { s.remark += remark }}
	given, d.Forced = strings.CutSuffix(given, "!")
	if given != "" {
		d.Given = lookup(t, given)
	}
	var errs [4]error
	s.isText, errs[0] = d.Reset(iotest.HalfReader(bytes.NewReader(file)))
	s.text, errs[1] = io.ReadAll(readFunc(d.ReadText))
	s.data, errs[2] = io.ReadAll(readFunc(d.ReadData))
	back := s.data
	if s.isText {
		back, errs[3] = io.ReadAll(io.NewSectionReader(s.restorer(), 0, int64(d.Size())))
	}
	if err := errors.Join(errs[:]...); err != nil || !bytes.Equal(back, file) {
		t.Fatalf("%.60q as %q comes back as %.60q, %v", file, given, back, err)
	}
	return s
}

func (s split) restorer() *Restorer {
	return NewRestorer(bytes.NewReader(s.text), bytes.NewReader(s.data))
}

const (
	french   = "Où est le café? Déjà l’été, à côté d’un œuf.\n"
	russian  = "Маяк стоял на краю скалы, и море шумело.\n"
	japan    = "灯台は岬の先に立っていた。海は静かだった。\n"
	chinese  = "灯塔立在海角上，大海很安静。\n"
	everyone = french + russian + japan + "हिंदी العربية 𠮷 😀\n"
)

func TestTextAndOffsets(t *testing.T) {
	for _, c := range []struct{ text, encoding, mark, given string }{
		{everyone, "utf-8", "", ""}, {everyone, "utf-8", Mark, "koi8-r"}, {everyone, "utf-8", "", "koi8-r"},
		{everyone, utf16LE, "\xff\xfe", ""}, {everyone, utf16BE, "\xfe\xff", "gbk"},
		{everyone, utf32LE, "\xff\xfe\x00\x00", ""}, {everyone, utf32BE, "\x00\x00\xfe\xff", ""}, {everyone, utf32BE, "", "UTF-32BE"},
		{everyone, utf32LE, "", ""}, {everyone, utf32BE, "", ""}, {russian, "cp1251", Mark, ""}, {everyone, utf16BE, "\xfe\xff", "utf-16!"},
		{everyone, utf16LE, "", ""}, {everyone, utf16BE, "", ""}, {"Hi\n", utf16LE, "", ""}, {"Hi\n", utf16BE, "", ""},
		{russian, utf16LE, "", ""}, {russian, utf16BE, "", ""}, {japan, utf16LE, "", ""}, {chinese, utf16LE, "", ""}, {chinese, utf16BE, "", ""},
		{french, fallback, "", ""}, {french, "iso-8859-15", "", ""}, {russian, "koi8-r", "", "KOI8-R"}, {russian, "cp1251", "", "Windows 1251"},
		{japan, "sjis", "", "Shift_JIS"}, {japan, "euc-jp", "", "eucjp"}, {japan, "iso-2022-jp", "", "ISO-2022-JP"},
		{chinese, "gbk", "", "GBK"}, {everyone, "gb18030", "", "GB18030"}, {"plain words\n", "ibm037", "", "IBM037"},
	} {
		if c.encoding == "iso-8859-15" {
			c.text = "café\n" // one accent is enough
		}
		e := lookup(t, c.encoding)
		for _, lines := range []int{1, 3000} {
			// The start is ASCII for longer than the head.
			intro := ""
			if lines > 1 && e.ExtendsASCII() {
				intro = strings.Repeat("an introduction\n", 5000)
			}
			text, line := intro+strings.Repeat(c.text, lines), e.encode(nil, []byte(c.text))
			s := splitFile(t, []byte(c.mark+intro+strings.Repeat(string(line), lines)), c.given)
			if guess := c.given == "" && (e.ExtendsASCII() || c.mark == "") && c.encoding != "utf-8"; string(s.text) != text || (s.remark != "") != guess || len(s.data) > 50+len(text)/1000 {
				t.Errorf("%+v, %d lines: text %.50q, remark %q, a recipe of %d", c, lines, s.text[min(len(intro), len(s.text)):], s.remark, len(s.data))
				continue
			}
			r := s.restorer()
			for _, n := range []int{lines - 1, lines / 2, 1, lines} {
				if got, err := r.LineOffset(len(intro) + n*len(c.text)); n > 0 && (err != nil || got != len(c.mark)+len(intro)+n*len(line)) {
					t.Errorf("%+v: line %d is at %d, %v", c, n, got, err)
				}
			}
			for at := range c.text {
				want := len(c.mark) + len(intro) + (lines-1)*len(line) + len(e.encode(nil, []byte(c.text[:at])))
				if got, err := r.Offset(len(text) - len(c.text) + at); err != nil || got != want && c.encoding != "iso-2022-jp" {
					t.Errorf("%+v: character %d is at %d, %v; want %d", c, at, got, err, want)
				}
			}
		}
	}
}

func TestWhatIsText(t *testing.T) {
	noise := make([]byte, 5000)
	_, _ = rand.NewChaCha8([32]byte{}).Read(noise)
	prose := strings.Repeat("plain words ", 100)
	for _, file := range []string{
		string(noise), "\xff\xfe" + string(noise), "\x00", "\x00\x01\x02\x03binary lighthouse\x00\xff", "lighthouse\x00keeper\x00",
		"\x89PNG\r\n\x1a\n\x00\x00\x00\rIHDR", "\x7fELF\x02\x01\x01" + strings.Repeat("\x00", 100) + prose,
	} {
		if s := splitFile(t, []byte(file), ""); s.isText || len(s.text) > 0 {
			t.Errorf("%.30q is taken for text", file)
		}
	}
	for _, file := range []string{
		"", "\x1b[1mbold\x1b[0m b\bb", prose + "\x00" + prose, french + "\xff" + french + "\xe9", "é \xff \xfe", french + "\xe2\x80",
		prose + "\x92" + strings.Repeat(prose, 100) + french,
	} {
		if s := splitFile(t, []byte(file), ""); !s.isText || string(s.text) != file || len(s.data) > 0 {
			t.Errorf("%.30q is not kept as UTF-8", file)
		}
	}
	if s := splitFile(t, []byte(Mark+"a"), ""); string(s.data) != MarkRecipe {
		t.Errorf("a mark has the recipe %q", s.data)
	}
}

var encodings = []string{
	"", "utf-8", utf16LE, utf16BE, utf32LE, utf32BE, "koi8-r", "windows-874", "us-ascii", "ibm037", "shift_jis", "euc-jp", "iso-2022-jp",
	"gbk", "gb18030", "hz-gb-2312", "big5", "euc-kr", "x-user-defined", "macintosh",
}

// A few bad bytes cost little, and leave the text around them to be searched.
func TestSpoiledFilesComeBack(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	for _, name := range encodings[2:] {
		e := lookup(t, name)
		var line []byte
		for _, r := range everyone {
			line = e.encode(line, utf8.AppendRune(nil, r))
		}
		for _, faults := range []int{3, 3000} {
			file := bytes.Repeat(line, 1000)
			for range faults {
				file[100+rng.IntN(len(file)-100)] = byte(rng.IntN(256))
			}
			s := splitFile(t, file[:len(file)-1], name)
			if stateful := name == "iso-2022-jp" || name == "hz-gb-2312"; faults == 3 && !stateful && len(s.data) > 1500 {
				t.Errorf("%s: %d faults take a recipe of %d bytes", name, faults, len(s.data))
			}
		}
	}
}

func FuzzDecoder(f *testing.F) {
	f.Add([]byte("\x1b$)C\x0e0!\x0f\n\x0e0"), uint8(0))
	for i := range encodings {
		f.Add([]byte("\xff\xfea\x00\x00\xd8\n\x00\x81"), uint8(i))
		f.Add([]byte("caf\xe9 \x81\x8d \x1b$B!!~{ \xa4\xa2\n"), uint8(i))
	}
	f.Fuzz(func(t *testing.T, file []byte, encoding uint8) {
		splitFile(t, file, encodings[int(encoding)%len(encodings)])
	})
}

// Recipes depend on the encoders, so an upgrade that changes one needs a migration.
func TestEncodersStayTheSame(t *testing.T) {
	sum := crc32.NewIEEE()
	for _, name := range append(encodings[2:], fallback, "windows-1251", "iso-8859-2", "ibm437") {
		e := lookup(t, name)
		var encoded []byte
		for r := range rune(0x10000) {
			encoded = e.encode(encoded, utf8.AppendRune(nil, r))
		}
		sum.Write(encoded)
	}
	if got := sum.Sum32(); got != 0x7967ad94 {
		t.Errorf("the encoders' checksum is %#x", got)
	}
}

func TestUnknownEncodings(t *testing.T) {
	for _, name := range []string{"", "klingon", "utf-7", "replacement", "johab", "cp", "//"} {
		if _, err := Lookup(name); err == nil {
			t.Errorf("%q is accepted", name)
		}
	}
}

func TestUTF16AfterUTF8IsRemarkedOn(t *testing.T) {
	log := strings.Repeat("a line of the log\n", 5000)
	if s := splitFile(t, []byte(log+"m\x00o\x00r\x00e\x00"), ""); strings.Count(s.remark, "UTF-16") != 1 {
		t.Errorf("the remark is %q", s.remark)
	}
	if s := splitFile(t, []byte(log+"\x00\x00\x00"+log), ""); s.remark != "" {
		t.Errorf("a hole gets the remark %q", s.remark)
	}
}

func TestUnmarkedUnicodeNeedsEvidence(t *testing.T) {
	for _, file := range []string{
		"a\n\x00\n", "a\x00", "\x00\n", "a\x00b\x00c", "a\x00b\x00c\x00d", "a\nb\n\x00\n", "ok\x00\nno\x00\n", "a\x00\x00\x00", "A\x00\x91\x88B\x00",
		strings.Repeat("a\n\x00\n", 1000), strings.Repeat("yes\x00", 1000), strings.Repeat("one line\n\x00\n", 1000),
	} {
		if s := splitFile(t, []byte(file), ""); s.isText {
			t.Errorf("%.30q is taken for the text %.30q", file, s.text)
		}
	}
	for _, name := range []string{utf16LE, utf16BE, utf32LE, utf32BE} {
		for _, text := range []string{"Hi\n", "yes", "Да\n", "Hi 中\n", "海は\n静か\n", "ERROR 42\r\n", french, russian, japan, chinese} {
			s := splitFile(t, lookup(t, name).encode(nil, []byte(text)), "")
			if string(s.text) != text || !strings.Contains(s.remark, "looks like "+name) {
				t.Errorf("%q in %s is read as %q, with the remark %q", text, name, s.text, s.remark)
			}
		}
	}
}
