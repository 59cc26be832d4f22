// Package markup turns HTML and XML into the text that a reader sees, and that text back into the markup.
//
// The markup, in UTF-8, is the source. Each tag, comment or entity in it is replaced by a little text, or by
// none, and the edits record what was replaced:
//
//	source    <p>caf&#233; <b>noir</b></p>
//	text      café noir␣
//	edits     <p> → nothing, &#233; → é, <b> → nothing, </b> → nothing, </p> → a space
//
// The text has every line break of the source, so the two have the same line numbers.
//
// The package has a scanner of its own. The scanner of golang.org/x/net/html hides the rest of a file after a
// comment or a quote that is never closed, reads XML's <title> and CDATA by HTML's rules, and does not tell where
// each entity stands.
//
// Some rules are for TEI, the Text Encoding Initiative's XML for editions of texts.
package markup

import (
	"bytes"
	"html"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/wtc/wtc/internal/text/token"
)

// maxPiece is the longest tag, comment or script. The start of a longer one is taken as text.
const maxPiece = 64 << 20

// A stripper reads a source, and makes its text and its edits.
type stripper struct {
	scanner
	text, edits []byte // the output that the Body has not yet taken
	copied      int    // bytes of text that are as in the source, since the last edit
	last        rune   // the last character of the text so far
	// owedLines counts the line breaks in markup that stands in the middle of a word. They are put after that word.
	owedLines int
	inCDATA   bool
	joining   bool // a tag has said that a word goes on, and the word has not yet done so
	// reading is the name of the element that has just ended, if TEI has it for one of several readings.
	reading string
}

// step takes the next piece of the source. At the source's end it returns [io.EOF].
func (s *stripper) step() error {
	if !s.has(1) {
		s.payLines()
		return s.err
	}
	switch b := s.in[0]; {
	case s.inCDATA && s.startsWith(cdataEnd):
		s.inCDATA = false
		s.replace(len(cdataEnd), other, false)
	case b == '<' && !s.inCDATA && s.takeMarkup(), b == '&' && !s.inCDATA && s.takeEntity():
	default:
		s.takeText()
	}
	return nil
}

const cdataStart, cdataEnd = "<![CDATA[", "]]>"

// takeText takes at least one character, and stops before the next that may start markup.
func (s *stripper) takeText() {
	s.has(utf8.UTFMax)
	first, n := utf8.DecodeRune(s.in)
	spaces := s.spaces()
	if spaces > 0 && (s.joining || continuesWord(s.last) && s.joinsAt(spaces)) {
		s.joining = true
		s.replace(spaces, other, false)
		return
	}
	s.joining, s.reading = false, ""
	if !continuesWord(first) {
		s.payLines()
	}
	if s.owedLines == 0 {
		n = max(n, spaces, s.plainRun())
	}
	s.text, s.copied = append(s.text, s.in[:n]...), s.copied+n
	s.last, _ = utf8.DecodeLastRune(s.in[:n])
	s.skip(n)
}

// plainRun returns how many of the bytes that have been read are certain to be whole characters of text. It
// leaves any white space before a tag, which may say that a word goes on.
func (s *stripper) plainRun() int {
	n := 0
	for n < len(s.in) && s.in[n] != '<' && s.in[n] != '&' && s.in[n] != ']' {
		n++
	}
	if n == len(s.in) { // the read may have cut the last character
		for n--; n > max(0, len(s.in)-utf8.UTFMax) && !utf8.RuneStart(s.in[n]); {
			n--
		}
	}
	return len(bytes.TrimRight(s.in[:n], space))
}

func continuesWord(r rune) bool { return token.Current.InWord(r) && !token.Current.StandsAlone(r) }

