package sieve

import (
	"math"
	"slices"

	"github.com/wtc/wtc/internal/lines/regex"
	"github.com/wtc/wtc/internal/text/document"
)

// weighRoot builds the pattern's automaton if that may pay. The plan then takes its places from the automaton if that
// is cheapest. Otherwise it checks its places by the automaton if the part is packed, which makes lines costly.
func (p *planner) weighRoot(plan *Plan, re *regex.Regex, method Method) {
	const stepCost = 3
	tokens, cost := float64(p.part.Len()), min(plan.Cost, p.part.Len()*ScanCost)
	own, steps := int(tokens*rootCost)+p.unpackingCost(math.MaxInt, packedRootCost), cost/2/stepCost
	if plan.forced {
		steps = math.MaxInt
	} else if !p.automatonMayPay(plan.root, re, cost, own) {
		return
	}
	if plan.automaton = re.TokenAutomaton(plan.root.classes(p.entries), mayHold, steps); plan.automaton == nil {
		return
	}
	if own < cost && method != ByTokens || method == ByRoot {
		plan.accepted = plan.root.sample(plan.automaton)
		if own += p.decodingCost(int(plan.accepted * tokens)); own < cost || method == ByRoot {
			plan.Scan, plan.Cost, plan.StartCost, plan.located, plan.checks = false, own, 0, nil, nil
			return
		}
	}
	if p.packed || plan.forced {
		plan.checks = slices.Insert(plan.checks, 0, &check{})
	}
}

// automatonMayPay reports whether a pattern's automaton may save enough of a plan's cost to be worth building. scanning
// is the cost of running it on the whole root.
func (p *planner) automatonMayPay(r *root, re *regex.Regex, cost, scanning int) bool {
	const leastGain = 5
	building := listedCost * r.listed()
	if cost < leastGain*building || re.IsOnlyWords() {
		return false
	} else if p.packed {
		return true
	}
	// The automaton accepts at least the lines that match, and here a sample of those costs little.
	return 4*(building+scanning) < cost && 2*(building+scanning+p.decodingCost(p.guessMatches(re))) < cost
}

// guessMatches returns about how many of the part's lines match, from some short stretches of its text.
func (p *planner) guessMatches(re *regex.Regex) int {
	const stretches, length = 16, 256
	r, m := p.part.Reader(), re.Matcher()
	defer r.Release()
	var text []byte
	matches, tokens := 0, 0
	for lo := p.part.Start.Token; lo < p.part.End.Token; lo += document.Pos(max(p.part.Len()/stretches, length)) {
		hi := min(lo+length, p.part.End.Token)
		text, tokens = r.AppendText(text[:0], lo, hi), tokens+int(hi-lo)
		for start, end := m.NextLine(text, 0); start < end; start, end = m.NextLine(text, end) {
			matches++
		}
	}
	return matches * p.part.Len() / tokens
}
