package corpus

import (
	"errors"
	"fmt"
	"io"
	"unicode/utf8"

	"github.com/wtc/wtc/internal/mem"
	"github.com/wtc/wtc/internal/segment"
	"github.com/wtc/wtc/internal/token"
)

const (
	chunkSize    = 256 << 10
	docsPerChunk = 4096

	// MaxSegmentSize and maxRun keep a segment's offsets within 32 bits.
	MaxSegmentSize = 1 << 30
	// maxRun is the most text that is held while waiting for a word to end.
	maxRun = 1 << 30
)

// An Input is a document to be stored.
type Input struct {
	segment.Meta
	// Size is what Body is expected to hold, or 0 if that is not known.
	Size int
	Body io.ReadCloser
}

// Inputs returns the next document on each call, and then [io.EOF].
type Inputs func() (Input, error)

// A chunker cuts documents into chunks, and chunks into segments. Where it cuts
// depends only on the documents and the segment size.
type chunker struct {
	inputs      Inputs
	segmentSize int
	progress    func(bytes int)

	current Input
	open    bool   // current has a body that is not yet closed
	started bool   // current is in a chunk
	carry   []byte // read from current, but after the last chunk's end
	used    int    // bytes in the segment so far
	total   int
	done    bool
}

// fill is a [segment.Source].
func (c *chunker) fill(chunk *segment.Chunk) (more bool, err error) {
	room := c.segmentSize - c.used
	chunk.Text, c.carry = append(chunk.Text, c.carry...), c.carry[:0]
	more, err = c.fillUpTo(chunk, min(room, chunkSize), room)
	c.used += len(chunk.Text)
	c.total += len(chunk.Text)
	if c.progress != nil {
		c.progress(c.total)
	}
	return more, err
}

// fillUpTo fills a chunk with about limit bytes, of the segment's last room bytes.
func (c *chunker) fillUpTo(chunk *segment.Chunk, limit, room int) (more bool, err error) {
	for {
		from := 0
		if !c.started {
			if err := c.peek(); err != nil || c.done {
				return false, err
			}
			from = len(chunk.Text)
			// A document that would not fit starts a segment of its own.
			if c.used+from > 0 && max(c.current.Size, 1) > room-from {
				return false, nil
			}
			if from >= limit || len(chunk.Docs) == docsPerChunk {
				return true, nil
			}
			chunk.Docs = append(chunk.Docs, segment.Doc{Meta: c.current.Meta, Start: segment.Mark{Byte: from}})
			c.started = true
		}
		ended, err := c.read(chunk, from, limit)
		if err != nil {
			return false, err
		}
		if !ended {
			return limit < room && len(chunk.Text) < room, nil
		}
		if err := c.close(); err != nil {
			return false, err
		}
	}
}

// peek makes current the next document, unless it is already.
func (c *chunker) peek() (err error) {
	if c.open {
		return nil
	}
	c.current, err = c.inputs()
	if c.open, c.done = err == nil, errors.Is(err, io.EOF); c.done {
		return nil
	}
	return err
}

func (c *chunker) close() error {
	if !c.open {
		return nil
	}
	c.open, c.started = false, false
	return c.current.Body.Close()
}

// read adds to the chunk, whose text from offset from is the current
// document's. It stops at the document's end, or else at the last word that
// ends within limit bytes, or failing that at a later one.
func (c *chunker) read(chunk *segment.Chunk, from, limit int) (ended bool, err error) {
	searched := from
	// One byte more shows whether a document ends right at the limit.
	for want := limit + 1; ; want = len(chunk.Text) + min(chunkSize, len(chunk.Text)-from+utf8.UTFMax) {
		if have := len(chunk.Text); have < want {
			chunk.Text = mem.Grow(chunk.Text, want-have+segment.ChunkSlack)
			n, err := readFull(c.current.Body, chunk.Text[have:want])
			if chunk.Text = chunk.Text[:have+n]; err != nil || have+n < want {
				return true, err
			}
		}
		if end := token.LastWordEnd(chunk.Text[searched:]); end > 0 {
			chunk.Text, c.carry = chunk.Text[:searched+end], append(c.carry, chunk.Text[searched+end:]...)
			return false, nil
		}
		if len(chunk.Text)-from > maxRun {
			return false, fmt.Errorf("%s: no word ends in %d GiB of text, which is the limit; leave this file out", c.current.Name, maxRun>>30)
		}
		searched = max(from, len(chunk.Text)-2*utf8.UTFMax)
	}
}

// readFull fills buf unless r ends first. Unlike [io.ReadFull], it does not
// confuse that end with a reader's own io.ErrUnexpectedEOF.
func readFull(r io.Reader, buf []byte) (n int, err error) {
	for n < len(buf) && err == nil {
		var got int
		got, err = r.Read(buf[n:])
		n += got
	}
	if errors.Is(err, io.EOF) {
		err = nil
	}
	return n, err
}
