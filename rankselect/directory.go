package rankselect

import (
	"context"
	"encoding/binary"
	"errors"
	"math/bits"
	"slices"

	"github.com/wtc/wtc/internal/base/mem"
	"github.com/wtc/wtc/internal/base/paged"
	"github.com/wtc/wtc/internal/base/parallel"
)

// A directory divides the data into blocks, and holds a sample at the end of each whole block: how
// often each of the 256 byte values has occurred so far. Samples come in two levels. Every
// 2^shift-th sample is a superblock sample, whose 32-bit counters count from the start of the data.
// The other samples have 16-bit counters, which count from the previous superblock sample. The
// builder picks the largest shift at which those counters fit. The stored form is little-endian:
//
//	uint32       block size
//	uint32       shift
//	[256]uint32  for each superblock sample
//	[256]uint16  for each other sample
//
// If the shift has the bit inColumns, both tables are transposed: each has a row for each byte value.
const (
	inColumns = 1 << 31

	headerSize = 8
	superSize  = 256 * 4
	maxShift   = 31

	// SampleSize is the number of bytes that a directory takes for each block. A superblock sample
	// takes twice as many, but on ordinary data only one sample in dozens is of that kind.
	SampleSize = 256 * 2
)

var errDirectory = errors.New("rankselect: the directory does not fit the data")

type directory struct {
	block   int // bytes between samples
	samples int // their number, not counting the implied sample at position 0
	shift   uint
	stored  paged.Bytes
	// The two levels: the superblock samples, and the others.
	supers, others level
}

// A level says where the counters of some samples lie in a stored directory.
type level struct{ start, bySample, byValue int }

func newLevel(start, samples, counterSize int, columns bool) level {
	if columns {
		return level{start, counterSize, samples * counterSize}
	}
	return level{start, 256 * counterSize, counterSize}
}

// counter returns the offset of b's counter in sample number i of the level.
func (l *level) counter(b byte, i int) int { return l.start + i*l.bySample + int(b)*l.byValue }

// BuildDirectory returns the directory of data with a sample every blockSize bytes, using up to
// threads goroutines (all cores if 0). The directory is empty if blockSize is 0 or data is shorter
// than one block. Data must be under 4 GiB.
func BuildDirectory(ctx context.Context, data []byte, blockSize, threads int) ([]byte, error) {
	if uint64(len(data)) >= 1<<32 {
		return nil, errors.New("rankselect: the data must be under 4 GiB")
	}
	if blockSize <= 0 || len(data) < blockSize {
		return nil, nil
	}
	samples, err := countBlocks(ctx, data, blockSize, threads)
	if err != nil {
		return nil, err
	}
	n := len(samples) - 1
	shift := 0
	for shift < min(bits.Len(uint(n)), maxShift) && fits(samples, shift+1) {
		shift++
	}

	dir := make([]byte, 0, headerSize+(n+n>>shift)*SampleSize)
	dir = binary.LittleEndian.AppendUint32(dir, uint32(blockSize))
	dir = binary.LittleEndian.AppendUint32(dir, uint32(shift))
	for j := 1 << shift; j <= n; j += 1 << shift {
		for _, c := range &samples[j] {
			dir = binary.LittleEndian.AppendUint32(dir, c)
		}
	}
	for j := range samples {
		if super := j >> shift << shift; j != super {
			for b, c := range &samples[j] {
				dir = binary.LittleEndian.AppendUint16(dir, uint16(c-samples[super][b]))
			}
		}
	}
	return dir, nil
}

// countBlocks returns the count of every byte value before each of the positions 0, blockSize,
// 2*blockSize and so on.
func countBlocks(ctx context.Context, data []byte, blockSize, threads int) ([][256]uint32, error) {
	n := len(data) / blockSize
	samples := mem.Make[[256]uint32](n + 1)
	perTask := 1 + 1<<19/blockSize
	err := parallel.For(ctx, parallel.Threads(threads), (n+perTask-1)/perTask, func(t parallel.Task) error {
		for j := t.Index * perTask; j < min(n, (t.Index+1)*perTask); j++ {
			histogram(&samples[j+1], data[j*blockSize:][:blockSize])
		}
		return nil
	})
	for j := 1; j <= n; j++ {
		for b, c := range &samples[j-1] {
			samples[j][b] += c
		}
	}
	return samples, err
}

// histogram sets dst to the count of each byte value in data. It counts in four tables, so that in
// a run of one value each increment does not wait for the one before.
func histogram(dst *[256]uint32, data []byte) {
	var h [4][256]uint32
	for ; len(data) >= 4; data = data[4:] {
		h[0][data[0]]++
		h[1][data[1]]++
		h[2][data[2]]++
		h[3][data[3]]++
	}
	for _, b := range data {
		h[0][b]++
	}
	for b := range dst {
		dst[b] = h[0][b] + h[1][b] + h[2][b] + h[3][b]
	}
}

