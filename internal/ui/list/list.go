// Package list reads the files in which users list queries or stop words, line by line. It accepts
// the encodings and line ends that common editors write.
package list

import (
	"bufio"
	"bytes"
	"errors"
	"io"
	"math"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"
)

// Scanner returns a scanner of the lines of a list. The list is in UTF-8, or in UTF-16 with a
// byte-order mark. Its lines may end with LF, CRLF or CR.
func Scanner(in io.Reader) *bufio.Scanner {
	lines := bufio.NewScanner(transform.NewReader(in, unicode.BOMOverride(transform.Nop)))
	lines.Buffer(nil, math.MaxInt)
	searched := 0 // the bytes of the current line that are known to hold no line end
	lines.Split(func(data []byte, atEOF bool) (int, []byte, error) {
		end := len(data)
		if i := bytes.IndexAny(data[searched:], "\r\n"); i >= 0 {
			end = searched + i
		}
		searched = end
		switch rest := data[end:]; {
		case end > maxLine:
			return 0, nil, errLongLine
		case len(data) == 0 || !atEOF && (len(rest) == 0 || string(rest) == "\r"): // an LF may yet follow
			return 0, nil, nil
		case bytes.HasPrefix(rest, []byte("\r\n")):
			searched = 0
			return end + 2, data[:end], nil
		default:
			searched = 0
			return min(end+1, len(data)), data[:end], nil
		}
	})
	return lines
}

// maxLine is as long as a line of JSONL may be in a build.
const maxLine = 256 << 20

var errLongLine = errors.New("a line is longer than 256 MiB, which is the limit")

// ErrEncoding is the error of [CheckEncoding].
var ErrEncoding = errors.New("this line is not UTF-8; save the file as UTF-8")

// CheckEncoding returns [ErrEncoding] if a line is not valid UTF-8 or holds a NUL. Such a line is
// probably in another encoding, and its words would be cut apart at the bytes that stand for
// letters there.
func CheckEncoding(line string) error {
	if !utf8.ValidString(line) || strings.Contains(line, "\x00") {
		return ErrEncoding
	}
	return nil
}
