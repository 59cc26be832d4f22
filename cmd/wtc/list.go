package main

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

// listScanner reads the lines of a list that a user wrote, in UTF-8 or in UTF-16
// with its byte-order mark. They may end with LF, CRLF or CR.
func listScanner(in io.Reader) *bufio.Scanner {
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

var errEncoding = errors.New("this line is not UTF-8; save the file as UTF-8")

// checkEncoding refuses a line whose words would be cut apart by bytes that stand
// for letters in some other encoding.
func checkEncoding(line string) error {
	if !utf8.ValidString(line) || strings.Contains(line, "\x00") {
		return errEncoding
	}
	return nil
}
