package index

import (
	"cmp"

	"github.com/wtc/wtc/internal/token"
)

// A Stepper steps over the words of a segment, or over its line breaks, in either direction. It
// goes by one value for each token: its byte in a tree's root, or its symbol in flat text. To step
// over stop words, give those the kind of a separator.
type Stepper[V byte | uint32] struct {
	// Read returns the values of some tokens that include pos, and the position of the first. It
	// is told where the stepper is heading.
	Read func(pos, limit int) (start int, values []V)
	// Kinds has, for each value, the kinds that a token with that value may be of.
	Kinds []token.Kind
	// Settle returns the kind of a token whose value allows several.
	Settle func(pos int, value V) token.Kind
}

// Pass goes over n tokens of a kind on the way from pos to limit, which may lie on either side and
// is not looked at. It returns the position of the last that it met, if any, and how many it met.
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

// Step returns the position of the nth word after pos on the way to limit, which may lie on either
// side. If there are fewer words before limit, it returns limit.
func (s *Stepper[V]) Step(n, pos, limit int) int {
	if n == 0 || pos == limit {
		return pos
	}
	if last, found := s.Pass(token.Word, n, pos+cmp.Compare(limit, pos), limit); found == n {
		return last
	}
	return limit
}
