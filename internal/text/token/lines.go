package token

import (
	"bytes"
	"io"

	"github.com/wtc/wtc/internal/text/nextbyte"
)

// LineBreaks counts the line ends in text: LF, CRLF and lone CR.
func LineBreaks(text []byte) int {
	n := bytes.Count(text, []byte{'\n'})
	if returns := bytes.Count(text, []byte{'\r'}); returns > 0 {
		n += returns - bytes.Count(text, []byte("\r\n"))
	}
	return n
}

// NextLine returns the length of the first line of text without its line end, and the offset at
// which the next line starts. The two are equal if text has no line end.
func NextLine(text []byte) (end, next int) {
	// Search a step at a time. Otherwise, in a text whose lines end with CR alone, the search for
	// LF would read the whole rest of the text for each line.
	const step = 1024
	for from := 0; from < len(text); from += step {
		part := text[from:min(from+step, len(text))]
		lf := bytes.IndexByte(part, '\n')
		if lf >= 0 {
			part = part[:lf]
		}
		if cr := bytes.IndexByte(part, '\r'); cr >= 0 {
			return from + cr, afterLineEnd(text, from+cr)
		} else if lf >= 0 {
			return from + lf, from + lf + 1
		}
	}
	return len(text), len(text)
}

// afterLineEnd returns the offset after the LF, CRLF or CR that starts at end, which may also be the text's length.
func afterLineEnd(text []byte, end int) int {
	if end+1 < len(text) && text[end] == '\r' && text[end+1] == '\n' {
		return end + 2
	}
	return min(end+1, len(text))
}

// HasBlankLine reports whether text holds a whole line of nothing but white space.
func HasBlankLine(text []byte) bool {
	for first := true; ; first = false {
		end, next := NextLine(text)
		if end == next {
			return false
		}
		if !first && len(bytes.TrimSpace(text[:end])) == 0 {
			return true
		}
		text = text[next:]
	}
}

var lineEndBytes = func() (set nextbyte.Set) {
	set.Add('\n')
	set.Add('\r')
	return set
}()

// A LineCutter is a quicker [NextLine] for many lines of one text.
type LineCutter struct {
	text []byte
	ends nextbyte.Finder
}

// Reset starts on a text.
func (c *LineCutter) Reset(text []byte) {
	c.text = text
	c.ends.Reset(&lineEndBytes, text)
}

// From returns the offsets at which the line that has an offset ends, and at which the next line starts.
func (c *LineCutter) From(offset int) (end, next int) {
	end = c.ends.From(offset)
	return end, afterLineEnd(c.text, end)
}

// LoneCRs returns the number of a separator's CRs that no LF follows. Each ends a line, though not for ripgrep.
func LoneCRs(separator []byte) int {
	return LineBreaks(separator) - bytes.Count(separator, []byte{'\n'})
}

// EachBreakFromEnd reads a text of some size backwards. For each line end, it calls yield with the offset at which
// the next line starts, until yield returns false.
func EachBreakFromEnd(text io.ReaderAt, size int, yield func(next int, loneCR bool) bool) error {
	const step = 16 << 10
	buf, beforeLF := make([]byte, min(size, step)), false
	for size > 0 {
		part := buf[:min(size, step)]
		size -= len(part)
		if n, err := text.ReadAt(part, int64(size)); n < len(part) {
			return err
		}
		for i := len(part) - 1; i >= 0; i-- {
			if b := part[i]; (b == '\n' || b == '\r' && !beforeLF) && !yield(size+i+1, b == '\r') {
				return nil
			}
			beforeLF = part[i] == '\n'
		}
	}
	return nil
}
