package tree

import (
	"slices"

	"github.com/wtc/wtc/coders"
	"github.com/wtc/wtc/internal/segment/vocab"
	"github.com/wtc/wtc/internal/text/token"
	"github.com/wtc/wtc/rankselect"
	"github.com/wtc/wtc/wt"
)

// ManyLines stands for a number of line breaks that only a token's text can tell.
const ManyLines = 0xff

// A lineCounter counts the line breaks in ranges of a tree. Most first bytes tell how many line breaks
// their tokens hold, so those are counted in the root. Only the tokens of the other first bytes are
// followed down. It is not safe for concurrent use.
type lineCounter struct {
	root  *rankselect.Sequence
	known []knownLines
	// others sums the line breaks of the other tokens. It is nil if there are none.
	others func(lo, hi int) int
}

// A knownLines is the first bytes whose tokens all hold the same number of line breaks.
type knownLines struct {
	firsts rankselect.ByteSet
	each   byte
}

func (t *Index) newLineCounter(entries *vocab.Reader) *lineCounter {
	c, root := &lineCounter{root: t.Root()}, t.code.Node(0)
	others, allKnown := t.NewSet(nil), true
	for b := range root.Stoppers + root.Continuers {
		switch {
		case t.kinds[b]&token.Break == 0:
		case b < len(t.lines) && t.lines[b] != ManyLines:
			c.addKnown(byte(b), t.lines[b])
		default:
			t.addBreaks(others, root, b, t.kinds[b] == token.Break)
			allKnown = false
		}
	}
	if !allKnown {
		c.others = others.Weigh(func(symbol int) uint32 { return uint32(token.LineBreaks(entries.Entry(symbol).Text)) })
	}
	return c
}

func (c *lineCounter) addKnown(first, each byte) {
	i := slices.IndexFunc(c.known, func(k knownLines) bool { return k.each == each })
	if i < 0 {
		i, c.known = len(c.known), append(c.known, knownLines{each: each})
	}
	c.known[i].firsts.Add(first)
}

// addBreaks adds to a set the symbols that hold a line break, and whose codewords have the byte b in a
// node. sure says that all the symbols with that byte hold one.
func (t *Index) addBreaks(set *wt.Set, n coders.Node, b int, sure bool) {
	if b >= n.Stoppers {
		child := t.code.Node(n.Child(byte(b)))
		for next := range child.Stoppers + child.Continuers {
			t.addBreaks(set, child, next, sure)
		}
	} else if sure || t.vocab.Kind(n.FirstSymbol+b) == token.Break {
		set.Add(n.FirstSymbol + b)
	}
}

// count returns the number of line breaks in the tokens from lo up to hi.
func (c *lineCounter) count(lo, hi int) (n int) {
	for i := range c.known {
		n += int(c.known[i].each) * c.root.CountSet(&c.known[i].firsts, lo, hi)
	}
	if c.others != nil {
		n += c.others(lo, hi)
	}
	return n
}
