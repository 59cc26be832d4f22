package oracle

import (
	"regexp"
	"slices"
	"strings"
)

// A Query is a query that is already parsed, with its matching options.
type Query struct {
	Words []Pattern
	// Gaps[i] is the text before Words[i], and the last gap is the text after the last word.
	Gaps []string

	IgnoreCase, IgnoreAccents, Exact, AnyOrder bool
	JoinHyphens, Format1                       bool
	Errors, Insert, Delete, Substitute         int
	WordErrors, Slop                           int
	Stopwords                                  []string
	Within                                     string
	Docs                                       []int // the documents to search; nil for all
}

// A Match is one position that a query matches at.
type Match struct {
	Pos         int64
	Doc         int
	First, Last int      // the indexes in Corpus.Tokens of its first and last token
	Spans       [][2]int // its bytes in the document
}

// IsStopword reports whether word is one of the query's stop words, ignoring case.
func (q Query) IsStopword(word string) bool {
	q.IgnoreCase = true
	return slices.ContainsFunc(q.Stopwords, func(stop string) bool { return slices.Equal(q.characters(stop), q.characters(word)) })
}

// A search tries every way to pair a query's words with the text's.
type search struct {
	Corpus
	Query
	kept   []int // the indexes of the query's Words that are not stop words
	text   []int // the indexes of the Tokens that are words, and not stop words
	costs  map[string][]int
	inside map[int][][2]int // by document: the byte ranges of the elements that Within names

	// The state of the search for a match that starts at one word:
	pairs [][2]int // each pairs an index in kept with an index in text
	best  [2]int   // the most pairs in any match, and the earliest last word of such a match
}

// Find returns the matches of q.
func (c Corpus) Find(q Query) []Match {
	q.Format1 = c.Format1
	if q.JoinHyphens && len(q.Words) > 0 {
		return c.findJoined(q)
	}
	s := &search{Corpus: c, Query: q, costs: make(map[string][]int, len(c.Tokens)/2), inside: map[int][][2]int{}}
	for i, p := range q.Words {
		if p.Op != Literal || !q.IsStopword(p.Text) {
			s.kept = append(s.kept, i)
		}
	}
	var matches []Match
	stop := map[string]bool{}
	for i, t := range c.Tokens {
		if q.Docs != nil && !slices.Contains(q.Docs, t.Doc) {
			continue
		}
		if _, known := stop[t.Text]; t.Word && !known && len(q.Stopwords) > 0 {
			stop[t.Text] = q.IsStopword(withoutCut(t.Text))
		}
		if t.Word && !stop[t.Text] {
			s.text = append(s.text, i)
		} else if !t.Word && len(q.Words) == 0 {
			matches = append(matches, s.inSeparator(i)...)
		}
	}
	for first := 0; len(q.Words) > 0 && first < len(s.text); first++ {
		s.best = [2]int{}
		s.try(first, first, 0)
		if s.best[0] > 0 {
			matches = append(matches, s.match(s.text[first], s.text[s.best[1]]))
		}
	}
	return matches
}

// inSeparator returns the match, if any, of a query without words in the separator Tokens[i].
func (s *search) inSeparator(i int) []Match {
	t, needle := s.Tokens[i], s.Gaps[0]
	m, wanted := Match{Pos: int64(i) + 1, Doc: t.Doc, First: i, Last: i}, false
	for at := range len(t.Text) {
		start, end := t.Offset+at, t.Offset+at+len(needle)
		if strings.HasPrefix(t.Text[at:], needle) {
			wanted = wanted || s.within(t.Doc, start, end)
			if len(m.Spans) == 0 || m.Spans[len(m.Spans)-1][1] <= start {
				m.Spans = append(m.Spans, [2]int{start, end})
			}
		}
	}
	if !wanted {
		return nil
	}
	return []Match{m}
}

// edges returns the text that must come before and after a match.
func (s *search) edges() (lead, trail string) {
	if s.Exact && s.kept[0] == 0 {
		lead = s.Gaps[0]
	}
	if s.Exact && s.kept[len(s.kept)-1] == len(s.Words)-1 {
		trail = s.Gaps[len(s.Words)]
	}
	return lead, trail
}

func (s *search) end(token int) int { return s.Tokens[token].Offset + len(s.Tokens[token].Text) }

func (s *search) match(first, last int) Match {
	lead, trail := s.edges()
	t := s.Tokens[first]
	m := Match{int64(first) + 1, t.Doc, first, last, [][2]int{{t.Offset - len(lead), s.end(last) + len(trail)}}}
	if lead != "" && !s.Tokens[first-1].Word {
		m.Pos--
	}
	return m
}

func (s *search) cost(element, word int) int {
	text := s.Tokens[s.text[word]].Text
	costs := s.costs[text]
	if costs == nil {
		costs = slices.Repeat([]int{-1}, len(s.kept))
		s.costs[text] = costs
	}
	cost := &costs[element]
	if *cost < 0 {
		*cost = s.Cost(s.Words[s.kept[element]], withoutCut(text))
	}
	return *cost
}