// fits reports whether, with this shift, every count differs from that of its superblock sample by
// a number that fits 16 bits.
func fits(samples [][256]uint32, shift int) bool {
	for super := 0; super < len(samples); super += 1 << shift {
		last := min(super+1<<shift, len(samples)) - 1
		for b, c := range &samples[last] {
			if c-samples[super][b] > 0xffff {
				return false
			}
		}
	}
	return true
}

// parseDirectory splits dir, the directory of n bytes of data, into its two levels. It verifies the
// header and the superblock samples. The other samples are verified as they are read.
func parseDirectory(dir paged.Bytes, n int) (directory, error) {
	if dir.Len() == 0 {
		return directory{block: n + 1}, nil
	}
	if dir.Len() < headerSize {
		return directory{}, errDirectory
	}
	header := dir.Slice(0, headerSize)
	d := directory{
		block:  int(binary.LittleEndian.Uint32(header)),
		shift:  uint(binary.LittleEndian.Uint32(header[4:]) &^ inColumns),
		stored: dir,
	}
	if d.block <= 0 || d.shift > maxShift {
		return directory{}, errDirectory
	}
	d.samples = n / d.block
	supers := d.samples >> d.shift
	if dir.Len() != headerSize+(d.samples+supers)*SampleSize {
		return directory{}, errDirectory
	}
	columns := binary.LittleEndian.Uint32(header[4:])&inColumns != 0
	d.supers, d.others = newLevel(headerSize, supers, 4, columns), newLevel(headerSize+supers*superSize, d.samples-supers, 2, columns)
	dir.Verify(headerSize, d.others.start)
	return d, nil
}

// TransposeDirectory rearranges a result of [BuildDirectory] for n bytes of data, in place, so that the counters of each
// byte value lie together. No answer changes. The queries for one value then touch few pages of a [Source], but
// [Sequence.Ranks] touches many.
func TransposeDirectory(directory []byte, n int) error {
	old := slices.Clone(directory)
	from, err := parseDirectory(paged.InPlace(old, nil), n)
	if err != nil || len(directory) == 0 {
		return err
	}
	binary.LittleEndian.PutUint32(directory[4:], uint32(from.shift)|inColumns)
	supers := from.samples >> from.shift
	move := func(l level, samples, size int) {
		to := newLevel(l.start, samples, size, true)
		for i := range samples {
			for b := range 256 {
				copy(directory[to.counter(byte(b), i):][:size], old[l.counter(byte(b), i):])
			}
		}
	}
	move(from.supers, supers, 4)
	move(from.others, from.samples-supers, 2)
	return nil
}

// superSample returns the occurrences of b before superblock s.
func (d *directory) superSample(b byte, s int) int {
	if s == 0 {
		return 0
	}
	at := d.supers.counter(b, s-1)
	return int(binary.LittleEndian.Uint32(d.stored.Peek(at, at+4)))
}

// counter returns the offset of b's counter in sample j, which lies in superblock s but does not start it.
func (d *directory) counter(b byte, j, s int) int { return d.others.counter(b, j-1-s) }

// sample returns the occurrences of b before block j.
func (d *directory) sample(b byte, j int) int {
	s := j >> d.shift
	n := d.superSample(b, s)
	if j != s<<d.shift {
		at := d.counter(b, j, s)
		n += int(binary.LittleEndian.Uint16(d.stored.Slice(at, at+2)))
	}
	return n
}

// peek is like sample, but verifies nothing.
func (d *directory) peek(b byte, j int) int {
	s := j >> d.shift
	n := d.superSample(b, s)
	if j != s<<d.shift {
		at := d.counter(b, j, s)
		n += int(binary.LittleEndian.Uint16(d.stored.Peek(at, at+2)))
	}
	return n
}

// nearest returns the number of the sample that is closest to position i.
func (d *directory) nearest(i int) int {
	return min((i+d.block/2)/d.block, d.samples)
}

// blockOf returns the last block that has at most k occurrences of b before it. The search starts
// at block from, which must have at most k before it too. blockOf verifies nothing: its answer is
// right if the samples on both sides of that block are right, and the caller verifies those.
func (d *directory) blockOf(b byte, k, from int) int {
	if from == d.samples || d.peek(b, from+1) > k {
		return from
	}
	lo, hi := (from+1)>>d.shift, d.samples>>d.shift
	for lo < hi {
		if mid := (lo + hi + 1) / 2; d.superSample(b, mid) <= k {
			lo = mid
		} else {
			hi = mid - 1
		}
	}
	lo, hi = max(lo<<d.shift, from+1), min((lo+1)<<d.shift-1, d.samples)
	for lo < hi {
		if mid := (lo + hi + 1) / 2; d.peek(b, mid) <= k {
			lo = mid
		} else {
			hi = mid - 1
		}
	}
	return lo
}
