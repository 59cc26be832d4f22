package ingest

import (
	"fmt"
	"io"

	"github.com/wtc/wtc/internal/base/advice"
)

const (
	// maxName is the longest name or link target, which is Linux's longest path.
	maxName = 4096
	// maxDepth is how many compressed files and containers may lie inside one another.
	maxDepth = 8
	// freeExpansion is the bytes that a compressed file may always expand to.
	freeExpansion = 64 << 20
	// DefaultExpansion is the further bytes that a compressed file may expand to, for each of its own
	// bytes that has been read.
	DefaultExpansion = 250
)

// maxFiles bounds the memory for the names of one command's inputs.
const maxFiles = 10_000_000

func errTooMany() error {
	return fmt.Errorf("there are more than %d files, which is the limit for one command; store the rest with %v", maxFiles, advice.Add)
}

// A budget stops a compressed file that expands beyond reason.
type budget struct {
	ratio int
	size  int // of the outermost file, or 0 if the size is not known
	read  int
	// made is the bytes that have come out at each depth.
	made [maxDepth + 1]int
}

// An expansionError is for a file that is over its budget. Its value is the ratio that was allowed.
type expansionError int

func (ratio expansionError) Error() string {
	return fmt.Sprintf("it expands more than %d times, which is the limit; raise %v, or store it as it is with %v", int(ratio), advice.MaxExpansion, advice.NoUnpack)
}

// spend counts bytes at a depth, where 0 is the file itself.
func (b *budget) spend(depth, n int) error {
	if depth == 0 {
		b.read += n
		if b.size > 0 { // the members of a zip file may overlap
			b.read = min(b.read, b.size)
		}
		return nil
	}
	b.made[depth] += n
	if (b.made[depth]-freeExpansion)/b.ratio > b.read {
		return expansionError(b.ratio)
	}
	return nil
}

// A meter counts what is read through it.
type meter struct {
	src    io.Reader
	at     io.ReaderAt // nil unless src can be read at an offset
	budget *budget
	depth  int
}

func (m *meter) Read(p []byte) (int, error) { return m.count(m.src.Read(p)) }

func (m *meter) ReadAt(p []byte, offset int64) (int, error) { return m.count(m.at.ReadAt(p, offset)) }

func (m *meter) count(n int, err error) (int, error) {
	if over := m.budget.spend(m.depth, n); over != nil {
		return 0, over
	}
	return n, err
}
