package wt

import (
	"context"
	"errors"
	"math"
	"slices"

	"github.com/wtc/wtc/coders"
	"github.com/wtc/wtc/internal/mem"
	"github.com/wtc/wtc/internal/parallel"
)

// A scatter writes each codeword byte to its node. Parts of the text are
// scattered at once: each counts its bytes for every node, reserves that much
// room in text order, and then fills it.
type scatter struct {
	leaves []edge   // by symbol: where its codeword ends
	up     []edge   // by node: the edge from its parent
	starts []uint32 // by node, and once more: where it starts in data
	next   []uint32 // by node: its first byte that is not reserved
	data   []byte
}

// An edge is a byte in a node, with the first byte of the codewords that hold
// it there. It is packed so that copying one is one move.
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

// addToAncestors turns the codewords that end in each node into those that
// pass through it.
func addToAncestors[N uint32 | uint64](sizes []N, up []edge) {
	for i := len(sizes) - 1; i > 0; i-- {
		sizes[up[i].node()] += sizes[i]
	}
}

// scratch is one thread's space for a part.
type scratch struct {
	symbols []uint32
	root    []byte
	deep    []edge   // the leaves of the codewords longer than a byte
	at      []uint32 // by node: first the part's size there, then where it writes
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

// encode fills root with the symbols' first bytes, and the start of deep with
// the leaves of those that have more. It returns how many do.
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

// oneIf compiles without a branch, for conditions that the CPU cannot predict.
func oneIf(b bool) int {
	if b {
		return 1
	}
	return 0
}