// takeEntity decodes a reference to a character, if the source starts with one.
func (s *stripper) takeEntity() bool {
	const longest = 40
	n := 1
	for n < longest && s.has(n+1) && (isLetter(s.in[n]) || isDigit(s.in[n]) || n == 1 && s.in[n] == '#') {
		n++
	}
	closed, most := s.has(n+1) && s.in[n] == ';', 1
	if closed {
		n, most = n+1, 2
	}
	// The library also decodes the start of a longer name, as in &notation;, which is no such reference.
	decoded := html.UnescapeString(string(s.in[:n]))
	if count := utf8.RuneCountInString(decoded); len(decoded) == n && decoded[0] == '&' || count > most || count == 2 && decoded[len(decoded)-1] == ';' {
		return false
	}
	if decoded == "\n" || decoded == "\r" { // it ends no line of the file
		decoded = " "
	}
	if first, _ := utf8.DecodeRuneInString(decoded); !continuesWord(first) {
		s.payLines()
	}
	s.joining, s.reading = false, ""
	s.edit(n, other, decoded)
	return true
}

// takeMarkup replaces a tag, a comment or the like, if the source starts with one that is closed.
func (s *stripper) takeMarkup() bool {
	n := 0
	switch {
	case s.startsWith("<!--"):
		n = s.commentEnd()
	case s.startsWith(cdataStart):
		if s.after(cdataEnd, 0) > 0 {
			n, s.inCDATA = len(cdataStart), true
		}
	case s.startsWith("<!") || s.startsWith("<?"):
		n = s.declarationEnd()
	default:
		return s.takeTag()
	}
	if n > 0 {
		s.replace(n, other, false)
	}
	return n > 0
}

// takeTag replaces a tag, if the source starts with one. After <script> or <style> it also drops the element's
// contents.
func (s *stripper) takeTag() bool {
	t := s.tagAt(0)
	if t.size == 0 {
		return false
	}
	joins := saysNoBreak(s.in[:t.size])
	splits := !joins && !isInline(t.name) || !t.closing && isReading(t.name) && s.reading != "" && s.reading != t.name
	s.reading, s.joining = "", joins && continuesWord(s.last) || s.joining && !splits
	if t.closing && isReading(t.name) {
		s.reading = t.name
	}
	switch {
	case t.closing:
		s.replace(t.size, closingTag, splits)
	case t.empty:
		s.replace(t.size, other, splits)
	default:
		s.replace(t.size, openingTag, splits)
		if holdsNoText(t.name) {
			s.replace(s.beforeClosing(t.name), other, false)
		}
	}
	return true
}

// joinsAt reports whether there is a tag at an offset which says that a word goes on.
func (s *stripper) joinsAt(at int) bool {
	const typical = len("<lb ") // only TEI's milestones, such as lb and pb, say so
	if !s.has(at+typical) || s.in[at] != '<' || s.in[at+2] != 'b' {
		return false
	}
	size := s.tagAt(at).size
	return saysNoBreak(s.in[at : at+size])
}

// replace replaces the next n bytes, which are markup, with the line breaks that they hold, or else with a space if
// splits says that the markup separates words. In the middle of a word, the line breaks are owed instead.
func (s *stripper) replace(n int, k kind, splits bool) {
	s.owedLines += token.LineBreaks(s.in[:n])
	text := ""
	if s.last == '\r' { // the CR must not meet a later LF, and make one line break of two
		text = " "
	}
	if s.owedLines > 0 && !s.joining && (splits || !continuesWord(s.last)) {
		text, s.owedLines = text+strings.Repeat("\n", s.owedLines), 0
	} else if splits && !unicode.IsSpace(s.last) {
		text = " "
	}
	s.edit(n, k, text)
}

// payLines adds the line breaks that are owed.
func (s *stripper) payLines() {
	if s.owedLines > 0 {
		s.edit(0, other, strings.Repeat("\n", s.owedLines))
		s.owedLines = 0
	}
}

// edit replaces the next n bytes of the source.
func (s *stripper) edit(n int, k kind, text string) {
	if n == 0 && text == "" {
		return
	}
	s.edits, s.copied = appendEdit(s.edits, edit{s.copied, len(text), k, s.in[:n]}), 0
	if text != "" {
		s.text = append(s.text, text...)
		s.last, _ = utf8.DecodeLastRuneInString(text)
	}
	s.skip(n)
}
