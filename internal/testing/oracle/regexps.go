package oracle

import (
	"math/rand/v2"
	"regexp"
	"strings"
)

// LineText returns a text for tests of regular expressions: some of the given pieces, with line ends and
// spaces, and here and there a long stretch that is unlike them.
func LineText(rng *rand.Rand, pieces []string, n int) string {
	var b strings.Builder
	for range n {
		switch kind := rng.IntN(24); {
		case kind < 4:
			b.WriteString([]string{"\n", "\n", "\n", "\n", "\n\n", "\r\n"}[rng.IntN(6)])
		case kind < 8:
			b.WriteString(" ")
		case kind == 8 && rng.IntN(3) == 0:
			b.WriteString(strings.Repeat("0 1 2 3 4 5 6\n", rng.IntN(60)))
		default:
			b.WriteString(pieces[rng.IntN(len(pieces))])
		}
	}
	return b.String()
}

// LineRegexp returns a random regular expression that is likely to match in text. It means the same to
// package regexp as to ripgrep, unless extras, which are put in as they are, do not.
func LineRegexp(rng *rand.Rand, text string, extras []string, depth int) string {
	sub := func() string { return LineRegexp(rng, text, extras, depth-1) }
	one := func(choices ...string) string { return choices[rng.IntN(len(choices))] }
	switch kind := rng.IntN(10); {
	case depth > 0 && kind < 3:
		return sub() + one("", "", ".*", ".*?", " ?", ".{0,3}") + sub()
	case depth > 0 && kind < 5:
		return one("(", "(?:", "(?i:") + sub() + "|" + sub() + ")"
	case depth > 0 && kind == 5:
		return "(" + sub() + ")" + one("*", "+", "?", "+?", "??", "{2}", "{1,3}", "{0,2}?")
	}
	characters := []rune(text + "a")
	from := rng.IntN(len(characters))
	for tries := 0; tries < 20 && strings.ContainsRune("0123456 \n", characters[from]); tries++ {
		from = rng.IntN(len(characters))
	}
	var b strings.Builder
	b.WriteString(one("", "", "", "", "", "", "^", one(append(extras, "")...)))
	for _, r := range characters[from:min(len(characters), from+1+rng.IntN(9))] {
		switch literal := regexp.QuoteMeta(string(r)); {
		case r == '\n' || r == '\r' || r == 0 || r == '\ufffd':
			return b.String() + one("", "$", ".")
		case rng.IntN(8) > 0:
			b.WriteString(literal)
		default:
			b.WriteString(one(".", "[a-z]", "[^a]", `[\x{e0}-\x{3ff}]`, literal+"+", literal+"?", "("+literal+"|b)", one(append(extras, literal)...)))
		}
	}
	return b.String() + one("", "", "", "", "", "", "$", one(append(extras, "")...))
}
