package bm25

import (
	"cmp"
	"iter"
	"math"
	"math/bits"
	"slices"

	"github.com/wtc/wtc/internal/text/document"
)

// blockSize is the number of documents in a block, and of bits in a mask.
const blockSize = 64

// docAt returns the index of a block's document number i.
func docAt(block, i int) document.Index { return document.Index(block*blockSize + i) }

// blockOf returns the block that a document is in, and the document's number within the block.
func blockOf(doc document.Index) (block, i int) { return int(doc / blockSize), int(doc % blockSize) }

// A mask is a set of the documents of one block, with a bit for each.
type mask uint64

// each yields the numbers of the mask's documents within their block, ascending.
func (m mask) each() iter.Seq[int] {
	return func(yield func(int) bool) {
		for left := uint64(m); left != 0 && yield(bits.TrailingZeros64(left)); {
			left &= left - 1
		}
	}
}

// An operator is a node of the expression, with the order in which to evaluate it in one corpus.
type operator struct {
	*node
	operands []*operator // one for each of the node's children
	order    []int       // the indexes of the operands, from the rarest
	// drivers are terms such that every document which satisfies the node holds at least one of them.
	// Only their documents need be looked at. A node such as NOT has no drivers.
	drivers []int
	// hits estimates the drivers' matches. It is math.MaxInt if there are no drivers.
	hits int
}

// arrange returns the operator for a node. The drivers of an AND or a NEAR are those of its rarest
// operand, and the drivers of an OR are those of all its operands.
func (s *Search) arrange(n *node) *operator {
	if n.op == opTerm {
		return &operator{node: n, drivers: []int{n.term}, hits: s.terms[n.term].Hits}
	}
	o := &operator{node: n, hits: math.MaxInt}
	for i, child := range n.children {
		o.operands, o.order = append(o.operands, s.arrange(child)), append(o.order, i)
	}
	slices.SortStableFunc(o.order, func(i, j int) int { return cmp.Compare(o.operands[i].hits, o.operands[j].hits) })
	switch rarest, commonest := o.operands[o.order[0]], o.operands[o.order[len(o.order)-1]]; {
	case n.op == opAnd || n.op == opNear:
		o.drivers, o.hits = rarest.drivers, rarest.hits
	case n.op == opOr && commonest.drivers != nil:
		o.hits = 0
		for _, operand := range o.operands {
			o.drivers, o.hits = append(o.drivers, operand.drivers...), o.hits+operand.hits
		}
		slices.Sort(o.drivers)
		o.drivers = slices.Compact(o.drivers)
	}
	return o
}

// required appends the terms that every document which satisfies the operator must hold, as far as its ANDs and
// NEARs show.
func (o *operator) required(dst []int) []int {
	if o.op == opTerm && !slices.Contains(dst, o.term) {
		return append(dst, o.term)
	}
	for _, i := range o.order {
		if o.op == opAnd || o.op == opNear {
			dst = o.operands[i].required(dst)
		}
	}
	return dst
}

// candidates returns the blocks from lo up to hi that hold a driver of the expression. The drivers' last
// survey must have been of just those blocks. If there are no drivers, every block is a candidate.
func (s *Search) candidates(lo, hi int) (blocks []int) {
	for block := lo; block < hi && s.tree.drivers == nil; block++ {
		blocks = append(blocks, block)
	}
	for _, t := range s.tree.drivers {
		for _, p := range s.terms[t].blocks {
			blocks = append(blocks, p.block)
		}
	}
	slices.Sort(blocks)
	return slices.Compact(blocks)
}

// possible returns the documents of a block that the surveys do not rule out.
func (s *Search) possible(o *operator, block int) mask {
	m := ^mask(0)
	switch o.op {
	case opTerm:
		if t := &s.terms[o.term]; t.surveyed {
			m = t.in(block).docs
		}
	case opOr:
		m = 0
		for _, operand := range o.operands {
			m |= s.possible(operand, block)
		}
	case opAnd, opNear:
		for i := 0; i < len(o.order) && m != 0; i++ {
			m &= s.possible(o.operands[o.order[i]], block)
		}
	}
	return m
}

// filter returns the documents of m that satisfy an operator. It asks each operand only about the
// documents that are still in doubt.
func (s *Search) filter(o *operator, block int, m mask) mask {
	if m == 0 {
		return 0
	}
	switch o.op {
	case opTerm:
		if t := &s.terms[o.term]; t.surveyed {
			return m & t.in(block).docs
		}
		return s.reader.count(o.term, block, m)
	case opNot:
		return m &^ s.filter(o.operands[0], block, m)
	case opOr:
		left := m
		for _, i := range slices.Backward(o.order) {
			left &^= s.filter(o.operands[i], block, left)
		}
		return m &^ left
	}
	for _, i := range o.order {
		m = s.filter(o.operands[i], block, m)
	}
	for i := range m.each() {
		if o.op == opNear && s.firstNear(o, s.reader.docs.At(docAt(block, i))) < 0 {
			m &^= 1 << i
		}
	}
	return m
}

func (s *Search) documents(block int) []document.Document {
	return s.corpus.Documents(docAt(block, 0), min(docAt(block+1, 0), s.corpus.Indexes()))
}

// eligible returns those of a block's possible documents that may be results: the selected text documents.
func (s *Search) eligible(block int, possible mask) (m mask) {
	selection := cmp.Or(s.Selection, s.corpus.All())
	if s.tree.drivers != nil && selection == s.corpus.All() {
		return possible // a survey finds only text that has not been removed
	}
	for i := range possible.each() {
		if doc := docAt(block, i); selection.Has(doc) && (!s.isCut() || len(selection.LinesOf(doc, 0, math.MaxInt)) > 0) {
			m |= 1 << i
		}
	}
	if m != 0 && s.tree.drivers == nil {
		for i, d := range s.documents(block) {
			if d.Kind != document.TextFile {
				m &^= 1 << i
			}
		}
	}
	return m
}

func (s *Search) blocks() int { return (int(s.corpus.Indexes()) + blockSize - 1) / blockSize }

// Each calls yield with each document that satisfies the expression, in the corpus's order, until yield
// returns false. It surveys only the drivers, and does so in stretches of growing length, so that the
// first document comes at once.
func (s *Search) Each(yield func(*document.Document) bool) error {
	const longest = 1 << 14 // blocks in a stretch
	for lo, length := 0, 1; lo < s.blocks(); lo, length = lo+length, min(8*length, longest) {
		hi := min(lo+length, s.blocks())
		if err := s.survey(s.tree.drivers, lo, hi); err != nil {
			return err
		}
		for _, block := range s.candidates(lo, hi) {
			var docs []document.Document
			m := s.possible(s.tree, block)
			err := s.corpus.Guard(func() error {
				m = s.filter(s.tree, block, s.eligible(block, m))
				if m != 0 {
					docs = s.documents(block)
				}
				return s.ctx.Err()
			})
			if err != nil {
				return err
			}
			for i := range m.each() {
				if !yield(&docs[i]) {
					return nil
				}
			}
		}
	}
	return s.ctx.Err()
}
