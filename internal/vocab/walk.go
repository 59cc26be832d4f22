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
	var stored, text []byte
	// Words with one stored prefix differ in their case marks, so each mark has
	// its own length that is ruled out.
	ruledOut := [...]int{KeepWalking, markTitle: KeepWalking, markUpper: KeepWalking}
	for symbol := start &^ (bucketSize - 1); symbol < end; {
		data := v.bucket(symbol / bucketSize)
		for last := min(symbol+bucketSize, end); symbol < last; symbol++ {
			var shared int
			var own []byte
			if shared, own, data = readCoded(data); symbol%bucketSize == 0 {
				shared = SharedPrefix(stored, own)
				own = own[shared:]
			}
			if stored = append(stored[:shared], own...); symbol < start {
				continue
			}
			for mark, n := range ruledOut {
				if shared < n {
					ruledOut[mark] = KeepWalking
				}
			}
			word, mark, _ := splitMarks(stored)
			if n := ruledOut[mark]; n == len(word) || n < len(word) && word[n] < utf8.RuneSelf {
				continue
			}
			if mark != 0 {
				text = append(text[:0], word...)
				restoreCase(text, mark)
				word = text
			}
			ruledOut[mark] = visit(symbol, word)
		}
	}
}
