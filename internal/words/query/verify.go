package query

import (
	"context"
	"slices"
	"strings"

	"github.com/wtc/wtc/internal/corpus"
	"github.com/wtc/wtc/internal/text/document"
	"github.com/wtc/wtc/internal/text/token"
	"github.com/wtc/wtc/internal/words/elements"
)

// scanStep is the most tokens that a verifier decodes at a time.
const scanStep = 2048

// A verifier decides at which words of the text a match starts. It decodes the text to symbols, works
// out each symbol's role the first time that it meets the symbol, and has an aligner compare the roles
// with the query. It is not safe for concurrent use.
type verifier struct {
	*Query
	corpus *corpus.Corpus
	tags   tagFinder

	classifier *classifier
	part       *corpus.Part
	roles      []role // indexed by the part's symbols; 0 for a symbol that has not been met

	docStart, docEnd document.Pos     // the tokens of the current document
	inside           elements.Element // the element that matches must lie in, if there is a tag
	// text is the words read so far. Reading goes on at next, and stops at limit.
	text        []word
	next, limit document.Pos
	between     role         // what lies between the last word and next
	ahead       document.Pos // how many tokens the next read takes

	ordered  orderedAligner
	assigner assigner
	joiner   joiner
}

// A word is a word of the text that is not a stop word.
type word struct {
	pos     document.Pos
	role    role
	between role // the roles of the tokens between this word and the previous one
}

// last returns the position of the word's last token.
func (w word) last() document.Pos {
	if w.between&cutInTwo != 0 {
		return w.pos + cutTokens
	}
	return w.pos
}

// scan appends the matches whose first word lies from lo up to hi. If ctx is
// cancelled, it stops short.
func (v *verifier) scan(ctx context.Context, dst []Match, lo, hi document.Pos) []Match {
	for lo < hi && ctx.Err() == nil {
		v.enterDocument(lo)
		v.limit = v.docEnd
		if v.tag != nil {
			v.inside = v.tags.from(ctx, lo, v.docStart, v.docEnd)
			lo, v.limit = max(lo, v.inside.Open+1), v.inside.Close
		}
		v.limit = v.corpus.Fence(lo+1, v.limit)
		end := min(hi, v.limit, lo+4*scanStep)
		if v.joins() && lo < end {
			dst, lo = v.joiner.scan(ctx, v, dst, lo, end), end
			continue
		}
		v.text, v.next, v.between, v.ahead = v.text[:0], lo, 0, end-lo+document.Pos(min(v.reach(), 8))
		for i := 0; lo < end && (i < len(v.text) || v.next < end && v.has(i)) && v.text[i].pos < end; i++ {
			if v.text[i].role >= firstClass {
				if ctx.Err() != nil {
					return dst
				}
				dst = v.appendMatch(ctx, dst, i)
			}
		}
		lo = max(lo, end)
	}
	return dst
}

func (v *verifier) enterDocument(pos document.Pos) {
	if pos < v.docStart || pos >= v.docEnd {
		v.docStart, v.docEnd = v.corpus.DocumentRange(pos)
	}
}

// appendMatch appends the match that starts at word i, if one does.
func (v *verifier) appendMatch(ctx context.Context, dst []Match, i int) []Match {
	var last int
	if v.AnyOrder {
		last = v.assigner.align(ctx, v, i)
	} else {
		last = v.ordered.align(v, i)
	}
	if last < 0 {
		return dst
	}
	m := Match{v.text[i].pos, v.text[i].pos, v.text[last].last()}
	if v.lead != "" {
		text, isToken := v.gapBefore(m.First)
		if !strings.HasSuffix(text, v.lead) || v.endsUnit([]byte(v.lead)) {
			return dst
		}
		if isToken {
			m.Start--
		}
		if m.Start > v.docStart && v.mayEndSentence([]byte(v.lead)) && v.endsSentence(m.Start) {
			return dst
		}
	}
	return append(dst, m)
}

// has reports whether v.text has a word i, and reads more of the text if need be.
func (v *verifier) has(i int) bool {
	for i >= len(v.text) && v.next < v.limit {
		v.read()
	}
	return i < len(v.text)
}

