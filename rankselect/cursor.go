package rankselect

import "math"

// A Cursor answers rank and select for one byte value. It starts scanning from its last answer when
// that is nearer than a sample of the directory, so a run of ascending queries reads no part of the
// sequence twice. It is not safe for concurrent use.
type Cursor struct {
	seq       *Sequence
	pos, rank int // the last answer: rank occurrences lie before pos

	// block is the block that the last Select searched. It holds the occurrences whose ranks are
	// from first up to limit.
	block, first, limit int

	b byte
}

// Cursor returns a cursor over the occurrences of b.
func (s *Sequence) Cursor(b byte) Cursor { return Cursor{seq: s, b: b} }

// Rank is like [Sequence.Rank].
func (c *Cursor) Rank(i int) int {
	s := c.seq
	if j := s.dir.nearest(i); distance(i, j*s.dir.block) < distance(i, c.pos) {
		c.pos, c.rank = j*s.dir.block, s.dir.sample(c.b, j)
	}
	if i != c.pos {
		c.pos, c.rank = i, s.rankFrom(c.b, i, c.pos, c.rank)
	}
	return c.rank
}

// Select is like [Sequence.Select].
func (c *Cursor) Select(k int) int {
	if k < 0 {
		return -1
	}
	if k < c.first || k >= c.limit {
		c.enterBlock(k)
	}
	s := c.seq
	start, rank := c.block*s.dir.block, c.first
	end := min(start+s.dir.block, s.data.Len())
	if c.pos > start && c.rank <= k {
		start, rank = c.pos, c.rank
	}

	var at int
	if after := c.limit - 1 - k; after < k-rank {
		at = s.scanBackward(c.b, after, start, end)
	} else {
		at = s.scanForward(c.b, k-rank, start, end)
	}
	if at >= 0 {
		c.pos, c.rank = at+1, k+1
	}
	return at
}

// Block returns [Cursor.Select] of k divided by [Sequence.BlockSize], but reads none of the data. There must be such an
// occurrence.
func (c *Cursor) Block(k int) int {
	if k < c.first || k >= c.limit {
		c.enterBlock(k)
	}
	return c.block
}

// scanForward returns the position of the occurrence of b that has k occurrences before it from lo up to
// hi, or -1. It verifies only the bytes up to that occurrence.
func (s *Sequence) scanForward(b byte, k, lo, hi int) int {
	for start := lo; start < hi; {
		piece := s.data.PeekFirst(start, hi)
		at, left := seekForward(piece, b, k)
		if at >= 0 {
			s.data.Verify(lo, start+at+1)
			return start + at
		}
		start, k = start+len(piece), left
	}
	s.data.Verify(lo, hi)
	return -1
}

// scanBackward is like scanForward, for the occurrence that has k occurrences after it.
func (s *Sequence) scanBackward(b byte, k, lo, hi int) int {
	for end := hi; end > lo; {
		piece := s.data.PeekLast(lo, end)
		end -= len(piece)
		at, left := seekBackward(piece, b, k)
		if at >= 0 {
			s.data.Verify(end+at, hi)
			return end + at
		}
		k = left
	}
	s.data.Verify(lo, hi)
	return -1
}

// enterBlock moves to the block that holds the occurrence of rank k, if any does.
func (c *Cursor) enterBlock(k int) {
	d := &c.seq.dir
	from := 0
	if c.limit > 0 && k >= c.limit {
		from = min(c.block+1, d.samples)
	}
	block := d.blockOf(c.b, k, from)
	first, limit := d.sample(c.b, block), math.MaxInt
	if block < d.samples {
		limit = d.sample(c.b, block+1)
	}
	c.block, c.first, c.limit = block, first, limit
}
