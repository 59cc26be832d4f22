package query

import (
	"bytes"
	"context"
	"slices"
	"unicode/utf8"

	"github.com/wtc/wtc/internal/corpus"
	"github.com/wtc/wtc/internal/segment/vocab"
	"github.com/wtc/wtc/internal/text/document"
	"github.com/wtc/wtc/internal/text/token"
)

const (
	// cutTokens is how many tokens follow the first half of a word that is cut: a separator, and the other
	// half.
	cutTokens = 2
	// maxChoices is how many of a match's cuts are tried both ways. Any more are only joined.
	maxChoices = 6
)

func (q *Query) joins() bool { return q.JoinHyphens && q.needle == nil }

// A joiner does a verifier's scan for a query whose words may be cut by a hyphen and a line break.
//
// The text does not show whether such a hyphen is part of the spelling: "inves-⏎tigation" is one word, and
// "well-⏎known" two. So wherever the joined halves match a word of the query, the joiner makes both readings
// of the text, and has the verifier align each.
type joiner struct {
	first  document.Pos
	tokens []joinerToken // from first on
	part   *corpus.Part
	known  []joinerToken // by the part's symbols; the role is 0 for a symbol that has not been met
	found  []Match       // that start at one word, under the readings so far
}

type joinerToken struct {
	role role
	// endsLine marks a separator that is one line break and spaces. hyphen marks one that starts with a
	// hyphen besides, and also a word that ends with a soft hyphen.
	endsLine, hyphen bool
	joined           role // of this token and the two after it as one word, or 0 if that is not yet known
}

// describe returns what a joiner needs to know of an entry of the vocabulary.
func (v *verifier) describe(e vocab.Entry) joinerToken {
	// The last two stand for hyphens in scans of old print.
	const hyphens = "-\u2010\u00ad¬⸗"
	t := joinerToken{role: v.classifier.roleOf(e)}
	if e.Kind == token.Word {
		last, _ := utf8.DecodeLastRune(e.Text)
		t.hyphen = last == token.SoftHyphen
		return t
	}
	rest := e.Text
	if first, size := utf8.DecodeRune(rest); bytes.ContainsRune([]byte(hyphens), first) {
		t.hyphen, rest = true, rest[size:]
	}
	t.endsLine = token.LineBreaks(rest) == 1 && len(bytes.TrimSpace(rest)) == 0 && !v.endsUnit(e.Text)
	return t
}

// at returns the token at pos, which must lie from j.first up to the verifier's limit.
func (j *joiner) at(v *verifier, pos document.Pos) *joinerToken {
	for int(pos-j.first) >= len(j.tokens) {
		j.read(v)
	}
	return &j.tokens[pos-j.first]
}

func (j *joiner) read(v *verifier) {
	from := j.first + document.Pos(len(j.tokens))
	v.enterPart(from)
	if j.part != v.part {
		j.part, j.known = v.part, make([]joinerToken, len(v.roles))
	}
	r := j.part.Reader()
	defer r.Release()
	for _, symbol := range r.Symbols(from, min(from+scanStep, v.limit, j.part.End.Token)) {
		if j.known[symbol].role == 0 {
			j.known[symbol] = v.describe(r.Entries().Entry(int(symbol)))
		}
		j.tokens = append(j.tokens, j.known[symbol])
	}
}

// joinedAt returns the role of the word that is cut in two at pos. It is less than firstClass if there is
// no such word, or if the query has no use for it.
func (j *joiner) joinedAt(v *verifier, pos document.Pos) role {
	if pos+cutTokens >= v.limit {
		return otherWord
	}
	// Separators never follow one another, so the tokens on both sides of this one are words.
	cut := *j.at(v, pos+1)
	half := j.at(v, pos)
	if !cut.endsLine || !cut.hyphen && !half.hyphen {
		return otherWord
	}
	if half.joined == 0 {
		text := slices.Concat(v.corpus.Token(pos).Text, v.corpus.Token(pos+cutTokens).Text)
		half.joined = v.classifier.roleOf(vocab.Entry{Text: text, Kind: token.Word})
	}
	return half.joined
}

// scan appends the matches that start from lo up to hi, in the verifier's current document and before its
// limit. Of those that start at one word, it takes the longest. If a match starts with a word that is cut,
// no other starts at the word's second half.
func (j *joiner) scan(ctx context.Context, v *verifier, dst []Match, lo, hi document.Pos) []Match {
	j.first, j.tokens = max(lo-cutTokens, v.docStart), j.tokens[:0]
	if v.tag != nil {
		j.first = max(j.first, v.inside.Open+1)
	}
	if v.corpus.Fence(j.first+1, lo+1) <= lo {
		j.first = lo
	}
	v.next = v.limit // so that the aligners read no more than they are given
	secondHalves := [cutTokens]document.Pos{-1, -1}
	for pos := j.first; pos < hi && ctx.Err() == nil; pos++ {
		joined, alone := j.joinedAt(v, pos), j.at(v, pos).role
		if joined < firstClass && alone < firstClass {
			continue
		}
		isSecondHalf := secondHalves[pos%cutTokens] == pos
		j.found = j.found[:0]
		if joined >= firstClass {
			v.text = append(v.text[:0], word{pos, joined, cutInTwo})
			j.readOn(ctx, v, pos+cutTokens+1, maxChoices)
		}
		if len(j.found) > 0 {
			secondHalves[pos%cutTokens] = pos + cutTokens
		}
		if alone >= firstClass {
			v.text = append(v.text[:0], word{pos, alone, 0})
			j.readOn(ctx, v, pos+1, maxChoices)
		}
		if len(j.found) > 0 && pos >= lo && !isSecondHalf {
			dst = append(dst, slices.MaxFunc(j.found, func(a, b Match) int { return int(a.Last - b.Last) }))
		}
	}
	return dst
}

// readOn extends the verifier's text from pos on, in each reading, until it has as many words as a match
// can. It adds the match of each reading to j.found.
func (j *joiner) readOn(ctx context.Context, v *verifier, pos document.Pos, choices int) {
	for between := role(0); pos < v.limit && len(v.text) <= v.reach() && between&barrier == 0; pos++ {
		if joined := j.joinedAt(v, pos); joined >= firstClass {
			v.text = append(v.text, word{pos, joined, between | cutInTwo})
			if choices == 0 {
				pos, between = pos+cutTokens, 0
				continue
			}
			choices--
			n := len(v.text) - 1
			j.readOn(ctx, v, pos+cutTokens+1, choices)
			v.text = v.text[:n]
		}
		if this := j.at(v, pos).role; this >= otherWord {
			v.text, between = append(v.text, word{pos, this, between}), 0
		} else {
			between |= this
		}
	}
	j.found = v.appendMatch(ctx, j.found, 0)
}
