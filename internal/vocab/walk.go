package vocab

import (
	"math"
	"unicode/utf8"
)

// KeepWalking is what a visitor returns when it rules out no other word.
const KeepWalking = math.MaxInt

// Walk shows visit the words from start up to end. A visitor that returns n rules
// out the words that start with the first n bytes of its own and do not go on
// with a character beyond ASCII, which might combine with those. Walk passes over
// the ones that front coding shows to be such.
func (v *Vocabulary) Walk(start, end int, visit func(symbol int, word []byte) (n int)) {
	stored, text := newBuffer(), newBuffer()
	// Words with one stored prefix differ in their case marks, so each mark has
	// its own length that is ruled out.
	ruledOut := [...]int{KeepWalking, markTitle: KeepWalking, markUpper: KeepWalking}
	var same [len(ruledOut)]int // the bytes that are unchanged since that was found
	for symbol := start &^ (bucketSize - 1); symbol < end; {
		data := v.bucket(symbol / bucketSize)
		for last := min(symbol+bucketSize, end); symbol < last; symbol++ {
			var shared int
			var own []byte
			if shared, own, data = readCoded(data); symbol%bucketSize == 0 {
				shared = SharedPrefix(stored, own)
				own = own[shared:]
			}
			if stored = extend(stored[:shared], own); symbol < start {
				continue
			}
			same = [...]int{min(same[0], shared), min(same[1], shared), min(same[2], shared)}
			word, mark, _ := splitMarks(stored)
			if n := ruledOut[mark]; n <= same[mark] && (n == len(stored) || stored[n] < utf8.RuneSelf) {
				continue
			}
			if mark != 0 {
				text = extend(text[:0], word)
				restoreCase(text, mark)
				word = text
			}
			ruledOut[mark], same[mark] = visit(symbol, word), len(word)
		}
	}
}
