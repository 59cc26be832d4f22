package wtc

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/wtc/wtc/internal/base/advice"
	"github.com/wtc/wtc/internal/base/glob"
	"github.com/wtc/wtc/internal/corpus"
	"github.com/wtc/wtc/internal/text/document"
	"github.com/wtc/wtc/internal/text/token"
	"github.com/wtc/wtc/internal/words/bm25"
	"github.com/wtc/wtc/internal/words/query"
)

// Notice returns a line for the user if the query has punctuation that takes no part in matching, as in "a == b"
// or "sea|ocean", and otherwise "". Apostrophes, hyphens and a sentence's own punctuation get no notice.
// It also tells of an entry of Stopwords that stops several words. The text is for people, and may change.
func (q Query) Notice() string {
	if int(q.Syntax) >= len(syntaxes) {
		return ""
	}
	notices := []string{query.Notice(q.Text, syntaxes[q.Syntax], q.Exact), query.StopwordsNotice(q.Stopwords, false)}
	return strings.Join(slices.DeleteFunc(notices, func(notice string) bool { return notice == "" }), "; ")
}

// Notice is like [Query.Notice]. It also tells of a word such as "or", which is an operator only in capitals.
func (e Expression) Notice() string { return bm25.Notice(e.Text, e.Exact) }

// GlobNotice returns a line for the user if any of the globs of a [Query] or an [Expression] matches no
// document, or if they pick no text, and otherwise "". The text is for people, and may change.
func (a *Archive) GlobNotice(ctx context.Context, globs []string) (string, error) {
	filter, err := glob.Parse(globs)
	if err != nil || len(globs) == 0 {
		return "", err
	}
	idle, picksAny, picksText := filter.Idle(), false, false
	for docs, err := range a.selected().Batches(ctx) {
		if err != nil {
			return "", err
		}
		for i := range docs {
			doc := &docs[i]
			if doc.Kind == document.Folder {
				continue
			} else if !picksText && filter.SelectsDocument(doc.ForGlobs()) {
				picksAny, picksText = true, doc.Kind == document.TextFile
			}
			if !idle.OfferDocument(doc.ForGlobs()) && picksText {
				return "", nil
			}
		}
	}
	texts, excluding := idle.Texts()
	for _, text := range excluding {
		texts = append(texts, "!"+text)
	}
	way := fmt.Sprintf("%v lists their names", advice.List)
	if slices.ContainsFunc(texts, func(text string) bool { return strings.Contains(text, "*") && !strings.Contains(text, "**") }) {
		way += ", and only ** matches across a /"
	}
	switch {
	case !picksAny:
		return fmt.Sprintf("%v picks no document; %s", advice.Globs, way), nil
	case !picksText:
		if message, err := a.UnopenedNotice(ctx, globs); message != "" || err != nil {
			return message, err
		}
		return fmt.Sprintf("%v picks no text, and binary files and links are not searched; %s", advice.Globs, way), nil
	default:
		return fmt.Sprintf("%v %s matches no document; %s", advice.Globs, strings.Join(texts, " or "), way), nil
	}
}

// UnopenedNotice returns a line for the user if a search would pass over compressed files or containers that
// were stored unopened, and otherwise "". It considers the documents that the globs pick and, if there are any
// names, that one of those stands for, as in [Archive.Documents]. The text is for people, and may change.
func (a *Archive) UnopenedNotice(ctx context.Context, globs []string, names ...string) (string, error) {
	unopened, err := query.Unopened(ctx, a.corpus)
	if err != nil || len(unopened) == 0 {
		return "", err
	}
	searched, err := a.selected().Narrow(ctx, corpus.Filter{Names: names, Globs: globs})
	if err != nil {
		return "", err
	}
	return query.UnopenedNotice(slices.DeleteFunc(unopened, func(d corpus.Binary) bool { return !searched.Has(d.Index) })), nil
}

// VersionsNotice returns a line for the user if a search would take a document and pass over its earlier versions,
// which [WriteOptions].KeepOld has kept, and otherwise "". The globs and names are as for [Archive.UnopenedNotice].
// The text is for people, and may change.
func (a *Archive) VersionsNotice(ctx context.Context, globs []string, names ...string) (string, error) {
	filter, err := glob.Parse(globs)
	if err != nil || len(globs)+len(names) == 0 {
		return "", err
	}
	named := query.Named(names)
	return query.VersionsNotice(ctx, a.selected(), func(m *document.Meta) bool { return named(m) && filter.SelectsDocument(m.ForGlobs()) })
}

// WithinNotice helps with a query that finds nothing. It returns a line for the user if q.Within names an element
// that no searched document has, and otherwise "". The names are as for [Archive.UnopenedNotice], and q.Text
// takes no part. The text is for people, and may change.
func (a *Archive) WithinNotice(ctx context.Context, q Query, names ...string) (string, error) {
	name, isTag := strings.CutPrefix(q.Within, "tag:")
	if _, err := q.options(); err != nil || !isTag {
		return "", err
	}
	opts, err := a.options(ctx, q, names...)
	if err != nil {
		return "", err
	}
	return query.TagNotice(ctx, opts.Selection, name)
}

// Widen helps with a query that finds nothing because its first or last word is only a part of longer
// words, as Exception is of IOException. It returns the query's text with a * on each side that gains
// matches in the syntax [Wildcards], or "" if no * does.
func (a *Archive) Widen(ctx context.Context, q Query) (string, error) {
	text := strings.TrimSpace(q.Text)
	if _, err := q.options(); err != nil || q.Syntax == Regexp || q.Syntax == Fixed && strings.Contains(text, "*") {
		return "", err
	}
	star := func(edge rune, _ int) string {
		if token.Current.InWord(edge) && !token.Current.StandsAlone(edge) {
			return "*"
		}
		return ""
	}
	before, after := star(utf8.DecodeRuneInString(text)), star(utf8.DecodeLastRuneInString(text))
	picked, err := a.View(ctx, Filter{Globs: q.Globs})
	if err != nil {
		return "", err
	}
	q.Syntax, q.Globs = Wildcards, nil
	best, most := "", int64(0)
	for _, q.Text = range slices.Compact([]string{text, text + after, before + text, before + text + after}) {
		n, err := picked.Count(ctx, q)
		if _, tooLong := errors.AsType[*PatternError](err); err != nil && !tooLong {
			return "", err
		} else if n > most {
			best, most = q.Text, n
		}
	}
	if best == text {
		return "", nil
	}
	return best, nil
}
