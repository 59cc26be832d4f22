package pattern

import (
	"cmp"
	"fmt"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"github.com/wtc/wtc/internal/base/advice"
	"github.com/wtc/wtc/internal/text/token"
)

// special is the characters that stand for themselves only after a backslash.
const special = `\.#[]()<>|*+?{}^$`

// A parser reads the Regexp syntax. An error moves the parser to the end of the query, so its loops
// stop without having to check for errors.
type parser struct {
	query string
	fold  token.Fold
	at    int
	depth int
	err   error
	// betweenWords says that no pattern has begun, so that a mark has nothing to continue.
	betweenWords bool
}

func (p *parser) fail(at int, problem string) {
	p.err, p.at = cmp.Or(p.err, error(&Error{p.query, at, problem})), len(p.query)
}

func (p *parser) failStray(at int) {
	p.fail(at, fmt.Sprintf(`this %c closes nothing; write \%[1]c for the character itself`, p.query[at]))
}

func (p *parser) more() bool { return p.at < len(p.query) }

// sees reports whether the next character is one of chars, which are ASCII.
func (p *parser) sees(chars string) bool {
	return p.more() && strings.IndexByte(chars, p.query[p.at]) >= 0
}

func (p *parser) take(prefix string) bool {
	found := strings.HasPrefix(p.query[p.at:], prefix)
	if found {
		p.at += len(prefix)
	}
	return found
}

func (p *parser) peek() (rune, int) { return utf8.DecodeRuneInString(p.query[p.at:]) }

