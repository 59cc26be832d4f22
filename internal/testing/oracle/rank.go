package oracle

import (
	"math"
	"slices"
)

// An Expr is a Boolean expression that is already parsed.
type Expr struct {
	Op        string // "AND", "OR", "NOT", "NEAR", or "" for a term
	Term      Query
	Operands  []Expr
	Distances []int // for NEAR, the most words between each operand and the next
}

// A verdict says, for each document, whether an expression holds in it.
type verdict struct {
	holds   []bool
	matches [][]Match // by document: the matches of a term, or of an OR of terms
}

// Rank returns the BM25 score of each document that satisfies e.
func (c Corpus) Rank(e Expr) map[int]float64 {
	lengths, total := make([]float64, len(c.Docs)), 0.0
	for _, t := range c.Tokens {
		if t.Word {
			lengths[t.Doc]++
			total++
		}
	}
	n, sums := float64(len(c.Docs)), make([]float64, len(c.Docs))
	v := c.judge(e, true, func(term verdict) {
		having := float64(len(slices.DeleteFunc(slices.Clone(term.holds), func(holds bool) bool { return !holds })))
		for doc, matches := range term.matches {
			if f := float64(len(matches)); f > 0 {
				sums[doc] += math.Log(1+(n-having+0.5)/(having+0.5)) * f * 2.2 / (f + 1.2*(0.25+0.75*lengths[doc]*n/total))
			}
		}
	})
	scores := map[int]float64{}
	for doc, holds := range v.holds {
		if holds {
			scores[doc] = sums[doc]
		}
	}
	return scores
}

// judge returns the verdict of e, and calls score with the verdict of each term that counts towards
// the score. wanted says whether e counts, and each NOT reverses it.
func (c Corpus) judge(e Expr, wanted bool, score func(verdict)) verdict {
	v := verdict{make([]bool, len(c.Docs)), make([][]Match, len(c.Docs))}
	if e.Op == "" {
		for _, m := range c.Find(e.Term) {
			v.holds[m.Doc], v.matches[m.Doc] = true, append(v.matches[m.Doc], m)
		}
		if wanted {
			score(v)
		}
		return v
	}
	var operands []verdict
	for _, operand := range e.Operands {
		operands = append(operands, c.judge(operand, wanted != (e.Op == "NOT"), score))
	}
	for doc := range c.Docs {
		switch e.Op {
		case "NOT":
			v.holds[doc] = !operands[0].holds[doc]
		case "AND":
			v.holds[doc] = !slices.ContainsFunc(operands, func(o verdict) bool { return !o.holds[doc] })
		case "OR":
			for _, o := range operands {
				v.holds[doc], v.matches[doc] = v.holds[doc] || o.holds[doc], append(v.matches[doc], o.matches[doc]...)
			}
		case "NEAR":
			reached := operands[0].matches[doc]
			for i, distance := range e.Distances {
				reached = slices.DeleteFunc(slices.Clone(operands[i+1].matches[doc]), func(b Match) bool {
					return !slices.ContainsFunc(reached, func(a Match) bool { return c.near(a, b, distance) || c.near(b, a, distance) })
				})
			}
			v.holds[doc] = len(reached) > 0
		}
	}
	return v
}

// near reports whether b starts after a ends, with at most distance words between them.
func (c Corpus) near(a, b Match, distance int) bool {
	for i := a.Last + 1; i < b.First && distance >= 0; i++ {
		if c.Tokens[i].Word {
			distance--
		}
	}
	return a.Last < b.First && distance >= 0
}
