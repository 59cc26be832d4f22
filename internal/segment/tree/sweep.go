package tree

import (
	"github.com/wtc/wtc/internal/base/paged"
	"github.com/wtc/wtc/internal/text/token"
	"github.com/wtc/wtc/rankselect"
)

const (
	// sweepWords is how many of a phrase's words a sweep compares. More would
	// rule out too few further candidates to pay for their masks.
	sweepWords = 4
	// sweepStep is how much of the root is masked at a time, to stay in cache.
	sweepStep = 16 << 10
)

// A sweeper finds where the first bytes of a phrase's first words follow one another in the root, 64
// positions at a time. Its cost does not depend on how often the words occur, so it suits phrases whose
// words are all common.
type sweeper struct {
	root       *paged.Bytes
	words      []phraseWord
	separators rankselect.ByteSet // the first bytes that may be those of a separator
	// exact says that every candidate is a match, unless it runs on into the next document.
	exact bool

	// Masks with a bit for each position in the piece of the root that is being swept. They mark the
	// starts of the phrase's later words, the word to put before those, and the separators.
	starts, word, gaps []uint64
	copied             []byte // that piece, if it lies in several pages
}

func newSweeper(tree *Index, words []phraseWord) *sweeper {
	w := &sweeper{root: &tree.root, words: words[:min(len(words), sweepWords)], exact: len(words) <= sweepWords}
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
	for first := lo; lo < hi; lo += sweepStep {
		if (lo-first)%paged.HintStep == 0 {
			w.root.WillRead(lo, min(lo+paged.HintStep, hi))
		}
		end := min(lo+sweepStep, hi)
		root := w.root.Read(lo, min(end+2*len(w.words), w.root.Len()), &w.copied)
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

// prepend puts a word in front of a phrase. On entry, starts marks where the phrase starts. On return,
// it marks where the word is followed by the phrase, either at once or after one separator.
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
