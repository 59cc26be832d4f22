package query

import (
	"math/rand/v2"
	"testing"

	"github.com/wtc/wtc/internal/words/pattern"
)

// sharesEnough reports, by the textbook table, whether a text has needed of the query's words in their order before
// it has more than spare other words.
func sharesEnough(query, text []int, needed, spare int) bool {
	row := make([]int, len(query)+1)
	for read, word := range text {
		diagonal := 0
		for i, wanted := range query {
			if wanted == word {
				diagonal++
			}
			diagonal, row[i+1] = row[i+1], max(diagonal, row[i], row[i+1])
		}
		if common := row[len(query)]; common >= needed || read+1-common > spare {
			return common >= needed
		}
	}
	return false
}

func TestScreenPassesJustTheStartsThatShareEnough(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	const classes = 3 // of words, besides -1, which is not in the query
	outcomes := map[bool]int{}
	for _, size := range []int{3, 10, 63, 64, 65, 128, 150} {
		query, text := make([]int, size), make([]int, 2*size+20)
		v := &verifier{Query: &Query{words: make([]pattern.Pattern, size)}, classifier: &classifier{}}
		for range classes {
			v.classifier.classes = append(v.classifier.classes, class{mask: make([]uint64, (size+63)/64)})
		}
		for slot := range query {
			query[slot] = rng.IntN(classes)
			v.classifier.classes[query[slot]].mask[slot/64] |= 1 << (slot % 64)
		}
		for i := range text {
			text[i] = rng.IntN(classes+1) - 1
			v.text = append(v.text, word{role: otherWord})
			if text[i] >= 0 {
				v.text[i].role = firstClass + role(text[i])
			}
		}
		for start := range text {
			v.WordErrors, v.Slop = rng.IntN(size), rng.IntN(size)
			want := sharesEnough(query, text[start:], size-v.WordErrors, v.WordErrors+v.Slop)
			outcomes[want]++
			if v.ordered.screen.passes(v, start) != want {
				t.Fatalf("%v in %v, with %d errors and a slop of %d: want %t", query, text[start:], v.WordErrors, v.Slop, want)
			}
		}
	}
	if min(outcomes[true], outcomes[false]) < 100 {
		t.Errorf("the outcomes are too one-sided to show much: %v", outcomes)
	}
}
