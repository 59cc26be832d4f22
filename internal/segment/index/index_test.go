package index

import (
	"slices"
	"testing"

	"github.com/wtc/wtc/internal/text/token"
)

// stepperOver returns a stepper with a byte for each token: w for a word, a comma for a separator and
// a slash for a line break. The values ? and ! allow a word or a separator, and only ? is a word.
// The stepper reads blocks of the given size.
func stepperOver(t *testing.T, text string, block int) *Stepper[byte] {
	kinds := make([]token.Kind, 256)
	kinds['w'], kinds[','], kinds['/'] = token.Word, token.Separator, token.Break
	kinds['?'], kinds['!'] = token.Word|token.Separator, token.Word|token.Separator
	return &Stepper[byte]{
		Kinds: kinds,
		Read: func(pos, _ int) (int, []byte) {
			start := pos - pos%block
			return start, []byte(text[start:min(start+block, len(text))])
		},
		Settle: func(pos int, value byte) token.Kind {
			if value != text[pos] || value != '?' && value != '!' {
				t.Errorf("asked to settle %q at %d", value, pos)
			}
			if value == '?' {
				return token.Word
			}
			return token.Separator
		},
	}
}

func TestStepper(t *testing.T) {
	//            0123456789
	const text = "w,ww/?!w/w"
	passes := []struct {
		kind                       token.Kind
		n, pos, limit, last, found int
	}{
		{token.Word, 1, 0, 10, 0, 1}, // pos counts
		{token.Word, 2, 1, 10, 3, 2},
		{token.Word, 2, 4, 10, 7, 2}, // ? is a word, and ! is not
		{token.Word, 9, 0, 10, 9, 6},
		{token.Word, 9, 0, 9, 7, 5}, // the limit does not count
		{token.Word, 3, 8, -1, 3, 3},
		{token.Word, 9, 9, -1, 0, 6},
		{token.Word, 9, 9, 0, 2, 5},
		{token.Word, 0, 0, 10, 0, 0},
		{token.Word, 1, 3, 3, 0, 0},
		{token.Break, 2, 0, 10, 8, 2},
		{token.Break, 1, 7, -1, 4, 1},
		{token.Break, 1, 5, 8, 0, 0},
	}
	steps := []struct{ n, pos, limit, want int }{
		{0, 2, 9, 2},
		{1, 0, 9, 2}, // pos does not count
		{2, 3, 9, 7},
		{2, 7, 0, 3},
		{3, 3, 8, 8}, // too few words
		{5, 3, 1, 1},
		{1, 4, 4, 4},
	}
	for _, block := range []int{1, 3, len(text)} {
		s := stepperOver(t, text, block)
		for _, test := range passes {
			if last, found := s.Pass(test.kind, test.n, test.pos, test.limit); found != test.found || found > 0 && last != test.last {
				t.Errorf("blocks of %d, Pass %+v: got last %d, found %d", block, test, last, found)
			}
		}
		for _, test := range steps {
			if got := s.Step(test.n, test.pos, test.limit); got != test.want {
				t.Errorf("blocks of %d, Step %+v: got %d", block, test, got)
			}
		}
	}
}

func TestPickAnchors(t *testing.T) {
	counted := []WordSet{{Hits: 50}, {Hits: 2}, {Hits: 7}, {Hits: 2}}
	guessed := []WordSet{{Hits: 1, Shortest: 1}, {Hits: 9, Shortest: 2}, {Hits: 5, Shortest: 2}}
	for _, test := range []struct {
		phrase Phrase
		want   Anchors
	}{
		{Phrase{Words: counted}, Anchors{[]int{1}, 2}},
		{Phrase{Words: counted, Missing: 2}, Anchors{[]int{1, 3, 2}, 11}},
		{Phrase{Words: counted, Missing: 9}, Anchors{[]int{1, 3, 2, 0}, 61}},
		{Phrase{Words: guessed}, Anchors{[]int{2}, 5}}, // a codeword's length outweighs a guess
		{Phrase{Words: guessed, Missing: 1}, Anchors{[]int{2, 1}, 14}},
	} {
		if got := test.phrase.PickAnchors(); !slices.Equal(got.Words, test.want.Words) || got.Hits != test.want.Hits {
			t.Errorf("%+v: got %v, want %v", test.phrase, got, test.want)
		}
	}
}

func TestSides(t *testing.T) {
	four := make([]WordSet, 4)
	for _, test := range []struct {
		phrase        Phrase
		anchors       []int
		before, after int
	}{
		{Phrase{Words: four[:1], Slop: 5}, []int{0}, 0, 0},
		{Phrase{Words: four}, []int{1}, 1, 2},
		{Phrase{Words: four}, []int{3}, 3, 0},
		{Phrase{Words: four, Slop: 2}, []int{1}, 3, 4}, // the slop may fall on either side
		{Phrase{Words: four, Slop: 2}, []int{0}, 0, 5}, // but not before the first word
		{Phrase{Words: four, WordErrors: 1}, []int{2, 1}, 3, 3},
		{Phrase{Words: four, WordErrors: 1}, []int{0, 1}, 2, 4},
		{Phrase{Words: four, AnyOrder: true}, []int{0}, 3, 3},
	} {
		if before, after := test.phrase.Sides(Anchors{Words: test.anchors}); before != test.before || after != test.after {
			t.Errorf("%+v: got %d before and %d after", test, before, after)
		}
	}
}
