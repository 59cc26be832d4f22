// Package linesearch finds the lines of an archive in which a regular expression matches, as ripgrep finds
// them in files. A line ends with LF alone.
//
// The work has three stages:
//
//	schedule    cuts the chosen documents into jobs of whole lines
//	worker      on any thread, asks package sieve for a job's likely places, decodes their lines as
//	            passages, and notes the lines that match. With no plan, it decodes all the job's lines
//	reporter    takes the passages in order, adds the lines of context, and tells a [Sink]
//
// A document that has a NUL is binary to ripgrep. Such a document is read from its start, by binary.go.
package linesearch

import (
	"bytes"
	"context"
	"fmt"
	"strings"
	"unicode/utf8"

	"github.com/wtc/wtc/internal/base/parallel"
	"github.com/wtc/wtc/internal/corpus"
	"github.com/wtc/wtc/internal/lines/regex"
	"github.com/wtc/wtc/internal/lines/sieve"
	"github.com/wtc/wtc/internal/text/document"
)

// Options are the settings of a search.
type Options struct {
	Invert        bool // select the lines that have no match
	CRLF          bool // a CR before an LF is part of the line's end
	Before, After int  // lines of context
	Passthru      bool // every line that is not selected is context; Before and After must be 0
	Max           int  // the most lines to select in each document, or matches if they may span lines; 0 for no limit
	// Numbers and Offsets ask for the Number and the Offset of each [Block]. Every asks that the sink be told
	// of every document, and not only of the documents that have a selected line.
	Numbers, Offsets, Every bool
	// NewTest, unless it is nil, returns a further test that a line must pass to be selected. It is called once for each
	// thread. The pattern must not span lines. Implied are patterns that match in every line which passes.
	NewTest func() Test
	Implied []*regex.Regex
}

// A Test is given a line with its line end, and under the option Offsets its offset. It runs inside the corpus's guard.
type Test func(doc *document.Document, line []byte, offset int) bool

// A Target is some documents to search.
type Target struct {
	Selection *corpus.Selection
	Binary    Binary
}

// A File is a document that is being searched.
type File struct {
	*document.Document
	// NUL is the offset of the NUL that has shown the document to be binary, or -1.
	NUL int
	// Searched is the number of bytes that were searched. It is set at the end, and needs the option Offsets.
	Searched int
}

// A Block is a line, with its line end. It is several lines if the pattern spans lines and they are selected.
type Block struct {
	regex.Span
	Text           []byte // holds the block at its Span, and what the pattern may look at around it
	Number, Offset int    // of its first line from 1, and of its first byte in the document's text
	Context        bool   // it is not selected, but lies near a line that is
	AfterGap       bool   // some lines lie between the file's previous block and this one
}

// Bytes returns the block's text.
func (b *Block) Bytes() []byte { return b.Text[b.Start:b.End] }

// FirstLine returns the first line of the block's text.
func (b *Block) FirstLine() []byte {
	return b.Text[b.Start:min(regex.LineEndAt(b.Text, b.Start), b.End)]
}

// Clone returns a block that may be kept. A pattern may look at the character on each side of the lines, so it has
// those too.
func (b *Block) Clone() Block {
	kept, from := *b, max(0, b.Start-1)
	kept.Span, kept.Text = regex.Span{Start: b.Start - from, End: b.End - from}, bytes.Clone(b.Text[from:min(len(b.Text), b.End+utf8.UTFMax)])
	return kept
}

// A Sink is told what a search finds. An error from it ends the search.
type Sink interface {
	// Block takes the next block of a file, which is valid only during the call. It reports whether more of
	// that file is wanted.
	Block(*File, *Block) (more bool, _ error)
	// End is called once for each file, after any blocks.
	End(*File) error
}

// A Search is one pattern with its plans for a corpus. It is not safe for concurrent use.
type Search struct {
	Options
	// Matcher is for the sink's use.
	Matcher *regex.Matcher
	corpus  *corpus.Corpus
	sieve   *sieve.Sieve
	parts   []partState
	// selection is that of the target that is being searched.
	selection *corpus.Selection
}

// New returns a search for a pattern.
func New(c *corpus.Corpus, re *regex.Regex, opts Options) *Search {
	const plenty = 1 << 30 // so that sums and products do not overflow
	opts.Before, opts.After = min(opts.Before, plenty), min(opts.After, plenty)
	opts.Numbers = opts.Numbers || opts.Before+opts.After > 0
	sifted := append([]*regex.Regex{re}, opts.Implied...)
	if opts.Passthru {
		sifted = nil
	} else if opts.Invert {
		sifted = opts.Implied
	}
	return &Search{Options: opts, Matcher: re.Matcher(), corpus: c, sieve: sieve.New(sifted...), parts: make([]partState, len(c.Parts))}
}

// Run searches a target, and tells the sink what it finds, in the order of the documents.
func (s *Search) Run(ctx context.Context, t Target, sink Sink) error {
	s.selection = t.Selection
	r := newReporter(ctx, s, t, sink)
	defer r.close()
	jobs := parallel.NewPipeline(ctx, newSchedule(ctx, s, t, r).prepare, s.work)
	defer jobs.Close()
	for {
		j, err := jobs.Next()
		if j == nil && err == nil {
			return r.finish()
		}
		for more := true; err == nil && more; {
			err, more = r.report(j), j.unfinished()
			if err == nil && more {
				err = s.work(ctx, j)
			}
		}
		if err != nil {
			return err
		}
	}
}

// limitsMatches reports whether Max counts matches, and not lines.
func (s *Search) limitsMatches() bool { return s.Max > 0 && s.Matcher.SpansLines() && !s.Invert }

// Matches returns the matches in a block.
func (s *Search) Matches(b *Block) regex.Matches { return s.MatchesBy(s.Matcher, b) }

// MatchesBy is Matches for any goroutine, with a matcher of its own.
func (s *Search) MatchesBy(m *regex.Matcher, b *Block) regex.Matches {
	switch {
	case !m.SpansLines():
		return m.Matches(b.Text[:b.Start+len(s.Trim(b.Bytes()))], b.Start, b.End)
	case b.Context:
		return m.Matches(b.Text[:b.End], b.Start, b.End)
	default:
		return m.Matches(b.Text, b.Start, b.End)
	}
}

// Trim returns a line without its line end.
func (o *Options) Trim(line []byte) []byte {
	n := len(line)
	if n == 0 || line[n-1] != '\n' {
		return line
	} else if o.CRLF && n > 1 && line[n-2] == '\r' {
		return line[:n-2]
	}
	return line[:n-1]
}

// Explain describes the plan for each part.
func (s *Search) Explain(ctx context.Context) (string, error) {
	var b strings.Builder
	for i := range s.parts {
		if err := s.planFrom(ctx, i, len(s.parts)); err != nil {
			return "", err
		}
		fmt.Fprintf(&b, "segment %d of %d: %d tokens\n  %s\n", i+1, len(s.parts), s.corpus.Parts[i].Len(), strings.Join(s.parts[i].plan.Describe(), "\n  "))
	}
	return b.String(), nil
}
