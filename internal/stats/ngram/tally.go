package ngram

import (
	"bytes"
	"cmp"
	"context"
	"encoding/binary"
	"hash/maphash"
	"math/bits"
	"slices"
)

// A gram is a run, as the big-endian numbers of its words, and its count. Words are numbered in byte order, so keys
// sort as their texts do.
type gram struct {
	key   []byte
	count int
}

// An order is a way to sort grams. It gives each gram a number, and grams with equal numbers sort by their keys.
type order func(gram) uint64

// byKey returns the order of keys whose words have numbers of up to width bits. It packs as much of a key as it can
// into the number, so that a sort seldom has to look at the keys.
func byKey(width int) order {
	return func(g gram) (packed uint64) {
		for key, used := g.key, 0; len(key) > 0 && used < 64; key, used = key[4:], used+width {
			packed |= uint64(binary.BigEndian.Uint32(key)) << (64 - width) >> used
		}
		return packed
	}
}

func commonestFirst(g gram) uint64 { return ^uint64(g.count) }

// A tally adds up the counts of grams, and gives the first of them back in order. When its memory is full, it drops
// the grams that cannot be among those. If that would free too little, it moves all to a [spill].
//
// Unless the order is byKey, a key may be added only once. A tally must be closed.
type tally struct {
	order   order
	keySize int
	wanted  int // how many of the first grams are to be given back
	room    int // for entries

	entries []entry
	keys    []byte
	// table finds an entry by the hash of its key. A cell has the top bits of that hash and the entry's index plus 1,
	// or is 0.
	table []uint32
	seed  maphash.Seed

	last  gram // of the wanted grams, once some have been dropped
	spill spill
}

type entry struct {
	place uint64 // in the order
	count int
	at    int // the offset of its key in keys
}

// indexBits is how many bits of a cell of a tally's table hold an index.
const indexBits = 22

func newTally(o order, words, wanted, maxBytes int) *tally {
	const overhead, leastRoom = 36, 1 << 14 // overhead is the bytes of an entry and of its share of the table
	t := &tally{order: o, keySize: 4 * words, wanted: wanted, seed: maphash.MakeSeed(), spill: spill{bufferBytes: maxBytes / 4}}
	t.room = min(max(2, maxBytes/(overhead+t.keySize)), 1<<indexBits-1)
	if wanted < t.room/16 { // the sooner that grams are dropped, the more of the later ones are refused at once
		t.room = min(t.room, max(16*wanted, leastRoom))
	}
	return t
}

func (t *tally) close() { t.spill.close() }

func (t *tally) gram(e entry) gram { return gram{t.keys[e.at:][:t.keySize], e.count} }

// add adds to the count of a key, which it copies.
func (t *tally) add(ctx context.Context, g gram) error {
	place := t.order(g)
	if t.last.key != nil && cmp.Or(cmp.Compare(place, t.order(t.last)), bytes.Compare(g.key, t.last.key)) > 0 {
		return nil
	} else if len(t.entries) == cap(t.entries) {
		t.grow()
	}
	cell, mark := t.find(g.key)
	if *cell != 0 {
		t.entries[*cell-mark-1].count += g.count
		return nil
	}
	t.entries, t.keys = append(t.entries, entry{place, g.count, len(t.keys)}), append(t.keys, g.key...)
	*cell = mark + uint32(len(t.entries))
	if len(t.entries) < t.room {
		return nil
	}
	return t.makeRoom(ctx)
}

// find returns the cell of the table that has a key, or else the empty cell for it. It also returns what that cell
// holds of the key's hash.
func (t *tally) find(key []byte) (cell *uint32, mark uint32) {
	hash := maphash.Bytes(t.seed, key)
	mark = uint32(hash>>32) >> indexBits << indexBits
	for ; ; hash++ {
		cell = &t.table[hash&uint64(len(t.table)-1)]
		if *cell == 0 || *cell^mark < 1<<indexBits && bytes.Equal(t.gram(t.entries[*cell-mark-1]).key, key) {
			return cell, mark
		}
	}
}

// grow takes more of the memory that the tally may have.
func (t *tally) grow() {
	size := t.room
	for size/8 > max(len(t.entries), 1000) {
		size /= 8
	}
	t.entries, t.keys = append(make([]entry, 0, size), t.entries...), append(make([]byte, 0, size*t.keySize), t.keys...)
	t.table = make([]uint32, 1<<bits.Len(uint(size+size/2)))
	t.fillTable()
}

func (t *tally) fillTable() {
	clear(t.table)
	for i, e := range t.entries {
		cell, mark := t.find(t.gram(e).key)
		*cell = mark + uint32(i+1)
	}
}

func (t *tally) makeRoom(ctx context.Context) error {
	if err := t.sort(ctx); err != nil {
		return err
	}
	defer t.fillTable()
	if t.wanted > t.room/2 {
		return t.spillAll()
	}
	t.entries = t.entries[:t.wanted]
	kept := make([]byte, 0, t.wanted*t.keySize)
	for i, e := range t.entries {
		t.entries[i].at, kept = len(kept), append(kept, t.gram(e).key...)
	}
	t.keys = append(t.keys[:0], kept...)
	t.last = t.gram(t.entries[t.wanted-1])
	return nil
}

func (t *tally) sort(ctx context.Context) error {
	return sortUntilDone(ctx, t.entries, func(a, b entry) int {
		if a.place != b.place {
			return cmp.Compare(a.place, b.place)
		}
		return bytes.Compare(t.gram(a).key, t.gram(b).key)
	})
}

// held yields the grams that are in memory.
func (t *tally) held(yield func(gram) bool) {
	for _, e := range t.entries {
		if !yield(t.gram(e)) {
			return
		}
	}
}

// spillAll moves the entries, which must be sorted, to the spill.
func (t *tally) spillAll() error {
	err := t.spill.write(t.held)
	t.entries, t.keys = t.entries[:0], t.keys[:0]
	return err
}

// each calls yield with the wanted grams in order, until yield returns false. A key is valid only during its call.
// Afterwards, nothing may be added.
func (t *tally) each(ctx context.Context, yield func(gram) bool) error {
	if err := t.sort(ctx); err != nil {
		return err
	}
	left := t.wanted
	give := func(g gram) bool {
		left--
		return ctx.Err() == nil && yield(g) && left > 0
	}
	if t.spill.isEmpty() {
		t.held(give)
		return ctx.Err()
	} else if err := t.spillAll(); err != nil {
		return err
	}
	t.entries, t.keys, t.table = nil, nil, nil
	return cmp.Or(t.spill.merge(t.order, t.keySize, give), ctx.Err())
}

// sortUntilDone sorts a list, unless ctx is cancelled. From then on it takes all items as equal, which ends the
// sort within about one pass.
func sortUntilDone[T any](ctx context.Context, list []T, compare func(a, b T) int) error {
	var err error
	var calls uint16
	slices.SortFunc(list, func(a, b T) int {
		if calls++; calls == 0 {
			err = ctx.Err()
		}
		if err != nil {
			return 0
		}
		return compare(a, b)
	})
	return ctx.Err()
}
