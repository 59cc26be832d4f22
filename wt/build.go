package wt

import (
	"context"
	"encoding/binary"
	"errors"
	"math"
	"slices"

	"github.com/wtc/wtc/coders"
	"github.com/wtc/wtc/internal/base/parallel"
	"github.com/wtc/wtc/rankselect"
)

// A Text is a sequence of symbols, in parts that [Build] reads concurrently.
type Text interface {
	// Parts returns the number of parts.
	Parts() int
	// Part returns the symbols of part i. It may reuse buf, which is either nil or a slice that an
	// earlier call returned.
	Part(i int, buf []uint32) []uint32
}

// Symbols is a [Text] of one part.
type Symbols []uint32

// Parts implements [Text].
func (Symbols) Parts() int { return 1 }

// Part implements [Text].
func (s Symbols) Part(int, []uint32) []uint32 { return s }

// Options are the settings of [Build].
type Options struct {
	// DirectoryBytes is the most space that the rank/select directories may take. With 0 there are
	// none, and every rank or select scans its node.
	DirectoryBytes int
	// Threads limits the goroutines at work; 0 means one for each core.
	Threads int
}

var errFrequencies = errors.New("wt: the frequencies are not those of the text")

// Build scatters the codewords of text into a tree. freqs gives the number of occurrences of each
// symbol in the text. The tree's nodes must add up to less than 4 GiB.
func Build(ctx context.Context, code *coders.Code, freqs []uint32, text Text, opts Options) (Stored, error) {
	if len(freqs) != code.Symbols() {
		return Stored{}, errFrequencies
	}
	s, err := newScatter(code, freqs)
	if err != nil {
		return Stored{}, err
	}
	threads := parallel.Threads(opts.Threads)
	if err := s.run(ctx, text, threads); err != nil {
		return Stored{}, err
	}
	nodes := make([][]byte, code.Nodes())
	for i := range nodes {
		nodes[i] = s.data[s.starts[i]:s.starts[i+1]]
	}
	dirs, err := buildDirectories(ctx, nodes, len(s.data), min(opts.DirectoryBytes, math.MaxInt32), threads)
	if err != nil {
		return Stored{}, err
	}

	stored := Stored{Data: s.data, Directories: slices.Concat(dirs...)}
	dirStart := 0
	for i, start := range s.starts {
		stored.Nodes = binary.LittleEndian.AppendUint32(stored.Nodes, start)
		stored.Nodes = binary.LittleEndian.AppendUint32(stored.Nodes, uint32(dirStart))
		if i < len(dirs) {
			dirStart += len(dirs[i])
		}
	}
	return stored, nil
}

// buildDirectories returns a directory for each node. All nodes get the same block size, close to
// the smallest that keeps the directories within budget bytes. total is the size of all the nodes.
func buildDirectories(ctx context.Context, nodes [][]byte, total, budget, threads int) ([][]byte, error) {
	dirs := make([][]byte, len(nodes))
	if budget < rankselect.SampleSize {
		return dirs, nil
	}
	// Superblock samples take extra space, and how much depends on the data. Allow for the usual
	// amount, and try again with larger blocks if the directories come out too large.
	const lane, superblockShare = 64, 1.02
	block := float64(total) * rankselect.SampleSize * superblockShare / float64(budget)
	for {
		size := (int(block)/lane + 1) * lane
		// The root holds most of the data, so the threads share its blocks. The other nodes get one
		// thread each.
		var err error
		dirs[0], err = rankselect.BuildDirectory(ctx, nodes[0], size, threads)
		if err != nil {
			return nil, err
		}
		err = parallel.For(ctx, threads, len(nodes)-1, func(t parallel.Task) (err error) {
			dirs[t.Index+1], err = rankselect.BuildDirectory(ctx, nodes[t.Index+1], size, 1)
			return err
		})
		used := 0
		for _, dir := range dirs {
			used += len(dir)
		}
		if err != nil || used <= budget {
			return dirs, err
		}
		block = float64(size) * superblockShare * float64(used) / float64(budget)
	}
}
