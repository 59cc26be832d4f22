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
		UsageText: examples("wtc cat books/sea.txt", "wtc cat --lines 2:5 books/sea.txt"),
		Flags: readingFlags(
			textFlag("lines", "print only lines `A:B` of each, counting from 1 and including B; either may be left out"),
			switchFlag("lf-only", "count --lines as wtc rg does, for which a lone CR ends no line"),
			textFlag("bytes", "print only the bytes at offsets `A:B` of each, counting from 0 and not including B"),
			switchFlag("json", "print the name and the text of each, in UTF-8, as one JSON object a line"),
		),
		Action: reading(cat),
	}
}

func cat(c *cli.Context, a *wtc.Archive, out *output) error {
	cacheLess()
	err := exclusive(c, "lines", "bytes", "json")
	switch {
	case err != nil:
		return err
	case c.Bool("lf-only") && !c.IsSet("lines"):
		return misuse("cat", "--lf-only says how to count lines; give --lines too")
	case out.json:
		return catObjects(c, a, out)
	case !c.IsSet("lines") && !c.IsSet("bytes"):
		return a.Cat(c.Context, out, c.Args().Slice()...)
	}
	r, err := rangeOf(c)
	if err != nil {
		return err
	}
	if err := a.CatRange(c.Context, out, r, c.Args().Slice()...); err != nil || !r.Lines || r.LFOnly {
		return err
	}
	return cmp.Or(out.flush(), remarkOnLoneCRs(c, a, r))
}

// remarkOnLoneCRs writes a notice if wtc rg means other lines of a named document by the numbers of a range.
func remarkOnLoneCRs(c *cli.Context, a *wtc.Archive, r wtc.Range) error {
	if c.NArg() == 0 || c.Bool("quiet-notices") {
		return nil
	}
	named, err := corpus.SelectionOf(a).Narrow(c.Context, corpus.Filter{Names: c.Args().Slice()})
	if err != nil {
		return err
	}
	var differing units.Sample
	err = document.Each(named.Batches(c.Context), func(d *document.Document) error {
		differs, err := original.LoneCRsShift(c.Context, named.Corpus, *d, int(r.Start)-1, int(r.End)-1)
		if differs {
			differing.Add(d.Name)
		}
		return err
	})
	if differing.Count > 0 {
		remark(c, fmt.Sprintf("a lone CR ends a line in %v, as it does for wtc grep; for the line numbers of wtc rg, add --lf-only", &differing))
	}
	return err
}

// catObjects prints each document as JSON. The text of a binary file or a link is null.
func catObjects(c *cli.Context, a *wtc.Archive, out *output) error {
	type withText struct {
		present.File
		Text *string `json:"text"`
	}
	for doc, err := range a.Documents(c.Context, c.Args().Slice()...) {
		var whole wtc.Passage
		if err == nil && doc.Tokens > 0 {
			whole, err = a.Passage(c.Context, doc.First, doc.Tokens)
		}
		text := &whole.Text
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
// that one line or byte.
func rangeOf(c *cli.Context) (wtc.Range, error) {
	name, first := "bytes", int64(0)
	if c.IsSet("lines") {
		name, first = "lines", 1
	}
	from, to, ranged := strings.Cut(c.String(name), ":")
	start, startErr := strconv.ParseInt(cmp.Or(from, strconv.FormatInt(first, 10)), 10, 64)
	end, endErr := strconv.ParseInt(cmp.Or(to, strconv.FormatInt(math.MaxInt64, 10)), 10, 64)
	if !ranged {
		end = start + 1 - first
	}
	if startErr != nil || endErr != nil || start < first || end < start || c.String(name) == "" {
		return wtc.Range{}, fmt.Errorf("--%s takes A:B, with A from %d and B not below it, not %q", name, first, c.String(name))
	}
	return wtc.Range{Start: start, End: min(end, math.MaxInt64-1) + first, Lines: name == "lines", LFOnly: c.Bool("lf-only")}, nil
}
