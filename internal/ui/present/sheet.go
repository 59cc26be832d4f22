package present

import (
	"encoding/csv"
	"io"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/wtc/wtc"
)

// A Sheet writes a concordance as CSV. It must be flushed.
type Sheet struct{ csv *csv.Writer }

// NewSheet returns a sheet that writes to w, and starts it with the row of column names.
func NewSheet(w io.Writer) Sheet {
	s := Sheet{csv.NewWriter(w)}
	_ = s.csv.Write([]string{"pos", "file", "line", "left", "match", "right"}) // it is only buffered
	return s
}

// Write writes a row.
func (s Sheet) Write(r wtc.Row) error {
	return s.csv.Write([]string{
		strconv.FormatInt(r.Pos, 10), cell(r.Name), strconv.FormatInt(r.Line, 10),
		cell(strings.TrimSpace(Squeeze(r.Left))), cell(Squeeze(r.Match)), cell(strings.TrimSpace(Squeeze(r.Right))),
	})
}

// Flush writes what is buffered.
func (s Sheet) Flush() error {
	s.csv.Flush()
	return s.csv.Error()
}

// cell puts an apostrophe before text that a spreadsheet would take for a formula.
func cell(text string) string {
	start := strings.TrimSpace(text)
	for _, sign := range [...]string{"=", "+", "-", "@", "＝", "＋", "－", "＠"} {
		if strings.HasPrefix(start, sign) {
			return "'" + text
		}
	}
	return text
}

// Squeeze turns each run of white space, line ends included, into one space.
func Squeeze(text string) string {
	out := make([]byte, len(text))
	n, afterSpace := 0, 0 // 0 or 1, and no bool, since a branch at every space would be mispredicted
	for i := 0; i < len(text); i++ {
		b, space := text[i], 0
		if b < ' ' || b >= utf8.RuneSelf {
			if r, size := utf8.DecodeRuneInString(text[i:]); unicode.IsSpace(r) {
				b, i = ' ', i+size-1
			}
		}
		out[n] = b
		if b == ' ' {
			space = 1
		}
		n, afterSpace = n+1-space&afterSpace, space
	}
	return string(out[:n])
}
