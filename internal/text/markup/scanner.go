package markup

import (
	"bytes"
	"cmp"
	"slices"
	"strings"
)

const (
	readSize = 32 << 10
	space    = " \t\r\n\f"
)

// A scanner looks ahead in a source, as far as it must to find the end of a piece of markup.
type scanner struct {
	read func([]byte) (int, error)
	err  error  // of read
	in   []byte // what has been read and not yet taken, which lies in buf
	buf  []byte
	at   int // the offset of in
	// absent has, for each closing string (such as "]]>") that was looked for in vain, the offset up to which the
	// source lacks that string. With it, many comments that are never closed take no longer than one.
	absent map[string]int
}

// has reports whether n bytes lie ahead, and reads them if need be.
func (s *scanner) has(n int) bool { return n <= len(s.in) || s.fill(n) }

func (s *scanner) fill(n int) bool {
	for len(s.in) < n && s.err == nil && n <= maxPiece {
		if cap(s.in)-len(s.in) < readSize {
			s.buf = slices.Grow(append(s.buf[:0], s.in...), len(s.in)+readSize)
			s.in = s.buf
		}
		var got int
		got, s.err = s.read(s.in[len(s.in) : len(s.in)+readSize])
		s.in = s.in[:len(s.in)+got]
	}
	return n <= len(s.in)
}

func (s *scanner) skip(n int) { s.in, s.at = s.in[n:], s.at+n }

func (s *scanner) startsWith(prefix string) bool {
	return s.has(len(prefix)) && string(s.in[:len(prefix)]) == prefix
}

// spaces returns the length of the white space that lies ahead.
func (s *scanner) spaces() (n int) {
	for s.has(n+1) && isSpace(s.in[n]) {
		n++
	}
	return n
}

// after returns the offset after the first occurrence of the string end that starts at or after the offset from.
// It returns 0 if there is none.
func (s *scanner) after(end string, from int) int {
	return s.search(end, from, func(text []byte) int { return bytes.Index(text, []byte(end)) })
}

// search is like [scanner.after], but the function index finds the occurrence. end gives only the occurrence's
// length, and its key in s.absent.
func (s *scanner) search(end string, from int, index func([]byte) int) int {
	for from = max(from, s.absent[end]-s.at); s.has(from + len(end)); from = len(s.in) - len(end) + 1 {
		if i := index(s.in[from:]); i >= 0 {
			if from+i+len(end) > maxPiece {
				break
			}
			return from + i + len(end)
		}
	}
	if s.absent == nil {
		s.absent = map[string]int{}
	}
	s.absent[end] = s.at + from
	return 0
}

// beforeClosing returns the offset of the first closing tag of a name, or 0 if there is none.
func (s *scanner) beforeClosing(name string) int {
	end := "</" + name
	after := s.search(end, 0, func(text []byte) int {
		for at := 0; ; at++ {
			i := bytes.Index(text[at:], []byte("</"))
			at += i
			if i < 0 || at+len(end) > len(text) {
				return -1
			} else if strings.EqualFold(string(text[at:at+len(end)]), end) {
				return at
			}
		}
	})
	return max(0, after-len(end))
}

// commentEnd returns the size of the comment that lies ahead, or 0 if it has no end.
func (s *scanner) commentEnd() int {
	const key = "-" // a key for s.absent, one byte long like the > that ends --> or --!>
	return s.search(key, len("<!--"), func(text []byte) int {
		for i, b := range text {
			if before := s.in[:len(s.in)-len(text)+i]; b == '>' && (bytes.HasSuffix(before, []byte("--")) || bytes.HasSuffix(before, []byte("--!"))) {
				return i
			}
		}
		return -1
	})
}

// declarationEnd returns the size of the <!DOCTYPE> or <?instruction?> that lies ahead, or 0 if it has no end.
func (s *scanner) declarationEnd() int {
	end := s.after(">", 2)
	if end > 0 && s.in[1] == '?' {
		return cmp.Or(s.after("?>", 2), end)
	} else if end > 0 && s.startsWith("<!DOCTYPE") && bytes.IndexByte(s.in[:end], '[') >= 0 { // it has declarations of its own
		return cmp.Or(s.after("]>", 2), end)
	}
	return end
}

// A tag is an opening or a closing tag. Its name is in lower case, and has no prefix.
type tag struct {
	name           string
	size           int  // 0 if there is no tag
	closing, empty bool // as in </b>, and as in <b/>
}

// tagAt returns the tag that starts with the < at an offset.
func (s *scanner) tagAt(start int) (t tag) {
	at := start + 1
	if s.has(at+1) && s.in[at] == '/' {
		t.closing, at = true, at+1
	}
	if !s.has(at+1) || !isLetter(s.in[at]) && s.in[at] != '_' && s.in[at] < 0x80 {
		return tag{}
	}
	var previous byte
	for bare := false; s.has(at+1) && s.in[at] != '<' && at < maxPiece; at++ { // bare is a value without quotes
		switch b := s.in[at]; {
		case b == '>':
			t.size, t.empty = at+1-start, previous == '/' && !bare
			name := nameOf(s.in[start:at])
			t.name = strings.ToLower(string(name[bytes.LastIndexByte(name, ':')+1:]))
			return t
		case isSpace(b):
			bare = false
			continue
		case previous == '=' && !bare && (b == '"' || b == '\''):
			at = s.quoteEnd(at)
		case previous == '=':
			bare = true
		}
		previous = s.in[at]
	}
	return tag{}
}

// quoteEnd returns the offset of the quote that closes the one at an offset. If none seems to, it returns
// that offset.
func (s *scanner) quoteEnd(at int) int {
	after := s.after(string(s.in[at:at+1]), at+1)
	if after == 0 {
		return at
	}
	endsValue := s.has(after+1) && (isSpace(s.in[after]) || s.in[after] == '>' || s.in[after] == '/')
	if !endsValue && bytes.IndexByte(s.in[at:after], '>') >= 0 {
		return at
	}
	return after - 1
}

// nameOf returns the name of the tag that a text starts with.
func nameOf(tag []byte) []byte {
	tag = bytes.TrimPrefix(bytes.TrimPrefix(tag, []byte("<")), []byte("/"))
	for i, b := range tag {
		if isSpace(b) || b == '/' || b == '>' {
			return tag[:i]
		}
	}
	return tag
}

func isSpace(b byte) bool  { return b == ' ' || '\t' <= b && b <= '\r' && b != '\v' }
func isLetter(b byte) bool { return 'a' <= b|0x20 && b|0x20 <= 'z' }
func isDigit(b byte) bool  { return '0' <= b && b <= '9' }
