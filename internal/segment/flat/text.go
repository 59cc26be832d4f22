// Package flat keeps codewords in text order, and searches them by the sequential
// methods of Moura, Navarro, Ziviani and Baeza-Yates, "Fast and Flexible Word
// Searching on Compressed Text" (2000). It is what the wavelet tree is measured
// against. With the stoppers 0 and 1 and the continuers 2 and 3:
//
//	text       LONG TIME AGO IN A GALAXY FAR FAR AWAY
//	bytes      20   21   30  31 1 321    0   0   320
//
// A search for TIME, 21, also finds the end of GALAXY. So each find must be shown
// to start a codeword. A self-synchronising code shows that in the bytes: here, a
// codeword starts only after a stopper. Any other code is parsed from the start of
// the find's block.
//
// A block is 256 codewords, and a table has the offset of each. That aligns the
// blocks to codewords without padding, and also leads from a position to its bytes.
//
// Methods panic on a position out of range, and may do so on a stored form that
// was altered.
package flat

import (
	"encoding/binary"
	"errors"
	"sync"

	"github.com/wtc/wtc/coders"
	"github.com/wtc/wtc/internal/base/paged"
)

const (
	blockSize = 256 // codewords
	// padding is the zeros after the last codeword, which let a scan look ahead.
	padding = 8
)

// Stored is the stored form of a text, without its code.
type Stored struct {
	// Blocks is little-endian uint32s: the number of codewords, and then where
	// each block starts in Data, and where the last one ends.
	Blocks []byte
	// Data is the codewords, and their padding.
	Data []byte
}

// A Fetch is like [paged.Bytes.Read], for a long part of the codewords that is to be read once.
type Fetch func(data *paged.Bytes, lo, hi int, buf *[]byte) []byte

// A Text is a sequence of symbols, stored as their codewords in text order. It is safe for
// concurrent use.
type Text struct {
	code    *coders.Code
	decoder func() *decoder
	length  int
	offsets paged.Bytes
	data    paged.Bytes
	fetch   Fetch
}

// Load returns the text that [Build] stored for the same code, without copying it. table and data are
// the Blocks and the Data of its [Stored].
func Load(code *coders.Code, table, data paged.Bytes, fetch Fetch) (*Text, error) {
	if table.Len() >= 4 {
		t := &Text{
			code: code, decoder: sync.OnceValue(func() *decoder { return newDecoder(code) }),
			length: int(binary.LittleEndian.Uint32(table.Slice(0, 4))), offsets: table.Part(4, table.Len()), data: data, fetch: fetch,
		}
		if end := blocks(t.length); t.offsets.Len() == 4*(end+1) && t.offset(end)+padding == data.Len() {
			return t, nil
		}
	}
	return nil, errors.New("flat: the table of blocks does not fit the codewords")
}

// blocks returns how many blocks n codewords take.
func blocks(n int) int { return (n + blockSize - 1) / blockSize }

// Len returns the number of symbols in the sequence.
func (t *Text) Len() int { return t.length }

// Size returns the total number of bytes in the text's codewords.
func (t *Text) Size() int { return t.data.Len() - padding }

// offset returns where a block starts.
func (t *Text) offset(block int) int {
	return int(binary.LittleEndian.Uint32(t.offsets.Slice(4*block, 4*block+4)))
}
