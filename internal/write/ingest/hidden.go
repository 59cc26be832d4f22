package ingest

import (
	"bytes"
	"fmt"
	"unicode"
	"unicode/utf8"

	"github.com/wtc/wtc/internal/base/advice"
	"github.com/wtc/wtc/internal/text/record"
)

// tellIfWordsAreHidden gives a notice for a text file whose words are not written as they are read, so that a
// search would miss them. The file starts with head.
func (r *Reader) tellIfWordsAreHidden(s source, head []byte) {
	switch {
	case r.TextFields == "" && (namedJSONL(s.Name) || looksLikeJSONL(head)):
		r.Notices.add(unsplit, fmt.Sprintf("%s is stored as plain text; %v makes each record a document", s.where, advice.TextFieldName))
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
