package e2e_test

import (
	"bytes"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/wtc/wtc"
)

func TestAFoundLinesRangeRestoresThatLine(t *testing.T) {
	t.Parallel()
	rng := rand.New(rand.NewPCG(1, 2))
	for range 30 {
		var text strings.Builder
		for range rng.IntN(200) {
			text.WriteString(oneOf(rng, "sea ", "sky", "\r", "\n", "\r\n", "."))
		}
		a := archiveOf(t, wtc.WriteOptions{SegmentSize: oneOf[int64](rng, 0, 100)}, "a\rb\n", text.String())
		for _, p := range []wtc.LinePattern{{Texts: []string{""}}, {Texts: []string{`\n.*sea`}, Multiline: true}} {
			for _, line := range must(collect(a.FindLines(background, p, wtc.LineOptions{})))(t) {
				var got bytes.Buffer
				check(t, a.CatRange(background, &got, line.Range(), line.Name))
				if !bytes.Equal(got.Bytes(), line.Text) {
					t.Fatalf("line %d of %q is %q, and its range has %q", line.Line, &text, line.Text, &got)
				}
			}
		}
	}
}
