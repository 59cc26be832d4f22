package wtc

import "github.com/wtc/wtc/internal/corpus"

// A Summary gives the size of an archive.
type Summary struct {
	Documents    int64 `json:"documents"`
	Segments     int64 `json:"segments"`
	Tokens       int64 `json:"tokens"` // and so the last position
	TextBytes    int64 `json:"text_bytes"`
	ArchiveBytes int64 `json:"archive_bytes"`
}

func summarize(t corpus.Totals) Summary {
	return Summary{int64(t.Docs), int64(t.Segments), int64(t.Text.Token), int64(t.Text.Byte), int64(t.FileSize)}
}

// Stats says where an archive's bytes go. The five sizes add up to ArchiveBytes.
type Stats struct {
	Summary
	// Coder and Layout are the names of those of the last segment, if there is one.
	Coder  string `json:"coder"`
	Layout string `json:"layout"`
	// VocabularyEntries counts the distinct tokens of each segment.
	VocabularyEntries int64 `json:"vocabulary_entries"`

	CodewordBytes   int64 `json:"codeword_bytes"`
	DirectoryBytes  int64 `json:"directory_bytes"`
	VocabularyBytes int64 `json:"vocabulary_bytes"`
	// TableBytes is for the tables of documents, lines, byte offsets and flat blocks.
	TableBytes int64 `json:"table_bytes"`
	// OtherBytes is for checksums, headers and the shapes of the trees.
	OtherBytes int64 `json:"other_bytes"`
}

// Stats returns the archive's statistics.
func (a *Archive) Stats() (Stats, error) {
	c := a.corpus
	s := Stats{Summary: summarize(corpus.Totals{Text: c.End, Docs: c.Docs, Segments: len(c.Parts), FileSize: c.Size()})}
	err := c.Guard(func() error {
		for i := range c.Parts {
			segment := c.Parts[i].Segment()
			sizes := segment.Sizes()
			s.VocabularyEntries += int64(segment.Vocab.Len())
			s.CodewordBytes += int64(sizes.Codewords)
			s.DirectoryBytes += int64(sizes.Directories)
			s.VocabularyBytes += int64(sizes.Vocabulary)
			s.TableBytes += int64(sizes.Tables)
			if s.Coder, s.Layout = segment.Code.Coder().Name(), Tree.String(); segment.Flat != nil {
				s.Layout = Flat.String()
			}
		}
		return nil
	})
	if err != nil {
		return Stats{}, err
	}
	s.OtherBytes = s.ArchiveBytes - s.CodewordBytes - s.DirectoryBytes - s.VocabularyBytes - s.TableBytes
	return s, nil
}
