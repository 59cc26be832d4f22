package linetime

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/wtc/wtc/internal/base/advice"
	"github.com/wtc/wtc/internal/base/units"
	"github.com/wtc/wtc/internal/corpus"
	"github.com/wtc/wtc/internal/lines/linesearch"
)

// A Sorter holds the blocks of some searches, and then passes them on in the order of their times. Blocks of one time
// keep their order. The searches need the option Offsets.
type Sorter struct {
	reader  *Reader
	blocks  []timedBlock
	untimed units.Sample
}

type timedBlock struct {
	linesearch.Block
	instant int64
	file    *sortedFile
}

// A sortedFile is a file with the sink that its blocks are for.
type sortedFile struct {
	linesearch.File
	sink       linesearch.Sink
	hasUntimed bool
}

// Sorter returns a sorter of the blocks of a corpus.
func (r Reading) Sorter(c *corpus.Corpus) *Sorter { return &Sorter{reader: r.Reader(c)} }

// Before returns the sink for a search whose blocks are to reach another sink in the end. ended, unless it is nil, is
// told of each file as its search ends.
func (s *Sorter) Before(sink linesearch.Sink, ended func(f *linesearch.File, hadBlocks bool)) linesearch.Sink {
	return &collector{Sorter: s, sink: sink, ended: ended}
}

type collector struct {
	*Sorter
	sink  linesearch.Sink
	ended func(f *linesearch.File, hadBlocks bool)
	file  *sortedFile // the one that is being searched, if it has had a block
}

func (c *collector) Block(f *linesearch.File, b *linesearch.Block) (more bool, _ error) {
	if c.file == nil {
		c.file = &sortedFile{File: linesearch.File{Document: new(*f.Document), NUL: -1}, sink: c.sink}
	}
	return true, c.reader.corpus.Guard(func() error {
		if when, found := c.reader.TimeOf(f.Document, b.FirstLine(), b.Offset); found {
			c.blocks = append(c.blocks, timedBlock{b.Clone(), when.UnixNano(), c.file})
		} else if !c.file.hasUntimed {
			c.file.hasUntimed = true
			c.untimed.Add(f.Name)
		}
		return nil
	})
}

func (c *collector) End(f *linesearch.File) error {
	if c.ended != nil {
		c.ended(f, c.file != nil)
	}
	c.file = nil
	return nil
}

// Flush passes the blocks on. A sink is told that a file ends whenever a block of another file is next.
func (s *Sorter) Flush(notice func(string)) error {
	slices.SortStableFunc(s.blocks, func(a, b timedBlock) int { return cmp.Compare(a.instant, b.instant) })
	for i := range s.blocks {
		b := &s.blocks[i]
		if i == 0 || s.blocks[i-1].file != b.file {
			b.AfterGap = false
		}
		_, err := b.file.sink.Block(&b.file.File, &b.Block)
		if err == nil && (i+1 == len(s.blocks) || s.blocks[i+1].file != b.file) {
			err = b.file.sink.End(&b.file.File)
		}
		if err != nil {
			return err
		}
	}
	if s.untimed.Count > 0 {
		notice(fmt.Sprintf("lines of %v have no time that is recognised, and are left out; %v or %v describes other times", &s.untimed, advice.TimeFormat, advice.TimeField))
	}
	return nil
}
