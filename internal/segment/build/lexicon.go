package build

import (
	"bytes"
	"encoding/binary"
	"hash/maphash"
	"math/bits"
	"math/rand/v2"
	"slices"

	"github.com/wtc/wtc/internal/base/mem"
	"github.com/wtc/wtc/internal/segment/vocab"
	"github.com/wtc/wtc/internal/text/token"
)

// A lexicon numbers and counts distinct tokens, in the order in which it meets them.
//
// It is an open-addressed hash table whose keys hold short tokens whole. The slots hold only ids,
// which index the records. The common tokens are met early, so their records lie together and stay
// in cache, which they would not if the records were spread over the slots.
//
// Id 0 stands for no token.
type lexicon struct {
	slots   []uint32 // a power of two, at most half in use
	records []record // by id
	places  []place  // by id
	blocks  [][]byte // the tokens' text
	bytes   int      // the total length of the tokens' text
	seeds   key
	seed    maphash.Seed
}

// A record is what a lexicon needs to recognise and count one token.
type record struct {
	key   key
	count uint32
	odd   bool
}

// A place says where in the lexicon's blocks a token's text is. Unlike a slice, it holds no pointer
// for the garbage collector to scan.
type place struct{ block, start, end uint32 }

// A key is a token of up to maxInline bytes, padded with zeros, with its length in the last byte.
// The key of a longer token, or of an odd word, has a hash of the text in lo and longKey in hi.
type key struct{ lo, hi uint64 }

const (
	maxInline = 15
	longKey   = 0xff << 56
	blockSize = 64 << 10
)

func newLexicon() *lexicon {
	return &lexicon{
		slots: make([]uint32, 512), records: make([]record, 1), places: make([]place, 1),
		// The seeds are random so that no text can be made to collide. The ids
		// do not reach the file.
		seeds: key{rand.Uint64(), rand.Uint64()}, seed: maphash.MakeSeed(),
	}
}

// inlineMasks[n] keeps the first n bytes of a key.
var inlineMasks = func() (masks [maxInline + 1]key) {
	for n := range masks {
		masks[n] = key{lo: 1<<(8*n) - 1, hi: 1<<(8*max(n-8, 0)) - 1}
	}
	return masks
}()

// inlineKey returns the key of the first n bytes of window.
func inlineKey(window *[maxInline + 1]byte, n uint32) key {
	mask := &inlineMasks[n&maxInline]
	return key{
		lo: binary.LittleEndian.Uint64(window[:8]) & mask.lo,
		hi: binary.LittleEndian.Uint64(window[8:])&mask.hi | uint64(n)<<56,
	}
}

// hash returns the number whose low bits choose the key's home slot.
func (k key) hash(seeds key) uint32 {
	hi, lo := bits.Mul64(k.lo^seeds.lo, k.hi^seeds.hi)
	return uint32(hi ^ lo)
}

// probeBatch is the number of tokens that are looked up together.
const probeBatch = 256

// A probe is a batch of look-ups. Each step of a look-up is done for the whole batch in a loop of
// its own, so that the cache misses overlap.
type probe struct {
	keys    [probeBatch]key
	guesses [probeBatch]uint32 // the id that each key's home slot holds
}

// prepare starts the look-ups of up to probeBatch tokens. The text must extend at least a key's
// size past each token's start.
func (l *lexicon) prepare(p *probe, text []byte, tokens []token.Bounds) {
	for i, t := range tokens {
		// A longer token gets a length that no key in the table has.
		p.keys[uint8(i)] = inlineKey((*[maxInline + 1]byte)(text[t.Start:int(t.Start)+maxInline+1]), min(t.End-t.Start, maxInline+1))
	}
	p.guess(len(tokens), l.slots, l.seeds)
}

//go:noinline
func (p *probe) guess(n int, slots []uint32, seeds key) {
	mask := uint32(len(slots) - 1)
	for i := range n {
		p.guesses[uint8(i)] = slots[p.keys[uint8(i)].hash(seeds)&mask]
	}
}

