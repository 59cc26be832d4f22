package edit

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"unicode/utf8"

	"github.com/wtc/wtc/internal/base/advice"
	"github.com/wtc/wtc/internal/base/mem"
	"github.com/wtc/wtc/internal/corpus/manifest"
	"github.com/wtc/wtc/internal/segment/build"
	"github.com/wtc/wtc/internal/segment/table"
	"github.com/wtc/wtc/internal/storage/store"
	"github.com/wtc/wtc/internal/text/document"
)

const (
	chunkSize    = 256 << 10
	dataPerChunk = 1 << 20
	docsPerChunk = 4096

	// maxRun is the most text that is held while waiting for a word to end. With
	// [manifest.MaxSegmentSize], it keeps a segment's offsets within 32 bits.
	maxRun = 1 << 30
)

// A chunker cuts a stream of documents into chunks, each of which one thread tokenizes, and decides
// which chunk ends a segment. Where it cuts depends only on the documents and the segment size.
type chunker struct {
	next     func() (document.Input, error, bool)
	admit    func(*document.Input) // called with each document before any of it is read
	progress func(bytes int)
	census   *manifest.Census
	form     manifest.Form

	current  document.Input
	state    state
	textSize int    // of current, so far
	carry    []byte // read from current, but after the last chunk's end
	used     int    // bytes in the segment so far
}

// A state says how far the current document has come.
type state uint8

const (
	between state = iota // there is no current document
	waiting              // the document is in no chunk yet
	inText               // its text is being read
	inData               // its text has ended, and the rest of its data is being read
	done                 // there are no more documents
)

// fill is a [build.Source].
func (c *chunker) fill(chunk *build.Chunk) (more bool, err error) {
	room := c.form.SegmentSize - c.used
	chunk.Text, c.carry = append(chunk.Text, c.carry...), c.carry[:0]
	more, err = c.fillUpTo(chunk, room)
	chunk.Continues = c.state == inText || c.state == inData
	c.used += len(chunk.Text) + len(chunk.Data)
	c.progress(len(chunk.Text) + len(chunk.Data))
	return more, err
}

// fillUpTo fills a chunk, for a segment that can take room more bytes. It reports whether the
// segment should get another chunk.
func (c *chunker) fillUpTo(chunk *build.Chunk, room int) (more bool, err error) {
	for {
		from, left := 0, room-len(chunk.Text)-len(chunk.Data)
		if c.state == between {
			c.current, err, more = c.next()
			if err != nil || !more {
				c.state = done
				return false, err
			}
			if err := checkFormat(&c.current, c.form.Version); err != nil {
				return false, err
			}
			c.admit(&c.current)
			c.state = waiting
		}
		if c.state == waiting {
			// A document that would not fit starts a segment of its own.
			if left < c.form.SegmentSize && max(c.current.Size, 1) > left {
				return false, nil
			}
			from = len(chunk.Text)
			if from >= chunkSize || len(chunk.Data) >= dataPerChunk || len(chunk.Docs) == docsPerChunk {
				return true, nil
			}
			start := document.Edge{Mark: document.Mark{Byte: from}, Data: len(chunk.Data), Surplus: chunk.Surplus}
			chunk.Docs, c.state, c.textSize = append(chunk.Docs, table.Doc{Meta: c.current.Meta, Start: start}), inText, 0
			if c.form.Version.Has(store.Origins) {
				chunk.Origins.Add(&c.current.Origin)
			}
		}
		if err := c.read(chunk, from, room); err != nil {
			return false, err
		}
		if c.state != between {
			// The document goes on in another chunk. Text is cut at a word's end, and so may stop short of
			// the room even when the segment is full.
			return len(chunk.Text)+len(chunk.Data) < room && (c.state == inData || chunkSize < room), nil
		}
	}
}

// checkFormat returns an error if a version of the format cannot hold a document.
func checkFormat(in *document.Input, v store.Version) error {
	var what string
	switch {
	case len(in.Fences) > 0 && !v.Has(store.SeveralTextFields):
		what = "several text fields"
	case in.Derived && !v.Has(store.DerivedText):
		what = "a text that is derived from it"
	default:
		return nil
	}
	return fmt.Errorf("%s has %s, which an archive of format %d cannot hold; upgrade it with %v", in.Name, what, v, advice.Compact)
}

