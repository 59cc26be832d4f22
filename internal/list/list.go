// Package list reads the lists of queries and words that users write.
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

// Scanner reads the lines of one, in UTF-8 or in UTF-16
// with its byte-order mark. They may end with LF, CRLF or CR.
func Scanner(in io.Reader) *bufio.Scanner {
	lines := bufio.NewScanner(transform.NewReader(in, unicode.BOMOverride(transform.Nop)))
	lines.Buffer(nil, math.MaxInt)
	lines.Split(func(data []byte, atEOF bool) (int, []byte, error) {
		if i := bytes.IndexAny(data, "\r\n"); i >= 0 && i+1 < len(data) && data[i] == '\r' && data[i+1] != '\n' {
			return i + 1, data[:i], nil
		}
		return bufio.ScanLines(data, atEOF)
	})
	return lines
}

// ErrEncoding is the error of [CheckEncoding].
var ErrEncoding = errors.New("this line is not UTF-8; save the file as UTF-8")

// CheckEncoding refuses a line whose words would be cut apart by bytes that stand
// for letters in some other encoding.
func CheckEncoding(line string) error {
	if !utf8.ValidString(line) || strings.Contains(line, "\x00") {
		return ErrEncoding
	}
	return nil
}
