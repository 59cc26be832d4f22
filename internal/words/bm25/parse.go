package bm25

import (
	"errors"
	"fmt"
	"slices"

	"github.com/wtc/wtc/internal/corpus"
	"github.com/wtc/wtc/internal/text/token"
	"github.com/wtc/wtc/internal/words/pattern"
	"github.com/wtc/wtc/internal/words/query"
)

// An op is a kind of lexeme. The ops up to opNear are also kinds of node.
type op uint8

const (
	opTerm op = iota
	opAnd
	opOr
	opNot
	opNear
	opOpen
	opClose
	opEnd
)

// A node is a term or an operator in the tree of an expression.
type node struct {
	op        op
	term      int // of opTerm: the index in [Expr.Terms]
	children  []*node
	distances []int // of opNear: the most words between each child and the next
}

// A Term is a word, a pattern or a phrase.
type Term struct {
	*query.Query
	Text string
	// Times is how often the term occurs in the expression, and so how often its score is added.
	// Occurrences that are negated do not count.
	Times int
}

// An Expr is a Boolean expression. It is safe for concurrent use.
type Expr struct {
	Terms []Term
	// Selection is the documents that may be returned, or nil for all. It changes no score.
	Selection *corpus.Selection

	root *node
}

// A parser reads this grammar:
//
//	or       and {OR and}
//	and      not {[AND] not}
//	not      NOT not | near
//	near     operand {NEAR/n operand}
//	operand  term | ( or )
type parser struct {
	*Expr
	text    string
	corpus  *corpus.Corpus
	opts    query.Options
	rest    []lexeme // the lexemes that are yet to be taken
	last    lexeme   // the lexeme that was taken last
	depth   int      // how many parentheses are open
	negated bool     // the parser is under an odd number of NOTs
}

// Parse reads an expression, whose terms it gives to [query.Parse] with c and opts. Its errors are
// [query.ErrEmpty] and [*pattern.Error]s.
func Parse(c *corpus.Corpus, text string, opts query.Options) (*Expr, error) {
	if err := pattern.CheckLength(text); err != nil {
		return nil, err
	}
	lexemes, err := lex(text)
	if err != nil {
		return nil, err
	}
	rule := token.Current
	if c != nil {
		rule = c.WordRules[0]
	}
	// A term that has no word, such as a lone dash, has nothing to match unless it is exact.
	lexemes = slices.DeleteFunc(lexemes, func(l lexeme) bool {
		return l.op == opTerm && len(rule.Words([]byte(l.text))) == 0 && (!opts.Exact || l.text == "")
	})
	if len(lexemes) == 1 {
		return nil, fmt.Errorf("%w; give a letter or a digit", query.ErrEmpty)
	}
	p := &parser{Expr: &Expr{}, text: text, corpus: c, opts: opts, rest: lexemes}
	p.root, err = p.or()
	if err != nil {
		return nil, err
	} else if p.take(opClose) {
		return nil, problem(text, p.last.offset, "this ) has no (; leave it out, or put the text in quotes")
	}
	return p.Expr, nil
}

// take moves past the next lexeme if it is of the given kind, and reports whether it was.
func (p *parser) take(kind op) bool {
	if p.rest[0].op != kind {
		return false
	}
	p.last, p.rest = p.rest[0], p.rest[1:]
	return true
}

// list reads one operand, and then another for as long as more reports true. It returns a node of the
// given kind over the operands, or the operand itself if there is only one.
func list(kind op, operand func() (*node, error), more func() bool) (*node, error) {
	n := &node{op: kind}
	for again := true; again; again = more() {
		child, err := operand()
		if err != nil {
			return nil, err
		}
		n.children = append(n.children, child)
	}
	if len(n.children) == 1 {
		return n.children[0], nil
	}
	return n, nil
}

func (p *parser) or() (*node, error) { return list(opOr, p.and, func() bool { return p.take(opOr) }) }

func (p *parser) and() (*node, error) {
	return list(opAnd, p.not, func() bool { return p.take(opAnd) || slices.Contains([]op{opTerm, opNot, opOpen}, p.rest[0].op) })
}

func (p *parser) not() (*node, error) {
	flip := false
	for p.take(opNot) {
		flip = !flip
	}
	if !flip {
		return p.near()
	}
	p.negated = !p.negated
	child, err := p.near()
	p.negated = !p.negated
	return &node{op: opNot, children: []*node{child}}, err
}

func (p *parser) near() (*node, error) {
	var distances []int
	starts := []int{p.rest[0].offset}
	n, err := list(opNear, p.operand, func() bool {
		more := p.take(opNear)
		if more {
			distances, starts = append(distances, p.last.number), append(starts, p.rest[0].offset)
		}
		return more
	})
	if err != nil || distances == nil {
		return n, err
	}
	if i := slices.IndexFunc(n.children, func(child *node) bool { return !child.hasPositions() }); i >= 0 {
		return nil, problem(p.text, starts[i], "NEAR takes words and phrases, alone or joined by OR in parentheses")
	}
	n.distances = distances
	return n, nil
}

// hasPositions reports whether the node matches at positions in a document, as an operand of NEAR must.
// That is so for a term, and for terms joined by OR.
func (n *node) hasPositions() bool {
	return n.op == opTerm || n.op == opOr && !slices.ContainsFunc(n.children, func(child *node) bool { return !child.hasPositions() })
}

func (p *parser) operand() (*node, error) {
	switch next := p.rest[0]; {
	case p.take(opTerm):
		return p.term(next)
	case p.take(opOpen):
		p.depth++
		if p.depth > pattern.MaxDepth {
			return nil, problem(p.text, next.offset, "parentheses go at most %d deep", pattern.MaxDepth)
		}
		n, err := p.or()
		p.depth--
		if err == nil && !p.take(opClose) {
			err = problem(p.text, next.offset, "this ( is not closed; close it, or put the text in quotes")
		}
		return n, err
	case p.last.text == "":
		return nil, problem(p.text, next.offset, "%s needs a word before it; to search for it, put it in quotes", next.text)
	default:
		return nil, problem(p.text, next.offset, "%s needs a word after it; to search for it, put it in quotes", p.last.text)
	}
}

// term returns the node for a term. Equal terms share one entry of Terms.
func (p *parser) term(l lexeme) (*node, error) {
	i := slices.IndexFunc(p.Terms, func(t Term) bool { return t.Text == l.text && t.Errors == l.number })
	if i < 0 {
		i = len(p.Terms)
		if i == MaxTerms {
			return nil, problem(p.text, l.offset, "an expression has at most %d different terms; split it", MaxTerms)
		}
		p.opts.Errors = l.number
		q, err := query.Parse(p.corpus, l.text, p.opts)
		if inner, ok := errors.AsType[*pattern.Error](err); ok {
			return nil, problem(p.text, l.offset+inner.Offset, "%s", inner.Problem)
		} else if err != nil {
			return nil, err
		}
		p.Terms = append(p.Terms, Term{Query: q, Text: l.text})
	}
	if !p.negated {
		p.Terms[i].Times++
	}
	return &node{op: opTerm, term: i}, nil
}
