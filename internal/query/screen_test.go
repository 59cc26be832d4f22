package query

import (
	"math/rand/v2"
	"testing"

	"github.com/wtc/wtc/internal/pattern"
)

// leastDistance is the textbook edit distance from a query to the best prefix of a text.
func leastDistance(query, text []int) int {
	row := make([]int, len(query)+1)
	for i := range row {
		row[i] = i
	}
	least := len(query)
	for _, word := range text {
		diagonal := row[0]
		row[0]++
		for i, wanted := range query {
			if wanted != word {
				diagonal++
			}
			diagonal, row[i+1] = row[i+1], min(diagonal, row[i]+1, row[i+1]+1)
		}
		least = min(least, row[len(query)])
	}
	return least
}

func TestScreenPassesJustTheStartsWithinTheDistance(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	const classes = 3 // and one more word, which is not in the query
	for _, size := range []int{3, 10, 63, 64, 65, 128, 150} {
		query, text := make([]int, size), make([]int, 2*size+20)
		v := &verifier{Query: &Query{words: make([]pattern.Pattern, size)}, classifier: &classifier{classes: make([]class, classes)}}
		for slot := range query {
			query[slot] = rng.IntN(classes)
			c := &v.classifier.classes[query[slot]]
			c.slots = append(c.slots, slot)
		}
		for i := range text {
			text[i] = rng.IntN(classes+1) - 1
			if slot := i - 10; 0 <= slot && slot < size && rng.IntN(8) > 0 {
				text[i] = query[slot]
			}
			v.text = append(v.text, word{role: role(int(firstClass) + text[i])})
			if text[i] < 0 {
				v.text[i].role = otherWord
			}
		}
		for start := range text {
			least := leastDistance(query, text[start:])
			for _, v.WordErrors = range []int{least - 1, least} {
				v.screen.run(v)
				if v.screen.passed[start] != (least <= v.WordErrors) {
					t.Fatalf("%v in %v at %d, whose distance is %d, with %d errors: passed is %t", query, text, start, least, v.WordErrors, v.screen.passed[start])
				}
			}
		}
	}
}
