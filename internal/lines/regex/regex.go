// Package regex matches regular expressions in ripgrep's syntax against text, in time that is linear in the
// text. Go's own package regexp is too slow to scan an archive, and its \w and \b know only ASCII.
//
// A pattern is parsed into a tree of [Node]s, and the tree is compiled into a program, which is a
// nondeterministic automaton. A [Matcher] turns the program into a deterministic automaton, one state at a
// time as the text calls for them, so that most characters cost one look-up in a table:
//
//	to find               it runs
//	a line with a match   the automaton forward, until any match ends
//	a match's end         the same, until no match that is preferred can follow
//	a match's start       the automaton of the reversed pattern, backward from the end
//	a match's groups      the program itself, over the match alone
//
// A pattern that is only a long list of strings has no program. One [trie] does all those jobs for it.
//
// [Regex.Need] tells which strings every match must hold. An index can start from those.
package regex

import (
	"fmt"
	"slices"
	"sync"

	"github.com/wtc/wtc/internal/words/pattern"
)

// The limits on the patterns of one search.
const (
	MaxSize = 1_000_000 // steps, with repetitions written out: about one for each character and operator
	// MaxListSize is the limit in place of MaxSize for a list of strings, which is matched with no program.
	MaxListSize = 20_000_000
	MaxDepth    = 250 // of brackets inside brackets
)

// Options say how patterns are read.
type Options struct {
	Fixed      bool // no character is special
	IgnoreCase bool
	SmartCase  bool // ignore case if the patterns have literal characters, and none is a capital
	// WholeWords and WholeLines allow only a match that has no word character beside it, or that is a
	// whole line.
	WholeWords, WholeLines bool
	Multiline              bool // a match may hold line ends
	DotAll                 bool // the flag s is set at the start
	CRLF                   bool // a line may also end with CRLF
	NoUnicode              bool // the flag u is clear at the start
	// NoNUL refuses a pattern that asks for a NUL, since files that have a NUL will be passed over.
	NoNUL bool
}

// A Regex is a compiled pattern. It is safe for concurrent use.
type Regex struct {
	groups map[string]int // the numbers of the groups that have names
	slots  int            // two for each group, and two for the whole match
	spans  bool           // see SpansLines
	root   *Node
	// required is a string that every match holds, or empty. If isLiteral, it is the whole pattern.
	required  literal
	isLiteral bool

	units             *alphabet
	classSets         func() []Set // see [alphabet.sets]
	forward, backward func() *program
	list              *trie // in place of the programs, or nil
	maxCache          int   // see [limits]
}

// limits choose between the ways to match, and bound their memory.
type limits struct {
	leastListed  int // the fewest strings that are matched by a [trie]
	maxTrieTable int // the most bytes of a trie's table
	// maxCache bounds the bytes of an automaton's states. Past it they are all forgotten, and made again as they
	// are needed. So a unit of text costs at worst one pass over the program.
	maxCache int
}

func usualLimits() limits { return limits{leastListed: 256, maxTrieTable: 2 << 20, maxCache: 32 << 20} }

// Compile returns the regular expression that matches wherever any of the patterns does. An error is a
// [*pattern.Error].
func Compile(patterns []string, opts Options) (*Regex, error) {
	return usualLimits().compile(patterns, opts)
}

func (l limits) compile(patterns []string, opts Options) (*Regex, error) {
	p, root, err := l.parseAll(patterns, opts)
	if err == nil && opts.SmartCase && !opts.IgnoreCase && p.hasLiteral && !p.hasCapital {
		opts.IgnoreCase = true
		p, root, err = l.parseAll(patterns, opts)
	}
	if err != nil {
		return nil, err
	}
	switch {
	case opts.WholeLines && opts.CRLF:
		root = Concat(Assert(crlfStart), root, Assert(crlfEnd))
	case opts.WholeLines:
		root = Concat(Assert(LineStart), root, Assert(LineEnd))
	case opts.WholeWords && opts.NoUnicode:
		root = Concat(Assert(NoWordBefore|InASCII), root, Assert(NoWordAfter|InASCII))
	case opts.WholeWords:
		root = Concat(Assert(NoWordBefore), root, Assert(NoWordAfter))
	}
	if root.any(needsBytes) && root.any(needsCharacters) {
		return nil, &pattern.Error{Query: patterns[0], Problem: `wtc cannot match single bytes beside a Unicode word boundary; write the boundary as (?-u:\b)`}
	}
	re := l.fromNode(root)
	re.root, re.groups, re.slots, re.spans = root, p.names, 2*(p.groups+1), opts.Multiline && root.any(touchesLineEnd)
	return re, nil
}

