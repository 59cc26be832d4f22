package main

import (
	"cmp"
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/wtc/wtc"
	"github.com/wtc/wtc/internal/base/units"
	"github.com/wtc/wtc/internal/corpus"
	"github.com/wtc/wtc/internal/restore/original"
	"github.com/wtc/wtc/internal/text/document"
	"github.com/wtc/wtc/internal/ui/present"
)

func catCommand() *cli.Command {
	return &cli.Command{
		Usage:     "print the original bytes of documents, by default all",
		ArgsUsage: "[NAME...]",
		UsageText: examples("wtc cat books/sea.txt", "wtc cat --lines 2:5 books/sea.txt", "wtc cat --lines=-3: books/sea.txt"),
		Flags: readingFlags(append([]cli.Flag{
			textFlag("lines", "print only lines `A:B` of each, counting from 1 and including B; either may be left out, and -N: is the last N"),
			switchFlag("lf-only", "count --lines as wtc rg and tail do, for which a lone CR ends no line"),
			textFlag("bytes", "print only the bytes at offsets `A:B` of each, counting from 0 and not including B"),
			switchFlag("json", "print the name and the text of each, in UTF-8, as one JSON object a line"),
		}, timeFlags()...)...),
		Action: reading(cat),
	}
}

func cat(c *cli.Context, a *wtc.Archive, out *output) error {
	cacheLess()
	err := cmp.Or(exclusive(c, "lines", "bytes"), exclusive(c, "bytes", "json"))
	for _, bound := range []string{"since", "until"} {
		err = cmp.Or(err, exclusive(c, bound, "lines"), exclusive(c, bound, "bytes"))
	}
	if err == nil {
		a, err = inSpan(c, a, nil, c.Args().Slice()...)
	}
	switch {
	case err != nil:
		return err
	case out.json && corpus.SelectionOf(a).IsCut():
		return catObjects(c, a, out, func(doc wtc.Document) (string, error) { return textInSpan(c, a, doc) })
	case c.Bool("lf-only") && !c.IsSet("lines"):
		return misuse("cat", "--lf-only says how to count lines; give --lines too")
	case out.json && !c.IsSet("lines"):
		return catObjects(c, a, out, func(doc wtc.Document) (string, error) {
			whole, err := a.Passage(c.Context, doc.First, doc.Tokens)
			return whole.Text, err
		})
	case !c.IsSet("lines") && !c.IsSet("bytes"):
		return a.Cat(c.Context, out, c.Args().Slice()...)
	}
	r, err := rangeOf(c)
	if err != nil {
		return err
	}
	if out.json {
		err = catObjects(c, a, out, func(doc wtc.Document) (string, error) { return textIn(c, a, doc, r) })
	} else {
		err = a.CatRange(c.Context, out, r, c.Args().Slice()...)
	}
	if err != nil || !r.Lines || r.LFOnly {
		return err
	}
	return cmp.Or(out.flush(), remarkOnLoneCRs(c, a, r))
}

// textIn returns the text of a range of a document, in UTF-8.
func textIn(c *cli.Context, a *wtc.Archive, doc wtc.Document, r wtc.Range) (string, error) {
	view, err := a.ViewOf(doc.Index)
	if err != nil {
		return "", err
	}
	var text strings.Builder
	r.Text = true
	err = view.CatRange(c.Context, &text, r)
	return text.String(), err
}

// textInSpan returns the text of the lines of a document that a view has.
func textInSpan(c *cli.Context, a *wtc.Archive, doc wtc.Document) (string, error) {
	var all strings.Builder
	selection := corpus.SelectionOf(a)
	for _, l := range selection.LinesOf(selection.Corpus.Numbered(doc.Index), 0, math.MaxInt) {
		text, err := textIn(c, a, doc, wtc.Range{Start: int64(l.From), End: int64(l.To)})
		if err != nil {
			return "", err
		}
		all.WriteString(text)
	}
	return all.String(), nil
}

