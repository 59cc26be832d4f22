package ingest

import (
	"bytes"
	"fmt"
	"unicode"
	"unicode/utf8"

	"github.com/wtc/wtc/internal/base/advice"
	"github.com/wtc/wtc/internal/text/compressed"
	"github.com/wtc/wtc/internal/text/convert"
	"github.com/wtc/wtc/internal/text/document"
	"github.com/wtc/wtc/internal/text/markup"
	"github.com/wtc/wtc/internal/text/record"
)

// tellIfUnsearched gives the notices for a file whose words a search would miss, or would mix with tags. c is the
// converter that has taken the file.
func (r *Reader) tellIfUnsearched(s source, c *convert.Converter) {
	if c != convert.Binary && c != convert.Markup && c != convert.Text { // any other has found the file's own words
		return
	}
	if r.TextFields != "" && s.whyUnopened == "" && convert.UnsupportedFormat(s.Name, r.file.Head()) == nil {
		r.Notices.add(notJSONL, s.where+" is not JSONL, and is stored as one document")
	}
	head, isText := r.file.Decoded()
	if isText {
		r.tellIfWordsAreHidden(s, head)
	}
	r.tellIfUnsupported(s, head, isText)
	if c == convert.Text {
		r.tellIfTagged(s, head)
	}
}

// tellIfUnsupported gives the notice for a file that is binary, or whose format no converter reads. The file starts
// with head.
func (r *Reader) tellIfUnsupported(s source, head []byte, isText bool) {
	description, remedy := "binary", ""
	switch f := convert.UnsupportedFormat(s.Name, head); {
	case s.whyUnopened != "":
		r.Notices.add(unopened, s.where+" is stored as it is, and not searched"+s.whyUnopened)
		return
	case f != nil:
		description, remedy = f.Description, f.Remedy
	case isText:
		return
	default:
		remedy = fmt.Sprintf("if it is text, give %v", advice.ForceEncoding)
		if f := compressed.ByHead(head); f != nil && r.Unpacking == document.UnpackNone {
			description, remedy = f.Description, fmt.Sprintf("it is opened without %v", advice.NoUnpack)
		} else if f != nil {
			description, remedy = f.Description, "to have it opened, end its name with "+f.Suffix()
		}
	}
	r.Notices.add(unsearched, fmt.Sprintf("%s is %s, so it is stored but not searched; %s", s.where, description, remedy))
}

// tellIfTagged gives a notice, once, for a file that starts with head and is stored with any tags in its text.
func (r *Reader) tellIfTagged(s source, head []byte) {
	switch {
	case !r.Markup && markup.Claims(s.Name, head):
		r.Notices.addOnce(tagsInText, fmt.Sprintf("the tags of HTML and XML, such as %s, are searched as words; %v searches the text that a reader sees", s.where, advice.Markup))
	case r.Markup && bytes.Contains(head, []byte("</")):
		r.Notices.addOnce(tagsInText, fmt.Sprintf("files such as %s are not HTML or XML by name or by their start, so any tags in them are searched as words", s.where))
	}
}

// tellIfWordsAreHidden gives a notice for a text file whose words are not written as they are read, so that a
// search would miss them. The file starts with head.
func (r *Reader) tellIfWordsAreHidden(s source, head []byte) {
	switch {
	case r.TextFields == "" && (convert.NamedJSONL(s.Name) || looksLikeJSONL(head)):
		r.Notices.add(jsonlAsText, fmt.Sprintf("%s is stored as plain text; %v makes each record a document", s.where, advice.TextFieldName))
	case isOverstruck(head):
		r.Notices.add(overstruck, s.where+" has letters that are struck over with backspaces, as in a formatted man page, so its bold and underlined words are not found; col -b removes the backspaces")
	}
}

// looksLikeJSONL reports whether at least half of a file's first lines are JSON objects, as in a structured log.
// An escape such as \n in their strings would become part of the next word.
func looksLikeJSONL(head []byte) bool {
	const enough, longLine = 16, 32 << 10
	var object record.Object
	lines, objects := 0, 0
	for line := range bytes.Lines(head) {
		unfinished := len(line) > longLine && line[len(line)-1] != '\n' // so it cannot be parsed
		line = bytes.Trim(line, record.Space)
		if len(line) == 0 {
			continue
		}
		lines++
		if line[0] == '{' && bytes.HasPrefix(bytes.TrimLeft(line[1:], record.Space), []byte{'"'}) && (unfinished || object.Parse(line) == nil) {
			objects++
		}
		if lines == enough {
			break
		}
	}
	return objects > 0 && 2*objects >= lines
}

// isOverstruck reports whether text has bold or underlined letters as a typewriter makes them: a letter or an
// underscore, a backspace, and the letter.
func isOverstruck(text []byte) bool {
	for found := 0; found < 2; {
		at := bytes.IndexByte(text, '\b')
		if at < 0 {
			return false
		}
		before, _ := utf8.DecodeLastRune(text[:at])
		after, _ := utf8.DecodeRune(text[at+1:])
		if unicode.IsLetter(after) && (before == after || before == '_') || unicode.IsLetter(before) && after == '_' {
			found++
		}
		text = text[at+1:]
	}
	return true
}
