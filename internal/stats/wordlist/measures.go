package wordlist

import "math"

// A table is a contingency table: a word occurs count times among some words, and otherCount times among
// otherWords.
type table struct{ count, words, otherCount, otherWords float64 }

// expected returns the count that the word would have if it were as common in both.
func (t table) expected() float64 {
	return t.words * (t.count + t.otherCount) / (t.words + t.otherWords)
}

// term is a cell's share of a log-likelihood.
func term(observed, expected float64) float64 {
	if observed <= 0 || expected <= 0 {
		return 0
	}
	return 2 * observed * math.Log(observed/expected)
}

// keyness is the log-likelihood of Rayson and Garside (2000), which sums the word's two cells.
func (t table) keyness() float64 {
	return term(t.count, t.expected()) + term(t.otherCount, t.count+t.otherCount-t.expected())
}

// logLikelihood is Dunning's (1993), which sums all four cells. It is negative if the word is rarer than
// expected.
func (t table) logLikelihood() float64 {
	rest := table{t.words - t.count, t.words, t.otherWords - t.otherCount, t.otherWords}
	return math.Copysign(t.keyness()+rest.keyness(), t.count-t.expected())
}

// logRatio is Hardie's (2014): the binary logarithm of the ratio of the two rates, with 0.5 for a count of 0.
func (t table) logRatio() float64 {
	return math.Log2(t.count / t.words / (max(t.otherCount, 0.5) / t.otherWords))
}

// logDice is Rychlý's (2008), for a word that occurs count times near the matches, and overall times in all.
func logDice(count, matches, overall int) float64 {
	return 14 + math.Log2(2*float64(count)/float64(matches+overall))
}
