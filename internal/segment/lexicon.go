package segment

import (
	"bytes"
	"encoding/binary"
	"hash/maphash"
	"math/bits"
	"math/rand/v2"

	"github.com/wtc/wtc/internal/token"
	"github.com/wtc/wtc/internal/vocab"
)

// A lexicon numbers and counts distinct tokens, in the order it meets them. It
// is an open-addressed hash table whose keys hold short tokens whole, so most
// look-ups touch one cache line.
type lexicon struct {
	slots   []slot // a power of two, at most half in use
	entries []vocab.Entry
	bytes   int    // of the entries' text
	arena   []byte // the block that text is being copied to
	seeds   [2]uint64
	seed    maphash.Seed
}

type slot struct {
	key       key
	id, count uint32
}

// A key is a token of up to maxInline bytes, padded with zeros, with its length
// in the last byte. Other tokens, and odd words, have a hash and then longKey.
type key struct{ lo, hi uint64 }

const (
	maxInline = 15
	longKey   = 0xff << 56
	arenaSize = 64 << 10
)

func newLexicon() *lexicon {
	// The seeds are random so that no text can be made to collide. The numbering
	// does not reach the file.
	return &lexicon{slots: make([]slot, 256), seeds: [2]uint64{rand.Uint64(), rand.Uint64()}, seed: maphash.MakeSeed()}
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

// home returns the hash of k, whose low bits choose its first slot.
func (l *lexicon) home(k key) uint64 {
	hi, lo := bits.Mul64(k.lo^l.seeds[0], k.hi^l.seeds[1])
	return hi ^ lo
}

// addKnown counts tokens of text, and writes their ids, up to the first that
// needs [lexicon.add]. It returns how many it did. Text must have a key's
// room after each token's start.
func (l *lexicon) addKnown(ids []uint16, text []byte, tokens []token.Span) int {
	slots, mask := l.slots, uint64(len(l.slots)-1)
	ids = ids[:len(tokens)]
	for i, t := range tokens {
		n := t.End - t.Start
		if n > maxInline {
			return i
		}
		k := inlineKey((*[maxInline + 1]byte)(text[t.Start:int(t.Start)+maxInline+1]), n)
		at := l.home(k)
		s := &slots[at&mask]
		for s.key != k {
			if s.key.hi == 0 {
				return i
			}
			at++
			s = &slots[at&mask]
		}
		if s.id >= wideID {
			return i
		}
		s.count++
		ids[i] = uint16(s.id)
	}
	return len(tokens)
}

// add counts a token n times and returns its id. It copies a new token's text,
// unless told that it will not change.
func (l *lexicon) add(text []byte, odd bool, n uint32, stable bool) uint32 {
	var k key
	inline := len(text) <= maxInline && !odd
	if inline {
		var window [maxInline + 1]byte
		k = inlineKey(&window, uint32(copy(window[:], text)))
	} else {
		k = key{lo: maphash.Bytes(l.seed, text), hi: longKey}
	}
	for at := l.home(k); ; at++ {
		s := &l.slots[at&uint64(len(l.slots)-1)]
		if s.key == k && (inline || l.entries[s.id].Odd == odd && bytes.Equal(l.entries[s.id].Text, text)) {
			s.count += n
			return s.id
		}
		if s.key.hi != 0 {
			continue
		}
		id := uint32(len(l.entries))
		*s = slot{k, id, n}
		if !stable {
			text = l.keep(text)
		}
		l.entries = append(l.entries, vocab.Entry{Text: text, Kind: token.KindOf(text), Odd: odd})
		if l.bytes += len(text); 2*len(l.entries) > len(l.slots) {
			l.grow()
		}
		return id
	}
}

// keep returns a copy of text.
func (l *lexicon) keep(text []byte) []byte {
	if len(text) > arenaSize/8 {
		return bytes.Clone(text)
	}
	if len(text) > cap(l.arena)-len(l.arena) {
		l.arena = make([]byte, 0, min(arenaSize, 256+len(text)+2*cap(l.arena)))
	}
	l.arena = append(l.arena, text...)
	return l.arena[len(l.arena)-len(text):]
}

// grow doubles the table. The tokens that were met first are mostly the common
// ones, so they go in first and get their home slots.
func (l *lexicon) grow() {
	byID := make([]uint32, len(l.entries))
	old := l.slots
	for at, s := range old {
		if s.key.hi != 0 {
			byID[s.id] = uint32(at)
		}
	}
	l.slots = make([]slot, 2*len(old))
	mask := uint64(len(l.slots) - 1)
	for _, from := range byID {
		at := l.home(old[from].key)
		for l.slots[at&mask].key.hi != 0 {
			at++
		}
		l.slots[at&mask] = old[from]
	}
}