// addGuessed counts the probe's tokens from index i on, and writes their ids. It stops at the first
// token whose guess is wrong or does not fit 16 bits, and returns that token's index, or len(ids).
//
//go:noinline
func (l *lexicon) addGuessed(p *probe, ids []uint16, i int) int {
	records := l.records[:min(len(l.records), wideID)]
	for ; i < len(ids); i++ {
		k, id := &p.keys[uint8(i)], p.guesses[uint8(i)]
		if int(id) >= len(records) {
			break
		}
		r := &records[id]
		if (r.key.lo^k.lo)|(r.key.hi^k.hi) != 0 {
			break
		}
		r.count++
		ids[i] = uint16(id)
	}
	return i
}

// keyOf returns the key of a token.
func (l *lexicon) keyOf(text []byte, odd bool) key {
	if len(text) > maxInline || odd {
		return key{lo: maphash.Bytes(l.seed, text), hi: longKey}
	}
	var window [maxInline + 1]byte
	return inlineKey(&window, uint32(copy(window[:], text)))
}

// add counts a token n times and returns its id. stable promises that text will not change, so that
// a long text need not be copied.
func (l *lexicon) add(k key, text []byte, odd bool, n uint32, stable bool) uint32 {
	mask := uint32(len(l.slots) - 1)
	at := k.hash(l.seeds) & mask
	for ; l.slots[at] != 0; at = (at + 1) & mask {
		id := l.slots[at]
		if r := &l.records[id]; r.key == k && (k.hi != longKey || r.odd == odd && bytes.Equal(l.text(int(id)), text)) {
			r.count += n
			return id
		}
	}
	id := uint32(len(l.records))
	l.slots[at] = id
	l.records = append(mem.Grow(l.records, 1), record{k, n, odd})
	l.keep(text, stable)
	if 2*len(l.records) > len(l.slots) {
		l.grow()
	}
	return id
}

// keep stores the text of the next id.
func (l *lexicon) keep(text []byte, stable bool) {
	last := len(l.blocks) - 1
	switch {
	case stable && len(text) > blockSize:
		l.blocks, last = append(l.blocks, slices.Clip(text)), last+1
	case last < 0 || len(text) > cap(l.blocks[last])-len(l.blocks[last]):
		l.blocks, last = append(l.blocks, make([]byte, 0, max(len(text), min(blockSize, 256+l.bytes)))), last+1
		fallthrough
	default:
		l.blocks[last] = append(l.blocks[last], text...)
	}
	end := len(l.blocks[last])
	l.places = append(mem.Grow(l.places, 1), place{uint32(last), uint32(end - len(text)), uint32(end)})
	l.bytes += len(text)
}

func (l *lexicon) text(id int) []byte {
	p := l.places[id]
	return l.blocks[p.block][p.start:p.end]
}

// grow enlarges the table. The first ids go in first, and so the common tokens
// keep their home slots.
func (l *lexicon) grow() {
	size := 2 * len(l.slots)
	if size < 1<<18 { // skip sizes that most texts pass through at once
		size *= 4
	}
	l.slots = mem.Make[uint32](size)
	mask := uint32(size - 1)
	for id := 1; id < len(l.records); id++ {
		at := l.records[id].key.hash(l.seeds) & mask
		for l.slots[at] != 0 {
			at = (at + 1) & mask
		}
		l.slots[at] = uint32(id)
	}
}

// entries returns the tokens from id 1 on.
func (l *lexicon) entries(rule token.Rule) []vocab.Entry {
	entries := mem.Make[vocab.Entry](len(l.records) - 1)
	for i := range entries {
		text := l.text(i + 1)
		entries[i] = vocab.Entry{Text: text, Kind: rule.KindOf(text), Odd: l.records[i+1].odd}
	}
	return entries
}
