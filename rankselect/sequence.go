package rankselect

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

// A Sequence is a byte slice with its directory. It is safe for concurrent use.
// Its methods panic on a position out of range, as indexing a slice does.
type Sequence struct {
	data   []byte
	dir    directory
	verify Verifier
}

// New returns the sequence of data, without copying it. The directory must either be empty or be
// what [BuildDirectory] returned for the same data. verify may be nil.
func New(data, directory []byte, verify Verifier) (*Sequence, error) {
	dir, err := parseDirectory(directory, len(data), verify)
	if err != nil {
		return nil, err
	}
	return &Sequence{data: data[:len(data):len(data)], dir: dir, verify: verify}, nil
}

// Len returns the number of bytes in the sequence.
func (s *Sequence) Len() int { return len(s.data) }

// Slice returns the bytes from lo up to hi, which the caller must not change.
func (s *Sequence) Slice(lo, hi int) []byte {
	part := s.data[lo:hi]
	s.verify.Check(part)
	return part
}

// At returns the byte at position i.
func (s *Sequence) At(i int) byte { return s.Slice(i, i+1)[0] }

// Rank returns the number of occurrences of b before position i.
func (s *Sequence) Rank(b byte, i int) int {
	j := s.dir.nearest(i)
	return s.rankFrom(b, i, j*s.dir.block, s.dir.sample(b, j, s.verify))
}

// rankFrom returns the rank of b at position i, given its rank at position pos.
func (s *Sequence) rankFrom(b byte, i, pos, rank int) int {
	if pos <= i {
		return rank + count(s.Slice(pos, i), b)
	}
	return rank - count(s.Slice(i, pos), b)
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
		ranks[b] = uint32(s.dir.sample(byte(b), j, s.verify)) + between
	}
	return ranks
}

// Select returns the position of the occurrence of b that has k occurrences before it, or -1 if
// there is none.
func (s *Sequence) Select(b byte, k int) int {
	c := s.Cursor(b)
	return c.Select(k)
}

// CountSet returns how many of the bytes from lo up to hi are in set.
func (s *Sequence) CountSet(set *ByteSet, lo, hi int) int {
	from, to := s.dir.nearest(lo), s.dir.nearest(hi)
	start, end := from*s.dir.block, to*s.dir.block
	if hi-lo <= distance(lo, start)+distance(hi, end) {
		return set.count(s.Slice(lo, hi))
	}
	n := s.signedCount(set, lo, start) + s.signedCount(set, end, hi)
	for b := range set.members() {
		n += s.dir.sample(b, to, s.verify) - s.dir.sample(b, from, s.verify)
	}
	return n
}

// signedCount counts the members of set between two positions. The count is negative if from lies
// after to.
func (s *Sequence) signedCount(set *ByteSet, from, to int) int {
	if from <= to {
		return set.count(s.Slice(from, to))
	}
	return -set.count(s.Slice(to, from))
}

func distance(a, b int) int { return max(a-b, b-a) }
