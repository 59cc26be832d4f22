package flat

import (
	"context"
	"encoding/binary"
	"errors"
	"math"

	"github.com/wtc/wtc/coders"
	"github.com/wtc/wtc/internal/base/mem"
	"github.com/wtc/wtc/internal/base/parallel"
	"github.com/wtc/wtc/wt"
)

// A packed is a codeword in one machine word: its bytes from the low end on, and its length in the
// top byte. It is 0 for a codeword that is longer than maxPacked.
type packed uint64

const maxPacked = 7

// Build writes the codewords of text one after another. They must come to less
// than 4 GiB. freqs gives the number of occurrences of each symbol.
func Build(ctx context.Context, code *coders.Code, freqs []uint32, text wt.Text, threads int) (Stored, error) {
	words, size, length := pack(code), 0, 0
	for symbol, n := range freqs {
		bytes := int(words[symbol] >> (8 * maxPacked))
		if bytes == 0 {
			bytes = len(code.Append(nil, symbol))
		}
		size, length = size+int(n)*bytes, length+int(n)
	}
	if size > math.MaxUint32-padding {
		return Stored{}, errors.New("flat: the coded text must be under 4 GiB")
	}

	s := Stored{Data: mem.Make[byte](size + padding)}
	s.Blocks = binary.LittleEndian.AppendUint32(make([]byte, 0, 4*(blocks(length)+2)), uint32(length))
	encoders, at, pos := make([]encoder, min(threads, text.Parts())), 0, 0
	err := parallel.For(ctx, threads, text.Parts(), func(t parallel.Task) error {
		e := &encoders[t.Worker]
		e.symbols = text.Part(t.Index, e.symbols)
		e.encode(code, words)
		var room []byte
		err := t.InOrder(func() error {
			for i := -pos & (blockSize - 1); i < len(e.symbols); i += blockSize {
				s.Blocks = binary.LittleEndian.AppendUint32(s.Blocks, uint32(at)+e.starts[i])
			}
			room, at, pos = s.Data[min(at, size):size], at+len(e.data), pos+len(e.symbols)
			return nil
		})
		copy(room, e.data)
		return err
	})
	if err == nil && (at != size || pos != length) {
		err = errors.New("flat: the frequencies are not those of the text")
	}
	s.Blocks = binary.LittleEndian.AppendUint32(s.Blocks, uint32(size))
	return s, err
}

// pack returns the packed codeword of each symbol.
func pack(code *coders.Code) []packed {
	words, prefixes := mem.Make[packed](code.Symbols()), make([]packed, code.Nodes())
	for i, prefix := range prefixes {
		n, length, tag := code.Node(i), prefix>>(8*maxPacked), packed(0)
		if i == 0 {
			tag = packed(code.Tag())
		} else if length == 0 || length == maxPacked {
			continue
		}
		for b := range n.Stoppers + n.Continuers {
			word := prefix + (packed(b)|tag)<<(8*length) + 1<<(8*maxPacked)
			if b < n.Stoppers {
				words[n.FirstSymbol+b] = word
			} else {
				prefixes[n.Child(byte(b))] = word
			}
		}
	}
	return words
}

// An encoder is one thread's space for a part of the text.
type encoder struct {
	symbols []uint32
	starts  []uint32 // the offset in data of each symbol's codeword
	data    []byte
}

func (e *encoder) encode(code *coders.Code, words []packed) {
	e.starts, e.data = mem.Grow(e.starts[:0], len(e.symbols))[:len(e.symbols)], e.data[:0]
	for done := 0; done < len(e.symbols); done++ {
		e.data = mem.Grow(e.data, (len(e.symbols)-done)*maxPacked+1)
		n, end := copyPacked(e.data[:cap(e.data)], len(e.data), e.starts[done:], e.symbols[done:], words)
		e.data, done = e.data[:end], done+n
		if done < len(e.symbols) {
			e.data = code.Append(e.data, int(e.symbols[done]))
		}
	}
}

// copyPacked writes codewords to out from offset at on, and notes their starts. It stops at a
// codeword that is too long to be packed. It returns how many codewords it wrote, and the offset
// reached.
func copyPacked(out []byte, at int, starts, symbols []uint32, words []packed) (n, end int) {
	starts = starts[:len(symbols)]
	for i, symbol := range symbols {
		word := words[symbol]
		starts[i] = uint32(at)
		if word == 0 {
			return i, at
		}
		binary.LittleEndian.PutUint64(out[at:at+8], uint64(word))
		at += int(word >> (8 * maxPacked))
	}
	return len(symbols), at
}
