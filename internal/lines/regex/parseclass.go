package regex

import (
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

// This file reads escapes and bracketed classes.

// everything returns the set of all characters, or under (?-u) of all bytes.
func (p *parser) everything() Set {
	if p.has(inUnicode) {
		return allCharacters()
	}
	return allBytes()
}

// cased adds the other cases of a set's members, under the flag i.
func (p *parser) cased(set Set) Set {
	switch {
	case !p.has(ignoringCase):
		return set
	case p.has(inUnicode):
		return set.inAnyCase()
	default:
		return set.inAnyASCIICase()
	}
}

func (p *parser) negatedIf(negated bool, set Set) Set {
	if negated {
		return p.everything().without(set)
	}
	return set
}

// escapedAtom reads what follows a backslash, outside brackets.
func (p *parser) escapedAtom(start int) *Node {
	switch {
	case p.take("A"):
		return p.textAnchor(TextStart)
	case p.take("z"):
		return p.textAnchor(TextEnd)
	}
	for _, word := range [...]struct {
		text string
		look Look
	}{
		{"b{start}", WordStart}, {"<", WordStart}, {"b{end}", WordEnd}, {">", WordEnd},
		{"b{start-half}", NoWordBefore}, {"b{end-half}", NoWordAfter}, {"b", WordEdge}, {"B", notWordEdge},
	} {
		if !p.take(word.text) {
			continue
		} else if !p.has(inUnicode) {
			return Assert(word.look | InASCII)
		}
		return Assert(word.look)
	}
	r, class := p.escape(start)
	if r == isClass {
		return p.oneOf(start, class)
	}
	return p.literal(start, r)
}

// isClass stands for the character of an escape that is a class.
const isClass = -1

// escape reads what follows a backslash: one character, or a class.
func (p *parser) escape(start int) (_ rune, class Set) {
	if !p.more() {
		p.fail(start, `the pattern ends with a \; write \\ for that character`)
	}
	r := p.next()
	switch control := strings.IndexRune("aftnrv", r); {
	case control >= 0:
		return rune("\a\f\t\n\r\v"[control]), nil
	case strings.ContainsRune("dswDSW", r):
		return isClass, p.negatedIf(unicode.IsUpper(r), perlClass(unicode.ToLower(r), p.has(inUnicode)))
	case r == 'p' || r == 'P':
		return isClass, p.property(start, r == 'P')
	case r == 'x' || r == 'u' || r == 'U':
		return p.hex(start, map[rune]int{'x': 2, 'u': 4, 'U': 8}[r]), nil
	case '0' <= r && r <= '9':
		p.fail(start, "back-references are not supported, as in ripgrep without -P")
	case r >= utf8.RuneSelf || unicode.IsLetter(r) || r == '<' || r == '>':
		p.fail(start, `\%c means nothing here; leave out the \, or write \\ for that character`, r)
	}
	return r, nil
}

// hex reads a character's number: so many digits, or any digits in braces.
func (p *parser) hex(start, digits int) rune {
	text, braced := "", p.take("{")
	if braced {
		text = p.takeUpTo("}", start)
	} else if p.at+digits <= len(p.text) {
		text, p.at = p.text[p.at:][:digits], p.at+digits
	}
	n, err := strconv.ParseUint(text, 16, 31)
	r := rune(n)
	if err != nil || !utf8.ValidRune(r) {
		p.fail(start, `a character's number is written \xe9, \u00e9 or \x{e9}`)
	} else if !p.has(inUnicode) && !braced && digits == 2 && r >= utf8.RuneSelf {
		return rawByte + r
	}
	return r
}

// property reads what follows \p or \P.
func (p *parser) property(start int, negated bool) Set {
	var key, name string
	if p.take("{") {
		name = p.takeUpTo("}", start)
	} else {
		name = string(p.next())
	}
	if at := strings.IndexAny(name, "=:"); at >= 0 {
		negated = negated != strings.HasSuffix(name[:at], "!")
		key, name = strings.TrimSuffix(name[:at], "!"), name[at+1:]
	}
	set, found := property(key, name)
	if !p.has(inUnicode) {
		p.fail(start, `\p needs Unicode, which is turned off here`)
	} else if !found {
		p.fail(start, `wtc knows no such property; give a general category or a script, as in \p{Lu} or \p{Greek}`)
	}
	return p.negatedIf(negated, p.cased(set))
}

// bracket reads what follows a "[".
func (p *parser) bracket(start int) Set {
	defer p.descend(start)()
	p.skipSpace()
	negated := p.take("^")
	p.skipSpace()
	var leading Set // a - or a ] is an ordinary character at the start
	if p.takeWhile(func(r rune) bool { return r == '-' }) != "" {
		leading = Set{{'-', '-'}}
	} else if p.take("]") {
		leading = Set{{']', ']'}}
	}
	for set := leading.union(p.members()); ; {
		switch {
		case p.take("]"):
			return p.negatedIf(negated, set)
		case p.take("&&"):
			set = set.intersection(p.members())
		case p.take("--"):
			set = set.without(p.members())
		case p.take("~~"):
			other := p.members()
			set = set.union(other).without(set.intersection(other))
		default:
			p.fail(start, `this [ is never closed; add a ], or write \[ for that character`)
			return nil
		}
	}
}

// members reads the items of a class, up to its end or its next operator.
func (p *parser) members() Set {
	var ranges []Range
	for p.skipSpace(); p.more() && !p.sees("]") && !p.sees("&&") && !p.sees("--") && !p.sees("~~"); p.skipSpace() {
		ranges = append(ranges, p.member()...)
	}
	return p.cased(setOf(ranges...))
}

// member reads a character, a range or an inner class.
func (p *parser) member() Set {
	start := p.at
	if p.take("[") {
		name, _, closed := strings.Cut(strings.TrimPrefix(p.text[p.at:], ":"), ":]")
		if class := asciiClass(strings.TrimPrefix(name, "^")); closed && class != nil && p.take(":"+name+":]") {
			return p.negatedIf(name[0] == '^', p.cased(class))
		}
		return p.bracket(start)
	}
	lo, class := p.classCharacter()
	hi := lo
	p.skipSpace()
	if !p.sees("-]") && !p.sees("--") && p.take("-") {
		p.skipSpace()
		hi, _ = p.classCharacter()
		if lo == isClass || hi < lo {
			p.fail(start, `a range goes from one character up to another; write \- for that character`)
			return nil
		}
	}
	if lo == isClass {
		return class
	}
	return p.everything().intersection(Set{{lo, hi}})
}

func (p *parser) classCharacter() (_ rune, class Set) {
	start := p.at
	r := p.next()
	if r == '\\' {
		r, class = p.escape(start)
	}
	if r != isClass {
		p.noteLiteral(r)
	}
	if !p.has(inUnicode) && utf8.RuneSelf <= r && r < rawByte {
		p.fail(start, "this character needs Unicode, which is turned off here")
	}
	return r, class
}
