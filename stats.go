package wtc

import (
	"math"

	"github.com/wtc/wtc/internal/corpus/manifest"
	"github.com/wtc/wtc/internal/storage/store"
	"github.com/wtc/wtc/internal/text/document"
)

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
