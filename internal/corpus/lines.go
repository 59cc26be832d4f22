package corpus

import (
	"math"
	"sort"

	"github.com/wtc/wtc/internal/text/document"
)

// Lines are some adjacent whole lines of a document. A selection that is cut, as to a span of time, still has its
// documents, but of their text only such lines.
type Lines struct {
	Doc document.Index
	// From and To are offsets in the document's text.
	From, To int
	// First and End count the document's line breaks, lone CRs too, before From and before To. End is [math.MaxInt]
	// at the document's end.
	First, End int
	// Lo and Hi bound the tokens that have any of the bytes.
	Lo, Hi document.Pos
}

// A LineCutter gathers the lines of a selection. Its methods must be called inside the corpus's guard.
type LineCutter struct {
	selection *Selection
	finder    byteFinder
	lines     []Lines
}

// Cutter returns a cutter that has no lines yet.
func (s *Selection) Cutter() *LineCutter {
	return &LineCutter{selection: s, finder: byteFinder{corpus: s.Corpus}}
}

// Add takes the lines of a document from one offset of its text up to a greater one. They must follow those that it
// has, and within a document a word must lie between the two.
func (k *LineCutter) Add(doc *document.Document, from, to int) {
	l := Lines{Doc: doc.Index, From: from, To: to, End: math.MaxInt, Lo: doc.Start.Token, Hi: doc.End.Token}
	if from > 0 {
		l.First, l.Lo = k.finder.linesBefore(doc, from), k.finder.token(doc, from)
	}
	if doc.Start.Byte+to < doc.End.Byte {
		l.Hi = k.finder.token(doc, to-1) + 1
		l.End = k.finder.linesBefore(doc, to)
	}
	if !k.selection.isCut {
		k.lines = append(k.lines, l)
		return
	}
	for _, m := range k.selection.LinesOf(doc.Index, from, to) {
		k.lines = append(k.lines, Lines{l.Doc, max(l.From, m.From), min(l.To, m.To), max(l.First, m.First), min(l.End, m.End), max(l.Lo, m.Lo), min(l.Hi, m.Hi)})
	}
}

// Selection returns the selection of the lines that have been added, as far as the first selection has them.
func (k *LineCutter) Selection() *Selection { return k.selection.cutTo(k.lines) }

func (s *Selection) cutTo(lines []Lines) *Selection {
	cut := &Selection{Corpus: s.Corpus, docs: s.docs, isCut: true, lines: lines}
	for _, l := range lines {
		cut.addTokens(l.Lo, l.Hi)
	}
	return cut
}

// cutLike returns s, which has some of the documents of another selection, with only the lines that the other has.
func (s *Selection) cutLike(other *Selection) *Selection {
	if !other.isCut {
		return s
	}
	var lines []Lines
	for _, r := range s.docs {
		lines = append(lines, other.lines[other.firstLines(r.Lo, 0):other.firstLines(r.Hi, 0)]...)
	}
	return s.cutTo(lines)
}

// IsCut reports whether the selection has only some lines of its documents.
func (s *Selection) IsCut() bool { return s.isCut }

// Lines returns all the lines of a selection that is cut, ascending. The caller must not change the result.
func (s *Selection) Lines() []Lines { return s.lines }

// firstLines returns the index of the first lines that end after an offset of a document.
func (s *Selection) firstLines(doc document.Index, offset int) int {
	return sort.Search(len(s.lines), func(i int) bool { return s.lines[i].Doc > doc || s.lines[i].Doc == doc && s.lines[i].To > offset })
}

// LinesOf returns those of [Selection.Lines] that have any of a document's bytes from one offset up to another.
func (s *Selection) LinesOf(doc document.Index, from, to int) []Lines {
	rest := s.lines[s.firstLines(doc, from):]
	return rest[:sort.Search(len(rest), func(i int) bool { return rest[i].Doc > doc || rest[i].From >= to })]
}

// HasLine reports whether a line of a selected document is selected, given its number from 1.
func (s *Selection) HasLine(doc document.Index, number int) bool {
	lines := s.LinesOf(doc, 0, math.MaxInt)
	i := sort.Search(len(lines), func(i int) bool { return lines[i].End >= number })
	return !s.isCut || i < len(lines) && lines[i].First < number
}

// RunAround returns the run of selected tokens that holds pos. It is empty if pos is not selected.
func (s *Selection) RunAround(pos document.Pos) (lo, hi document.Pos) {
	i := sort.Search(len(s.tokens), func(i int) bool { return s.tokens[i].hi > pos })
	if i == len(s.tokens) || s.tokens[i].lo > pos {
		return pos, pos
	}
	return s.tokens[i].lo, s.tokens[i].hi
}
