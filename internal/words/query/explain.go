package query

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/wtc/wtc/internal/corpus"
)

// Explain describes, for each segment, the words that the query matches, their
// codewords and the plan.
func (q *Query) Explain(ctx context.Context, c *corpus.Corpus) (string, error) {
	var b strings.Builder
	err := c.Guard(func() error {
		for i := 0; i < len(c.Parts) && ctx.Err() == nil; i++ {
			p, err := q.plan(ctx, c, &c.Parts[i])
			if err != nil {
				return err
			}
			fmt.Fprintf(&b, "segment %d of %d: %d tokens\n", i+1, len(c.Parts), p.part.Len())
			p.explainWords(ctx, c, &b)
			fmt.Fprintf(&b, "  plan: %s\n", p.describe())
		}
		return ctx.Err()
	})
	return b.String(), err
}

// name returns one of the query's words as it was typed, or the needle in quotes.
func (p *plan) name(word int) string {
	if p.needle != nil {
		return fmt.Sprintf("%q", p.needle)
	}
	return p.words[word].Text
}

// explainWords lists every entry of the vocabulary that each of the query's words matches. It looks the
// words up again, because the plan may hold only the spellings without errors.
func (p *plan) explainWords(ctx context.Context, c *corpus.Corpus, b *strings.Builder) {
	counts, r := make([]uint32, p.part.Vocabulary().Len()), p.part.Vocabulary().NewReader()
	base, end := p.part.Start.Token, p.part.End.Token
	for lo, hi := c.All().TokensFrom(base); lo < end; lo, hi = c.All().TokensFrom(hi) {
		p.part.AddCounts(counts, lo, min(hi, end))
	}
	if p.needle != nil {
		p.explainWord(b, 0, p.phrase.Words[0].Symbols, counts)
	}
	for i := range p.words {
		m := p.words[i].Matcher()
		p.explainWord(b, i, m.Find(ctx, r, p.Errors).Symbols(p.Errors), counts)
	}
}

// explainWord lists the commonest of the symbols that word i matches. counts is indexed by symbol.
func (p *plan) explainWord(b *strings.Builder, i int, symbols []int, counts []uint32) {
	const shown = 20
	symbols = slices.DeleteFunc(slices.Clone(symbols), func(symbol int) bool { return counts[symbol] == 0 || p.isStop(symbol) })
	hits := 0
	for _, symbol := range symbols {
		hits += int(counts[symbol])
	}
	fmt.Fprintf(b, "  %s: %d in the vocabulary, %d in the text\n", p.name(i), len(symbols), hits)
	r := p.part.Vocabulary().NewReader()
	slices.SortStableFunc(symbols, func(a, b int) int { return cmp.Compare(counts[b], counts[a]) })
	for _, symbol := range symbols[:min(len(symbols), shown)] {
		fmt.Fprintf(b, "    %9d  %-11s  %q\n", counts[symbol], fmt.Sprintf("% x", p.part.Codeword(symbol)), r.Entry(symbol).Text)
	}
	if len(symbols) > shown {
		fmt.Fprintf(b, "    and %d rarer ones\n", len(symbols)-shown)
	}
}

func (p *plan) describe() string {
	switch p.method {
	case nowhere:
		return "none; the vocabulary rules out a match"
	case byDecoding:
		if p.joins() {
			return "decode every symbol, join the words that hyphens cut, and align"
		}
		return "decode every symbol, as matches may be dense, and align"
	}
	picked := p.search.Anchors
	names := make([]string, len(picked.Words))
	for i, anchor := range picked.Words {
		names[i] = p.name(anchor)
	}
	anchors := strings.Join(names, " and ")
	if p.spoiled() {
		anchors += " without errors"
	}
	text := p.search.Describe(anchors)
	if p.phrase.Verified {
		text += "; decode the symbols there, and align"
	}
	return text
}