// read adds as much of the current document to the chunk as fits. The document's text in this chunk
// starts at the offset from.
func (c *chunker) read(chunk *build.Chunk, from, room int) error {
	size := 0
	if body := c.current.Body; body != nil {
		limit := table.MaxFrame // take all the data so far, so that a recipe does not pile up in the body
		if c.state == inText {
			ended, err := c.readText(chunk, from, min(room-len(chunk.Data), chunkSize))
			c.passText(chunk, from)
			if err != nil {
				return err
			} else if ended {
				c.state = inData
			}
		}
		if c.state == inData {
			limit = min(max(len(chunk.Data)+1, min(room-len(chunk.Text), dataPerChunk)), limit)
		}
		if ended, err := readData(chunk, body, limit); err != nil || !ended || c.state == inText {
			return err
		}
		size = body.Size()
	}
	c.census.Count(&c.current.Meta, size)
	chunk.Surplus, c.state = chunk.Surplus+size-c.textSize, between
	return nil
}

// passText adds to c.textSize the current document's text in the chunk, which starts at the offset from. It
// moves the fences that lie in that text from the document to the chunk.
func (c *chunker) passText(chunk *build.Chunk, from int) {
	end := c.textSize + len(chunk.Text) - from
	for ; len(c.current.Fences) > 0 && c.current.Fences[0] < end; c.current.Fences = c.current.Fences[1:] {
		chunk.Fences = append(chunk.Fences, from+c.current.Fences[0]-c.textSize)
	}
	c.textSize = end
}

// readData reads the body's data until the chunk has limit bytes of data, or the body has no more
// for now.
func readData(chunk *build.Chunk, body document.Body, limit int) (ended bool, err error) {
	for len(chunk.Data) < limit {
		have := len(chunk.Data)
		chunk.Data = slices.Grow(chunk.Data, min(limit-have, max(have, 4096)))
		n, err := body.ReadData(chunk.Data[have:min(limit, cap(chunk.Data))])
		chunk.Data = chunk.Data[:have+n]
		if errors.Is(err, io.EOF) {
			return true, nil
		} else if n == 0 || err != nil {
			return false, err
		}
	}
	return false, nil
}

// readText adds text of the current document to the chunk, where that document's text starts at the
// offset from. It stops at the document's end, or else after the last word that ends within limit
// bytes. If no word ends there, it reads on until a word does.
func (c *chunker) readText(chunk *build.Chunk, from, limit int) (ended bool, err error) {
	searched := from
	// One byte more shows whether a document ends right at the limit.
	for want := limit + 1; ; want = len(chunk.Text) + min(chunkSize, len(chunk.Text)-from+utf8.UTFMax) {
		if have := len(chunk.Text); have < want {
			chunk.Text = mem.Grow(chunk.Text, want-have+build.ChunkSlack)
			n, err := readFull(c.current.Body, chunk.Text[have:want])
			chunk.Text = chunk.Text[:have+n]
			if err != nil || have+n < want {
				return true, err
			}
		}
		if end := c.form.Rule().LastWordEnd(chunk.Text[from:], searched-from); end > 0 {
			chunk.Text, c.carry = chunk.Text[:from+end], append(c.carry, chunk.Text[from+end:]...)
			return false, nil
		}
		if len(chunk.Text)-from > maxRun {
			return false, fmt.Errorf("%s: no word ends in %d GiB of text, which is the limit; leave this file out", c.current.Name, maxRun>>30)
		}
		searched = max(from, len(chunk.Text)-2*utf8.UTFMax)
	}
}

// readFull fills buf unless the text ends first. Unlike [io.ReadFull], it does not
// confuse that end with a reader's own io.ErrUnexpectedEOF.
func readFull(body document.Body, buf []byte) (n int, err error) {
	for n < len(buf) && err == nil {
		var got int
		got, err = body.ReadText(buf[n:])
		n += got
	}
	if errors.Is(err, io.EOF) {
		err = nil
	}
	return n, err
}
