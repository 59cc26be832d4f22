package build

import (
	"context"
	"slices"

	"github.com/wtc/wtc/internal/segment/table"
	"github.com/wtc/wtc/internal/storage/pack"
	"github.com/wtc/wtc/internal/storage/store"
)

// smallArchive is the most text and data that an archive can hold and be packed whole, in large pages
// and with the best effort. Every query on so little is quick, and so is packing it.
const smallArchive, smallArchivePage = 8 << 20, 64 << 10

// Under [pack.Auto], a segment is packed if that saves either of these shares: of the segment's size, or of its
// text's. Packing prose saves a seventh of the segment, which is a twenty-second of the text. Prose is already
// smaller than gzip's file, and stays unpacked. Packing Chinese saves a sixth of the segment and a fourteenth of the
// text, and Chinese needs that saving to be smaller than gzip's file.
const (
	worthOfSegment = 1.0 / 6
	worthOfText    = 1.0 / 18
)

// A pageRule chooses the page size of a run. The time to unpack a page goes mostly by the bytes that are
// stored, so a run that packs well can have larger pages, in which it packs better still.
type pageRule struct {
	least  int // the smallest page size
	stored int // pages grow until they store about this many bytes
}

var (
	// Text in order repeats over long distances, and a line needs only a page or two of it.
	orderedPages = pageRule{least: 16 << 10, stored: 8 << 10}
	// A line needs a few bytes from each of many nodes, directories and buckets of the vocabulary.
	scatteredPages = pageRule{least: 4 << 10, stored: 1536}
)

// A stretch is a part of a section that becomes one [pack.Run].
type stretch struct {
	data     []byte
	rule     pageRule
	estimate int // its size when packed
}

// pageSize returns the page size that the stretch's rule gives.
func (s *stretch) pageSize() int {
	size := s.rule.least
	for size < pack.MaxPageSize && size*s.estimate < s.rule.stored*len(s.data) {
		size *= 2
	}
	return size
}

// Pack replaces the segment's sections with their packed forms, as far as the mode asks for that. before
// is the text and data that the archive holds ahead of this segment.
func (b *Built) Pack(ctx context.Context, mode pack.Mode, before, threads int) error {
	switch forced := store.SettingsOf(ctx).PackedPageSize; {
	case mode == pack.None:
		return nil
	case forced > 0:
		return b.packWhole(ctx, forced, pack.Good, threads)
	case before+b.Size.Stored() <= smallArchive:
		return b.packWhole(ctx, smallArchivePage, pack.Best, threads)
	default:
		return b.packByGain(ctx, mode, threads)
	}
}

// packWhole packs every section in pages of one size.
func (b *Built) packWhole(ctx context.Context, pageSize int, effort pack.Effort, threads int) error {
	for _, s := range b.packable() {
		if err := packSection(ctx, s, []pack.Run{{Length: len(s.Data), PageSize: pageSize}}, effort, threads); err != nil {
			return err
		}
	}
	return nil
}

// packByGain estimates what each of the larger sections would gain. From that it chooses their page
// sizes, and under [pack.Auto] whether to pack more than the documents' names.
func (b *Built) packByGain(ctx context.Context, mode pack.Mode, threads int) error {
	sections, size := b.packable(), 0
	for _, s := range sections {
		size += len(s.Data)
	}
	// Every query reads the small tables, and they have next to nothing to give.
	sections = slices.DeleteFunc(sections, func(s *store.Section) bool { return len(s.Data) < size/1000 })
	runs, saved := make([][]pack.Run, len(sections)), 0
	// The tables of many short documents pack well whatever the text is, so they have no say.
	listsDocuments := func(s *store.Section) bool {
		return s.Tag == table.TagNames || s.Tag == table.TagDocuments || s.Tag == table.TagHolders || s.Tag == table.TagOrigins
	}
	for i, section := range sections {
		if listsDocuments(section) {
			size -= len(section.Data)
		}
		for _, s := range b.stretches(section) {
			var err error
			s.estimate, err = pack.Estimate(ctx, s.data, threads)
			if err != nil {
				return err
			}
			runs[i] = append(runs[i], pack.Run{Length: len(s.data), PageSize: s.pageSize()})
			if !listsDocuments(section) {
				saved += len(s.data) - s.estimate
			}
		}
	}
	pays := mode == pack.All || float64(saved) >= min(worthOfSegment*float64(size), worthOfText*float64(b.Size.Byte))
	for i, s := range sections {
		if !pays && s.Tag != table.TagNames { // a search reads only the names of its results
			continue
		}
		if err := packSection(ctx, s, runs[i], pack.Good, threads); err != nil {
			return err
		}
	}
	return nil
}

// packable returns all the sections but that of the data, which is compressed already.
func (b *Built) packable() (sections []*store.Section) {
	for i := range b.Sections {
		if b.Sections[i].Tag != table.TagData {
			sections = append(sections, &b.Sections[i])
		}
	}
	return sections
}

// stretches divides a section by how it is read.
func (b *Built) stretches(s *store.Section) []stretch {
	switch s.Tag {
	case table.TagTree: // the root comes first, and has a byte for each token
		return []stretch{{data: s.Data[:b.Size.Token], rule: orderedPages}, {data: s.Data[b.Size.Token:], rule: scatteredPages}}
	case table.TagFlat:
		return []stretch{{data: s.Data, rule: orderedPages}}
	default:
		return []stretch{{data: s.Data, rule: scatteredPages}}
	}
}

// packSection replaces a section with its packed form, if that is shorter.
func packSection(ctx context.Context, s *store.Section, runs []pack.Run, effort pack.Effort, threads int) error {
	packed, err := pack.Encode(ctx, s.Data, runs, effort, threads)
	if err == nil && (len(packed) < len(s.Data) || store.SettingsOf(ctx).PackedPageSize > 0) {
		*s = store.Section{Tag: s.Tag.Packed(), Data: packed}
	}
	return err
}
