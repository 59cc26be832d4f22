package oracle

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"sync"

	"golang.org/x/text/unicode/norm"
)

// A Pattern is the syntax tree of a pattern for one word. Tests build the tree, and give the engine
// the pattern's text, so the oracle needs no parser.
type Pattern struct {
	Op       Op
	Text     string // the text of a Literal, or the members of a Class or NotClass
	Subs     []Pattern
	Min, Max int // of Repeat; a Max of -1 is no limit
}

// An Op is a kind of [Pattern].
type Op int

// The kinds of pattern.
const (
	Literal Op = iota
	Class
	NotClass
	Any
	AnyRun
	Sequence
	Union
	Repeat
	NoErrors
)

// Wildcards returns the pattern's text in the wildcard syntax. The pattern may use only Literal,
// AnyRun and Sequence.
func (p Pattern) Wildcards() string { return strings.ReplaceAll(p.Regexp(), "#", "*") }

// Regexp returns the text of the pattern for -E.
func (p Pattern) Regexp() string {
	var subs []string
	for _, sub := range p.Subs {
		subs = append(subs, sub.Regexp())
	}
	switch p.Op {
	case Class:
		return "[" + p.Text + "]"
	case NotClass:
		return "[" + "^~"[len(p.Text)%2:][:1] + p.Text + "]"
	case Any:
		return "."
	case AnyRun:
		return "#"
	case Sequence:
		return strings.Join(subs, "")
	case Union:
		return "(" + strings.Join(subs, "|") + ")"
	case NoErrors:
		return "<" + subs[0] + ">"
	case Repeat:
		if op := p.Subs[0].Op; op == Sequence || op == Repeat || op == Literal && len(subs[0]) > 1 {
			subs[0] = "(" + subs[0] + ")"
		}
		bounds := strings.Replace(fmt.Sprintf("{%d,%d}", p.Min, p.Max), "-1", "", 1)
		return subs[0] + strings.NewReplacer("{0,}", "*", "{1,}", "+", "{0,1}", "?", "{2,2}", "{2}").Replace(bounds)
	default:
		return p.Text
	}
}

var accents, dottedI = regexp.MustCompile("[\u0300-\u036f]"), regexp.MustCompile("i\u0307+")

var strokes = strings.NewReplacer("ł", "l", "Ł", "L", "ø", "o", "Ø", "O", "đ", "d", "Đ", "D", "ħ", "h", "Ħ", "H", "ı", "i")

// characters returns the characters of a word after the query's folding, in NFC. Patterns are
// matched against these.
func (q Query) characters(word string) []rune {
	if ascii := isASCII(word); ascii && q.IgnoreCase {
		return []rune(strings.ToLower(word))
	} else if ascii {
		return []rune(word)
	}
	if !q.Format1 {
		word = Plain(word)
	}
	word = Fold(word, q.IgnoreCase)
	if q.IgnoreCase && !q.Format1 {
		word = dottedI.ReplaceAllString(word, "i")
	}
	if q.IgnoreAccents {
		word = accents.ReplaceAllString(word, "")
	}
	if q.IgnoreAccents && !q.Format1 {
		word = strokes.Replace(word)
	}
	return []rune(norm.NFC.String(word))
}

const never = 1 << 20

// Cost returns the cost of the cheapest errors that make p match word. A result above the query's
// Errors means only that the true cost is above Errors too.
func (q Query) Cost(p Pattern, word string) int {
	chars := q.characters(word)
	if p.Op == Literal && q.Errors == 0 && !slices.Equal(chars, q.characters(p.Text)) {
		return never // as the table would show, at many times the cost
	}
	costs := unreached(chars)
	costs[0] = 0
	return q.insert(q.after(p, chars, costs, false))[len(chars)]
}

func unreached(chars []rune) []int {
	costs := make([]int, len(chars)+1)
	for i := range costs {
		costs[i] = never
	}
	return costs
}

func lower(a, b []int) []int {
	least := make([]int, len(a))
	for i := range a {
		least[i] = min(a[i], b[i])
	}
	return least
}

func (q Query) insert(costs []int) []int {
	costs = lower(costs, costs)
	for i := 1; i < len(costs); i++ {
		costs[i] = min(costs[i], costs[i-1]+q.Insert)
	}
	return costs
}

// after advances the edit-distance table over p. costs[i] is the least cost at which the pattern
// before p matches chars[:i], and the result is the same for the pattern up to and including p.
func (q Query) after(p Pattern, chars []rune, costs []int, exact bool) []int {
	one := func(admits func(rune) bool) {
		if !exact {
			costs = q.insert(costs)
		}
		next := unreached(chars)
		for i, cost := range costs {
			if i < len(chars) && admits(chars[i]) {
				next[i+1] = min(next[i+1], cost)
			} else if i < len(chars) && !exact {
				next[i+1] = min(next[i+1], cost+q.Substitute)
			}
			if !exact {
				next[i] = min(next[i], cost+q.Delete)
			}
		}
		costs = next
	}
	switch p.Op {
	case Literal:
		for _, want := range q.characters(p.Text) {
			one(func(r rune) bool { return r == want })
		}
	case Class, NotClass, Any:
		members := q.members(p.Text)
		one(func(r rune) bool { return members[string(r)] == (p.Op == Class) })
	case AnyRun:
		return q.after(Pattern{Op: Repeat, Subs: []Pattern{{Op: Any}}, Max: -1}, chars, costs, exact)
	case Sequence:
		for _, sub := range p.Subs {
			costs = q.after(sub, chars, costs, exact)
		}
	case Union:
		least := unreached(chars)
		for _, sub := range p.Subs {
			least = lower(least, q.after(sub, chars, costs, exact))
		}
		return least
	case NoErrors:
		if !exact {
			costs = q.insert(costs)
		}
		return q.after(p.Subs[0], chars, costs, true)
	case Repeat:
		least := unreached(chars)
		for n := 0; n <= p.Max || p.Max < 0 && n <= p.Min+len(chars); n++ {
			if n >= p.Min {
				least = lower(least, costs)
			}
			costs = q.after(p.Subs[0], chars, costs, exact)
		}
		return least
	}
	return costs
}

// A foldedClass is all that the members of a class depend on.
type foldedClass struct {
	text                               string
	ignoreCase, ignoreAccents, format1 bool
}

// classes has the members of each foldedClass that has been asked for.
var classes sync.Map

// members returns, after the query's folding, the members of a class that is written as characters and ranges, such
// as "a-cx".
func (q Query) members(class string) map[string]bool {
	key := foldedClass{class, q.IgnoreCase, q.IgnoreAccents, q.Format1}
	if known, found := classes.Load(key); found {
		return known.(map[string]bool)
	}
	members := map[string]bool{}
	for list := []rune(class); len(list) > 0; list = list[1:] {
		from := list[0]
		if len(list) > 2 && list[1] == '-' {
			list = list[2:]
		}
		for member := from; member <= list[0]; member++ {
			members[string(q.characters(string(member)))] = true
		}
	}
	classes.Store(key, members)
	return members
}
