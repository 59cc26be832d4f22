package pattern

import (
	"bytes"
	"fmt"
	"strings"
	"unicode/utf8"

	"github.com/wtc/wtc/internal/text/token"
)

// An Error describes a query that cannot be parsed, or that exceeds a limit.
type Error struct {
	Query string
	// Offset is the byte of Query at which the problem starts.
	Offset  int
	Problem string
}

func (e *Error) Error() string {
	const shown = 30 // characters on each side
	before, after := []rune(e.Query[:e.Offset]), []rune(e.Query[e.Offset:])
	excerpt := string(before[max(0, len(before)-shown):]) + "→" + string(after[:min(len(after), shown)])
	return fmt.Sprintf("bad pattern at character %d (%s): %s", len(before)+1, excerpt, e.Problem)
}

// A Phrase is a parsed query: a pattern for each word, and the text between the words.
type Phrase struct {
	Words []Pattern
	// Gaps[i] is the text before Words[i], and the last gap is the text after the last word.
	Gaps [][]byte
	// BareUnion says that a | of the Regexp syntax stands outside all brackets.
	BareUnion bool
}

// A phraseBuilder collects the words of a query as they are found.
type phraseBuilder struct {
	Phrase
	query string
	opts  Options
	size  int
}

// add adds the pattern e, which was typed at query[start:end], and the gap before it.
func (b *phraseBuilder) add(gap []byte, e *expr, start, end int) error {
	if len(b.Words) == MaxWords {
		return &Error{b.query, start, fmt.Sprintf("a query has at most %d words; split it", MaxWords)}
	}
	b.size += e.size()
	if b.size > MaxSize {
		return &Error{b.query, start, fmt.Sprintf("with its repetitions written out, the query is over %d steps long; repeat less, or use * or +", MaxSize)}
	}
	b.Words, b.Gaps = append(b.Words, newPattern(b.query[start:end], e, b.opts)), append(b.Gaps, gap)
	return nil
}

// CheckLength returns an [*Error] if a query is too long.
func CheckLength(query string) error {
	if len(query) <= MaxLength || utf8.RuneCountInString(query) <= MaxLength {
		return nil
	}
	offset := 0
	for range MaxLength {
		_, size := utf8.DecodeRuneInString(query[offset:])
		offset += size
	}
	return &Error{query, offset, fmt.Sprintf("a query has at most %d characters; shorten it", MaxLength)}
}

// Parse parses a query into its words. Its errors are of type [*Error].
func Parse(query string, opts Options) (Phrase, error) {
	if err := CheckLength(query); err != nil {
		return Phrase{}, err
	}
	b := phraseBuilder{query: query, opts: opts}
	read := b.readWords
	if opts.Syntax == Regexp {
		read = b.readRegexps
	}
	err := read()
	return b.Phrase, err
}

// readWords splits the query into words by the same rules as a text. With wildcards, the stars that
// touch a word become part of that word's pattern.
func (b *phraseBuilder) readWords() error {
	text := []byte(b.query)
	rule := b.opts.Fold.Rule()
	words := rule.Words(text)
	standsAlone := func(word []byte) bool {
		first, _ := utf8.DecodeRune(word)
		return rule.StandsAlone(first)
	}
	offset := func(word []byte) int { return cap(text) - cap(word) }
	wild := b.opts.Syntax == Wildcards
	end := 0
	for len(words) > 0 {
		gap := text[end:offset(words[0])]
		var parts []*expr
		if wild && bytes.HasSuffix(gap, []byte{'*'}) {
			gap, parts = bytes.TrimRight(gap, "*"), append(parts, anyRun())
		}
		start := end + len(gap)
		for joined := true; joined; {
			word := words[0]
			words, end, parts = words[1:], offset(word)+len(word), append(parts, &expr{text: word})
			if !wild || !bytes.HasPrefix(text[end:], []byte{'*'}) {
				break
			}
			end, parts = len(text)-len(bytes.TrimLeft(text[end:], "*")), append(parts, anyRun())
			joined = len(words) > 0 && offset(words[0]) == end && !standsAlone(word) && !standsAlone(words[0])
		}
		if err := b.add(gap, join(opSequence, parts), start, end); err != nil {
			return err
		}
	}
	b.Gaps = append(b.Gaps, text[end:])
	return nil
}

// LiteralWords returns the words that [Parse] would find in a query, at a fraction of its cost. It
// returns nil if Parse might give an error, or a word that is not a literal.
func LiteralWords(query string, syntax Syntax, rule token.Rule) [][]byte {
	literal := syntax == Fixed || syntax == Wildcards && !strings.Contains(query, "*")
	if !literal || len(query) > MaxLength {
		return nil
	}
	if words := rule.Words([]byte(query)); len(words) <= MaxWords {
		return words
	}
	return nil
}
