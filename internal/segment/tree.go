package segment

import (
	"github.com/wtc/wtc/coders"
	"github.com/wtc/wtc/internal/segment/table"
	"github.com/wtc/wtc/internal/store"
	"github.com/wtc/wtc/internal/token"
	"github.com/wtc/wtc/internal/vocab"
	"github.com/wtc/wtc/wt"
)

// A Tree is a segment's codewords in a wavelet tree.
type Tree struct {
	*wt.Tree
	// Kinds gives, for each byte of the root, the kinds that its tokens may have.
	Kinds [256]token.Kind
	vocab *vocab.Vocabulary
}

func loadTree(e *store.Extent, code *coders.Code, v *vocab.Vocabulary) (t *Tree, err error) {
	t = &Tree{vocab: v}
	for b, kinds := range e.Verified(table.TagKinds) {
		t.Kinds[b] = token.Kind(kinds)
	}
	stored := wt.Stored{Nodes: e.Section(table.TagNodes), Data: e.Section(table.TagTree), Directories: e.Section(table.TagDirectories)}
	t.Tree, err = wt.Load(code, stored, e.Verify)
	return t, err
}

func (*Tree) sizes(e *store.Extent) Sizes {
	return Sizes{Codewords: len(e.Section(table.TagTree)), Directories: len(e.Section(table.TagDirectories))}
}

// Is reports whether the token at pos, whose byte in the root is first, is of the
// given kind. It descends the tree only if that byte does not tell.
func (t *Tree) Is(kind token.Kind, pos int, first byte) bool {
	kinds := t.Kinds[first]
	return kinds&kind != 0 && (kinds == kind || t.kindAt(pos) == kind)
}

func (t *Tree) kindAt(pos int) token.Kind { return t.vocab.Kind(t.Access(pos)) }

// A treeDecoder decodes only symbols. Kinds it reads off the root, and line breaks
// it counts in the nodes.
type treeDecoder struct {
	*Tree
	entries *vocab.Reader
	// Each is made when first used.
	reader *wt.Reader
	lines  func(lo, hi int) int // counts line breaks
}

func (t *Tree) newDecoder(entries *vocab.Reader) decoder {
	return &treeDecoder{Tree: t, entries: entries}
}

func (d *treeDecoder) Read(dst []uint32, pos int) {
	if d.reader == nil {
		d.reader = d.NewReader()
	}
	d.reader.Read(dst, pos)
}

func (t *Tree) pass(kind token.Kind, n, pos, limit int) (last, found int) {
	const stretch = 64 // bytes of the root that are verified at a time
	for pos != limit && found < n {
		lo, hi, way := pos, min(pos+stretch, limit), 1
		if limit < pos {
			lo, hi, way = max(pos-stretch, limit)+1, pos+1, -1
		}
		for root := t.Root().Slice(lo, hi); uint(pos-lo) < uint(len(root)); pos += way {
			if first := root[pos-lo]; t.Kinds[first]&kind != 0 && t.Is(kind, pos, first) {
				if last, found = pos, found+1; found == n {
					break
				}
			}
		}
	}
	return last, found
}

func (d *treeDecoder) breaks(lo, hi int) int {
	if d.lines == nil {
		set := d.NewSet(nil)
		for symbol := range d.vocab.OfKind(token.Break) {
			set.Add(symbol)
		}
		d.lines = set.Weigh(func(symbol int) uint32 { return uint32(token.LineBreaks(d.entries.Entry(symbol).Text)) })
	}
	return d.lines(lo, hi)
}
