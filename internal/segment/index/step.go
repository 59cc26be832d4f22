package index

import (
	"cmp"

	"github.com/wtc/wtc/internal/text/token"
)

// A Stepper steps over the words of a segment, or over its line breaks, in either direction. It judges
// each token by one value: the token's byte in a tree's root, or its symbol in flat text. To keep stop
// words from being counted as words, give them the kind of a separator.
type Stepper[V byte | uint32] struct {
	// Read returns the values of a run of tokens that includes pos, and the position of the run's first
	// token. limit is where the stepper is heading, so Read need give nothing beyond it.
	Read func(pos, limit int) (start int, values []V)
	// Kinds has, for each value, the kinds that a token with that value may be of.
	Kinds []token.Kind
	// Settle returns the kind of a token whose value allows several kinds.
	Settle func(pos int, value V) token.Kind
}

// Pass goes from pos towards limit until it has met n tokens of a kind. The limit may lie on either side
// of pos. The token at pos is looked at, and the token at limit is not. Pass returns how many such
// tokens it found and, if it found any, the position of the last.
func (s *Stepper[V]) Pass(kind token.Kind, n, pos, limit int) (last, found int) {
	way, kinds := cmp.Compare(limit, pos), s.Kinds
	for pos != limit && found < n {
		start, values := s.Read(pos, limit)
		for ; pos != limit && uint(pos-start) < uint(len(values)); pos += way {
			value := values[pos-start]
			if may := kinds[value]; may&kind == 0 || may != kind && s.Settle(pos, value) != kind {
				continue
			}
			last, found = pos, found+1
			if found == n {
				break
			}
		}
	}
	return last, found
}

// Step returns the position of the nth word from pos on the way to limit, not counting pos itself. The
// limit may lie on either side. If fewer than n words lie between the two, Step returns limit.
func (s *Stepper[V]) Step(n, pos, limit int) int {
	if n == 0 || pos == limit {
		return pos
	}
	if last, found := s.Pass(token.Word, n, pos+cmp.Compare(limit, pos), limit); found == n {
		return last
	}
	return limit
}
