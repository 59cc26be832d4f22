package query

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/wtc/wtc/internal/base/units"
	"github.com/wtc/wtc/internal/corpus"
	"github.com/wtc/wtc/internal/text/document"
	"github.com/wtc/wtc/internal/text/token"
	"github.com/wtc/wtc/internal/words/pattern"
)

// Negations is the entry of a stop list that stands for every contraction such as "don't" and "won't". Lists of
// words leave those out. A search does not pass over them, since that would reverse a phrase's meaning.
const Negations = "n't"

const apostrophes = "'’ʼ"

// IsNegations reports whether an entry of a stop list is [Negations], with any apostrophe.
func IsNegations(entry string) bool {
	entry = strings.TrimSpace(entry)
	return strings.HasPrefix(entry, "n") && strings.HasSuffix(entry, "t") && isApostrophe(entry[1:len(entry)-1])
}

func isApostrophe(text string) bool { return text == "'" || text == "’" || text == "ʼ" }

// NegationPieces returns the words that only [Negations] is cut into, for a caller that cannot see a word's
// neighbours. So it lacks don, won and haven, which are ordinary words too.
func NegationPieces() []string {
	return strings.Fields("t ain aren couldn daren didn doesn hadn hasn isn mightn mustn needn oughtn shan shouldn wasn weren wouldn")
}

// SplitCompounds takes the compounds out of a stop list. A compound is what a reader takes for one word, but
// is several words to wtc, such as "won't", "e.g." or 我们. It is not returned if all its words are in the rest.
func SplitCompounds(list []string) (rest, compounds []string) {
	for _, entry := range list {
		for field := range strings.FieldsFuncSeq(entry, func(r rune) bool { return unicode.IsSpace(r) || strings.ContainsRune(",;|/，、", r) }) {
			if len(token.Current.Words([]byte(field))) > 1 {
				compounds = append(compounds, field)
			} else {
				rest = append(rest, field)
			}
		}
	}
	stops := NewStopwords(rest, 0)
	return rest, slices.DeleteFunc(compounds, func(compound string) bool {
		return !IsNegations(compound) && !slices.ContainsFunc(token.Current.Words([]byte(compound)), func(word []byte) bool { return !stops.Has(word) })
	})
}

// StopwordsNotice returns a line for the user if an entry of several words makes a stop word of one that is not
// listed by itself, and otherwise "". keepsCompounds says that the list goes to a caller of [Compounds].
func StopwordsNotice(list []string, keepsCompounds bool) string {
	if keepsCompounds {
		list = slices.Clone(list)
		for i := range list {
			rest, _ := SplitCompounds(list[i : i+1])
			list[i] = strings.Join(rest, " ")
		}
	}
	isSeveral := func(entry string) bool { return !IsNegations(entry) && len(token.Current.Words([]byte(entry))) > 1 }
	first, told := "", map[string]bool{}
	alone := NewStopwords(slices.DeleteFunc(slices.Clone(list), isSeveral), 0)
	var pieces units.Sample
	for _, entry := range list {
		if !isSeveral(entry) {
			continue
		}
		for _, word := range token.Current.Words([]byte(entry)) {
			if !alone.Has(word) && !told[string(word)] {
				told[string(word)] = true
				pieces.Add(string(word))
				if first == "" {
					first = strings.TrimSpace(entry)
				}
			}
		}
	}
	if first == "" {
		return ""
	}
	return fmt.Sprintf("a stop list's entry of several words, such as %q, makes each of them a stop word everywhere: %v; list only the words that are meant, one on each line", first, &pieces)
}

// Compounds finds the compounds of a stop list in a corpus.
type Compounds struct {
	corpus  *corpus.Corpus
	queries []*Query
	// joined says, for each query, that its words must have an apostrophe among them, so that "won't" does not
	// find "won T. Smith".
	joined []bool
}

// NewCompounds prepares to find some compounds of [SplitCompounds], in any case, and under a fold.
func NewCompounds(c *corpus.Corpus, compounds []string, fold token.Fold) (*Compounds, error) {
	all := &Compounds{corpus: c}
	for _, text := range compounds {
		opts := pattern.Options{Syntax: pattern.Fixed, Fold: fold&token.Key | token.Case}
		if IsNegations(text) {
			text, opts.Syntax = "*"+Negations, pattern.Wildcards
		}
		q, err := Parse(c, text, Options{Options: opts})
		if err != nil {
			return nil, fmt.Errorf("reading the stop list: %w", err)
		}
		all.queries, all.joined = append(all.queries, q), append(all.joined, strings.ContainsAny(strings.Trim(text, apostrophes), apostrophes))
	}
	return all, nil
}

// A Piece is a word of the text that is part of a compound.
type Piece struct {
	Pos    document.Pos
	Symbol uint32
}

// In returns the pieces that lie in a part, ascending. It must be called inside the corpus's guard.
func (s *Compounds) In(ctx context.Context, part *corpus.Part) (pieces []Piece, _ error) {
	r := part.Reader()
	defer r.Release()
	for i, q := range s.queries {
		lo, hi := max(0, part.Start.Token-q.Margin()), part.End.Token // a compound may start in the part before
		plans, err := q.Plan(ctx, s.corpus, lo, hi)
		if err != nil {
			return nil, err
		}
		plans.Probe(ctx).Each(lo, hi, func(matches []Match) bool {
			for _, m := range matches {
				pieces = s.appendPieces(pieces, part, r, m, s.joined[i])
			}
			return true
		})
	}
	slices.SortFunc(pieces, func(a, b Piece) int { return int(a.Pos - b.Pos) })
	return slices.Compact(pieces), ctx.Err()
}

// appendPieces appends the words of a match that lie in a part, unless the match needs an apostrophe and has none.
func (s *Compounds) appendPieces(dst []Piece, part *corpus.Part, r corpus.Reader, m Match, needsApostrophe bool) []Piece {
	before := len(dst)
	for pos := m.First; pos <= m.Last; pos++ {
		if !part.Holds(pos) {
			needsApostrophe = needsApostrophe && !isApostrophe(string(s.corpus.Token(pos).Text))
			continue
		}
		symbol := r.Symbols(pos, pos+1)[0]
		if e := r.Entries().Entry(int(symbol)); e.Kind == token.Word {
			dst = append(dst, Piece{pos, symbol})
		} else if isApostrophe(string(e.Text)) {
			needsApostrophe = false
		}
	}
	if needsApostrophe {
		return dst[:before]
	}
	return dst
}
