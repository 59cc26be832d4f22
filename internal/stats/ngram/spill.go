package ngram

import (
	"bufio"
	"bytes"
	"cmp"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"iter"
	"slices"

	"github.com/wtc/wtc/internal/base/tempfile"
)

// A spill is a temporary file that holds sorted batches of grams. The file is made by the first write.
//
// A gram is stored as varints: its count, how many words it shares with the start of the gram before, and the
// numbers of its other words.
type spill struct {
	bufferBytes int // for reading all the batches at once
	file        *tempfile.File
	ends        []int64 // of the batches
}

func (s *spill) isEmpty() bool { return len(s.ends) == 0 }

func (s *spill) close() {
	if s.file != nil {
		_ = s.file.Close() // its contents are no longer needed
	}
}

func spillError(err error) error {
	if err == nil {
		return nil
	}
	return fmt.Errorf("so long a list of n-grams is sorted in a temporary file: %w; set $TMPDIR to a folder with room, or ask for fewer n-grams", err)
}

// write adds a batch.
func (s *spill) write(grams iter.Seq[gram]) (err error) {
	if s.file == nil {
		s.file, err = tempfile.Create("wtc-ngrams-")
		if err != nil {
			return spillError(err)
		}
	}
	w := bufio.NewWriterSize(s.file, 64<<10)
	var before []byte
	for g := range grams {
		shared := 0
		for shared < len(before) && before[shared] == g.key[shared] {
			shared++
		}
		stored := binary.AppendUvarint(binary.AppendUvarint(w.AvailableBuffer(), uint64(g.count)), uint64(shared/4))
		for rest := g.key[shared&^3:]; len(rest) > 0; rest = rest[4:] {
			stored = binary.AppendUvarint(stored, uint64(binary.BigEndian.Uint32(rest)))
		}
		_, _ = w.Write(stored) // Flush returns any error
		before = g.key
	}
	err = w.Flush()
	end, seekErr := s.file.Seek(0, io.SeekCurrent)
	s.ends = append(s.ends, end)
	return spillError(cmp.Or(err, seekErr))
}

// A batch reads the grams of one write.
type batch struct {
	gram         // the current one
	place uint64 // of that gram in the order
	r     *bufio.Reader
}

// next reads a gram, and reports whether there was one.
func (b *batch) next(o order) (bool, error) {
	count, err := binary.ReadUvarint(b.r)
	if errors.Is(err, io.EOF) {
		return false, nil
	}
	var word, number uint64
	if err == nil {
		word, err = binary.ReadUvarint(b.r)
	}
	for ; err == nil && word < uint64(len(b.key)/4); word++ {
		number, err = binary.ReadUvarint(b.r)
		binary.BigEndian.PutUint32(b.key[4*word:], uint32(number))
	}
	b.count = int(count)
	b.place = o(b.gram)
	return err == nil, spillError(err)
}

func (b *batch) compare(other *batch) int {
	if b.place != other.place {
		return cmp.Compare(b.place, other.place)
	}
	return bytes.Compare(b.key, other.key)
}

// merge calls yield with the grams of all the batches in order, until yield returns false. It adds up the counts of
// a key that several batches have.
func (s *spill) merge(o order, keySize int, yield func(gram) bool) error {
	var heap []*batch
	start, buffer := int64(0), min(max(s.bufferBytes/len(s.ends), 512), 64<<10)
	for _, end := range s.ends {
		b := &batch{gram: gram{key: make([]byte, keySize)}, r: bufio.NewReaderSize(io.NewSectionReader(s.file, start, end-start), buffer)}
		if more, err := b.next(o); err != nil {
			return err
		} else if more {
			heap = append(heap, b)
		}
		start = end
	}
	slices.SortFunc(heap, (*batch).compare)
	for sum := (gram{}); len(heap) > 0; {
		sum = gram{key: append(sum.key[:0], heap[0].key...)}
		for len(heap) > 0 && bytes.Equal(heap[0].key, sum.key) {
			sum.count += heap[0].count
			if more, err := heap[0].next(o); err != nil {
				return err
			} else if !more {
				heap[0], heap = heap[len(heap)-1], heap[:len(heap)-1]
			}
			sink(heap)
		}
		if !yield(sum) {
			break
		}
	}
	return nil
}

// sink moves the first batch of a binary heap down to its place.
func sink(heap []*batch) {
	for at, child := 0, 1; child < len(heap); at, child = child, 2*child+1 {
		if child+1 < len(heap) && heap[child+1].compare(heap[child]) < 0 {
			child++
		}
		if heap[at].compare(heap[child]) <= 0 {
			return
		}
		heap[at], heap[child] = heap[child], heap[at]
	}
}
