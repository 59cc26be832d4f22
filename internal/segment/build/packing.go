package build

import (
	"context"
	"slices"

	"github.com/wtc/wtc/internal/base/paged"
	"github.com/wtc/wtc/internal/segment/table"
	"github.com/wtc/wtc/internal/segment/tree"
	"github.com/wtc/wtc/internal/segment/vocab"
	"github.com/wtc/wtc/internal/storage/pack"
	"github.com/wtc/wtc/internal/storage/store"
)

// smallArchive is the most text and data that an archive can hold and be packed whole, in large pages
// and with the best effort. Every query on so little is quick, and so is packing it.
const smallArchive, smallArchivePage = 8 << 20, 64 << 10

// A packed archive of less text than leastForDirectories has no directories, unless more than the usual share was asked
// for. They would take up to an eighth of it, and its whole root is counted in microseconds.
const leastForDirectories, usualDirectoryShare = 1 << 20, 0.01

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
	effort pack.Effort
}

var (
	// Text in order repeats over long distances, and a line needs only a page or two of it.
	orderedPages = pageRule{least: 16 << 10, stored: 8 << 10, effort: pack.Good}
	// A line needs a few bytes from each of many nodes, directories and buckets of the vocabulary. Such small pages
	// repeat little, so a longer search would save less than 1%.
	scatteredPages = pageRule{least: 4 << 10, stored: 1536, effort: pack.Fair}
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

// Packing is the settings of [Built.Pack].
type Packing struct {
	Mode pack.Mode
	// Level is one of gzip's, from 1 for the quickest to 9 for the smallest. 0, 4, 5 and 6 are all the usual level.
	Level   int
	Version store.Version
	Before  int // the text and data that the archive holds ahead of this segment
	Threads int
}

// atLevel returns the rule that the level makes of the usual one.
func (p Packing) atLevel(rule pageRule) pageRule {
	switch p.Level {
	case 1, 2, 3: // on pages so small, zstd's fastest level is no quicker than this, and takes 6% more bytes
		rule.effort = min(rule.effort, pack.Fair)
	case 7, 8:
		rule.stored, rule.effort = rule.stored<<(p.Level-6), max(rule.effort, pack.Good)
	case 9:
		rule.stored, rule.effort = rule.stored<<3, pack.Best
	}
	return rule
}

// Pack replaces the segment's sections with their packed forms, as far as the mode asks for that.
func (b *Built) Pack(ctx context.Context, p Packing) error {
	forSearch, total, threads := p.Version.Has(store.PackingForSearch), p.Before+b.Size.Stored(), p.Threads
	best := p.atLevel(pageRule{effort: pack.Best}).effort
	switch forced := store.SettingsOf(ctx).PackedPageSize; {
	case p.Mode == pack.None:
		return nil
	case forced > 0:
		if forSearch {
			if err := b.arrangeForSearch(0); err != nil {
				return err
			}
		}
		return b.packWhole(ctx, forced, pack.Good, false, threads)
	case total > smallArchive:
		return b.packByGain(ctx, p)
	case !p.Version.Has(store.SmallArchives):
		return b.packWhole(ctx, smallArchivePage, best, false, threads)
	case total > leastForDirectories:
		return b.packWhole(ctx, smallArchivePage, best, true, threads)
	}
	if directories := b.section(table.TagDirectories); directories != nil && b.directoryShare <= usualDirectoryShare {
		directories.Data = nil
		tree.ClearDirectories(b.section(table.TagNodes).Data)
	}
	return b.packWhole(ctx, pack.MaxPageSize, best, true, threads)
}

// packWhole packs every section in pages of one size. With rootApart, no page has bytes of both the root and the
// nodes below it, whose byte values are spread quite differently.
func (b *Built) packWhole(ctx context.Context, pageSize int, effort pack.Effort, rootApart bool, threads int) error {
	for _, s := range b.packable() {
		stretches := []stretch{{data: s.Data}}
		if rootApart {
			stretches = b.stretches(s)
		}
		var runs []pack.Run
		for _, part := range stretches {
			runs = append(runs, pack.Run{Length: len(part.data), PageSize: pageSize, Effort: effort})
		}
		if err := packSection(ctx, s, runs, threads); err != nil {
			return err
		}
	}
	return nil
}

// packByGain estimates what each of the larger sections would gain. From that it chooses their page
// sizes, and under [pack.Auto] whether to pack more than the documents' names.
func (b *Built) packByGain(ctx context.Context, p Packing) error {
	mode, forSearch, threads := p.Mode, p.Version.Has(store.PackingForSearch), p.Threads
	sections, size := b.packable(), 0
	for _, s := range sections {
		size += len(s.Data)
	}
	// Every query reads the small tables, and they have next to nothing to give.
	sections = slices.DeleteFunc(sections, func(s *store.Section) bool { return len(s.Data) < size/1000 })
	tags, runs, saved := make([]store.Tag, len(sections)), make([][]pack.Run, len(sections)), 0
	// The tables of many short documents pack well whatever the text is, so they have no say.
	listsDocuments := func(s *store.Section) bool {
		return s.Tag == table.TagNames || s.Tag == table.TagDocuments || s.Tag == table.TagHolders || s.Tag == table.TagOrigins
	}
	for i, section := range sections {
		if tags[i] = section.Tag; listsDocuments(section) {
			size -= len(section.Data)
		}
		for _, s := range b.stretches(section) {
			var err error
			s.rule = p.atLevel(s.rule)
			s.estimate, err = pack.Estimate(ctx, s.data, threads)
			if err != nil {
				return err
			}
			runs[i] = append(runs[i], pack.Run{Length: len(s.data), PageSize: s.pageSize(), Effort: s.rule.effort})
			if !listsDocuments(section) {
				saved += len(s.data) - s.estimate
			}
		}
	}
	pays := mode == pack.All || float64(saved) >= min(worthOfSegment*float64(size), worthOfText*float64(b.Size.Byte))
	if i := slices.Index(tags, table.TagTree); i >= 0 && forSearch {
		runs[i][0].PageSize = inWholeBlocks(runs[i][0].PageSize, tree.BlockSize(b.section(table.TagNodes).Data, b.section(table.TagDirectories).Data))
	}
	if pays && forSearch {
		if err := b.arrangeForSearch(leastEntriesForTrigrams); err != nil {
			return err
		}
	}
	for i, tag := range tags {
		s := b.section(tag)
		if !pays && tag != table.TagNames { // a search reads only the names of its results
			continue
		}
		if err := packSection(ctx, s, runs[i], threads); err != nil {
			return err
		}
	}
	return nil
}

// inWholeBlocks returns a size near a page's that is a multiple of a block's, so that a rank or a select needs only one
// page. If blocks are far larger than pages, or the tree has none, it returns the page's size.
func inWholeBlocks(page, block int) int {
	if block == 0 || block > min(2*page, pack.MaxPageSize) {
		return page
	}
	return max(page/block, 1) * block
}

// A vocabulary of fewer entries is walked in a fraction of a millisecond.
const leastEntriesForTrigrams = 16 << 10

// arrangeForSearch transposes a tree's directories, and adds the trigrams of a vocabulary of enough entries.
func (b *Built) arrangeForSearch(leastEntries int) error {
	v, err := vocab.Load(paged.InPlace(b.section(table.TagVocabulary).Data, nil))
	if err != nil {
		return err
	}
	if v.Len() >= leastEntries {
		at := slices.IndexFunc(b.Sections, func(s store.Section) bool { return s.Tag == table.TagMarks })
		b.Sections = slices.Insert(b.Sections, at, store.Section{Tag: table.TagTrigrams, Data: v.EncodeTrigrams()})
	}
	if directories := b.section(table.TagDirectories); directories != nil {
		return tree.TransposeDirectories(b.section(table.TagNodes).Data, directories.Data)
	}
	return nil
}

// section returns the section of a tag, or nil if there is none or it has been packed.
func (b *Built) section(tag store.Tag) *store.Section {
	if i := slices.IndexFunc(b.Sections, func(s store.Section) bool { return s.Tag == tag }); i >= 0 {
		return &b.Sections[i]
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
func packSection(ctx context.Context, s *store.Section, runs []pack.Run, threads int) error {
	packed, err := pack.Encode(ctx, s.Data, runs, threads)
	if err == nil && (len(packed) < len(s.Data) || store.SettingsOf(ctx).PackedPageSize > 0) {
		*s = store.Section{Tag: s.Tag.Packed(), Data: packed}
	}
	return err
}
