package printer

import (
	"bufio"
	"errors"
	"io"
	"strings"
	"testing"
)

func TestLines(t *testing.T) {
	all := Fields{Name: true, Line: true, Column: true, Offset: true}
	apart, joined := Palette{Match: "[", Reset: "]"}, Palette{Match: "[", Reset: "]", JoinsMatches: true}
	for _, c := range []struct {
		printer Printer
		matches [][2]int
		want    string
		bytes   int
	}{
		{Printer{}, nil, "sea\asea\n", 8},
		{Printer{Shows: all}, nil, "a\t:7:2:40:sea\asea\n", 18},
		{Printer{Shows: all, Null: true, CRLF: true}, nil, "a\t\x007:2:40:sea\asea\r\n", 19},
		{Printer{Shows: all, Separators: &Separators{Selected: " | "}}, nil, "a\t | 7 | 2 | 40 | sea\asea\n", 26},
		{Printer{Shows: Fields{Name: true}, Terminal: true}, nil, `a\x09:sea\x07sea` + "\n", 14},
		{Printer{Shows: all, Colors: Palette{Name: "N", Line: "L", Offset: "O", Separator: "S", Reset: "."}}, nil, "Na\t.S:.L7.S:.O2.S:.O40.S:.sea\asea\n", 18},
		{Printer{Colors: apart}, [][2]int{{0, 2}, {1, 3}, {1, 2}, {4, 4}, {5, 7}}, "[se][a]\as[ea]\n", 8},
		{Printer{Colors: joined}, [][2]int{{0, 2}, {1, 3}, {1, 2}, {4, 4}, {5, 7}}, "[sea]\as[ea]\n", 8},
	} {
		for _, buffer := range []int{1, 100} {
			var got strings.Builder
			p, label, text := c.printer, &Label{Name: "a\t", Line: 7, Column: 2, Offset: 40}, []byte("sea\asea")
			p.Out = bufio.NewWriterSize(&got, buffer)
			var err error
			if c.matches == nil {
				err = p.Line(label, text)
			} else {
				p.Begin(label)
				for _, m := range c.matches {
					p.Match(text, m[0], m[1])
				}
				p.End(text)
			}
			if err = errors.Join(err, p.Out.Flush()); got.String() != c.want || p.Bytes != c.bytes || err != nil {
				t.Errorf("got %q, counted as %d bytes, and %v; want %q and %d", &got, p.Bytes, err, c.want, c.bytes)
			}
		}
	}
}

func TestAFailedWriteIsRemembered(t *testing.T) {
	reader, writer := io.Pipe()
	_ = reader.Close()
	p := Printer{Out: bufio.NewWriter(writer), LineBuffered: true}
	p.Name("a")
	if err := p.Err(); !errors.Is(err, io.ErrClosedPipe) {
		t.Errorf("the error is %v", err)
	}
}
