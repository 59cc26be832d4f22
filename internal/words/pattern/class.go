package pattern

import (
	"slices"
	"strings"
	"sync"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"github.com/wtc/wtc/internal/text/token"
)

// A class is a set of characters.
type class struct {
	negated bool
	ranges  [][2]rune
	tables  []*unicode.RangeTable
}

// admits reports whether the class matches a folded character. spellings holds all the characters
// that fold to that character.
func (c *class) admits(spellings []rune) bool {
	return c.negated != slices.ContainsFunc(spellings, func(r rune) bool {
		return unicode.In(r, c.tables...) || slices.ContainsFunc(c.ranges, func(span [2]rune) bool { return span[0] <= r && r <= span[1] })
	})
}

// addFolded adds to the class what its members fold to, where [spellings] does not lead back from that: A
// for the full-width Ａ, or l for ł without accents. A long range is taken to have those already.
func (c *class) addFolded(fold token.Fold) {
	const long = 1024
	if fold.Rule() == token.Format1 {
		return
	}
	for _, span := range c.ranges {
		for r := max(span[0], utf8.RuneSelf); r <= span[1] && span[1]-span[0] < long; r++ {
			char := utf8.AppendRune(nil, r)
			if folded := []rune(string(fold.Composed(char))); len(folded) == 1 && string(folded) != string(token.Format1.Fold(fold).Composed(char)) {
				c.ranges = append(c.ranges, [2]rune{folded[0], folded[0]})
			}
		}
	}
}

// spellings returns r, which is folded, and the other characters that fold to it.
func spellings(r rune, fold token.Fold) []rune {
	all := []rune{r}
	if fold&token.Case != 0 {
		for other := unicode.SimpleFold(r); other != r; other = unicode.SimpleFold(other) {
			all = append(all, other)
		}
	}
	if fold&token.Accents != 0 {
		for _, bare := range all {
			all = append(all, accented()[bare]...)
		}
	}
	return all
}

// accented maps a character to the characters that consist of it plus accents, such as e to é and
// è.
var accented = sync.OnceValue(func() map[rune][]rune {
	table := map[rune][]rune{}
	var char []byte
	for r := rune(utf8.RuneSelf); r < 1<<16; r++ {
		char = utf8.AppendRune(char[:0], r)
		if norm.NFD.Properties(char).Decomposition() == nil {
			continue
		}
		if bare := []rune(string(token.Format1.Fold(token.Accents).Composed(char))); len(bare) == 1 && bare[0] != r {
			table[bare[0]] = append(table[bare[0]], r)
		}
	}
	return table
})

// class reads the rest of a class whose opening [ is at offset start.
func (p *parser) class(start int) *expr {
	c := &class{negated: p.take("^") || p.take("~")}
	choices := []*expr{{op: opClass, class: c}}
	if p.sees("]") {
		p.fail(start, "this class is empty; put characters between the brackets")
	}
	for !p.take("]") {
		from := p.at
		if !p.more() {
			p.fail(start, "this [ is never closed; add a ]")
			break
		}
		if p.take("[:") {
			p.posixClass(c, from)
			continue
		}
		if _, size := p.separator(); size == 0 && p.take(`\`) {
			p.namedClass(c, from)
			continue
		}
		chars := p.members()
		if !strings.HasPrefix(p.query[p.at:], "-]") && p.take("-") && p.more() {
			last, ends := len(chars)-1, p.members()
			if ends[0] < chars[last] {
				p.fail(from, "this range runs backwards; swap its ends")
			}
			c.ranges, chars = append(c.ranges, [2]rune{chars[last], ends[0]}), append(chars, ends...)
		}
		for _, r := range chars {
			c.ranges = append(c.ranges, [2]rune{r, r})
			// A character that folds to several, as ß does to ss, never occurs in a folded word.
			// Match the folded text as an alternative to the class.
			if char := utf8.AppendRune(nil, r); !c.negated && utf8.RuneCount(p.fold.Composed(char)) > 1 {
				choices = append(choices, &expr{text: char})
			}
		}
	}
	c.addFolded(p.fold)
	if !c.negated && len(c.tables) == 0 && !slices.ContainsFunc(c.ranges, p.hasWordCharacter) {
		p.fail(start, "nothing in this class is ever part of a word; write a space, which stands for any separator")
	}
	return join(opUnion, choices)
}

// hasWordCharacter reports whether a range of characters includes any that can be part of a word.
func (p *parser) hasWordCharacter(span [2]rune) bool {
	const plenty = 256 // a longer range is assumed to include one
	for r := span[0]; r <= span[1]; r++ {
		if p.fold.Rule().InWord(r) || r-span[0] == plenty {
			return true
		}
	}
	return false
}

// members reads one character of a class, with any marks after it that might combine with it, and
// returns them in NFC.
func (p *parser) members() []rune {
	if text, size := p.separator(); size > 0 {
		p.at += size
		return []rune(text)
	}
	_, size := p.peek()
	text := p.query[p.at:]
	text = text[:max(size, norm.NFC.NextBoundaryInString(text, true))]
	p.at += len(text)
	return []rune(norm.NFC.String(text))
}

// namedClass adds to c the class that an escape names: \d, \w or \p{NAME}. The escape's backslash
// is at offset start.
func (p *parser) namedClass(c *class, start int) {
	switch {
	case p.take("d"):
		c.tables = append(c.tables, unicode.Nd)
	case p.take("w"):
		c.tables = append(c.tables, unicode.L, unicode.M, unicode.N)
	case p.take("p{"):
		name, _, closed := strings.Cut(p.query[p.at:], "}")
		table := unicode.Categories[name]
		if table == nil {
			table = unicode.Scripts[name]
		}
		if !closed || table == nil {
			p.fail(start, `this names no Unicode category or script; write \p{Lu} or \p{Greek}`)
			return
		}
		c.tables, p.at = append(c.tables, table), p.at+len(name)+1
	default:
		p.fail(start, `this \ starts no escape; there are \d, \w and \p{NAME}, and a pattern always matches a whole word`)
	}
}

// posixClass adds to c a class such as [:alpha:], whose opening [: is at offset start.
func (p *parser) posixClass(c *class, start int) {
	switch {
	case p.take("alpha:]"):
		c.tables = append(c.tables, unicode.L, unicode.M)
	case p.take("alnum:]"):
		c.tables = append(c.tables, unicode.L, unicode.M, unicode.N)
	case p.take("digit:]"):
		c.tables = append(c.tables, unicode.Nd)
	case p.take("lower:]"):
		c.tables = append(c.tables, unicode.Ll)
	case p.take("upper:]"):
		c.tables = append(c.tables, unicode.Lu)
	default:
		p.fail(start, "this names no class; there are [:alpha:], [:alnum:], [:digit:], [:lower:] and [:upper:]")
	}
}
