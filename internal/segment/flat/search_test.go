package flat

import (
	"math/rand/v2"
	"slices"
	"testing"
)

// starts returns the positions of the words that match an element, and from which
// some words can be edited into the phrase. It has errors or slop, not both.
func starts(text []uint32, p Phrase) (found []uint32) {
	var words []int
	for pos, symbol := range text {
		if !slices.Contains(p.Skipped, int(symbol)) {
			words = append(words, pos)
		}
	}
	elements := map[uint32][]int{}
	for i, symbols := range p.Elements {
		for _, symbol := range symbols {
			elements[uint32(symbol)] = append(elements[uint32(symbol)], i)
		}
	}
	var aligns func(word, element, errors int) bool
	aligns = func(word, element, errors int) bool {
		if errors < 0 || element == len(p.Elements) {
			return errors >= 0
		}
		more := word < len(words)
		return more && slices.Contains(elements[text[words[word]]], element) && aligns(word+1, element+1, errors) ||
			more && aligns(word+1, element, errors-1) ||
			p.Errors > 0 && (aligns(word, element+1, errors-1) || more && aligns(word+1, element+1, errors-1))
	}
	for word, pos := range words {
		if elements[text[pos]] != nil && aligns(word, 0, p.Errors+p.Slop) {
			found = append(found, uint32(pos))
		}
	}
	return found
}

// randomPhrase takes words of the text, makes sets of them, and spoils a few.
func randomPhrase(rng *rand.Rand, text []uint32, symbols int) Phrase {
	p := Phrase{Skipped: []int{0}, Stopwords: rng.IntN(3) == 0}
	if p.Stopwords {
		p.Skipped = append(p.Skipped, 1, 2, 9)
	}
	size, from := []int{1, 1, 1, 2, 3, 5, 64, 65, 130}[rng.IntN(9)], rng.IntN(len(text)-500)
	if rng.IntN(2) == 0 {
		from %= 300 // the part that repeats
	}
	kept := func(symbol int) bool { return !slices.Contains(p.Skipped, symbol) }
	for _, symbol := range text[from:] {
		if len(p.Elements) < size && kept(int(symbol)) {
			p.Elements = append(p.Elements, []int{int(symbol)})
		}
	}
	for range []int{0, 0, 3, 400}[rng.IntN(4)] {
		if i, symbol := rng.IntN(size), rng.IntN(symbols); kept(symbol) {
			p.Elements[i] = append(p.Elements[i], symbol)
		}
	}
	if size > 3 {
		p.Errors = rng.IntN(3)
		if p.Errors == 0 {
			p.Slop = rng.IntN(3)
		}
		if i := 1 + rng.IntN(size-2); p.Errors+p.Slop > 0 {
			p.Elements = slices.Delete(p.Elements, i, i+1)
		}
	}
	p.Stopwords = p.Stopwords && size > 1
	p.Reach = len(p.Elements) - 1 + p.Errors + p.Slop
	for _, i := range rng.Perm(len(p.Elements))[:p.Errors+1] {
		p.Anchors, p.Before = append(p.Anchors, p.Elements[i]...), max(p.Before, i+p.Errors+p.Slop)
	}
	return p
}

func TestScansAgainstEditDistance(t *testing.T) {
	rng, rounds, matched := rand.New(rand.NewPCG(3, 4)), 30, 0
	if testing.Short() {
		rounds = 4
	}
	for _, code := range codes() {
		symbols := randomText(rng, 2*chunkSize+777, code.Symbols())
		text, _ := build(t, code, symbols)
		for range rounds {
			p := randomPhrase(rng, symbols, code.Symbols())
			want := starts(symbols, p)
			matched += min(1, len(want))
			for _, method := range methodsFor(code) {
				var got []uint32
				scanner := text.Compile(p, method).NewScanner()
				for lo := 0; lo < len(symbols); {
					hi := min(len(symbols), lo+1+skewed(rng, 1<<20))
					got, lo = scanner.Find(got, lo, hi), hi
				}
				if !slices.Equal(got, want) {
					t.Fatalf("%s, method %d, %d elements, %d errors, slop %d: %d finds, want %d",
						code.Coder().Name(), method, len(p.Elements), p.Errors, p.Slop, len(got), len(want))
				}
			}
		}
	}
	if matched < rounds*len(codes())*3/4 {
		t.Errorf("only %d phrases had a match", matched)
	}
}
