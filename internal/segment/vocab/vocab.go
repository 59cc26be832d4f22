// Package vocab stores the vocabulary of a segment: the text of each distinct token, in the order
// of the tokens' symbols. The stored form is searched in place, without being decoded first.
//
// Symbols come in sorted groups. A group holds tokens of one kind, and a new group usually starts
// where the codewords get longer. A group of words is sorted by [token.Key], so all the spellings
// of a word in that group lie together, and a binary search finds them.
//
// Entries are front-coded in buckets of 16: each stores the length of the prefix that it shares
// with the previous entry, and the rest. A word's ASCII capitals are lowered and noted by a mark at
// the word's end, so that they do not break the shared prefixes:
//
//	text      stored form    coded as (shared, rest)
//	wind      wind           0 "wind"
//	Window    window\x01     4 "ow\x01"
//	window    window         6 ""
package vocab

import (
	"encoding/binary"
	"errors"
	"iter"
	"slices"

	"github.com/wtc/wtc/internal/base/paged"
	"github.com/wtc/wtc/internal/text/token"
)

// BucketSize is the number of entries that are front-coded together.
const BucketSize = 16

// An Entry is a distinct token.
type Entry struct {
	Text []byte
	Kind token.Kind
	Odd  bool // the rule for implied spaces is reversed for this word; see package token
}

// A Group is a sorted run of symbols of one kind.
type Group struct {
	Start, End int
	Kind       token.Kind
}

// A Vocabulary holds the entries of one segment. It is safe for concurrent use.
type Vocabulary struct {
	groups   []Group
	offsets  paged.Bytes // a uint32 for the start of each bucket in data, and one for the end
	data     paged.Bytes
	wide     wideBuckets
	trigrams paged.Bytes // empty if the segment stores none
}

var errLayout = errors.New("the vocabulary is invalid")

// Load returns the vocabulary that [Encode] stored, without copying it.
func Load(stored paged.Bytes) (*Vocabulary, error) {
	if stored.Len() < countSize {
		return nil, errLayout
	}
	offsetsAt := groupsEnd(stored.Slice(0, countSize))
	if offsetsAt > stored.Len() {
		return nil, errLayout
	}
	v := &Vocabulary{groups: parseGroups(stored.Slice(countSize, offsetsAt))}
	dataAt := offsetsAt + 4*(buckets(v.Len())+1)
	if dataAt > stored.Len() {
		return nil, errLayout
	}
	stored.Verify(offsetsAt, dataAt)
	v.offsets, v.data = stored.Part(offsetsAt, dataAt), stored.Part(dataAt, stored.Len())
	return v, nil
}

// A stored vocabulary starts with its number of groups, and a row for each.
const countSize, groupSize = 4, 8

// groupsEnd returns the offset at which the rows of the groups end, given the vocabulary's first bytes.
func groupsEnd(head []byte) int { return countSize + groupSize*int(binary.LittleEndian.Uint32(head)) }

func parseGroups(rows []byte) (groups []Group) {
	end := 0
	for row := range slices.Chunk(rows, groupSize) {
		start := end
		end += int(binary.LittleEndian.Uint32(row))
		groups = append(groups, Group{start, end, token.Kind(row[4])})
	}
	return groups
}

func buckets(entries int) int { return (entries + BucketSize - 1) / BucketSize }

// Len returns the number of entries.
func (v *Vocabulary) Len() int {
	if len(v.groups) == 0 {
		return 0
	}
	return v.groups[len(v.groups)-1].End
}

// Groups returns the groups, in symbol order.
func (v *Vocabulary) Groups() []Group { return v.groups }

// OfKind yields the symbols whose kind is among kinds, in ascending order.
func (v *Vocabulary) OfKind(kinds token.Kind) iter.Seq[int] {
	return func(yield func(int) bool) {
		for _, g := range v.groups {
			for symbol := g.Start; g.Kind&kinds != 0 && symbol < g.End; symbol++ {
				if !yield(symbol) {
					return
				}
			}
		}
	}
}

// Kind returns the kind of a symbol.
func (v *Vocabulary) Kind(symbol int) token.Kind { return v.groupOf(symbol).Kind }

func (v *Vocabulary) groupOf(symbol int) Group {
	i := 0
	for symbol >= v.groups[i].End {
		i++
	}
	return v.groups[i]
}

// bucket returns the verified bytes of bucket i.
func (v *Vocabulary) bucket(i int) []byte {
	bounds := binary.LittleEndian.Uint64(v.offsets.Peek(4*i, 4*i+8)) // Load has verified the offsets
	return v.data.Slice(int(uint32(bounds)), int(bounds>>32))
}
