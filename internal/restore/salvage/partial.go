package salvage

import (
	"bytes"
	"context"
	"encoding/json"
	"io"

	"github.com/wtc/wtc/internal/restore/original"
	"github.com/wtc/wtc/internal/segment/vocab"
	"github.com/wtc/wtc/internal/storage/store"
	"github.com/wtc/wtc/internal/text/document"
	"github.com/wtc/wtc/internal/text/token"
)

// unreadable stands for what cannot be read.
const unreadable = "\uFFFD"

// A gapWriter puts together what is left of a document. Every line that lacks something gets a U+FFFD.
type gapWriter struct {
	buf      []byte
	inGap    bool // buf ends with a U+FFFD that stands for a gap
	gaps     bool
	readable int // the number of the document's own bytes so far
}

func (g *gapWriter) add(own []byte) {
	g.buf, g.inGap, g.readable = append(g.buf, own...), false, g.readable+len(own)
}

// gap marks a gap, which held a number of line breaks.
func (g *gapWriter) gap(lineBreaks int) {
	if !g.inGap {
		g.buf = append(g.buf, unreadable...)
	}
	for range lineBreaks {
		g.buf = append(g.buf, "\n"+unreadable...)
	}
	g.inGap, g.gaps = true, true
}

// addToken adds a token, with any implied space before it, and reports whether the token is a word. A token that is
// lost, and so has no text, is taken for a word, so that spaces keep it apart from the words on both sides.
func (g *gapWriter) addToken(e vocab.Entry, lineBreaks int, afterWord bool) (isWord bool) {
	if e.Text == nil {
		if afterWord && !g.inGap {
			g.buf = append(g.buf, ' ')
		}
		g.gap(lineBreaks)
		return true
	}
	if afterWord && e.Kind == token.Word && token.Spaced(e.Text, e.Odd) {
		if !g.inGap {
			g.readable++
		}
		g.buf = append(g.buf, ' ')
	}
	g.add(e.Text)
	return e.Kind == token.Word
}

// A remnant says what is left of a document.
type remnant struct {
	size, readable int // of its text, or of a binary file's bytes
	// allText says that a text document lacks no token.
	allText bool
}

// writeRemains writes what is left of a document. That is its text in UTF-8, or a binary file's bytes, or for a
// record a line of JSON with its text and its other fields.
func (w *wreck) writeRemains(ctx context.Context, out io.Writer, d document.Document) (remnant, error) {
	switch {
	case d.IsRecord():
		return w.writeRecord(ctx, out, d)
	case d.Kind == document.BinaryFile:
		return w.writeData(ctx, out, d)
	default:
		return w.writeText(ctx, out, d, false)
	}
}

// writeSteps calls step until it reports that the document has ended, and writes what each call adds.
func (w *wreck) writeSteps(ctx context.Context, out io.Writer, d document.Document, step func(*gapWriter) (ended bool)) (g gapWriter, err error) {
	for ended := false; !ended && err == nil; {
		g.buf = g.buf[:0]
		err = w.Guard(func() error {
			ended = step(&g)
			return ctx.Err()
		})
		if ended && !w.whole(d) {
			g.gap(0)
		}
		if err == nil {
			_, err = out.Write(g.buf)
		}
	}
	return g, err
}

// writeText writes what is left of a document's text. With untilGap, it gives up soon after the first gap.
func (w *wreck) writeText(ctx context.Context, out io.Writer, d document.Document, untilGap bool) (remnant, error) {
	const tokensPerStep = 16 << 10
	pos, afterWord := d.Start.Token, false
	g, err := w.writeSteps(ctx, out, d, func(g *gapWriter) bool {
		for end := min(pos+tokensPerStep, d.End.Token); pos < end; pos++ {
			e, lineBreaks := w.tokens.Token(pos)
			afterWord = g.addToken(e, lineBreaks, afterWord)
		}
		return pos == d.End.Token || untilGap && g.gaps
	})
	size := d.End.Byte - d.Start.Byte
	return remnant{size, min(g.readable, size), !g.gaps && g.readable == size}, err
}

func (w *wreck) writeData(ctx context.Context, out io.Writer, d document.Document) (remnant, error) {
	const stride = 4096 // between the tries to find the next frame that can be read
	at := d.Start.Data
	g, err := w.writeSteps(ctx, out, d, func(g *gapWriter) bool {
		var frame []byte
		if at == d.End.Data {
			return true
		}
		if store.Survives(func() { frame = w.DataAt(at) }) {
			frame = frame[:min(len(frame), d.End.Data-at)]
			g.add(frame)
			at += len(frame)
		} else {
			g.gap(0)
			at = min(at+stride, d.End.Data)
		}
		return false
	})
	return remnant{size: d.End.Data - d.Start.Data, readable: g.readable}, err
}

func (w *wreck) writeRecord(ctx context.Context, out io.Writer, d document.Document) (remnant, error) {
	var text bytes.Buffer
	left, err := w.writeText(ctx, &text, d, false)
	if err != nil {
		return remnant{}, err
	}
	line := struct {
		Name   string          `json:"name"`
		Text   string          `json:"text"`
		Fields json.RawMessage `json:"fields"`
	}{d.Name, text.String(), []byte(`"` + unreadable + `"`)}
	if w.whole(d) {
		survives(w.Set, func() { line.Fields = original.Fields(w.Corpus, d) })
	}
	encoder := json.NewEncoder(out)
	encoder.SetEscapeHTML(false)
	return remnant{size: left.size, readable: left.readable}, encoder.Encode(line)
}
