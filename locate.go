package wtc

import (
	"context"
	"fmt"
	"iter"

	"github.com/wtc/wtc/internal/restore/original"
	"github.com/wtc/wtc/internal/text/document"
	"github.com/wtc/wtc/internal/words/query"
)

// Locate yields the positions at which a match of q starts, ascending. It finds the matches as the
// loop asks for them. An error is the last thing that it yields.
func (a *Archive) Locate(ctx context.Context, q Query) iter.Seq2[int64, error] {
	return results(ctx, a, q, func(parsed *query.Query, yield func(int64, error) bool) error {
		return parsed.Cursor(ctx, a.corpus).Each(func(m query.Match) bool { return yield(a.corpus.Position(m.Start), nil) })
	})
}

// Nth returns the position of the nth match of q, counting from 1, or 0 if there
// are fewer. For a single word in a [Tree] it does not
// visit the matches before.
func (a *Archive) Nth(ctx context.Context, q Query, n int64) (int64, error) {
	if n < 1 {
		return 0, fmt.Errorf("match number %d is %w; the first match is 1", n, ErrOutOfRange)
	}
	parsed, err := a.parse(ctx, q)
	if err != nil {
		return 0, err
	}
	pos, err := parsed.Nth(ctx, a.corpus, int(n-1))
	if err != nil || pos < 0 {
		return 0, err
	}
	return a.corpus.Position(pos), nil
}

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
	err = a.at(pos, func(token document.Pos) {
		doc := a.documentAt(token)
		place = a.placeIn(doc, a.corpus.LineIn(doc, token))
	})
	return place, err
}

// Offset returns the number of bytes before the token at a position, in its original file or
// record. It must decode some of the text before the token, so it costs more than [Archive.Place].
func (a *Archive) Offset(pos int64) (int64, error) {
	if err := a.checkPosition(pos); err != nil {
		return 0, err
	}
	return a.offset(a.corpus.TokenAt(pos), 0)
}

// offset is Offset for the place that is inset bytes of text into a token.
func (a *Archive) offset(token document.Pos, inset int) (int64, error) {
	var offset int
	err := a.corpus.Guard(func() (err error) {
		doc, last := a.documentAt(token), &a.lastFile
		offset = a.corpus.Offset(token) + inset - doc.Start.Byte
		if doc.Plain() {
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

// at checks a public position, and calls read inside the guard with the same position as the corpus
// counts it.
func (a *Archive) at(pos int64, read func(token document.Pos)) error {
	if err := a.checkPosition(pos); err != nil {
		return err
	}
	return a.corpus.Guard(func() error {
		read(a.corpus.TokenAt(pos))
		return nil
	})
}

// tokens returns the number of tokens that have not been removed, which is also the last position.
func (a *Archive) tokens() int64 { return int64(a.corpus.End.Token - a.corpus.Removed().Token) }

func (a *Archive) checkPosition(pos int64) error {
	if last := a.tokens(); last == 0 {
		return fmt.Errorf("position %d is %w; the archive holds no text", pos, ErrOutOfRange)
	} else if pos < 1 || pos > last {
		return fmt.Errorf("position %d is %w; give 1 to %d", pos, ErrOutOfRange, last)
	}
	return nil
}

// documentAt returns the document that holds a token. It must be called inside the guard.
func (a *Archive) documentAt(token document.Pos) *document.Document {
	doc := a.lastDoc.Load()
	if doc == nil || token < doc.Start.Token || token >= doc.End.Token {
		doc = new(a.corpus.Document(token))
		a.lastDoc.Store(doc)
	}
	return doc
}

// A Step is a node of the wavelet tree that holds one byte of a token's codeword.
type Step struct {
	// The node is Length bytes long. Byte stands at Offset in it, and Count times in all.
	Length, Offset, Count int64
	Byte                  byte
}

// Path returns the nodes that hold the codeword of the token at a position, from the root of its
// segment's tree down. Each step's Count is the Length of the next step. The last step's Count is
// how often the segment has the token, in removed documents too. In a [Flat] archive there are no
// steps.
func (a *Archive) Path(pos int64) (steps []Step, err error) {
	err = a.at(pos, func(token document.Pos) {
		for _, node := range a.corpus.Path(token) {
			steps = append(steps, Step{int64(node.Length), int64(node.Offset), int64(node.Count), node.Byte})
		}
	})
	if err != nil {
		return nil, err
	}
	return steps, nil
}
