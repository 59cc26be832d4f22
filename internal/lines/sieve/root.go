package sieve

import (
	"bytes"

	"github.com/wtc/wtc/internal/corpus"
	"github.com/wtc/wtc/internal/lines/regex"
	"github.com/wtc/wtc/internal/segment/index"
	"github.com/wtc/wtc/internal/segment/vocab"
	"github.com/wtc/wtc/internal/text/document"
	"github.com/wtc/wtc/internal/text/token"
)

// A root is the first bytes of a part's codewords, and what they tell of its lines. It is safe for concurrent use.
type root struct {
	*index.FirstBytes
	part *corpus.Part
	// endsLine says of each first byte that all its tokens have an LF.
	endsLine [256]bool
}

// rootOf returns a part's root, or nil if the part is flat.
func rootOf(part *corpus.Part, entries *vocab.Reader) *root {
	r := &root{FirstBytes: part.FirstBytes(), part: part}
	if r.FirstBytes == nil {
		return nil
	}
	for b, branch := range r.Branches {
		r.endsLine[b] = branch.Kinds == token.Break
	}
	for _, symbol := range part.Controls() { // which include the line breaks that are only CRs
		if bytes.IndexByte(entries.Entry(symbol).Text, '\n') < 0 {
			r.endsLine[r.Of(symbol)] = false
		}
	}
	return r
}

// listed returns how many tokens [root.classes] lists.
func (r *root) listed() (n int) {
	for _, branch := range r.Branches {
		n += branch.Hi - branch.Lo
	}
	return n
}

// classes returns the tokens of each first byte. It lists them if their codewords have at most two bytes, and
// otherwise gives their shapes. A separator with an escape sequence or a lone CR fits no shape, and is always listed.
func (r *root) classes(entries *vocab.Reader) []regex.TokenClass {
	classes, texts := make([]regex.TokenClass, len(r.Branches)), make([]byte, 0, 8*r.listed())
	list := func(first byte, symbol int) {
		e, start := entries.Entry(symbol), len(texts)
		texts = append(texts, e.Text...)
		isWord := e.Kind == token.Word
		classes[first].Tokens = append(classes[first].Tokens, regex.Token{Text: texts[start:], IsWord: isWord, Spaced: isWord && token.Spaced(e.Text, e.Odd)})
	}
	for b, branch := range r.Branches {
		if !branch.Deep {
			classes[b].Tokens = make([]regex.Token, 0, branch.Hi-branch.Lo)
			for symbol := branch.Lo; symbol < branch.Hi; symbol++ {
				list(byte(b), symbol)
			}
			continue
		}
		for _, kind := range [...]token.Kind{token.Word, token.Separator, token.Break} {
			if branch.Kinds&kind != 0 {
				classes[b].Others = append(classes[b].Others, regex.TokenShape{IsWord: kind == token.Word, HasLF: kind == token.Break})
			}
		}
	}
	for _, symbol := range r.part.Controls() {
		if first := r.Of(symbol); r.Branches[first].Deep {
			list(first, symbol)
		}
	}
	return classes
}

// mayHold reports whether a word, or else a separator without an escape sequence, may have any character of a set.
func mayHold(set regex.Set, inWord bool) bool {
	const mostTried = 1000
	if set.HasRawBytes() || set.Len() > mostTried {
		return true
	}
	for r := range set.Members() {
		for rule := range token.Rules {
			if rule.InWord(r) == inWord || rule.IsMark(r) {
				return true
			}
		}
	}
	return false
}

// lineAround returns the tokens from the last line end before pos to the first after it, within the bounds lo and hi.
// They are one line or more, with the separators at both ends.
func (r *root) lineAround(pos, lo, hi document.Pos) (start, end document.Pos) {
	const step = 64
	at, least, most := r.local(pos), r.local(lo), r.local(hi)
	start, end = lo, hi
	for to := at; to > least && start == lo; {
		piece := r.PeekLast(max(least, to-step), to)
		r.Verify(to-len(piece), to)
		to -= len(piece)
		for i := len(piece) - 1; i >= 0; i-- {
			if r.endsLine[piece[i]] {
				start, to = r.global(to+i), least
				break
			}
		}
	}
	for from, piece := range r.Pieces(at+1, most, step) {
		for i, b := range piece {
			if r.endsLine[b] {
				return start, r.global(from + i + 1)
			}
		}
	}
	return start, end
}

func (r *root) local(pos document.Pos) int  { return int(pos - r.part.Start.Token) }
func (r *root) global(pos int) document.Pos { return r.part.Start.Token + document.Pos(pos) }

// A rootScanner runs a pattern's automaton on a root. It is not safe for concurrent use.
type rootScanner struct {
	*root
	tokens *regex.TokenScanner
	found  []int
}

// append appends, in no order, a place in each line that the automaton accepts. The tokens from lo up to hi must
// lie in one document, and be whole lines.
func (s *rootScanner) append(dst []document.Pos, lo, hi document.Pos) []document.Pos {
	const longest = 64 << 10
	s.tokens.Restart()
	for at, piece := range s.Pieces(s.local(lo), s.local(hi), longest) {
		s.found = s.tokens.Append(s.found[:0], piece, at)
		for _, pos := range s.found {
			dst = append(dst, s.global(pos))
		}
	}
	if s.tokens.EndsMatch() {
		dst = append(dst, hi-1)
	}
	return dst
}

// sample returns the share of the tokens that an automaton gives as places, in some evenly spaced stretches.
func (r *root) sample(a *regex.TokenAutomaton) float64 {
	const stretches, length = 32, 4 << 10
	s, step, tokens := rootScanner{root: r, tokens: a.Scanner()}, max(r.Len()/stretches, length), 0
	var places []document.Pos
	for at := 0; at < r.Len(); at += step {
		n := min(length, r.Len()-at)
		places, tokens = s.append(places, r.global(at), r.global(at+n)), tokens+n
	}
	return float64(1+len(places)) / float64(max(tokens, 1))
}
