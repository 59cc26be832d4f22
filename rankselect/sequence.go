package rankselect

import "github.com/wtc/wtc/internal/base/paged"

// A Verifier is called with every part of the data and the directory that an answer depends on,
// before that answer is returned. It lets a mapped file be checksummed page by page, as it is read.
// It rejects a part by panicking with a value that the query's caller recovers. The nil Verifier
// accepts every part.
type Verifier func(part []byte)

// Check calls v, unless it is nil.
func (v Verifier) Check(part []byte) {
	if v != nil {
		v(part)
	}
}

// A Source gives bytes that do not lie in one slice, such as those of a file that is compressed page by
// page. It must be safe for concurrent use. Like a [Verifier], it reports a failure by panicking.
type Source interface {
	// Len returns the number of bytes.
	Len() int
	// Page returns a run of bytes that includes the byte at offset, and the offset at which the run
	// starts. The run may be kept for any length of time, so its bytes must never change.
	Page(offset int) (start int, page []byte)
}

// A Sequence is a run of bytes with its directory. It is safe for concurrent use.
// Its methods panic on a position out of range, as indexing a slice does.
type Sequence struct {
	data paged.Bytes
	dir  directory
}

// New returns the sequence of data, without copying it. The directory must either be empty or be
// what [BuildDirectory] returned for the same data. verify may be nil.
func New(data, directory []byte, verify Verifier) (*Sequence, error) {
	return sequenceOf(paged.InPlace(data, verify), paged.InPlace(directory, verify))
}

// NewFrom is like [New], for data and a directory that come from sources. A query asks for only the
// pages that it needs.
func NewFrom(data, directory Source) (*Sequence, error) {
	return sequenceOf(paged.From(data), paged.From(directory))
}

func sequenceOf(data, directory paged.Bytes) (*Sequence, error) {
	dir, err := parseDirectory(directory, data.Len())
	if err != nil {
		return nil, err
	}
	return &Sequence{data: data, dir: dir}, nil
}

// anyLength is a limit on the length of a piece that no scan reaches.
const anyLength = 1 << 40

// Len returns the number of bytes in the sequence.
func (s *Sequence) Len() int { return s.data.Len() }

// BlockSize returns the number of bytes between two samples of the directory. A rank at a multiple of it reads none of
// the data. Without a directory, it is more than the sequence's length.
func (s *Sequence) BlockSize() int { return s.dir.block }

// Slice returns the bytes from lo up to hi, which the caller must not change. They are a copy if they
// lie in several pages of a [Source].
func (s *Sequence) Slice(lo, hi int) []byte { return s.data.Slice(lo, hi) }

// At returns the byte at position i.
func (s *Sequence) At(i int) byte { return s.Slice(i, i+1)[0] }

// Rank returns the number of occurrences of b before position i.
func (s *Sequence) Rank(b byte, i int) int {
	j := s.dir.nearest(i)
	return s.rankFrom(b, i, j*s.dir.block, s.dir.sample(b, j))
}

// rankFrom returns the rank of b at position i, given its rank at position pos.
func (s *Sequence) rankFrom(b byte, i, pos, rank int) int {
	between := 0
	for _, piece := range s.data.Pieces(min(pos, i), max(pos, i), anyLength) {
		between += count(piece, b)
	}
	if pos <= i {
		return rank + between
	}
	return rank - between
}

// Ranks returns the rank at position i of every byte value.
func (s *Sequence) Ranks(i int) (ranks [256]uint32) {
	j := s.dir.nearest(i)
	at := j * s.dir.block
	histogram(&ranks, s.Slice(min(at, i), max(at, i)))
	for b, between := range ranks {
		if at > i {
			between = -between
		}
		ranks[b] = uint32(s.dir.sample(byte(b), j)) + between
	}
	return ranks
}

// Select returns the position of the occurrence of b that has k occurrences before it, or -1 if
// there is none.
func (s *Sequence) Select(b byte, k int) int {
	c := s.Cursor(b)
	return c.Select(k)
}

// MayHave reports whether the directory allows that a byte from lo up to hi is in set. It reads none of the data.
func (s *Sequence) MayHave(set *ByteSet, lo, hi int) bool {
	from, to := lo/s.dir.block, (hi+s.dir.block-1)/s.dir.block
	for b := range set.members() {
		if to > s.dir.samples || s.dir.sample(b, to) > s.dir.sample(b, from) {
			return true
		}
	}
	return false
}

// CountSet returns how many of the bytes from lo up to hi are in set.
func (s *Sequence) CountSet(set *ByteSet, lo, hi int) int {
	from, to := s.dir.nearest(lo), s.dir.nearest(hi)
	start, end := from*s.dir.block, to*s.dir.block
	if hi-lo <= distance(lo, start)+distance(hi, end) {
		return s.scanSet(set, lo, hi)
	}
	n := s.signedCount(set, lo, start) + s.signedCount(set, end, hi)
	for b := range set.members() {
		n += s.dir.sample(b, to) - s.dir.sample(b, from)
	}
	return n
}

// signedCount counts the members of set between two positions. The count is negative if from lies
// after to.
func (s *Sequence) signedCount(set *ByteSet, from, to int) int {
	if from <= to {
		return s.scanSet(set, from, to)
	}
	return -s.scanSet(set, to, from)
}

// scanSet is [Sequence.CountSet] without the directory.
func (s *Sequence) scanSet(set *ByteSet, lo, hi int) (n int) {
	for _, piece := range s.data.Pieces(lo, hi, anyLength) {
		n += set.count(piece)
	}
	return n
}

func distance(a, b int) int { return max(a-b, b-a) }
