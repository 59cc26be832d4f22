package tree

import (
	"github.com/wtc/wtc/internal/token"
	"github.com/wtc/wtc/rankselect"
)

const (
	// sweepWords is how many of a phrase's words a sweep compares. More would
	// rule out too few further candidates to pay for their masks.
	sweepWords = 4
	// sweepStep is how much of the root is masked at a time, to stay in cache.
	sweepStep = 16 << 10
)

// A sweeper finds where the first bytes of a phrase's first words follow one
// another in the root, 64 positions at a time. It is the way to find phrases
// whose words are all common.
type sweeper struct {
	root       *rankselect.Sequence
	words      []phraseWord
	separators rankselect.ByteSet
	// exact says that a candidate is a match, unless it leaves its document.
	exact bool

	starts, word, gaps []uint64
}

func newSweeper(tree *Index, words []phraseWord) *sweeper {
	w := &sweeper{root: tree.Root(), words: words[:min(len(words), sweepWords)], exact: len(words) <= sweepWords}
	for b, kinds := range tree.kinds {
		if kinds&^token.Word != 0 {
			w.separators.Add(byte(b))
			w.exact = w.exact && kinds&token.Word == 0
		}
	}
	for _, word := range words {
		w.exact = w.exact && word.first == word.whole
	}
	return w
}

// candidates appends the positions from lo up to hi where the phrase may start.
func (w *sweeper) candidates(dst []uint32, lo, hi int) []uint32 {
	for ; lo < hi; lo += sweepStep {
		end := min(lo+sweepStep, hi)
		root := w.root.Slice(lo, min(end+2*len(w.words), w.root.Len()))
		w.gaps = w.separators.Mask(w.gaps, root)
		last := len(w.words) - 1
		w.starts = w.words[last].first.Mask(w.starts, root)
		for i := last - 1; i >= 0; i-- {
			w.word = w.words[i].first.Mask(w.word, root)
			prepend(w.starts, w.word, w.gaps)
		}
		dst = rankselect.AppendBits(dst, w.starts, lo)
		for len(dst) > 0 && int(dst[len(dst)-1]) >= end {
			dst = dst[:len(dst)-1]
		}
	}
	return dst
}

// prepend turns the starts of a phrase into the starts of that phrase with a
// word before it, and perhaps a separator between.
func prepend(starts, word, gaps []uint64) {
	word, gaps = word[:len(starts)], gaps[:len(starts)]
	var nextStarts, nextReach uint64 // of the 64 positions that follow
	for i := len(starts) - 1; i >= 0; i-- {
		here := starts[i]
		reach := here | gaps[i]&(here>>1|nextStarts<<63)
		starts[i] = word[i] & (reach>>1 | nextReach<<63)
		nextStarts, nextReach = here, reach
	}
}
