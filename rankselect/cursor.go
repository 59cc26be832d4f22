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
		c.pos, c.rank = j*s.dir.block, s.dir.sample(c.b, j, s.verify)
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
	end := min(start+s.dir.block, len(s.data))
	if c.pos > start && c.rank <= k {
		start, rank = c.pos, c.rank
	}

	var at int
	if after := c.limit - 1 - k; after < k-rank {
		at = seekBackward(s.data[start:end], c.b, after)
		s.verify.Check(s.data[start+max(at, 0) : end])
	} else {
		at = seekForward(s.data[start:end], c.b, k-rank)
		if at >= 0 {
			s.verify.Check(s.data[start : start+at+1])
		} else {
			s.verify.Check(s.data[start:end])
		}
	}
	if at < 0 {
		return -1
	}
	c.pos, c.rank = start+at+1, k+1
	return start + at
}

// enterBlock moves to the block that holds the occurrence of rank k, if any does.
func (c *Cursor) enterBlock(k int) {
	d, verify := &c.seq.dir, c.seq.verify
	from := 0
	if c.limit > 0 && k >= c.limit {
		from = min(c.block+1, d.samples)
	}
	block := d.blockOf(c.b, k, from)
	first, limit := d.sample(c.b, block, verify), math.MaxInt
	if block < d.samples {
		limit = d.sample(c.b, block+1, verify)
	}
	c.block, c.first, c.limit = block, first, limit
}
