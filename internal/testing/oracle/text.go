package oracle

import (
	"fmt"
	"math"
	"math/rand/v2"
	"strings"
)

// Pieces are bits of text that are hard to get right, alone or joined.
var Pieces = []string{
	"a", "A", "b", "the", "The", "THE", "tHe", "very", "7", "x1",
	"café", "cafe\u0301", "CAFÉ", "cafe", "Straße", "STRASSE", "ΟΔΟΣ", "οδος", "ﬁn", "fin", "\u212a", "K",
	"fourteenletter", "fifteenletters5", "sixteenletters16", "incomprehensibilitiesAndSoOnAndSoForth",
	"日", "本", "カ", "ー", "น", "\u0e49", "\u0301", "𠮷", "한국", "हिंदी", "²",
	"\u00ad", "\u200c", "\u0640", "\ufe0f", "½", "ʼ", "Ａ", "ｶ", "ﾞ", "ガ", "ﻻ", "لا", "İ", "i", "ı", "Łódź", "lodz",
	"\x1b", "[", "\x1b[1;31m", "\x1b]8;;é", "\a", "\x1b\\", "\x1b(B",
	" ", " ", " ", " ", " ", " ", "  ", ", ", ".", "_", "’", "\u00a0", "😀", "-----------------",
	"\n", "\n", "\r\n", "\r", "\n\n\n", ".\n", "\x00", "\x01", "\x03", "\xff", "\xe6\x97", "\x97", "\ufffd",
}

// Markup is bits of XML and HTML, well formed or not.
var Markup = []string{
	"<p>", "<p>", "</p>", "</p>", "<P class=\"a>b\">", "<p\nid='p'>", "</P >", "<p/>", "<p a=/b/>", "<p a=b />", "<p-x>", "<pre>", "</p-x>", "<b>", "p", "<", "!",
}

// Prose returns a text of n words with separators and capitals. The words come from a vocabulary of
// the given size, and their frequencies follow Zipf's law, as in a natural language.
func Prose(rng *rand.Rand, n, vocabulary int) string {
	zipf := func(size int) int { return int(math.Pow(float64(size), rng.Float64())) }
	var b strings.Builder
	for range n {
		fmt.Fprintf(&b, "%c%x", "wwwwwwwW"[rng.IntN(8)], zipf(vocabulary))
		switch kind := rng.IntN(12); kind {
		case 0, 1:
			fmt.Fprintf(&b, "%s ", strings.NewReplacer("0", ",", "1", ".").Replace(fmt.Sprintf("%b", zipf(300))))
		case 2:
			b.WriteString(strings.Repeat("!", zipf(12)-1) + strings.Repeat("\n", zipf(12)))
		default:
			b.WriteByte(' ')
		}
	}
	return b.String()
}

// InParts is a text of symbols that is read in parts of 1,000. Tests build a tree or a flat text
// from it.
type InParts []uint32

// Parts returns the number of parts.
func (p InParts) Parts() int { return (len(p) + 999) / 1000 }

// Part returns a copy of part i. It reuses the memory of buf.
func (p InParts) Part(i int, buf []uint32) []uint32 {
	return append(buf[:0], p[i*1000:min(len(p), (i+1)*1000)]...)
}
