package pattern

import (
	"maps"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/wtc/wtc/internal/base/paged"
	"github.com/wtc/wtc/internal/segment/vocab"
	"github.com/wtc/wtc/internal/text/token"
)

// randomVocabulary has so few letters that many buckets in a row start alike, and a walk leaps.
func randomVocabulary(t *testing.T, rng *rand.Rand) *vocab.Vocabulary {
	t.Helper()
	words := map[string]bool{}
	for len(words) < 6000 {
		word := ""
		for range 1 + rng.IntN(8) {
			letters := []string{"a", "a", "e", "e", "s", "s", "1", "A", "S"}
			if rng.IntN(300) == 0 {
				letters = []string{"ß", "é", "e\u0301", "ſ"}
			}
			word += letters[rng.IntN(len(letters))]
		}
		words[word] = true
	}
	var entries []vocab.Entry
	for _, word := range slices.Sorted(maps.Keys(words)) {
		entries = append(entries, vocab.Entry{Text: []byte(word), Kind: token.Word})
	}
	order, err := vocab.SearchOrder(t.Context(), entries, token.Current, 1)
	if err != nil {
		t.Fatal(err)
	}
	byRank, byEntry := make([]uint32, len(order)), make([]uint32, len(order))
	for rank, entry := range order {
		byRank[rank], byEntry[entry] = uint32(rank), uint32(rank)
	}
	v, err := vocab.Load(paged.InPlace(vocab.Encode(entries, order, byRank), nil))
	if err == nil {
		err = v.SetWide(vocab.EncodeWide(entries, byEntry))
	}
	if err != nil {
		t.Fatal(err)
	}
	return v
}

func TestFindMissesNoWordThatMatches(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	r := randomVocabulary(t, rng).NewReader()
	pieces := []string{"a", "e", "s", "1", "A", "S", "ß", "é", "[A-E]", "[^a]", "(ae|S)", "s+"}
	for range 300 {
		text := ""
		for range 2 + rng.IntN(5) {
			text += pieces[rng.IntN(len(pieces))]
		}
		opts := Options{Syntax: Regexp, Fold: token.Current.Fold(token.Fold(rng.IntN(int(token.Key) + 1))), Errors: rng.IntN(3), Costs: Costs{1, 1, 1}}
		m := matcher(t, text, opts)
		var want []int
		for symbol := range r.Len() {
			if m.Cost(r.Entry(symbol).Text) <= opts.Errors {
				want = append(want, symbol)
			}
		}
		if got := m.Find(t.Context(), r, opts.Errors).Symbols(opts.Errors); !slices.Equal(got, want) {
			t.Fatalf("%s with %+v: found %d words, want %d", text, opts, len(got), len(want))
		}
	}
}
