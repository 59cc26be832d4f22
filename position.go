package wtc

import (
	"fmt"

	"github.com/wtc/wtc/internal/document"
	"github.com/wtc/wtc/internal/original"
	"github.com/wtc/wtc/internal/segment"
)

// A Place is where a token stands in its document.
type Place struct {
	Name  string
	Index int64 // of its [Document]
	// Line counts from 1. A line ends with LF, CRLF or a lone CR.
	Line int64
}

func (a *Archive) placeIn(doc *document.Document, line int) Place {
	return Place{doc.Name, a.corpus.Number(doc.Index), int64(line)}
}

// Place returns the document and line of the token at a position. It is
// quickest for ascending positions.
func (a *Archive) Place(pos int64) (place Place, err error) {
	err = a.at(pos, func(token int) {
		doc := a.documentAt(token)
		place = a.placeIn(doc, a.corpus.LineIn(doc, token))
	})
	return place, err
}

// Offset returns the number of bytes before the token at a position, in its original
// file or record. It decodes some text before it, so it costs more than [Archive.Place].
func (a *Archive) Offset(pos int64) (int64, error) {
	if err := a.checkPosition(pos); err != nil {
		return 0, err
	}
	return a.offset(a.corpus.TokenAt(pos), 0)
}

// offset is Offset for the place that is inset bytes of text into a token.
func (a *Archive) offset(token, inset int) (int64, error) {
	var offset int
	err := a.corpus.Guard(func() (err error) {
		doc, last := a.documentAt(token), &a.lastFile
		if offset = a.corpus.Offset(token) + inset - doc.Start.Byte; doc.Plain() {
			return nil
		}
		last.Lock()
		defer last.Unlock()
		if last.File == nil || last.Index != doc.Index {
			last.File = original.Open(a.corpus, *doc)
		}
		offset, err = last.Offset(offset)
		return err
	})
	return int64(offset), err
}

// Snippet returns the text from the given number of words before a
// position to as many after it, or as far as its document has words. With 0
// words it is the token alone.
func (a *Archive) Snippet(pos int64, words int) (text string, err error) {
	if words < 0 {
		return "", fmt.Errorf("a snippet of %d words is %w; give 0 or more", words, ErrOutOfRange)
	}
	err = a.at(pos, func(token int) {
		c := a.corpus
		text = string(c.AppendText(segment.Text{Bytes: make([]byte, 0, 512)}, c.Step(token, -words), c.Step(token, words)+1, false).Bytes)
	})
	return text, err
}

// at checks a position, and calls read with the index of its token.
func (a *Archive) at(pos int64, read func(token int)) error {
	if err := a.checkPosition(pos); err != nil {
		return err
	}
	return a.corpus.Guard(func() error {
		read(a.corpus.TokenAt(pos))
		return nil
	})
}

// tokens returns the last position.
func (a *Archive) tokens() int64 { return int64(a.corpus.End.Token - a.corpus.Removed().Token) }

func (a *Archive) checkPosition(pos int64) error {
	if last := a.tokens(); last == 0 {
		return fmt.Errorf("position %d is %w; the archive holds no text", pos, ErrOutOfRange)
	} else if pos < 1 || pos > last {
		return fmt.Errorf("position %d is %w; give 1 to %d", pos, ErrOutOfRange, last)
	}
	return nil
}

func (a *Archive) documentAt(token int) *document.Document {
	doc := a.lastDoc.Load()
	if doc == nil || token < doc.Start.Token || token >= doc.End.Token {
		doc = new(a.corpus.Document(token))
		a.lastDoc.Store(doc)
	}
	return doc
}
