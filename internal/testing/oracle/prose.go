package oracle

import (
	"maps"
	"regexp"
	"slices"
	"strings"
)

// sentenceEnd matches from the sign that ends a sentence through the first letter of the next. It is right
// for text in ASCII letters whose separators hold only white space, commas, hyphens, ! and a full stop that
// white space follows.
var sentenceEnd = regexp.MustCompile(`![!\s]*\w|\.\s+[A-Z]`)

var abbreviation = regexp.MustCompile(`\b([A-HJ-Z]|Mr)\.$`)

// endsSentence reports whether one sentence ends, and the next starts, in text[start:end].
func endsSentence(text string, start, end int) bool {
	return slices.ContainsFunc(sentenceEnd.FindAllStringIndex(text[start:end], -1), func(at []int) bool {
		return !abbreviation.MatchString(text[:start+at[0]+1])
	})
}

// cut matches what may stand between the two halves of a word.
var cut = regexp.MustCompile(`[-\x{ad}] *\n *`)

func withoutCut(word string) string {
	if !strings.Contains(word, "\n") {
		return word
	}
	return cut.ReplaceAllString(word, "")
}

// findJoined finds the matches of q in each reading of the text, where a reading joins some of the words
// that are cut. The time that it takes doubles with each such word.
func (c Corpus) findJoined(q Query) (all []Match) {
	q.JoinHyphens = false
	var cuts []int // the first halves of the words that are cut, and that match a word of the query
	joined := func(i int) Token {
		t, last := c.Tokens[i], c.Tokens[i+2]
		t.Text = c.Docs[t.Doc][t.Offset : last.Offset+len(last.Text)]
		return t
	}
	for i := 0; i+2 < len(c.Tokens); i++ {
		if c.Tokens[i].Doc != c.Tokens[i+2].Doc || !c.Tokens[i].Word || c.Tokens[i+1].Word {
			continue
		}
		word := withoutCut(joined(i).Text)
		matches := func(p Pattern) bool { return (p.Op != Literal || !q.IsStopword(p.Text)) && q.Cost(p, word) <= q.Errors }
		if len(split(word, c.Format1)) == 1 && !q.IsStopword(word) && slices.ContainsFunc(q.Words, matches) {
			cuts = append(cuts, i)
		}
	}
	longest, secondHalves := map[int]Match{}, map[int]bool{} // by the first token
	for chosen := range 1 << len(cuts) {
		reading := Corpus{Docs: c.Docs, Format1: c.Format1}
		var firsts, lasts []int // for each token of the reading, its tokens in c
		for i := 0; i < len(c.Tokens); i++ {
			t := c.Tokens[i]
			firsts = append(firsts, i)
			if n := slices.Index(cuts, i); n >= 0 && chosen>>n&1 != 0 {
				t, i = joined(i), i+2
			}
			reading.Tokens, lasts = append(reading.Tokens, t), append(lasts, i)
		}
		for _, m := range reading.Find(q) {
			if firsts[m.First] != lasts[m.First] {
				secondHalves[lasts[m.First]] = true
			}
			m.Pos, m.First, m.Last = m.Pos+int64(firsts[m.First]-m.First), firsts[m.First], lasts[m.Last]
			if other, seen := longest[m.First]; !seen || other.Last < m.Last {
				longest[m.First] = m
			}
		}
	}
	for _, first := range slices.Sorted(maps.Keys(longest)) {
		if !secondHalves[first] {
			all = append(all, longest[first])
		}
	}
	return all
}