// try extends s.pairs in every possible way with the text's word at and the words after it, and
// records the best match in s.best. first is the word at which the match starts, and errors is the
// cost of the character errors so far.
func (s *search) try(first, at, errors int) {
	if at == len(s.text) || at-first-len(s.pairs) > s.Slop+s.WordErrors || s.Tokens[s.text[at]].Doc != s.Tokens[s.text[first]].Doc {
		return
	}
	for element := range s.kept {
		if slices.ContainsFunc(s.pairs, func(p [2]int) bool { return p[0] == element || !s.AnyOrder && p[0] > element }) {
			continue
		} else if !s.AnyOrder && element-len(s.pairs) > s.WordErrors {
			break
		}
		if total := errors + s.cost(element, at); total <= s.Errors {
			s.pairs = append(s.pairs, [2]int{element, at})
			if n := len(s.pairs); (n > s.best[0] || n == s.best[0] && at < s.best[1]) && s.fewErrors() && s.wellPlaced() {
				s.best = [2]int{n, at}
			}
			s.try(first, at+1, total)
			s.pairs = s.pairs[:len(s.pairs)-1]
		}
	}
	if at > first {
		s.try(first, at+1, errors)
	}
}

// fewErrors reports whether the words that s.pairs leaves inserted, missing or replaced are within
// the query's Slop and WordErrors.
func (s *search) fewErrors() bool {
	first, last := s.pairs[0], s.pairs[len(s.pairs)-1]
	missing, inserted := len(s.kept)-len(s.pairs), 0
	if s.AnyOrder {
		inserted = max(0, last[1]-first[1]+1-len(s.pairs)-missing)
	}
	for i := 1; !s.AnyOrder && i < len(s.pairs); i++ {
		inserted += max(0, (s.pairs[i][1]-s.pairs[i-1][1])-(s.pairs[i][0]-s.pairs[i-1][0]))
	}
	return missing+max(0, inserted-s.Slop) <= s.WordErrors
}

// wellPlaced reports whether the separators in and around the paired words satisfy Exact and
// Within.
func (s *search) wellPlaced() bool {
	first, last := s.text[s.pairs[0][1]], s.text[s.pairs[len(s.pairs)-1][1]]
	doc := s.Tokens[first].Doc
	text, start, end := s.Corpus.Docs[doc], s.Tokens[first].Offset, s.end(last)
	if lead, trail := s.edges(); !strings.HasSuffix(text[:start], lead) || !strings.HasPrefix(text[end:], trail) || !s.within(doc, start-len(lead), end+len(trail)) {
		return false
	}
	if !s.Exact {
		return true
	}
	for _, t := range s.Tokens[first:last] {
		if !t.Word && !slices.Contains(s.Gaps[1:len(s.Words)], t.Text) {
			return false
		}
	}
	for i := 1; !s.AnyOrder && i < len(s.pairs); i++ {
		word, a, b := s.kept[s.pairs[i][0]], s.text[s.pairs[i-1][1]], s.text[s.pairs[i][1]]
		neighbours := word == s.kept[s.pairs[i-1][0]]+1 && !slices.ContainsFunc(s.Tokens[a+1:b], func(t Token) bool { return t.Word })
		if neighbours && text[s.end(a):s.Tokens[b].Offset] != s.Gaps[word] {
			return false
		}
	}
	return true
}

var blankLine = regexp.MustCompile(`\n[\t\v\f\x{85}\p{Z}]*\n`)

// within reports whether a range of a document's bytes lies inside one line, paragraph or element,
// as the query's Within asks.
func (s *search) within(doc, start, end int) bool {
	text := s.Corpus.Docs[doc]
	name, isTag := strings.CutPrefix(s.Within, "tag:")
	switch {
	case s.Within == "line":
		return !lineEnd.MatchString(text[start:end])
	case s.Within == "sentence" && endsSentence(text, start, end):
		return false
	case s.Within == "paragraph" || s.Within == "sentence":
		return !blankLine.MatchString(lineEnd.ReplaceAllString(text[start:end], "\n"))
	case isTag:
		if _, known := s.inside[doc]; !known {
			s.inside[doc] = elements(text, name)
		}
		return slices.ContainsFunc(s.inside[doc], func(e [2]int) bool { return e[0] <= start && end <= e[1] })
	default:
		return true
	}
}

var unquotedEnd = regexp.MustCompile(`=\s*([^\s"']\S*)?/>$`)

// elements returns the byte range of the content of each element that has the given name.
func elements(text, name string) (all [][2]int) {
	tags := regexp.MustCompile(`(?i)</?` + regexp.QuoteMeta(name) + `(?:[ \t\r\n/](?:=\s*"[^"]*"|=\s*'[^']*'|[^<>])*)?>`)
	var open, starts []int
	closed := map[int]bool{}
	for _, at := range tags.FindAllStringIndex(text, -1) {
		switch tag := text[at[0]:at[1]]; {
		case tag[1] == '/' && len(open) > 0:
			i := open[len(open)-1]
			all[i][1], closed[i], open = at[0], true, open[:len(open)-1]
		case tag[1] != '/' && (!strings.HasSuffix(tag, "/>") || unquotedEnd.MatchString(tag)):
			open, starts, all = append(open, len(all)), append(starts, at[0]), append(all, [2]int{at[1], len(text)})
		}
	}
	for i := range len(all) - 1 {
		if !closed[i] {
			all[i][1] = starts[i+1]
		}
	}
	return all
}
