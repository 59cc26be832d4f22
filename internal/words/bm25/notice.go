package bm25

import (
	"fmt"
	"slices"
	"strings"

	"github.com/wtc/wtc/internal/words/query"
)

const operatorsHint = "the operators are AND, OR and NOT"

// Notice is like [query.Notice] for an expression. It also tells of words that may be meant as operators.
func Notice(text string, exact bool) string {
	if _, err := Parse(nil, text, query.Options{Exact: exact}); err != nil {
		return ""
	}
	lexemes, _ := lex(text) // as Parse has done
	var terms, lookalikes, notices []string
	for i, l := range lexemes {
		if resemblesOperator(lexemes, i) {
			lookalikes = append(lookalikes, l.text)
		} else if l.op == opTerm && !exact {
			terms = append(terms, l.text)
		}
	}
	if len(lookalikes) > 0 {
		slices.Sort(lookalikes)
		notices = append(notices, fmt.Sprintf("the query takes %s as text to find; %s, and NEAR, all in capitals; if the text is meant, put it in quotes",
			strings.Join(slices.Compact(lookalikes), ", "), operatorsHint))
	}
	if runs := query.IgnoredPunctuation(strings.Join(terms, " "), true); len(runs) > 0 {
		way := ""
		if len(lookalikes) == 0 && slices.ContainsFunc(runs, func(run string) bool { return strings.Trim(run, "|&!") == "" }) {
			way = operatorsHint
		}
		notices = append(notices, query.PunctuationNotice(runs, way))
	}
	return strings.Join(notices, "; ")
}

// resemblesOperator reports whether lexeme i is a term that would be an operator if it were in capitals, and
// has something on each side where that operator needs an operand.
func resemblesOperator(all []lexeme, i int) bool {
	if all[i].op != opTerm || all[i].quoted || all[i].number > 0 {
		return false
	}
	capitals, _, err := lexBare(strings.ToUpper(all[i].text), 0)
	before := i > 0 && (all[i-1].op == opTerm || all[i-1].op == opClose)
	after := all[i+1].op == opTerm || all[i+1].op == opOpen || all[i+1].op == opNot
	return err == nil && capitals.op != opTerm && after && (before || capitals.op == opNot)
}