// remarkOnLoneCRs writes a notice if wtc rg means other lines of a named document by the numbers of a range, or
// if tail would print other lines of any document.
func remarkOnLoneCRs(c *cli.Context, a *wtc.Archive, r wtc.Range) error {
	if c.NArg() == 0 && r.Last == 0 || c.Bool("quiet-notices") {
		return nil
	}
	named, err := corpus.SelectionOf(a).Narrow(c.Context, corpus.Filter{Names: c.Args().Slice()})
	if err != nil {
		return err
	}
	var differing units.Sample
	err = document.Each(named.Batches(c.Context), func(d *document.Document) error {
		differs, err := loneCRsShift(c, named.Corpus, d, r)
		if differs {
			differing.Add(d.Name)
		}
		return err
	})
	if differing.Count > 0 {
		remark(c, fmt.Sprintf("a lone CR ends a line in %v, as it does for wtc grep; to count lines as wtc rg and tail do, add --lf-only", &differing))
	}
	return err
}

// loneCRsShift reports whether a range of a document has other lines under --lf-only.
func loneCRsShift(c *cli.Context, stored *corpus.Corpus, d *document.Document, r wtc.Range) (bool, error) {
	if r.Last == 0 {
		return original.LoneCRsShift(c.Context, stored, *d, int(r.Start)-1, int(r.End)-1)
	}
	file, err := original.OpenLines(stored, *d)
	if err != nil {
		return false, err
	}
	return file.LoneCRsShiftLast(int(r.Last))
}

// catObjects prints each document as JSON, with what textOf gives for it, unless it is empty. The text of a binary
// file or a link is null.
func catObjects(c *cli.Context, a *wtc.Archive, out *output, textOf func(wtc.Document) (string, error)) error {
	type withText struct {
		present.File
		Text *string `json:"text"`
	}
	for doc, err := range a.Documents(c.Context, c.Args().Slice()...) {
		text := new(string)
		if err == nil && doc.Tokens > 0 {
			*text, err = textOf(doc)
		}
		if !isText(doc) {
			text = nil
		}
		if err == nil {
			err = objectIn(out, doc.Name, doc.Index, func(f present.File) withText { return withText{f, text} })
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func isText(doc wtc.Document) bool { return doc.Mode.IsRegular() && !doc.Binary }

// rangeOf reads the value of --lines or --bytes, which is A:B, A: or :B, or else A for
// that one line or byte. --lines also takes -N: for the last N.
func rangeOf(c *cli.Context) (wtc.Range, error) {
	name, first, orElse := "bytes", int64(0), ""
	if c.IsSet("lines") {
		name, first, orElse = "lines", 1, " or -N: for the last N,"
	}
	from, to, ranged := strings.Cut(c.String(name), ":")
	if digits, fromEnd := strings.CutPrefix(from, "-"); fromEnd && ranged && to == "" && name == "lines" {
		if n, err := strconv.ParseUint(digits, 10, 63); err == nil && n == 0 {
			return wtc.Range{Start: 1, End: 1, Lines: true}, nil
		} else if err == nil {
			return wtc.Range{Last: int64(n), Lines: true, LFOnly: c.Bool("lf-only")}, nil
		}
	}
	start, startErr := strconv.ParseInt(cmp.Or(from, strconv.FormatInt(first, 10)), 10, 64)
	end, endErr := strconv.ParseInt(cmp.Or(to, strconv.FormatInt(math.MaxInt64, 10)), 10, 64)
	if !ranged {
		end = start + 1 - first
	}
	if startErr != nil || endErr != nil || start < first || end < start || c.String(name) == "" {
		return wtc.Range{}, fmt.Errorf("--%s takes A:B, with A from %d and B not below it,%s not %q", name, first, orElse, c.String(name))
	}
	return wtc.Range{Start: start, End: min(end, math.MaxInt64-1) + first, Lines: name == "lines", LFOnly: c.Bool("lf-only")}, nil
}
