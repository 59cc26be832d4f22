package query

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/wtc/wtc/coders"
	"github.com/wtc/wtc/internal/corpus"
	"github.com/wtc/wtc/internal/segment/flat"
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
			fmt.Fprintf(&b, "segment %d of %d: %d tokens\n", i+1, len(c.Parts), p.segment.Len())
			p.explainElements(ctx, c, &b)
			fmt.Fprintf(&b, "  plan: %s\n", p.describe())
		}
		return ctx.Err()
	})
	return b.String(), err
}

func (p *plan) name(element int) string {
	if p.needle != nil {
		return fmt.Sprintf("%q", p.needle)
	}
	return p.words[element].Text
}

// explainElements lists all that each word matches, of which the plan may have
// needed only a part.
func (p *plan) explainElements(ctx context.Context, c *corpus.Corpus, b *strings.Builder) {
	counts, r := make([]uint32, p.segment.Vocab.Len()), p.segment.Vocab.NewReader()
	base, end := p.part.Start.Token, p.part.End.Token
	for lo, hi := c.Kept(base); lo < end; lo, hi = c.Kept(hi) {
		p.segment.AddCounts(counts, lo-base, min(hi, end)-base)
	}
	if p.needle != nil {
		p.explainElement(b, 0, p.elements[0], counts)
	}
	for i := range p.words {
		m := p.words[i].Matcher()
		p.explainElement(b, i, p.element(m.Find(ctx, r, p.Errors).Symbols(p.Errors), p.Errors), counts)
	}
}

func (p *plan) explainElement(b *strings.Builder, i int, e element, counts []uint32) {
	const shown = 20
	e.symbols = slices.DeleteFunc(slices.Clone(e.symbols), func(symbol int) bool { return counts[symbol] == 0 })
	hits := 0
	for _, symbol := range e.symbols {
		hits += int(counts[symbol])
	}
	fmt.Fprintf(b, "  %s: %d in the vocabulary, %d in the text\n", p.name(i), len(e.symbols), hits)
	symbols, r := e.symbols, p.segment.Vocab.NewReader()
	slices.SortStableFunc(symbols, func(a, b int) int { return cmp.Compare(counts[b], counts[a]) })
	for _, symbol := range symbols[:min(len(symbols), shown)] {
		fmt.Fprintf(b, "    %9d  %-11s  %q\n", counts[symbol], fmt.Sprintf("% x", p.segment.Code.Append(nil, symbol)), r.Entry(symbol).Text)
	}
	if len(symbols) > shown {
		fmt.Fprintf(b, "    and %d rarer ones\n", len(symbols)-shown)
	}
}

func (p *plan) describe() string {
	names := make([]string, len(p.anchors))
	for i, anchor := range p.anchors {
		names[i] = p.name(anchor)
	}
	anchors := strings.Join(names, " and ")
	if p.spoiled() {
		anchors += " without errors"
	}
	var text string
	switch p.method {
	case nowhere:
		return "none; the vocabulary rules out a match"
	case bySet:
		text = "count in the leaves; to locate, one pass a node up to the root"
	case byAnchor:
		text = fmt.Sprintf("locate %s, the rarest, and compare the root's bytes around it", anchors)
	case bySweep:
		text = "sweep the root with shifted vector masks"
	case byWindows:
		text = fmt.Sprintf("locate %s, the rarest, and look for the others' first bytes nearby", anchors)
	case byScan:
		text = p.describeScan(anchors)
	case byDecoding:
		return "decode every symbol, as matches may be dense, and align"
	}
	if p.verified {
		text += "; decode the symbols there, and align"
	}
	return text
}

func (p *plan) describeScan(anchors string) string {
	if p.scan == flat.ShiftOr {
		return "shift-or: take every byte down the code's trie, for the word automaton"
	}
	name := map[flat.Method]string{flat.Sunday: "sunday", flat.Filter: "filter", flat.Vector: "vector search"}[p.scan]
	text := fmt.Sprintf("%s: look for the codewords of %s", name, anchors)
	if p.scan == flat.Filter || p.segment.Code.Coder().Sync() == coders.NoSync {
		text += ", and verify each from the start of its block"
	}
	if len(p.elements) > 1 {
		text += "; run the word automaton around them"
	}
	return text
}