// separator returns the next character if it is a separator: one that stands for itself and cannot
// be part of a word. size is the number of bytes that it takes in the query, with any backslash, or
// 0 if no separator comes next.
func (p *parser) separator() (text string, size int) {
	if !p.more() || p.sees(special[1:]) {
		return "", 0
	}
	rest := strings.TrimPrefix(p.query[p.at:], `\`)
	r, n := utf8.DecodeRuneInString(rest)
	if rule := p.fold.Rule(); n == 0 || rule.StartsWord(r) || rule.InWord(r) && !p.betweenWords {
		return "", 0
	}
	return rest[:n], len(p.query) - p.at - len(rest) + n
}

// readRegexps splits the query into patterns at white space. It also splits at any other separator
// outside brackets, so that "don't" is two words, as it is in the other syntaxes.
func (b *phraseBuilder) readRegexps() error {
	p := &parser{query: b.query, fold: b.opts.Fold}
	for afterUnion := false; ; {
		var gap []byte
		gapStart := p.at
		p.betweenWords = true
		for text, size := p.separator(); size > 0; text, size = p.separator() {
			gap, p.at = append(gap, text...), p.at+size
		}
		if !p.more() {
			b.Gaps = append(b.Gaps, gap)
			return nil
		}
		start := p.at
		p.betweenWords = false
		e, union := p.union()
		if p.sees(")>") {
			p.failStray(p.at)
		}
		if (union || afterUnion) && len(b.Words) > 0 && !strings.ContainsFunc(string(gap), unicode.IsSpace) {
			p.fail(gapStart, "a word ends here, and a | chooses within one word; put the choices in ( )")
		}
		if p.err != nil {
			return p.err
		}
		if err := b.add(gap, e, start, p.at); err != nil {
			return err
		}
		afterUnion, b.BareUnion = union, b.BareUnion || union
	}
}

// union reads one or more sequences with | between them, and reports whether there was any |.
func (p *parser) union() (*expr, bool) {
	start := p.at
	choices := []*expr{p.sequence()}
	for p.take("|") {
		choices = append(choices, p.sequence())
	}
	if p.depth == 0 && len(choices) > 1 {
		if p.query[start] == '|' {
			p.fail(start, "this | has nothing before it; write a|b with no spaces")
		} else if last := choices[len(choices)-1]; last.op == opSequence && len(last.subs) == 0 {
			p.fail(p.at-1, "this | has nothing after it; write a|b with no spaces")
		}
	}
	return join(opUnion, choices), len(choices) > 1
}

func (p *parser) sequence() *expr {
	var parts []*expr
	for alone := false; p.more() && !p.sees("|)>"); {
		if text, size := p.separator(); size > 0 {
			if p.depth > 0 {
				p.fail(p.at, strconv.Quote(text)+" is never part of a word, and a pattern matches one word; close the bracket before it")
			}
			break
		}
		// As in the text, a character of an unspaced script is a word, with its marks, and so is a superscript.
		r, size := p.peek()
		if len(parts) > 0 && !p.fold.Rule().IsMark(r) && (alone || p.fold.Rule().StandsAlone(r)) && !p.sees("*+?{") {
			if p.depth > 0 {
				p.fail(p.at, "each character of this script is a word, and a pattern matches one word; search for each choice on its own")
			}
			break
		}
		alone = alone || p.fold.Rule().StandsAlone(r)

		switch last := len(parts) - 1; {
		case p.sees("*+?{"):
			parts = p.repeat(parts)
		case p.sees(special):
			parts = append(parts, p.atom())
		case last >= 0 && parts[last].op == opText:
			parts[last].text, p.at = utf8.AppendRune(parts[last].text, r), p.at+size
		default:
			parts, p.at = append(parts, &expr{text: utf8.AppendRune(nil, r)}), p.at+size
		}
	}
	return join(opSequence, parts)
}

// atom reads an expression that starts with a special character. It never returns an opText,
// because sequence would append the following characters to that text.
func (p *parser) atom() *expr {
	start := p.at
	p.at++
	switch p.query[start] {
	case '.':
		return anyCharacter()
	case '#':
		return anyRun()
	case '[':
		return p.class(start)
	case '(':
		p.take("?:")
		return p.group(start, ")", opSequence)
	case '<':
		return p.group(start, ">", opExact)
	case '\\':
		c := &class{}
		p.namedClass(c, start)
		return &expr{op: opClass, class: c}
	case '^', '$':
		p.fail(start, `there are no anchors, as a pattern always matches a whole word; to find the start of a line, use `+advice.Exact.String()+` with a line break`)
		return anyCharacter()
	default:
		p.failStray(start)
		return anyCharacter()
	}
}

func (p *parser) group(start int, closer string, op op) *expr {
	p.depth++
	if p.depth > MaxDepth {
		p.fail(start, fmt.Sprintf("brackets nest at most %d deep", MaxDepth))
	}
	e, _ := p.union()
	p.depth--
	if !p.take(closer) {
		p.fail(start, fmt.Sprintf("this %c is never closed; add a %s", p.query[start], closer))
	}
	return &expr{op: op, subs: []*expr{e}}
}

// repeat reads a repetition operator, and applies it to the last of parts.
func (p *parser) repeat(parts []*expr) []*expr {
	start, last := p.at, len(parts)-1
	e := &expr{op: opRepeat, max: unbounded}
	p.at++
	switch p.query[start] {
	case '+':
		e.min = 1
	case '?':
		e.max = 1
	case '{':
		e.min, e.max = p.bounds(start)
	}
	if last < 0 {
		p.fail(start, fmt.Sprintf("this %c has no part of a word before it to repeat; # stands for any run of characters", p.query[start]))
		return parts
	}
	if strings.IndexByte("*+?}", p.query[start-1]) >= 0 && parts[last].op == opRepeat {
		p.fail(start, "this repeats a repetition; put the first in ( )")
	}
	if parts[last].op == opText {
		text := norm.NFC.Bytes(parts[last].text)
		if _, size := utf8.DecodeLastRune(text); size < len(text) {
			cut := len(text) - size
			parts[last].text = text[:cut]
			parts, last = append(parts, &expr{text: text[cut:]}), last+1
		}
	}
	e.subs, parts[last] = []*expr{parts[last]}, e
	return parts
}

// bounds reads the rest of {m}, {m,}, {,n} or {m,n}.
func (p *parser) bounds(start int) (least, most int) {
	number := func(missing int) int {
		from := p.at
		for p.sees("0123456789") {
			p.at++
		}
		if p.at == from {
			return missing
		}
		n, err := strconv.Atoi(p.query[from:p.at])
		if err != nil || n > MaxRepeat {
			p.fail(from, fmt.Sprintf("a repetition is at most %d times; use * or +", MaxRepeat))
		}
		return n
	}
	least = number(0)
	most = least
	if p.take(",") {
		most = number(unbounded)
	}
	if p.at == start+1 || !p.take("}") {
		p.fail(start, "this { starts no repetition; write {2}, {2,} or {2,5}")
	} else if most != unbounded && most < least {
		p.fail(start, "this repetition's first number is above its second; swap them")
	}
	return least, most
}
