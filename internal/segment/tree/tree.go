// Package tree is the index of a segment whose codewords are scattered into a wavelet tree. Package wt
// has the tree itself. This package has the searches for phrases, and estimates what they cost.
//
// The root holds the first byte of every codeword, in text order, and a first byte usually tells a word
// from a separator. So most places are ruled out in the root, without descending. With the codewords
// "the" 0, "," 1, "sea" 2 0 and "sky" 2 1:
//
//	text    the  sky  ,  the  sea  the  ,  sea
//	root    0    2    1  0    2    0    1  2
//
// To find "the sea", one plan locates "sea", the rarer word, and looks for a 0 before it in the root,
// past any separator. Another plan sweeps the root for a 0 followed by a 2, and descends at the three
// places that have those bytes. The exact counts of the words say which plan is cheaper.
package tree

import (
	"fmt"

	"github.com/wtc/wtc/coders"
	"github.com/wtc/wtc/internal/base/advice"
	"github.com/wtc/wtc/internal/base/paged"
	"github.com/wtc/wtc/internal/segment/index"
	"github.com/wtc/wtc/internal/segment/table"
	"github.com/wtc/wtc/internal/segment/vocab"
	"github.com/wtc/wtc/internal/text/token"
	"github.com/wtc/wtc/rankselect"
	"github.com/wtc/wtc/wt"
)

// An Index is a segment's codewords in a wavelet tree. It implements [index.Index].
type Index struct {
	*wt.Tree
	code  *coders.Code
	vocab *vocab.Vocabulary
	shelf *table.Shelf
	root  paged.Bytes // the bytes of the root, with which the tree's data starts
	// kinds gives, for each first byte, the kinds of the tokens whose codewords start with that byte.
	kinds [256]token.Kind
	// lines gives, for each first byte, the number of line breaks in each of those tokens, or
	// [ManyLines]. It is empty if the segment does not say.
	lines []byte
	// wordFirsts and breakFirsts are the first bytes of the words, and of the separators that hold a line break.
	// shared has the kinds of every first byte that is in neither set. A word or a line break is in shared only
	// if it shares a first byte with another kind.
	wordFirsts, breakFirsts rankselect.ByteSet
	shared                  token.Kind
}

// Open returns the tree of the segment whose tables are on a shelf.
func Open(shelf *table.Shelf, code *coders.Code, v *vocab.Vocabulary) (t *Index, err error) {
	e := shelf.Extent()
	t = &Index{code: code, vocab: v, shelf: shelf}
	for b, kinds := range e.Verified(table.TagKinds) {
		t.kinds[b] = token.Kind(kinds)
		switch t.kinds[b] {
		case token.Word:
			t.wordFirsts.Add(byte(b))
		case token.Break:
			t.breakFirsts.Add(byte(b))
		default:
			t.shared |= t.kinds[b]
		}
	}
	if e.Has(table.TagLines) {
		t.lines = e.Verified(table.TagLines)
	}
	data, directories := e.Section(table.TagTree), e.Section(table.TagDirectories)
	t.Tree, err = wt.LoadFrom(code, e.Verified(table.TagNodes), &data, &directories)
	if err != nil {
		return nil, err
	}
	t.root = data.Part(0, t.Len())
	return t, nil
}

// HasCounts implements [index.Index]. A symbol's count is one rank in the node where its codeword ends.
func (*Index) HasCounts() bool { return true }

// Allows implements [index.Index]. A tree is never scanned.
func (*Index) Allows(scan index.Scan) error {
	if scan != index.Auto {
		return fmt.Errorf("%w, whose layout is a tree; use %v, or build it with %v", index.ErrScan, advice.ScanAuto, advice.FlatLayout)
	}
	return nil
}

// Measure implements [index.Index].
func (t *Index) Measure(symbols []int) index.WordSet {
	const few = 8 // with more symbols than this, counting a node at a time is cheaper
	set := index.WordSet{Symbols: symbols}
	if len(symbols) > few {
		set.Hits = t.NewSet(symbols).Count(0, t.Len())
		return set
	}
	for _, symbol := range symbols {
		set.Hits += t.Count(symbol)
	}
	return set
}

// Path implements [index.Index].
func (t *Index) Path(pos int) (path []index.Node) {
	for node, offset := range t.Tree.Path(pos) {
		b := node.At(offset)
		path = append(path, index.Node{Length: node.Len(), Offset: offset, Count: node.Rank(b, node.Len()), Byte: b})
	}
	return path
}

// Sizes implements [index.Index].
func (t *Index) Sizes() index.Sizes {
	e := t.shelf.Extent()
	return index.Sizes{Codewords: e.StoredSize(table.TagTree), Directories: e.StoredSize(table.TagDirectories)}
}

// isWord reports whether the token at pos, whose byte in the root is first, is a word. It descends
// the tree only if that byte does not tell.
func (t *Index) isWord(pos int, first byte) bool {
	kinds := t.kinds[first]
	return kinds&token.Word != 0 && (kinds == token.Word || t.kindAt(pos, first) == token.Word)
}

// firstsOf returns the first bytes of the tokens of a kind, or nil if first bytes do not tell those tokens from others.
func (t *Index) firstsOf(kind token.Kind) *rankselect.ByteSet {
	switch {
	case kind&t.shared != 0:
		return nil
	case kind == token.Word:
		return &t.wordFirsts
	case kind == token.Break:
		return &t.breakFirsts
	default:
		return nil
	}
}

// kindAt descends the tree for the kind of the token at pos.
func (t *Index) kindAt(pos int, _ byte) token.Kind { return t.vocab.Kind(t.Access(pos)) }

// readRoot is the Read of an [index.Stepper] over the root.
func (t *Index) readRoot(pos, limit int) (start int, firsts []byte) {
	const stretch = 64 // how many bytes to ask for at a time, since their checksums may need verifying
	start, end := pos, min(pos+stretch, limit)
	if limit < pos {
		start, end = max(pos-stretch, limit)+1, pos+1
	}
	return start, t.root.Slice(start, end)
}
