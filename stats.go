package wtc

import (
	"github.com/wtc/wtc/internal/document"
	"github.com/wtc/wtc/internal/manifest"
)

// A Summary gives the size of an archive. Nothing that has been removed counts, but in
// ArchiveBytes.
type Summary struct {
	// Documents includes the Binaries and Links, and not the Folders.
	Documents int64 `json:"documents"`
	Binaries  int64 `json:"binaries"`
	Links     int64 `json:"links"`
	Folders   int64 `json:"folders"`
	Segments  int64 `json:"segments"`
	Tokens    int64 `json:"tokens"` // and so the last position
	Words     int64 `json:"words"`
	// TextBytes and BinaryBytes are the sizes of the original files.
	TextBytes    int64 `json:"text_bytes"`
	BinaryBytes  int64 `json:"binary_bytes"`
	ArchiveBytes int64 `json:"archive_bytes"`
	// BadLines is how many a [Build] or an [Add] has skipped, with SkipBad.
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

// Stats says where an archive's bytes go. The sizes from CodewordBytes on add up to
// ArchiveBytes.
type Stats struct {
	Summary
	Archives int64 `json:"archives"`
	// Coder and Layout are "mixed" where the archives differ.
	Coder  string `json:"coder"`
	Layout string `json:"layout"`
	// RemovedBytes is the original size of the removed documents that are still in
	// segments. [Compact] frees what they take, and UnusedBytes.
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
	// UnusedBytes is for what changes have superseded.
	UnusedBytes int64 `json:"unused_bytes"`
	// OtherBytes is for checksums, parity, headers and the shapes of the trees.
	OtherBytes int64 `json:"other_bytes"`
}

// Stats returns the archive's statistics.
func (a *Archive) Stats() (Stats, error) {
	c := a.corpus
	s := Stats{Archives: int64(len(c.Files)), RemovedBytes: int64(c.Removed().Original()), UnusedBytes: int64(c.Dead())}
	for _, form := range c.Forms {
		layout := Tree
		if form.Flat {
			layout = Flat
		}
		s.Coder, s.Layout = common(s.Coder, form.Coder.Name()), common(s.Layout, layout.String())
	}
	var err error
	s.Summary, err = summarize(c.Totals(), c.Guard(func() error {
		for i := range c.Parts {
			segment := c.Parts[i].Segment()
			sizes := segment.Sizes()
			s.VocabularyEntries += int64(segment.Vocab.Len())
			s.CodewordBytes += int64(sizes.Codewords)
			s.DirectoryBytes += int64(sizes.Directories)
			s.VocabularyBytes += int64(sizes.Vocabulary)
			s.TableBytes += int64(sizes.Tables)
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

func common(before, next string) string {
	if before != "" && before != next {
		return "mixed"
	}
	return next
}