// follows reports whether a match can go on from word i-1 to word i.
func (v *verifier) follows(i int) bool {
	return v.has(i) && v.text[i].between&barrier == 0 && (v.text[i].between&fullStop == 0 || !v.sentenceEndsBefore(i))
}

// classAt returns the class of word i, or nil if the word matches none of the query's words.
func (v *verifier) classAt(i int) *class {
	if r := v.text[i].role; r >= firstClass {
		return &v.classifier.classes[r-firstClass]
	}
	return nil
}

// enterPart makes the current part the one that holds pos.
func (v *verifier) enterPart(pos document.Pos) {
	if v.part == nil || !v.part.Holds(pos) {
		if v.classifier == nil {
			v.classifier = newClassifier(v.Query)
		}
		v.part = v.corpus.PartAt(pos)
		v.roles = make([]role, v.part.Vocabulary().Len())
	}
}

// read decodes some more tokens, and appends the words among them to v.text.
func (v *verifier) read() {
	v.enterPart(v.next)
	r := v.part.Reader()
	defer r.Release()
	end := min(v.next+min(v.ahead, scanStep), v.limit, v.part.End.Token)
	symbols := r.Symbols(v.next, end)

	n, between, roles := len(v.text), v.between, v.roles
	text := slices.Grow(v.text, len(symbols))[:n+len(symbols)]
	for i, symbol := range symbols {
		this := roles[symbol]
		if this == 0 {
			this = v.classifier.roleOf(r.Entries().Entry(int(symbol)))
			roles[symbol] = this
		}
		// Written so that it compiles without a branch, which separators would mispredict.
		text[n] = word{v.next + document.Pos(i), this, between}
		isWord := 0
		between |= this
		if this >= otherWord {
			isWord = 1
		}
		n, between = n+isWord, between&role(isWord-1)
	}
	v.text, v.between, v.next, v.ahead = text[:n], between, end, max(v.ahead, 4)
	if len(symbols) == int(v.ahead) {
		v.ahead *= 2
	}
}

// gapBefore returns the text between the word at pos and the previous word. It also reports whether that
// text is a token, which an implied space is not.
func (v *verifier) gapBefore(pos document.Pos) (text string, isToken bool) {
	if pos == v.docStart {
		return "", false
	}
	if before := v.corpus.Token(pos - 1); before.Kind != token.Word {
		return v.usable(pos-1, before.Text), true
	}
	if e := v.corpus.Token(pos); token.Spaced(e.Text, e.Odd) {
		return " ", false
	}
	return "", false
}

// endsWell reports whether word i is followed by the text that was typed after the query's last word.
func (v *verifier) endsWell(i int) bool {
	if v.trail == "" {
		return true
	}
	next := v.text[i].last() + 1
	if next == v.docEnd {
		return false
	}
	e := v.corpus.Token(next)
	if e.Kind == token.Word {
		return v.trail == " " && token.Spaced(e.Text, e.Odd)
	}
	return strings.HasPrefix(v.usable(next, e.Text), v.trail) && !v.endsUnit([]byte(v.trail))
}

// usable returns the part of the separator at pos that a match may cover: all of it, or with a tag the
// part inside the element.
func (v *verifier) usable(pos document.Pos, text []byte) string {
	if v.tag != nil {
		text = v.inside.Content(pos, text)
	}
	return string(text)
}

// typedBefore reports whether the separator before word i of the text is the one that was typed before
// the given slot of the query. Beside a stop word, in the query or in the text, any separator will do.
func (v *verifier) typedBefore(i, slot int) bool {
	if !v.gaps[slot].typed || v.text[i].between&stopword != 0 {
		return true
	}
	text, _ := v.gapBefore(v.text[i].pos)
	return text == v.gaps[slot].text
}

// holdsNeedle reports whether the separator at pos has the needle inside an
// element of the query's tag.
func (v *verifier) holdsNeedle(ctx context.Context, pos document.Pos) bool {
	v.enterDocument(pos)
	text := v.corpus.Token(pos).Text
	for _, e := range v.tags.after(ctx, pos-1, v.docStart, v.docEnd) {
		if e.Open > pos {
			break
		}
		if strings.Contains(string(e.Content(pos, text)), string(v.needle)) {
			return true
		}
	}
	return false
}
