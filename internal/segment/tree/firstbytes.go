package tree

import "github.com/wtc/wtc/internal/segment/index"

// FirstBytes implements [index.Index].
func (t *Index) FirstBytes() *index.FirstBytes {
	root := t.code.Node(0)
	f := &index.FirstBytes{Bytes: &t.root, Branches: make([]index.Branch, root.Stoppers+root.Continuers), Of: t.firstByteOf}
	for b := range f.Branches {
		branch := index.Branch{Kinds: t.kinds[b], Lo: b, Hi: b + 1}
		if b >= root.Stoppers {
			child := t.code.Node(root.Child(byte(b)))
			branch.Lo, branch.Hi, branch.Deep = child.FirstSymbol, child.FirstSymbol+child.Stoppers, child.Continuers > 0
		}
		f.Branches[b] = branch
	}
	return f
}

func (t *Index) firstByteOf(symbol int) byte {
	node, b := t.code.Leaf(symbol)
	for node != 0 {
		node, b = t.code.Parent(node)
	}
	return b
}
