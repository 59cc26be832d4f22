package charset

import (
	"math"
	"strings"
	"unicode"
	"unicode/utf8"
)

// This file guesses the encoding of text that is not UTF-8. It decodes a sample in each candidate
// encoding, and asks how likely the result is in each language of that encoding:
//
//	bytes           ec ee f0 e5
//	Windows-1252    ìîðå    four accented letters in a row, which no one language has
//	KOI8-R          ЛНПЕ    capitals
//	Windows-1251    море    common Russian letters, and so the guess

// bits is the cost of a text: the negative logarithm of how likely it is.
type bits float64

// The costs of what a language's own letters do not explain.
const (
	costOfBadByte     bits = 24 // a byte that is no character, or a control
	costOfStrayByte   bits = 10 // in UTF-8, where it may be a letter in another encoding
	costOfOtherLetter bits = 17
	costOfSameScript  bits = 6 // of such a letter after another of its script, as in a language that is not listed
	costOfIdeograph   bits = 13
	costOfKana        bits = 7
	costOfSymbol      bits = 12
	costOfPunctuation bits = 5
	costOfApostrophe  bits = 2 // after a letter

	costOfCapital     bits = 2.5
	costOfLateCapital bits = 8 // after a small letter
	costOfInnerSymbol bits = 5 // between two letters
	costOfAccentRun   bits = 3 // for a Latin letter beyond ASCII after another
	costOfMixedWord   bits = 8 // for a letter beside one of another script

	// A few letters prove little, so the fallback encoding has a head start: any other pays costOfLeavingFallback
	// once, and one of the other two costs for each character beyond ASCII.
	costOfLeavingFallback bits = 8
	costOfOtherEncoding   bits = 0.5
	costOfRareEncoding    bits = 2
)

// sampleOf returns the first bytes of text that are not ASCII, with two ASCII bytes on each side of them.
// before is the byte that precedes text.
func sampleOf(before byte, text []byte) []byte {
	const enough, kept = 1500, 2
	sample := []byte{before}
	for len(text) > 0 {
		n := asciiPrefix(text)
		if n > 2*kept {
			sample = append(append(append(sample, text[:kept]...), ' '), text[n-kept:n]...)
		} else {
			sample = append(sample, text[:n]...)
		}
		for text = text[n:]; len(text) > 0 && text[0] >= utf8.RuneSelf && len(sample) < enough; text = text[1:] {
			sample = append(sample, text[0])
		}
		if len(sample) >= enough {
			break
		}
	}
	return sample
}

// guess returns the name of the candidate that fits a sample best, and the sample's cost in it.
func guess(sample []byte) (name string, least bits) {
	least = bits(math.Inf(1))
	for _, c := range candidates {
		chars := charactersOf(known(c.name), sample)
		start, each := costOfLeavingFallback, costOfOtherEncoding
		if c.name == fallback {
			start, each = 0, 0
		} else if c.rare {
			each = costOfRareEncoding
		}
		for _, l := range c.languages {
			if cost := start + l.costOf(chars, each, least-start); cost < least {
				name, least = c.name, cost
			}
		}
	}
	return name, least
}

// costIn returns the cost of a sample in an encoding, in whichever language fits best.
func costIn(e *Encoding, sample []byte) bits {
	least, chars := bits(math.Inf(1)), charactersOf(e, sample)
	for _, c := range candidates {
		for _, l := range c.languages {
			least = min(least, l.costOf(chars, 0, least))
		}
	}
	return least
}

// A character is one character of a sample, with what its cost depends on.
type character struct {
	small           rune // the character, as a small letter if it is a capital
	ascii           bool
	letter, capital bool // a mark counts as a letter
}

func charactersOf(e *Encoding, sample []byte) []character {
	text, _ := e.decode(nil, sample, true)
	chars := make([]character, 0, len(sample))
	for _, r := range string(text) {
		c := character{small: unicode.ToLower(r), ascii: r < utf8.RuneSelf}
		c.letter, c.capital = unicode.IsLetter(r) || !c.ascii && unicode.IsMark(r), c.small != r
		chars = append(chars, c)
	}
	return chars
}

// costOf returns the cost of chars in the language, with an extra cost for each one beyond ASCII. It may
// stop once the cost is over limit.
func (l *language) costOf(chars []character, each, limit bits) (total bits) {
	for i := 0; i < len(chars) && total <= limit; i++ {
		var before, after character
		if i > 0 {
			before = chars[i-1]
		}
		if i+1 < len(chars) {
			after = chars[i+1]
		}
		switch c := chars[i]; {
		case c.ascii:
		case c.letter:
			total += each + l.costOfLetter(before, c) + l.costOfNeighbour(before) + l.costOfNeighbour(after)
		case c.small == '’' && before.letter:
			total += each + costOfApostrophe
		default:
			total += each + costOfNonLetter(c.small, before.letter && after.letter && l.script != ideographs)
		}
	}
	return total
}

// Unicode gives an alphabet a block of 1<<blockBits characters, or a few such blocks. Han and Hangul lie
// from firstIdeograph up to lastIdeograph.
const blockBits, firstIdeograph, lastIdeograph = 7, '\u4e00', '\ud7a3'

func (l *language) costOfLetter(before, c character) bits {
	cost, listed := l.cost(c.small)
	switch r := c.small; {
	case listed:
	case l.kana && '\u3041' <= r && r <= '\u30fe':
		cost = costOfKana
	case firstIdeograph <= r && r <= lastIdeograph:
		cost = costOfIdeograph
	case before.letter && shareScript(before.small, r):
		cost = costOfSameScript
	case before.small >= utf8.RuneSelf && before.small>>blockBits != r>>blockBits:
		cost = costOfOtherLetter + costOfMixedWord
	default:
		cost = costOfOtherLetter
	}
	switch {
	case !c.capital:
		return cost
	case before.letter && !before.capital:
		return cost + costOfLateCapital
	default:
		return cost + costOfCapital
	}
}

// shareScript reports whether two letters are both Hebrew or Arabic, with their points, or both of a script
// that no candidate has, such as Armenian or Devanagari.
func shareScript(a, b rune) bool {
	return a>>(blockBits+1) == b>>(blockBits+1) && ('\u0530' <= b && b < '\u0e00' || '\u0e80' <= b && b < '\u1e00')
}

// costOfNeighbour returns what it costs for c to stand beside a letter beyond ASCII.
func (l *language) costOfNeighbour(c character) bits {
	switch {
	case !c.letter:
		return 0
	case l.script == latin && !c.ascii:
		return costOfAccentRun / 2 // each of the two pays half
	case l.script == alphabet && c.ascii:
		return costOfMixedWord
	default:
		return 0
	}
}

func costOfNonLetter(r rune, inWord bool) (cost bits) {
	switch {
	case strings.ContainsRune("\u00a0\u00ad–—…·´", r):
		return costOfPunctuation
	case strings.ContainsRune("“”‘„«»•°©®™§€£¡¿№±×½²،؛؟，。、「」『』：；！？（）《》・\u3000", r):
		cost = costOfPunctuation
	case r == '’':
		cost = (costOfPunctuation + costOfSymbol) / 2
	case r == utf8.RuneError || !unicode.IsGraphic(r) && !unicode.Is(unicode.Cf, r):
		return costOfBadByte
	default:
		cost = costOfSymbol
	}
	if inWord {
		cost += costOfInnerSymbol
	}
	return cost
}
