// Package wtc reads and writes compressed text archives that are their own
// search index.
//
// [Build] codes files word by word into byte codewords, and scatters those
// bytes into a wavelet tree. The archive takes a third of the size of prose,
// and less for text that repeats, and it restores every byte. [Open] maps an
// archive, and the [Archive] then counts, locates and shows words, patterns and
// phrases without decompressing the whole text. Other codes, and a [Flat]
// layout that is scanned, are there for comparison.
//
// [Archive.FindLines] searches lines for a regular expression, as ripgrep does.
// [Archive.NGrams], [Archive.Keywords], [Archive.Collocates] and [Archive.Overlap] give statistics.
//
// [BuildFS] and [BuildFrom] take their files from an [io/fs.FS] and from readers. [Add], [Remove],
// [Compact] and [Merge] change archives. [Archive.Compare] checks one against the disk.
// [Salvage] restores what is left of a damaged archive.
//
// # Words and positions
//
// A word is a maximal run of Unicode letters, marks and numbers; in scripts
// written without spaces, each character with its marks is a word. From
// format 2 on there are a few exceptions: an invisible character, such as a soft
// hyphen, does not end a word, a superscript or a fraction is a word of its own,
// and a terminal's escape sequence is no part of any word.
//
// Everything between words is a separator. A token is a word, or a separator
// other than a single space between two words. A position counts tokens from 1
// through the archive:
//
//	text       Far  ,   far  away  .
//	position   1    2   3    4     5
package wtc

import (
	"context"
	"io/fs"
	"math"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/wtc/wtc/internal/base/parallel"
	"github.com/wtc/wtc/internal/corpus"
	"github.com/wtc/wtc/internal/corpus/manifest"
	"github.com/wtc/wtc/internal/restore/archivefs"
	"github.com/wtc/wtc/internal/restore/original"
	"github.com/wtc/wtc/internal/segment/index"
	"github.com/wtc/wtc/internal/storage/pack"
	"github.com/wtc/wtc/internal/storage/shards"
	"github.com/wtc/wtc/internal/storage/store"
	"github.com/wtc/wtc/internal/text/document"
	"github.com/wtc/wtc/internal/words/query"
)

// Errors that callers can tell apart with [errors.Is].
var (
	// ErrNotArchive is for a file that does not start as an archive does.
	ErrNotArchive = store.ErrNotArchive
	// ErrVersion is for an archive in a format newer than this package's.
	ErrVersion = store.ErrVersion
	// ErrDamaged is for an archive that fails a checksum or is cut short. Any
	// method may return it, since each page is checked when it is first read.
	ErrDamaged = store.ErrDamaged
	// ErrEmptyQuery is for a query that holds no word.
	ErrEmptyQuery = query.ErrEmpty
	// ErrScan is for a [Scan] that the archive's layout or code does not allow.
	ErrScan = index.ErrScan
	// ErrOutOfRange is for a position that the archive does not have, or a setting whose number is
	// not allowed.
	ErrOutOfRange = query.ErrOutOfRange
)

// An InternalError is the error, as a pointer, for a failure to read an archive whose checksums all
// hold. Either this package has a bug, or something else wrote the archive. It is not an
// [ErrDamaged]. Its field Cause says what failed, and its field Stack where, for a report.
type InternalError = store.InternalError

// An Archive is an archive that is open for reading. It is safe for concurrent
// use. Its larger jobs use up to [runtime.GOMAXPROCS] goroutines.
type Archive struct {
	paths      []string
	corpus     *corpus.Corpus
	lastFields atomic.Pointer[indexedFields]     // the last answer of Fields
	lastDoc    atomic.Pointer[document.Document] // the document that a position was last found in
	// lastFile is the original file that an offset was last found in. It is kept because finding an
	// offset in a file that was not UTF-8 means decoding up to there.
	lastFile struct {
		sync.Mutex
		*original.File
	}
	files fs.FS
}

// Open maps an archive, or several as one: their documents follow one another, and positions and
// scores cover them all. A folder stands for the *.wtc in it, in the order of their names. Open
// reads only headers and manifests, and keeps at most 16 files open.
func Open(paths ...string) (*Archive, error) {
	files, err := shards.Find(paths)
	if err != nil {
		return nil, err
	}
	c, err := corpus.Open(files...)
	if err != nil {
		return nil, err
	}
	return &Archive{paths: slices.Clone(paths), corpus: c, files: archivefs.New(c)}, nil
}

// SetCacheSize limits the memory in which the unpacked pages of all open archives are kept for reuse, and
// returns the previous limit. The default is 64 MiB. A larger cache speeds up repeated queries on a packed
// archive that is larger than the cache. Each query under way also holds the few pages that it is reading,
// and Go's heap may be twice as large as all that it holds.
func SetCacheSize(bytes int64) (previous int64) { return int64(pack.SetCacheSize(int(bytes))) }

// Close releases the archive. Calls that are under way finish or fail, and
// later ones fail with [io/fs.ErrClosed].
func (a *Archive) Close() error { return a.corpus.Close() }

// Stale reports whether the archive has been changed, replaced or removed since it was opened. The
// Archive goes on answering from the state in which it was opened. Call [Open] again for the new
// state.
func (a *Archive) Stale() bool {
	files, err := shards.Find(a.paths)
	return err != nil || !slices.EqualFunc(files, a.corpus.Files, func(path string, f *store.File) bool { return path == f.Path() && !f.Stale() })
}

