package wt

import (
	"context"
	"errors"
	"math"
	"slices"

	"github.com/wtc/wtc/coders"
	"github.com/wtc/wtc/internal/base/mem"
	"github.com/wtc/wtc/internal/base/parallel"
)

// A scatter writes each codeword byte to its node. The parts of the text are scattered
// concurrently. For each part, a thread counts the bytes that go to every node, waits for its turn
// in text order to reserve that much room in the nodes, and then fills the room.
type scatter struct {
	leaves []edge   // by symbol: where its codeword ends
	up     []edge   // by node: the edge from its parent
	starts []uint32 // by node: its start in data; the last element is the end of data
	next   []uint32 // by node: the offset in data of its first unreserved byte
	data   []byte
}

// An edge is a branch of the code's trie: a node, a byte in that node, and the first byte of the
// codewords that take this branch. The three are packed in one integer, so that copying an edge is
// one move.
type edge uint64

func newEdge(node int, b, first byte) edge { return edge(node)<<16 | edge(b)<<8 | edge(first) }

func (e edge) node() int   { return int(e >> 16) }
func (e edge) b() byte     { return byte(e >> 8) }
func (e edge) first() byte { return byte(e) }

func newScatter(code *coders.Code, freqs []uint32) (*scatter, error) {
	s := &scatter{leaves: mem.Make[edge](code.Symbols()), up: make([]edge, code.Nodes())}
	sizes := make([]uint64, code.Nodes())
	for i := range s.up {
		n := code.Node(i)
		for b := range n.Stoppers + n.Continuers {
			e := newEdge(i, byte(b), s.up[i].first())
			if i == 0 {
				e = newEdge(i, byte(b), byte(b))
			}
			if b < n.Stoppers {
				s.leaves[n.FirstSymbol+b] = e
				sizes[i] += uint64(freqs[n.FirstSymbol+b])
			} else {
				s.up[n.Child(e.b())] = e
			}
		}
	}
	addToAncestors(sizes, s.up)
	var total uint64
	s.starts = make([]uint32, 1, len(sizes)+1)
	for _, size := range sizes {
		total += size
		s.starts = append(s.starts, uint32(total))
	}
	if total > min(math.MaxUint32, math.MaxInt) {
		return nil, errors.New("wt: the coded text must be under 4 GiB")
	}
	s.next = slices.Clone(s.starts[:len(sizes)])
	s.data = mem.Make[byte](int(total))
	return s, nil
}

// addToAncestors is given the number of codewords that end in each node, and turns it into the
// number that end in or pass through each node.
func addToAncestors[N uint32 | uint64](sizes []N, up []edge) {
	for i := len(sizes) - 1; i > 0; i-- {
		sizes[up[i].node()] += sizes[i]
	}
}

// scratch is the memory in which one thread works on a part.
type scratch struct {
	symbols []uint32
	root    []byte
	deep    []edge   // the leaves of the codewords longer than a byte
	at      []uint32 // by node: the part's number of bytes there, and after reserve the offset to write at
}

func (s *scatter) run(ctx context.Context, text Text, threads int) error {
	scratches := make([]scratch, min(threads, text.Parts()))
	err := parallel.For(ctx, threads, text.Parts(), func(t parallel.Task) error {
		w := &scratches[t.Worker]
		w.symbols = text.Part(t.Index, w.symbols)
		s.measure(w)
		if err := t.InOrder(func() error { return s.reserve(w.at) }); err != nil {
			return err
		}
		s.fill(w)
		return nil
	})
	if err == nil && !slices.Equal(s.next, s.starts[1:]) {
		return errFrequencies
	}
	return err
}

// measure encodes the symbols of a part, and counts the bytes that the part adds to each node.
func (s *scatter) measure(w *scratch) {
	total := len(w.symbols)
	w.root, w.deep = mem.Grow(w.root[:0], total)[:total], mem.Grow(w.deep[:0], total)[:total]
	w.deep = w.deep[:encode(w.root, w.deep, w.symbols, s.leaves)]

	sizes := slices.Grow(w.at[:0], len(s.up))[:len(s.up)]
	clear(sizes)
	sizes[0] = uint32(total - len(w.deep))
	for _, leaf := range w.deep {
		sizes[leaf.node()]++
	}
	addToAncestors(sizes, s.up)
	w.at = sizes
}

// encode writes the first byte of each symbol's codeword to root. It writes the leaves of the
// codewords that are longer than one byte to the start of deep, and returns their number.
//
//go:noinline
func encode(root []byte, deep []edge, symbols []uint32, leaves []edge) int {
	root, deep = root[:len(symbols)], deep[:len(symbols)]
	n := 0
	for i, symbol := range symbols {
		leaf := leaves[symbol]
		root[i], deep[n] = leaf.first(), leaf
		n += oneIf(leaf.node() != 0)
	}
	return n
}

// reserve claims at[i] bytes in each node i, and replaces at[i] with the offset of those bytes.
func (s *scatter) reserve(at []uint32) error {
	for i, size := range at {
		if size > s.starts[i+1]-s.next[i] {
			return errFrequencies
		}
		at[i] = s.next[i]
		s.next[i] += size
	}
	return nil
}

// fill writes a part's bytes to the room that was reserved for them, each codeword from its last
// byte up.
func (s *scatter) fill(w *scratch) {
	data, at, up := s.data, w.at, s.up
	copy(data[at[0]:], w.root)
	for _, e := range w.deep {
		for ; e.node() != 0; e = up[e.node()] {
			data[at[e.node()]] = e.b()
			at[e.node()]++
		}
	}
}

// oneIf returns 1 if b is true, and otherwise 0. It compiles without a branch, which suits
// conditions that the CPU cannot predict.
func oneIf(b bool) int {
	if b {
		return 1
	}
	return 0
}
