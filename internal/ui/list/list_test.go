package list

import (
	"bytes"
	"errors"
	"io"
	"slices"
	"strings"
	"testing"
	"testing/iotest"
)

func TestListsAsPeopleSaveThem(t *testing.T) {
	for _, text := range []string{
		"é\n\nb\n", "\ufeffé\r\n\r\nb", "é\r\rb\r", "\xff\xfe\xe9\x00\n\x00\n\x00b\x00", "\xfe\xff\x00\xe9\x00\r\x00\n\x00\n\x00b",
	} {
		for _, in := range []io.Reader{strings.NewReader(text), iotest.OneByteReader(strings.NewReader(text))} {
			var got []string
			for lines := Scanner(in); lines.Scan(); {
				got = append(got, lines.Text())
			}
			if !slices.Equal(got, []string{"é", "", "b"}) {
				t.Errorf("%q is read as %q", text, got)
			}
		}
	}
	if CheckEncoding("café") != nil || CheckEncoding("caf\xe9") == nil || CheckEncoding("a\x00") == nil {
		t.Error("only UTF-8 should pass")
	}
}

type endless struct{}

func (endless) Read(p []byte) (int, error) { return copy(p, bytes.Repeat([]byte("x"), len(p))), nil }

// To search the line again after each read would take hours.
func TestAnEndlessLineIsRefused(t *testing.T) {
	if lines := Scanner(endless{}); lines.Scan() || !errors.Is(lines.Err(), errLongLine) {
		t.Errorf("got %v", lines.Err())
	}
}
