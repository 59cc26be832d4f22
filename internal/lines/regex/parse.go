package regex

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/wtc/wtc/internal/base/advice"
	"github.com/wtc/wtc/internal/words/pattern"
)

// flags is a set of the flags that a pattern can switch, as in (?i).
type flags uint8

const flagLetters = "imsUuRx"

// The flags, in the order of their letters.
const (
	ignoringCase flags = 1 << iota
	lineAnchors
	dotAll
	swappedGreed
	inUnicode
	withCRLF
	verbose
)

// A parser reads the patterns of one search, which number their groups together.
type parser struct {
	Options
	groups                 int
	names                  map[string]int
	hasLiteral, hasCapital bool
	literals               map[written]*Node // one for all the places that have a character, so that a long list stays small
	row                    []*Node           // the nodes so far of each row that is being read, the innermost last

	text  string
	at    int
	flags flags
	depth int
	err   error // the first; the parser is then at the end of the text
}

// A written is a literal character, with the flags that it was read under.
type written struct {
	rune
	flags
}

func (p *parser) parse(text string) (*Node, error) {
	p.text, p.at, p.flags = text, 0, lineAnchors
	for flag, set := range map[flags]bool{ignoringCase: p.IgnoreCase, dotAll: p.DotAll, inUnicode: !p.NoUnicode, withCRLF: p.CRLF} {
		if set {
			p.flags |= flag
		}
	}
	for at, r := range text {
		if r == utf8.RuneError && !strings.HasPrefix(text[at:], "\ufffd") {
			p.fail(at, `this byte is not UTF-8; write a byte as (?-u:\x%02x)`, text[at])
		}
	}
	for p.Fixed && p.more() {
		start := p.at
		p.row = append(p.row, p.literal(start, p.next()))
	}
	if p.Fixed {
		return p.endRow(0), p.err
	}
	n := p.choice()
	if p.more() {
		p.fail(p.at, `this ) closes no group; write \) for that character`)
	}
	return n, p.err
}

// fail notes a problem at an offset, and ends the parsing.
func (p *parser) fail(at int, format string, args ...any) {
	if p.err == nil {
		p.err = &pattern.Error{Query: p.text, Offset: at, Problem: fmt.Sprintf(format, args...)}
	}
	p.at = len(p.text)
}

func (p *parser) has(flag flags) bool { return p.flags&flag != 0 }
func (p *parser) more() bool          { return p.at < len(p.text) }
func (p *parser) sees(s string) bool  { return strings.HasPrefix(p.text[p.at:], s) }

// next takes a character. At the end it returns [utf8.RuneError].
func (p *parser) next() rune {
	r, size := utf8.DecodeRuneInString(p.text[p.at:])
	p.at += size
	return r
}

// take takes s if it comes next.
func (p *parser) take(s string) bool {
	found := p.sees(s)
	if found {
		p.at += len(s)
	}
	return found
}

func (p *parser) takeWhile(wanted func(rune) bool) string {
	start := p.at
	p.at = len(p.text) - len(strings.TrimLeftFunc(p.text[start:], wanted))
	return p.text[start:p.at]
}

// takeUpTo takes the text through the next end, and returns it without that end. It fails at the offset
// start if there is no such end.
func (p *parser) takeUpTo(end string, start int) string {
	inside, _, found := strings.Cut(p.text[p.at:], end)
	if !found {
		p.fail(start, "this is never closed; add a %s", end)
		return ""
	}
	p.at += len(inside) + len(end)
	return inside
}

// skipSpace passes over white space and comments, under the flag x.
func (p *parser) skipSpace() {
	for p.has(verbose) {
		p.takeWhile(unicode.IsSpace)
		if !p.sees("#") {
			return
		}
		p.takeWhile(func(r rune) bool { return r != '\n' })
	}
}

// descend goes one level deeper at the offset start, and returns the function that comes back.
func (p *parser) descend(start int) (ascend func()) {
	p.depth++
	if p.depth > MaxDepth {
		p.fail(start, "the pattern is nested over %d deep, which is the limit", MaxDepth)
	}
	return func() { p.depth-- }
}

func (p *parser) choice() *Node {
	choices := []*Node{p.concat()}
	for p.take("|") {
		choices = append(choices, p.concat())
	}
	return Choice(choices...)
}

func (p *parser) concat() *Node {
	first := len(p.row)
	for p.skipSpace(); p.more() && !p.sees("|") && !p.sees(")"); p.skipSpace() {
		if n := p.atom(); n != nil {
			p.row = append(p.row, p.repeated(n))
		}
	}
	return p.endRow(first)
}

// endRow takes the nodes of p.row from an index on, and returns the node for those in a row.
func (p *parser) endRow(first int) *Node {
	row := slices.Clone(p.row[first:])
	p.row = p.row[:first]
	return Concat(row...)
}

// atom reads a character, a class, a look or a group. It returns nil for a group that only sets flags.
func (p *parser) atom() *Node {
	start := p.at
	r := p.next()
	switch r {
	case '(':
		return p.group(start)
	case '[':
		return p.oneOf(start, p.bracket(start))
	case '\\':
		return p.escapedAtom(start)
	case '.':
		if p.has(dotAll) {
			return p.oneOf(start, p.everything())
		}
		return p.oneOf(start, p.everything().without(lineEnds(p.has(withCRLF))))
	case '^':
		return p.anchor(TextStart, LineStart, crlfStart)
	case '$':
		return p.anchor(TextEnd, LineEnd, crlfEnd)
	case '*', '+', '?', '{':
		p.fail(start, `this %c has nothing before it to repeat; write \%[1]c for that character`, r)
	}
	return p.literal(start, r)
}

