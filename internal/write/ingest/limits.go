package ingest

import (
	"cmp"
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
	// defaultExpansion is the further bytes that a compressed file may expand to, for each of its own
	// bytes that has been read.
	defaultExpansion = 250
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
	// allowsRepeats says that repeated lines have a limit of their own. repeats counts them at each depth.
	allowsRepeats bool
	repeats       [maxDepth + 1]repeatCounter
}

// newBudget returns the budget for an outermost file of some size. A ratio that the user gave holds for all bytes.
// So does any ratio for records, each of which is a document.
func (r *Reader) newBudget(size int) *budget {
	return &budget{ratio: cmp.Or(r.MaxExpansion, defaultExpansion), size: size, allowsRepeats: r.MaxExpansion == 0 && r.TextFields == ""}
}

// An expansionError is for a file that is over its budget. Its value is the ratio that was allowed.
type expansionError int

func (ratio expansionError) Error() string {
	return fmt.Sprintf("it expands more than %d times, which is the limit; raise %v, or store it as it is with %v", int(ratio), advice.MaxExpansion, advice.NoUnpack)
}

// spend counts bytes at a depth, where 0 is the file itself.
func (b *budget) spend(depth int, p []byte) error {
	if depth == 0 {
		b.read += len(p)
		if b.size > 0 { // the members of a zip file may overlap
			b.read = min(b.read, b.size)
		}
		return nil
	}
	b.made[depth] += len(p)
	if b.allowsRepeats && b.exceeds(depth, freeExpansion/2) { // few files come so near the limit, and only those are looked at
		b.repeats[depth].add(p)
	}
	if b.exceeds(depth, freeExpansion) {
		return expansionError(b.ratio)
	}
	return nil
}

// exceeds reports whether the bytes at a depth are more than the ratio allows, besides some that are free.
func (b *budget) exceeds(depth, free int) bool {
	free += min(b.repeats[depth].count, repeatRatio*b.read, maxRepeats)
	return (b.made[depth]-free)/b.ratio > b.read
}

// A meter counts what is read through it.
type meter struct {
	src    io.Reader
	at     io.ReaderAt // nil unless src can be read at an offset
	budget *budget
	depth  int
}

func (m *meter) Read(p []byte) (int, error) {
	n, err := m.src.Read(p)
	return m.count(p[:n], err)
}

func (m *meter) ReadAt(p []byte, offset int64) (int, error) {
	n, err := m.at.ReadAt(p, offset)
	return m.count(p[:n], err)
}

func (m *meter) count(p []byte, err error) (int, error) {
	if over := m.budget.spend(m.depth, p); over != nil {
		return 0, over
	}
	return len(p), err
}
