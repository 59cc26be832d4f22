package query

import (
	"github.com/wtc/wtc/internal/corpus"
	"github.com/wtc/wtc/internal/token"
)

// acrossSeam appends the matches that start in part and end after it.
func (q Query) acrossSeam(dst []int, c *corpus.Corpus, part *corpus.Part) []int {
	seam, others := part.End.Token, len(q.words)-1
	if others == 0 || seam == part.Start.Token || seam == c.End.Token || c.DocumentAt(seam-1) != c.DocumentAt(seam) {
		return dst
	}
	var positions []int
	var words [][]byte
	for pos, last := max(part.Start.Token, c.Step(seam, -others)), c.Step(seam-1, others); pos <= last; pos++ {
		if t := c.Token(pos); t.Kind == token.Word {
			positions, words = append(positions, pos), append(words, t.Text)
		}
	}
	// With so few words on either side, every run that is long enough crosses.
	for i := 0; i+others < len(words); i++ {
		n := 0
		for n <= others && q.words[n].Match(words[i+n]) {
			n++
		}
		if n > others {
			dst = append(dst, positions[i])
		}
	}
	return dst
}
