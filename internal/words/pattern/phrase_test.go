package pattern

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/wtc/wtc/internal/text/token"
)

func TestLiteralWordsAgreesWithParse(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	pieces := []string{"sea", "É", "日", "7", " ", " ", " "}
	for sign := byte('!'); sign <= '~'; sign++ { // so that a sign which gains a meaning is noticed
		pieces = append(pieces, string(sign))
	}
	queries := []string{strings.Repeat("a ", MaxWords), strings.Repeat("a ", MaxWords+1), strings.Repeat("a", MaxLength), strings.Repeat("a", MaxLength+1)}
	for range 3000 {
		query := ""
		for range 1 + rng.IntN(6) {
			query += pieces[rng.IntN(len(pieces))]
		}
		queries = append(queries, query)
	}
	literals := 0
	for _, query := range queries {
		for _, syntax := range []Syntax{Wildcards, Fixed, Regexp} {
			words := LiteralWords(query, syntax, token.Current)
			if words == nil {
				continue
			}
			literals++
			phrase, err := Parse(query, Options{Syntax: syntax})
			if err != nil || !slices.EqualFunc(phrase.Words, words, func(p Pattern, word []byte) bool { return p.Literal() && p.Text == string(word) }) {
				t.Fatalf("%.40q in syntax %d has the literal words %.40q, but Parse gives %d words and %v", query, syntax, words, len(phrase.Words), err)
			}
		}
	}
	if literals < len(queries) {
		t.Errorf("only %d queries were literal", literals)
	}
}
