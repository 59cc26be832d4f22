// Package pack compresses a section of an archive page by page, so that any page can be unpacked alone.
//
// A word's codeword is the same wherever the word stands, so the code gains nothing from text that
// repeats. But such text also repeats in every node of the tree, and there zstd finds it. A large page
// packs better, and a small one is quicker to unpack, so a section is made of runs that each have a page
// size of their own. Here 1,500 bytes are packed as two runs, and the second page did not shrink:
//
//	runs   length, page size   ends of the pages   pages
//	2      1024, 1024          310                 310 bytes of zstd
//	       476, 256            566  690            256 bytes as they are, and 124 of zstd
//
// [Encode] writes that form, and [Open] reads it. Unpacked pages are kept in a cache.
package pack

// A Mode says which segments of an archive are packed.
type Mode uint8

// The modes. The manifest stores their numbers.
const (
	None Mode = iota
	Auto      // the segments that gain enough, and the segments of a small archive
	All
)

const (
	// MaxPageSize bounds what a reader allocates for a page, whatever a file claims.
	MaxPageSize = 128 << 10

	maxRuns    = 16
	numberSize = 4 // every number of the stored form is a u32
)

// A Run is a stretch of a section whose pages have one size, except that the last may be shorter.
type Run struct {
	Length   int
	Effort   Effort // is not stored
	PageSize int    // up to MaxPageSize
}

func (r Run) pages() int { return divideUp(r.Length, r.PageSize) }

func divideUp(n, divisor int) int { return (n + divisor - 1) / divisor }
