package query

import (
	"bytes"
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/wtc/wtc/internal/base/advice"
	"github.com/wtc/wtc/internal/text/token"
	"github.com/wtc/wtc/internal/words/pattern"
)

// Notice returns a line that says which part of a query does not do what it seems to, and what would. It
// returns "" if there is none, or if the query cannot be read.
func Notice(text string, syntax pattern.Syntax, exact bool) string {
	if syntax == pattern.Regexp {
		phrase, err := pattern.Parse(text, pattern.Options{Syntax: syntax})
		if err != nil {
			return ""
		} else if phrase.BareUnion && len(phrase.Words) > 1 {
			return "a | chooses between the two words beside it, and not between phrases; write (a|b) if that is meant, or else search for each phrase"
		}
		text = string(bytes.Join(phrase.Gaps, []byte("x"))) // each pattern stands as a plain word
	}
	if exact || !strings.ContainsFunc(text, token.Current.StartsWord) { // a query with no word is an error
		return ""
	}
	runs := IgnoredPunctuation(text, syntax == pattern.Wildcards)
	way := ""
	switch {
	case len(runs) == 0:
		return ""
	case syntax == pattern.Regexp:
	case slices.Contains(runs, "*") && syntax == pattern.Wildcards:
		return fmt.Sprintf("a * alone is ignored, as punctuation is; for any one word, give %v and write #", advice.Regexp)
	case slices.Contains(runs, "|") || slices.Contains(runs, `\|`):
		way = fmt.Sprintf("for either of two words, give %v and write a|b", advice.Regexp)
	case slices.Contains(runs, "?") || slices.Contains(runs, "["):
		way = fmt.Sprintf("for a pattern within a word, give %v, where . is any one character", advice.Regexp)
	}
	return PunctuationNotice(runs, way)
}

// PunctuationNotice words the notice for some runs of punctuation. way, unless it is empty, is a remedy besides Exact.
func PunctuationNotice(runs []string, way string) string {
	const shown = 4
	if way != "" {
		way = "; " + way
	}
	return fmt.Sprintf("only words are matched, so the query's %s is ignored; %v requires punctuation as typed%s",
		strings.Join(runs[:min(len(runs), shown)], " and "), advice.Exact, way)
}

// IgnoredPunctuation returns the distinct runs of punctuation in a query that take no part in matching. It leaves out
// those that a reader would not expect to: apostrophes, hyphens, and the punctuation of a sentence.
func IgnoredPunctuation(text string, wildcards bool) (runs []string) {
	isSign := func(r rune) bool { return r != ' ' && !token.Current.InWord(r) && !unicode.IsSpace(r) }
	for at := 0; ; {
		skipped := strings.IndexFunc(text[at:], isSign)
		if skipped < 0 {
			return runs
		}
		start := at + skipped
		at = len(text) - len(strings.TrimLeftFunc(text[start:], isSign))
		before, _ := utf8.DecodeLastRuneInString(text[:start])
		after, _ := utf8.DecodeRuneInString(text[at:])
		run, afterWord, beforeWord := text[start:at], token.Current.InWord(before), token.Current.InWord(after)
		if wildcards && afterWord {
			run = strings.TrimLeft(run, "*")
		}
		if wildcards && beforeWord {
			run = strings.TrimRight(run, "*")
		}
		if !isPunctuation(run, afterWord, beforeWord) && !slices.Contains(runs, run) {
			runs = append(runs, run)
		}
	}
}

// isPunctuation reports whether prose has such a run of characters, given which of its sides touch a word.
func isPunctuation(run string, afterWord, beforeWord bool) bool {
	const (
		quotes  = `"'‘’‚“”„«»‹›ʼ`
		closers = quotes + ".,;:!?…)،؛؟।"
		openers = quotes + "(¿¡"
		// These need no space beside them: dashes, and the punctuation of scripts that have no spaces.
		joiners = "-‐‑‒–—―…·־，。、；：！？（）「」『』《》・"
	)
	rest := strings.TrimRight(strings.TrimLeft(run, closers), openers)
	switch {
	case rest != "":
		return strings.Trim(rest, joiners) == ""
	case afterWord && beforeWord:
		return strings.Trim(run, quotes) == "" || strings.Contains(run, "…") || strings.Contains(run, "...")
	case afterWord:
		return strings.Trim(run, closers) == ""
	case beforeWord:
		return strings.Trim(strings.TrimPrefix(run, "..."), openers+"…") == ""
	default:
		return true
	}
}