func (p *parser) anchor(ofText, ofLine, ofCRLF Look) *Node {
	switch {
	case !p.has(lineAnchors):
		return p.textAnchor(ofText)
	case p.has(withCRLF):
		return Assert(ofCRLF)
	default:
		return Assert(ofLine)
	}
}

// textAnchor returns the node for an edge of the text. Unless matches may hold line ends, each line is a
// text of its own.
func (p *parser) textAnchor(look Look) *Node {
	if !p.Multiline {
		look += LineStart - TextStart
	}
	return Assert(look)
}

func lineEnds(crlf bool) Set {
	if crlf {
		return Set{{'\n', '\n'}, {'\r', '\r'}}
	}
	return Set{{'\n', '\n'}}
}

func (p *parser) noteLiteral(r rune) {
	p.hasLiteral, p.hasCapital = true, p.hasCapital || unicode.IsUpper(r)
}

func (p *parser) literal(start int, r rune) *Node {
	n := p.literals[written{r, p.flags}]
	if n == nil {
		p.noteLiteral(r)
		n = p.oneOf(start, p.cased(Set{{r, r}}))
		p.literals[written{r, p.flags}] = n
	}
	return n
}

// oneOf returns the node for a set that was written at the offset start.
func (p *parser) oneOf(start int, set Set) *Node {
	if p.NoNUL && len(set) == 1 && set[0] == (Range{}) {
		p.fail(start, "a file that has a NUL byte is skipped as binary; to search those, give %v", advice.Text)
	}
	if !p.Multiline && (set.Has('\n') || p.CRLF && set.Has('\r')) {
		set = set.without(lineEnds(p.CRLF))
		if len(set) == 0 {
			p.fail(start, "a match cannot hold a line end; to allow that, give %v", advice.Multiline)
		}
	}
	return OneOf(set)
}

// repeated reads any repetitions after a node.
func (p *parser) repeated(n *Node) *Node {
	p.skipSpace()
	start, least, most := p.at, 0, unbounded
	switch {
	case p.take("*"):
	case p.take("+"):
		least = 1
	case p.take("?"):
		most = 1
	case p.take("{"):
		least, most = p.bounds(start)
	default:
		return n
	}
	repeat := &Node{op: opRepeat, subs: []*Node{n}, min: least, max: most, lazy: p.take("?") != p.has(swappedGreed)}
	defer p.descend(start)()
	return p.repeated(repeat)
}

// bounds reads the rest of {m}, {m,} or {m,n}.
func (p *parser) bounds(start int) (least, most int) {
	number := func(text string) int {
		n, err := strconv.ParseUint(strings.TrimSpace(text), 10, 32)
		if err != nil {
			p.fail(start, `a repetition is written {2}, {2,} or {2,5}; write \{ for that character`)
		}
		return int(n)
	}
	inside, _, closed := strings.Cut(p.text[p.at:], "}")
	if !closed {
		return number(""), 0
	}
	p.at += len(inside) + 1
	first, second, isRange := strings.Cut(inside, ",")
	least = number(first)
	if !isRange {
		return least, least
	} else if second == "" {
		return least, unbounded
	}
	most = number(second)
	if most < least {
		p.fail(start, "this repetition's first number is above its second; swap them")
	}
	return least, most
}

// group reads what follows a "(".
func (p *parser) group(start int) *Node {
	defer p.descend(start)()
	outer, number := p.flags, p.groups+1
	p.skipSpace()
	switch {
	case p.sees("?=") || p.sees("?!") || p.sees("?<=") || p.sees("?<!"):
		p.fail(start, "look-ahead and look-behind are not supported, as in ripgrep without -P")
	case p.take("?P<") || p.take("?<"):
		p.nameGroup(number)
	case p.take("?"):
		number = 0
		if p.setFlags(start) {
			return nil
		}
	}
	p.groups = max(p.groups, number)
	n := p.choice()
	if !p.take(")") {
		p.fail(start, `this ( is never closed; add a ), or write \( for that character`)
	}
	p.flags = outer
	if number == 0 {
		return n
	}
	return &Node{op: opGroup, subs: []*Node{n}, group: number}
}

func (p *parser) nameGroup(number int) {
	start := p.at
	name := p.takeUpTo(">", start-1)
	first, _ := utf8.DecodeRuneInString(name)
	isOdd := func(r rune) bool {
		return !unicode.IsLetter(r) && !unicode.IsNumber(r) && !strings.ContainsRune("_.[]", r)
	}
	if first != '_' && !unicode.IsLetter(first) || strings.ContainsFunc(name, isOdd) {
		p.fail(start, "a group's name is a letter and then letters or digits")
	} else if p.names[name] != 0 {
		p.fail(start, "another group has this name")
	}
	p.names[name] = number
}

// setFlags reads the flags after "(?", and reports whether the group ends there.
func (p *parser) setFlags(start int) (ended bool) {
	letters := p.takeWhile(func(r rune) bool { return r != ':' && r != ')' })
	on, off, negates := strings.Cut(letters, "-")
	for i, letter := range on + off {
		bit := strings.IndexRune(flagLetters, letter)
		switch {
		case bit < 0 || strings.ContainsRune((on + off)[:i], letter):
			p.fail(start, "(? takes each of the flags %s at most once, as in (?i) or (?-u:...)", flagLetters)
		case i < len(on):
			p.flags |= 1 << bit
		default:
			p.flags &^= 1 << bit
		}
	}
	if negates && off == "" || letters == "" && p.sees(")") {
		p.fail(start, "this group lacks a flag, as in (?i) or (?-i)")
	}
	return !p.take(":") && p.take(")")
}
