package edit_test

import (
	"bytes"
	"errors"
	"path/filepath"
	"strings"
	"testing"

	"github.com/wtc/wtc"
	"github.com/wtc/wtc/internal/write/edit"
)

// The manifest names the middle segment of one document many times over, which is a text
// of over 2^32 tokens in a small file.
func TestPlacesPast32Bits(t *testing.T) {
	const line, lines, repeats = "a,b,c,d\n", 1 << 17, 4200
	path := filepath.Join(t.TempDir(), "a.wtc")
	stdin := strings.NewReader(strings.Repeat(line, 2*lines+100) + "the end")
	_, err := wtc.Build(t.Context(), path, []string{"-"}, wtc.WriteOptions{Stdin: stdin, SegmentSize: lines * int64(len(line))})
	if err != nil {
		t.Fatal(err)
	}
	extra, err := edit.RepeatSegment(t.Context(), path, 1, repeats)
	a, openErr := wtc.Open(path)
	err = errors.Join(err, openErr)
	if err != nil || extra.Byte%len(line) != 0 || extra.Token < 1<<32 {
		t.Fatal(err, extra)
	}
	defer a.Close()

	before := int64(2*lines + 100 + extra.Line) // lines, each of as many tokens as bytes
	pos, nthErr := a.Nth(t.Context(), wtc.Query{Text: "end"}, 1)
	count, countErr := a.Count(t.Context(), wtc.Query{Text: "c"})
	place, placeErr := a.Place(pos)
	offset, offsetErr := a.Offset(pos)
	snippet, snippetErr := a.Snippet(pos, 2)
	var tail bytes.Buffer
	err = errors.Join(nthErr, countErr, placeErr, offsetErr, snippetErr,
		a.CatRange(t.Context(), &tail, wtc.Range{Start: 8 * before, End: 8*before + 3}),
		a.CatRange(t.Context(), &tail, wtc.Range{Start: before, End: before + 1, Lines: true}))
	if err != nil || pos != 8*before+2 || count != before || place.Line != before+1 || offset != 8*before+4 || snippet != "d\nthe end" || tail.String() != "the"+line {
		t.Errorf("after %d lines: got %d, %d, %v, %d, %q, %q, %v", before, pos, count, place, offset, snippet, tail.String(), err)
	}
}
