package markup

import (
	"bytes"
	"errors"
	"io"
	"math/rand/v2"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/wtc/wtc/internal/text/document"
	"github.com/wtc/wtc/internal/text/token"
)

type readFunc func([]byte) (int, error)

func (f readFunc) Read(p []byte) (int, error) { return f(p) }

// textOf also checks that the source and its own data come back, that the text has the source's lines, and
// that the sizes of the reads make no difference.
func textOf(t testing.TB, source string) string {
	t.Helper()
	var texts []string
	for _, reader := range []io.Reader{strings.NewReader(source), iotest.OneByteReader(strings.NewReader(source))} {
		var b Body
		b.Reset(&document.SplitBody{Text: reader, Data: strings.NewReader("own data")})
		text, textErr := io.ReadAll(readFunc(b.ReadText))
		data, dataErr := io.ReadAll(readFunc(b.ReadData))
		back, backErr := io.ReadAll(io.NewSectionReader(NewRestorer(bytes.NewReader(text), bytes.NewReader(data)), 0, 1<<40))
		own, ownErr := io.ReadAll(io.NewSectionReader(SourceData(bytes.NewReader(data)), 0, 1<<40))
		if err := errors.Join(textErr, dataErr, backErr, ownErr); err != nil || string(back) != source || string(own) != "own data" {
			t.Fatalf("%.200q comes back as %.200q, with the data %q: %v", source, back, own, err)
		} else if token.LineBreaks(text) != token.LineBreaks(back) {
			t.Fatalf("%.200q has other lines than its text, %.200q", source, text)
		}
		texts = append(texts, string(text))
	}
	if texts[0] != texts[1] {
		t.Fatalf("%.200q gives both %.200q and %.200q", source, texts[0], texts[1])
	}
	return texts[0]
}

func TestTheReadersText(t *testing.T) {
	for source, want := range map[string]string{
		"<p>caf&#233; <b>noir</b></p>":                                     "café noir ",
		"<td>a</td><td>b</td>c<br>d":                                       "a b c d",
		"un<I\nclass=x>believ</I>able, so":                                 "unbelievable\n, so",
		"a<!-- <p>\n -->b <?php 1 > 0 ?>c":                                 "ab\n c",
		"<script>if (a<b) '</p>'\n</SCRIPT>x<style/>y":                     "\nx y",
		"<![CDATA[<b>&amp;]]>&amp;&lt;p&gt; &eacute &#10;&notation; &":     "<b>&amp;&<p> é  &notation; &",
		`<!DOCTYPE a [<!ENTITY b "c">]><a title="1 > 0">x</a>`:             "x",
		"inves\n <lb break=\"no\"/>tigation a<lb/>b":                       "investigation\n a b",
		"<choice><sic>thy</sic><corr>the</corr></choice> <t:hi>e</t:hi>nd": "thy the end",
		"<w>old</w><w>man</w>":                                             "old man ",
		"<del>cat</del><add>dog</add> wo<add>r</add>d":                     "cat dog word",
		"won-\n<lb break='no'/>der":                                        "won-\nder",
		"a <!-- b --!> c <!-- d --> e":                                     "a  c  e",
		// Broken markup hides no text.
		"a < b <c and <!-- d <script>e":             "a < b <c and <!-- d e",
		`<a href="x>one</a> <a href="y">two</a> <p`: "one two <p",
	} {
		if got := textOf(t, source); got != want {
			t.Errorf("%q gives %q, want %q", source, got, want)
		}
	}
}

func TestAnyMarkupComesBack(t *testing.T) {
	pieces := strings.Split("<|>|</|/>|<p>|<b|</b>|<!--|-->|--!>|<![CDATA[|]]>|<?|?>|<script>|</script>|=\"|\"|&|amp;|#10;|#13;|\r|\n| |a|é|日|\xff|<lb break='no'/>", "|")
	rng := rand.New(rand.NewPCG(1, 2))
	for range 10_000 {
		var source strings.Builder
		for range rng.IntN(20) {
			source.WriteString(pieces[rng.IntN(len(pieces))])
		}
		textOf(t, source.String())
	}
	for _, piece := range []string{"<!-- ", "<a b='", "<script>", "<?", "<![CDATA[", " ", "<p>é"} { // in linear time
		textOf(t, strings.Repeat(piece, 50_000))
	}
}

func TestACommentDeclaresNoEncoding(t *testing.T) {
	if got := DeclaredEncoding([]byte(`<!-- <meta charset="koi8-r"> --><META charset='Windows-1252'>`)); got != "windows-1252" {
		t.Errorf("got %q", got)
	}
}

func FuzzMarkup(f *testing.F) {
	f.Add("<p a='b'>c&#233;<!-- \r\n --></p>")
	f.Fuzz(func(t *testing.T, source string) { textOf(t, source) })
}
