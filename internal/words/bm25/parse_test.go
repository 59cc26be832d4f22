package bm25

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/wtc/wtc/internal/text/token"
	"github.com/wtc/wtc/internal/words/pattern"
	"github.com/wtc/wtc/internal/words/query"
)

// show writes a tree with each operator before its operands, and each term in brackets.
func show(e *Expr, n *node) string {
	if n.op == opTerm {
		term := e.Terms[n.term]
		return "[" + term.Text + strings.Repeat("~", term.Errors) + "]"
	}
	s := map[op]string{opAnd: "and", opOr: "or", opNot: "not", opNear: "near"}[n.op]
	for _, distance := range n.distances {
		s += fmt.Sprint("/", distance)
	}
	for _, child := range n.children {
		s += " " + show(e, child)
	}
	return "(" + s + ")"
}

func TestParse(t *testing.T) {
	for _, test := range []struct{ text, want string }{
		{"a", "[a]"},
		{"((a))", "[a]"},
		{"a b AND c", "(and [a] [b] [c])"},
		{"a OR b c", "(or [a] (and [b] [c]))"},
		{"(a OR b)c", "(and (or [a] [b]) [c])"},
		{"a NOT b OR c", "(or (and [a] (not [b])) [c])"},
		{"NOT NOT a", "[a]"},
		{"NOT a NEAR b", "(not (near/10 [a] [b]))"},
		{`(a OR b) NEAR/3 "c d" NEAR/0 e`, "(near/3/0 (or [a] [b]) [c d] [e])"},
		{"a or b", "(and [a] [or] [b])"},
		{`"a OR b"`, "[a OR b]"},
		{"“a b” «c»", "(and [a b] [c])"},
		{`a* "b c"*`, "(and [a*] [b c*])"},
		{"a~ b~2 c~0", "(and [a~] [b~~] [c])"},
		{"well-known - C++", "(and [well-known] [C++])"},
	} {
		e, err := Parse(nil, test.text, ignoringCase)
		if err != nil {
			t.Errorf("%s: %v", test.text, err)
		} else if got := show(e, e.root); got != test.want {
			t.Errorf("%s: got %s, want %s", test.text, got, test.want)
		}
	}
}

func TestParseErrors(t *testing.T) {
	var most strings.Builder
	for i := range MaxTerms {
		fmt.Fprintf(&most, "w%d ", i)
	}
	for _, test := range []struct {
		before, rest string // the error points between the two
		problem      string
	}{
		{"a ", "(b", "( is not closed"},
		{"a b", ")", ") has no ("},
		{"é ", `"b`, "quote is not closed"},
		{"a ", "-b", "write NOT"},
		{"", "AND a", "AND needs a word before"},
		{"a OR", "", "OR needs a word after"},
		{"a NOT ", "OR b", "NOT needs a word after"},
		{"(", ")", "( needs a word after"},
		{"a NEAR/", "x b", "NEAR/ takes a number"},
		{"a NEAR/", "10001 b", "0 to 10000"},
		{"a~", "65", "0 to 64"},
		{`"a b"`, "~2", "use NEAR/n"},
		{"a NEAR ", "(b c)", "NEAR takes words"},
		{"", "(a OR NOT b) NEAR c", "NEAR takes words"},
		{strings.Repeat("(", 100), "(a", "100 deep"},
		{most.String() + "w0 ", "more", "256 different terms"},
	} {
		_, err := Parse(nil, test.before+test.rest, ignoringCase)
		got, ok := errors.AsType[*pattern.Error](err)
		if !ok || got.Offset != len(test.before) || !strings.Contains(got.Problem, test.problem) {
			t.Errorf("%s→%s: got %v, want %q", test.before, test.rest, err, test.problem)
		}
	}
	for _, text := range []string{"", " - ", `""`} {
		if _, err := Parse(nil, text, ignoringCase); !errors.Is(err, query.ErrEmpty) {
			t.Errorf("%q: got %v, want ErrEmpty", text, err)
		}
	}
}

var ignoringCase = query.Options{Options: pattern.Options{Fold: token.Case}}