// parseAll parses the distinct patterns into one choice. The parser that it returns knows their groups.
func (l limits) parseAll(patterns []string, opts Options) (*parser, *Node, error) {
	p, size := &parser{Options: opts, names: map[string]int{}, literals: map[written]*Node{}}, 0
	choices, seen := make([]*Node, 0, len(patterns)), make(map[string]bool, len(patterns))
	var tooLong error
	var text string
	for _, text = range patterns {
		if seen[text] {
			continue
		}
		seen[text] = true
		n, err := p.parse(text)
		if err != nil {
			return nil, nil, err
		}
		choices, size = append(choices, n), size+n.size()
		if size > MaxSize && tooLong == nil {
			tooLong = &pattern.Error{Query: text, Problem: fmt.Sprintf("with their repetitions written out, the patterns have over %d steps, which is the limit; shorten them", MaxSize)}
		}
		if size > MaxListSize {
			break
		}
	}
	root := Choice(choices...)
	switch {
	case tooLong == nil:
	case listOf(root, l.leastListed) == nil:
		return nil, nil, tooLong
	case size > MaxListSize:
		return nil, nil, &pattern.Error{Query: text, Problem: fmt.Sprintf("with this one, the strings have over %d characters, which is the limit; search for a part of the list at a time", MaxListSize)}
	}
	return p, root, nil
}

// FromNode compiles a tree. It does not record what [Regex.Need] works from, the tree's groups, nor whether a match
// may span lines; [Compile] adds those.
func FromNode(root *Node) *Regex { return usualLimits().fromNode(root) }

func (l limits) fromNode(root *Node) *Regex {
	re := &Regex{maxCache: l.maxCache}
	bytewise := root.any(needsBytes) || !root.any(needsCharacters) && !root.any(hasNonASCII)
	if list := listOf(root, l.leastListed); list != nil {
		re.units = newAlphabet(root, bytewise)
		re.list = newTrie(list, distinctSets(root), re.units, l.maxTrieTable)
		return re
	}
	re.required, re.isLiteral = requiredBy(root, needOf(root))
	compiled := factored(root)
	if bytewise {
		compiled = inBytes(compiled)
	}
	re.units = newAlphabet(compiled, bytewise)
	re.classSets = sync.OnceValue(re.units.sets)
	re.forward = sync.OnceValue(func() *program { return compile(compiled, false) })
	re.backward = sync.OnceValue(func() *program { return compile(compiled, true) })
	return re
}

// Need works out what every match must hold. The regular expression must come from [Compile].
func (re *Regex) Need() Need { return needOf(re.root) }

// IsOnlyWords reports whether the pattern has only letters, digits, spaces, underscores and word boundaries, and
// repeats nothing. Its [Need] then tells nearly all that the pattern does.
func (re *Regex) IsOnlyWords() bool {
	const mostCases = largestOrbit
	return !re.root.any(func(n *Node) bool {
		isOther := func(r Range) bool { return r.Lo != ' ' && !wordCharacters().Has(r.Lo) }
		return n.op == opRepeat || n.op == opLook && n.look&^InASCII < WordEdge || n.op == opSet && (n.set.Len() > mostCases || slices.ContainsFunc(n.set, isOther))
	})
}

// SpansLines reports whether the pattern must be matched against whole files. Otherwise no match holds a
// line end.
func (re *Regex) SpansLines() bool { return re.spans }

// touchesLineEnd is ripgrep's test for [Regex.SpansLines]: the node can match an LF, or is a look for the
// edge of a line or of the text.
func touchesLineEnd(n *Node) bool {
	return n.op == opSet && n.set.Has('\n') || n.op == opLook && n.look&^InASCII < WordEdge
}

func hasNonASCII(n *Node) bool { return n.op == opSet && !n.set.IsASCII() }

// needsBytes reports whether a node can match inside a character, and needsCharacters whether it must know
// the whole character beside it.
func needsBytes(n *Node) bool {
	return n.op == opSet && n.set.HasRawBytes() || n.op == opLook && n.look == notWordEdge|InASCII
}

func needsCharacters(n *Node) bool {
	return n.op == opLook && n.look >= WordEdge && n.look&InASCII == 0
}

func (n *Node) any(test func(*Node) bool) bool {
	return test(n) || slices.ContainsFunc(n.subs, func(sub *Node) bool { return sub.any(test) })
}
