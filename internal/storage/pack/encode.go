package pack

import (
	"bytes"
	"context"
	"encoding/binary"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/klauspost/compress/zstd"

	"github.com/wtc/wtc/internal/base/parallel"
)

// An Effort is how hard the encoder looks for repetition. It makes little difference to a reader.
type Effort int

// The efforts. Good takes about twice as long as quick, Fair lies between, and Best seven times as long as Good.
const (
	quick = Effort(zstd.SpeedFastest)
	Fair  = Effort(zstd.SpeedDefault)
	Good  = Effort(zstd.SpeedBetterCompression)
	Best  = Effort(zstd.SpeedBestCompression)
)

// maxBestThreads bounds the memory of the Best effort, whose encoders have 34 MB of tables each.
const maxBestThreads = 4

// encoders holds the idle *zstd.Encoder of each effort.
var encoders [Best + 1]sync.Pool

// appendPage appends the stored form of a page: a zstd frame if that is shorter, or else the page itself.
func (effort Effort) appendPage(dst, page []byte) []byte {
	encoder, ok := encoders[effort].Get().(*zstd.Encoder)
	if !ok {
		// A page of codewords often has no repetition, and then all the gain is in coding its bytes by
		// their frequencies. The options are valid, so there is no error.
		encoder, _ = zstd.NewWriter(nil, zstd.WithEncoderLevel(zstd.EncoderLevel(effort)), zstd.WithAllLitEntropyCompression(true),
			zstd.WithWindowSize(MaxPageSize), zstd.WithEncoderCRC(false), zstd.WithEncoderConcurrency(1), zstd.WithLowerEncoderMem(true))
	}
	defer encoders[effort].Put(encoder)
	if packed := encoder.EncodeAll(page, dst); len(packed)-len(dst) < len(page) {
		return packed
	}
	return append(dst, page...)
}

// A batch is the consecutive pages that one task packs.
type batch struct {
	data     []byte
	pageSize int
	effort   Effort
	packed   []byte
	ends     []int // of each page in packed
}

// Encode returns the packed form of data, which must be under 4 GiB, and as long as the runs together.
// Each page is packed alone, so the result does not depend on the number of threads.
func Encode(ctx context.Context, data []byte, runs []Run, threads int) ([]byte, error) {
	table := appendNumber(nil, len(runs))
	var batches []batch
	for _, r := range runs {
		table = appendNumber(appendNumber(table, r.Length), r.PageSize)
		for part := range slices.Chunk(data[:r.Length], 2*MaxPageSize/r.PageSize*r.PageSize) {
			batches = append(batches, batch{data: part, pageSize: r.PageSize, effort: r.Effort})
		}
		data = data[r.Length:]
		if r.Effort == Best {
			threads = min(threads, maxBestThreads)
		}
	}
	buffers := make([][]byte, threads)
	err := parallel.For(ctx, threads, len(batches), func(t parallel.Task) error {
		b, buf := &batches[t.Index], buffers[t.Worker][:0]
		for page := range slices.Chunk(b.data, b.pageSize) {
			buf = b.effort.appendPage(buf, page)
			b.ends = append(b.ends, len(buf))
		}
		b.packed, buffers[t.Worker] = slices.Clone(buf), buf
		return nil
	})
	if err != nil {
		return nil, err
	}
	parts, before := [][]byte{nil}, 0
	for _, b := range batches {
		for _, end := range b.ends {
			table = appendNumber(table, before+end)
		}
		parts, before = append(parts, b.packed), before+len(b.packed)
	}
	parts[0] = table
	return bytes.Join(parts, nil), nil
}

func appendNumber(dst []byte, n int) []byte { return binary.LittleEndian.AppendUint32(dst, uint32(n)) }

// Estimate returns about how many bytes data would take if it were packed. It packs a sample, quickly: a
// page from the middle of every half megabyte.
func Estimate(ctx context.Context, data []byte, threads int) (int, error) {
	const pageSize, span = 16 << 10, 512 << 10
	var total atomic.Int64
	buffers := make([][]byte, threads)
	err := parallel.For(ctx, threads, divideUp(len(data), span), func(t parallel.Task) error {
		part := data[t.Index*span : min((t.Index+1)*span, len(data))]
		page := part[max(len(part)-pageSize, 0)/2:][:min(pageSize, len(part))]
		buffers[t.Worker] = quick.appendPage(buffers[t.Worker][:0], page)
		total.Add(int64(len(buffers[t.Worker]) * len(part) / len(page)))
		return nil
	})
	return int(total.Load()), err
}
