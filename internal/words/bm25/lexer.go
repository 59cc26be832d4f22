package bm25

import (
	"fmt"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/wtc/wtc/internal/text/token"
	"github.com/wtc/wtc/internal/words/pattern"
	"github.com/wtc/wtc/internal/words/query"
)

// A lexeme is an operator, a parenthesis or a term.
type lexeme struct {
	op     op
	text   string // as typed, but without a term's quotes or its ~
	offset int    // the byte of the expression at which text starts
	number int    // a term's errors, or NEAR's distance
	quoted bool   // the term was in quotes
}

// defaultDistance is the distance of a NEAR with no number, as in SQLite.
const defaultDistance = 10

const (
	openingQuotes = `"“„«`
	closingQuotes = `"”“»`
)

// lex splits an expression into lexemes, and ends the list with an opEnd.
func lex(text string) (all []lexeme, err error) {
	for at := 0; ; {
		rest := strings.TrimLeftFunc(text[at:], unicode.IsSpace)
		at = len(text) - len(rest)
		l := lexeme{offset: at}
		switch first, size := utf8.DecodeRuneInString(rest); {
		case rest == "":
			return append(all, lexeme{op: opEnd, offset: at}), nil
		case first == '(':
			l.op, l.text, at = opOpen, "(", at+1
		case first == ')':
			l.op, l.text, at = opClose, ")", at+1
		case strings.ContainsRune(openingQuotes, first):
			l, at, err = lexPhrase(text, at, at+size)
		case first == '-' && startsOperand(rest[1:]):
			err = problem(text, at, "a - does not leave a word out; write NOT, or put the term in quotes")
		default:
			l, at, err = lexBare(text, at)
		}
		if err != nil {
			return nil, err
		}
		all = append(all, l)
	}
}

func startsOperand(text string) bool {
	first, _ := utf8.DecodeRuneInString(text)
	return token.Current.StartsWord(first) || strings.ContainsRune("(*"+openingQuotes, first)
}

func hasWord(text string) bool { return len(token.Current.Words([]byte(text))) > 0 }

// problem returns an error that points at a byte of the expression.
func problem(text string, offset int, format string, args ...any) error {
	return &pattern.Error{Query: text, Offset: offset, Problem: fmt.Sprintf(format, args...)}
}

// lexPhrase reads a phrase in quotes, and returns the offset after it. quote is the offset of the
// opening quote, and start is the offset after that quote.
func lexPhrase(text string, quote, start int) (l lexeme, end int, err error) {
	length := strings.IndexAny(text[start:], closingQuotes)
	if length < 0 {
		return l, 0, problem(text, quote, "this quote is not closed; close it, or leave it out")
	}
	_, size := utf8.DecodeRuneInString(text[start+length:])
	l, end = lexeme{op: opTerm, text: text[start:][:length], offset: start, quoted: true}, start+length+size
	if strings.HasPrefix(text[end:], "~") {
		return l, 0, problem(text, end, "~ goes after a word; for words near each other, use NEAR/n")
	} else if strings.HasPrefix(text[end:], "*") {
		l.text += "*"
	}
	return l, end, nil
}

// lexBare reads an operator or a term without quotes, and returns the offset after it.
func lexBare(text string, start int) (l lexeme, end int, err error) {
	l = lexeme{op: opTerm, text: text[start:], offset: start}
	if i := strings.IndexFunc(l.text, func(r rune) bool { return unicode.IsSpace(r) || strings.ContainsRune("()"+openingQuotes, r) }); i >= 0 {
		l.text = l.text[:i]
	}
	end = start + len(l.text)
	number := func(digits, what string, most int) (int, error) {
		if n, err := strconv.ParseUint(digits, 10, 32); err == nil && int(n) <= most {
			return int(n), nil
		}
		return 0, problem(text, end-len(digits), "%s takes a number from 0 to %d", what, most)
	}
	switch tilde := strings.LastIndexByte(l.text, '~'); {
	case l.text == "AND":
		l.op = opAnd
	case l.text == "OR":
		l.op = opOr
	case l.text == "NOT":
		l.op = opNot
	case l.text == "NEAR":
		l.op, l.number = opNear, defaultDistance
	case strings.HasPrefix(l.text, "NEAR/"):
		l.op = opNear
		l.number, err = number(l.text[len("NEAR/"):], "NEAR/", query.MaxSlop)
	case tilde < 0 || !hasWord(l.text[:tilde]) || strings.Trim(l.text[tilde+1:], "0123456789") != "":
	case tilde == len(l.text)-1:
		l.text, l.number = l.text[:tilde], 1
	default:
		l.number, err = number(l.text[tilde+1:], "~", pattern.MaxErrors)
		l.text = l.text[:tilde]
	}
	return l, end, err
}
