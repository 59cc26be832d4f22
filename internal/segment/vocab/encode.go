package vocab

import (
	"bytes"
	"cmp"
	"context"
	"encoding/binary"
	"slices"

	"github.com/wtc/wtc/internal/base/mem"
	"github.com/wtc/wtc/internal/base/parallel"
	"github.com/wtc/wtc/internal/text/token"
)

// SearchOrder returns the indexes of entries, sorted by kind and then by key. The entries of each
// group must be in this order.
func SearchOrder(ctx context.Context, entries []Entry, rule token.Rule, threads int) ([]uint32, error) {
	// Each entry gets a head: a number made of its kind and the first bytes of its key. The sort
	// compares heads, and looks at the whole keys only when two heads are equal.
	type item struct {
		head  uint64
		index uint32
	}
	const binShift = 48 // a head's top 16 bits, the kind and the key's first byte, choose its bin
	keys, heads := mem.Make[[]byte](len(entries)), mem.Make[uint64](len(entries))
	ends := make([]int, int(token.Break+1)<<8)
	var key []byte
	for i, e := range entries {
		keys[i] = e.Text
		if e.Kind == token.Word {
			key = rule.Fold(token.Key).Append(key[:0], e.Text)
			if !bytes.Equal(key, e.Text) {
				keys[i] = bytes.Clone(key)
			}
		}
		head := [8]byte{byte(e.Kind)}
		copy(head[1:], keys[i])
		heads[i] = binary.BigEndian.Uint64(head[:])
		ends[heads[i]>>binShift]++
	}

	items := mem.Make[item](len(entries))
	bins, start := make([][]item, len(ends)), 0
	for bin, n := range ends {
		bins[bin], start = items[start:start:start+n], start+n
	}
	for i, head := range heads {
		bins[head>>binShift] = append(bins[head>>binShift], item{head, uint32(i)})
	}
	bins = slices.DeleteFunc(bins, func(bin []item) bool { return len(bin) < 2 })
	err := parallel.For(ctx, threads, len(bins), func(t parallel.Task) error {
		slices.SortFunc(bins[t.Index], func(a, b item) int {
			if a.head != b.head {
				return cmp.Compare(a.head, b.head)
			}
			if c := bytes.Compare(keys[a.index], keys[b.index]); c != 0 {
				return c
			}
			return compareSpellings(entries[a.index], entries[b.index])
		})
		return nil
	})

	order := make([]uint32, len(items))
	for i, it := range items {
		order[i] = it.index
	}
	return order, err
}

// compareSpellings orders distinct entries that have the same key: by their bytes, and then with
// the odd one last.
func compareSpellings(a, b Entry) int {
	if c := bytes.Compare(a.Text, b.Text); c != 0 || a.Odd == b.Odd {
		return c
	}
	if a.Odd {
		return 1
	}
	return -1
}

// Encode returns the stored form of a vocabulary. order is the entries'
// [SearchOrder], and entry order[i] has the symbol symbols[i].
func Encode(entries []Entry, order, symbols []uint32) []byte {
	ranks := make([]uint32, len(symbols))
	for rank, symbol := range symbols {
		ranks[symbol] = uint32(rank)
	}
	var groups []Group
	var offsets, data, before, next []byte
	for symbol, rank := range ranks {
		e := entries[order[rank]]
		if symbol == 0 || rank < ranks[symbol-1] || e.Kind != groups[len(groups)-1].Kind {
			groups = append(groups, Group{Start: symbol, Kind: e.Kind})
		}
		groups[len(groups)-1].End = symbol + 1

		if symbol%BucketSize == 0 {
			offsets, before = binary.LittleEndian.AppendUint32(offsets, uint32(len(data))), before[:0]
		}
		next = appendStored(next[:0], e)
		data = appendCoded(mem.Grow(data, len(next)+16), before, next)
		before, next = next, before
	}
	offsets = binary.LittleEndian.AppendUint32(offsets, uint32(len(data)))

	head := binary.LittleEndian.AppendUint32(nil, uint32(len(groups)))
	for _, g := range groups {
		head = binary.LittleEndian.AppendUint32(head, uint32(g.End-g.Start))
		head = binary.LittleEndian.AppendUint32(head, uint32(g.Kind))
	}
	return slices.Concat(head, offsets, data)
}