// Verify checks every checksum, and decodes every document. If it finds damage, [Assess]
// says what that affects.
func (a *Archive) Verify(ctx context.Context) error {
	return original.Verify(ctx, a.corpus, parallel.Threads(0))
}

// A Summary gives the size of an archive. Removed documents count only in ArchiveBytes.
type Summary struct {
	// Documents includes the Binaries and Links, and not the Folders.
	Documents int64 `json:"documents"`
	Binaries  int64 `json:"binaries"`
	Links     int64 `json:"links"`
	Folders   int64 `json:"folders"`
	Segments  int64 `json:"segments"`
	Tokens    int64 `json:"tokens"` // which is also the last position
	Words     int64 `json:"words"`
	// TextBytes and BinaryBytes are the sizes of the original files.
	TextBytes    int64 `json:"text_bytes"`
	BinaryBytes  int64 `json:"binary_bytes"`
	ArchiveBytes int64 `json:"archive_bytes"`
	// BadLines is how many lines of JSONL a [Build] or an [Add] has skipped, because of SkipBad.
	BadLines int64 `json:"bad_lines,omitempty"`
}

func summarize(t manifest.Totals, err error) (Summary, error) {
	if err != nil {
		return Summary{}, err
	}
	return Summary{
		Documents: int64(t.Documents()), Binaries: int64(t.Docs[document.BinaryFile]), Links: int64(t.Docs[document.Link]),
		Folders: int64(t.Docs[document.Folder]), Segments: int64(t.Segments), Tokens: int64(t.Kept.Token), Words: int64(t.Kept.Words),
		TextBytes: int64(t.Kept.Original() - t.BinaryBytes), BinaryBytes: int64(t.BinaryBytes), ArchiveBytes: int64(t.FileSize),
	}, nil
}

// Stats says where an archive's bytes go. The sizes from CodewordBytes on are as stored, packed
// or not, and add up to ArchiveBytes.
type Stats struct {
	Summary
	Archives int64 `json:"archives"`
	// Coder, Layout and Pack are "mixed" where the archives differ.
	Coder  string `json:"coder"`
	Layout string `json:"layout"`
	Pack   string `json:"pack"`
	// Format is the version of the file format, or the oldest among several archives. [Compact] upgrades
	// an archive to the newest.
	Format int64 `json:"format"`
	// Parity is the archive's [WriteOptions].Parity, or the least among several archives.
	Parity float64 `json:"parity,omitempty"`
	// SavedBytes is how much larger the archive would be if no page were packed.
	SavedBytes int64 `json:"saved_bytes"`
	// RemovedBytes is the original size of the removed documents that are still in segments.
	// [Compact] frees the space of those documents, and also the UnusedBytes.
	RemovedBytes int64 `json:"removed_bytes"`
	// VocabularyEntries counts the distinct tokens of each segment.
	VocabularyEntries int64 `json:"vocabulary_entries"`

	CodewordBytes   int64 `json:"codeword_bytes"`
	DirectoryBytes  int64 `json:"directory_bytes"`
	VocabularyBytes int64 `json:"vocabulary_bytes"`
	// TableBytes is for the tables of documents, lines, byte offsets and flat blocks.
	TableBytes int64 `json:"table_bytes"`
	// DataBytes is for binary files, and for what restores text that was not UTF-8.
	DataBytes int64 `json:"data_bytes"`
	// UnusedBytes is for the segments and manifests that later changes have replaced.
	UnusedBytes int64 `json:"unused_bytes"`
	// OtherBytes is for checksums, parity, headers and the shapes of the trees.
	OtherBytes int64 `json:"other_bytes"`
}

// Stats returns the archive's statistics.
func (a *Archive) Stats() (Stats, error) {
	c := a.corpus
	s := Stats{Format: int64(store.Newest), Parity: percent(c.Parity), Archives: int64(len(c.Files)), RemovedBytes: int64(c.Removed().Original())}
	for _, form := range c.Forms {
		layout := Tree
		if form.Flat {
			layout = Flat
		}
		s.Coder, s.Layout = common(s.Coder, form.Coder.Name()), common(s.Layout, layout.String())
		s.Pack, s.Format = common(s.Pack, packingOf(form.Pack).String()), min(s.Format, int64(form.Version))
		s.Parity = min(s.Parity, percent(form.Parity))
	}
	var err error
	s.Summary, err = summarize(c.Totals(), c.Guard(func() error {
		s.UnusedBytes = int64(c.Dead())
		for i := range c.Parts {
			sizes := c.Parts[i].Sizes()
			s.VocabularyEntries += int64(c.Parts[i].Vocabulary().Len())
			s.CodewordBytes += int64(sizes.Codewords)
			s.DirectoryBytes += int64(sizes.Directories)
			s.VocabularyBytes += int64(sizes.Vocabulary)
			s.TableBytes += int64(sizes.Tables)
			s.SavedBytes += int64(sizes.Saved)
			s.DataBytes += int64(sizes.Data)
		}
		return nil
	}))
	if err != nil {
		return Stats{}, err
	}
	s.OtherBytes = s.ArchiveBytes - s.CodewordBytes - s.DirectoryBytes - s.VocabularyBytes - s.TableBytes - s.DataBytes - s.UnusedBytes
	return s, nil
}

// percent returns the percentage that a fraction was made from, without the error of dividing it by 100.
func percent(fraction float64) float64 { return math.Round(fraction*1e12) / 1e10 }

// common returns the value that all archives so far have, given the next one's, or else "mixed".
func common(before, next string) string {
	if before != "" && before != next {
		return "mixed"
	}
	return next
}
