package main

import (
	"cmp"
	"fmt"
	"strconv"
	"strings"

	"github.com/wtc/wtc"
	"github.com/wtc/wtc/coders"
	"github.com/wtc/wtc/internal/units"
)

// formFlags are those that say how an archive is coded.
func formFlags() []flag {
	var names []string
	for _, coder := range coders.All() {
		names = append(names, coder.Name())
	}
	return []flag{
		choiceFlag("coder", "make the codewords with `CODER`: plain (a build's default), tagged, etdc, scdc or rpbc", names...),
		choiceFlag("layout", "arrange them as `LAYOUT`: tree (a build's default), which is an index, or flat, which is scanned", wtc.Tree.String(), wtc.Flat.String()),
		textFlag("directory", "spend `PERCENT` of the text's size on a tree's rank/select directories; 0 for none (a build's default: 1)"),
		textFlag("segment-size", "put up to `SIZE` of text in a segment; at most 1G (a build's default: 256M)"),
	}
}

// inputFlags are those that say how files are read.
func inputFlags() []flag {
	return []flag{
		listFlag("include", "in folders and containers, take only the files that match `GLOB`"),
		listFlag("exclude", "in folders and containers, leave out what matches `GLOB`"),
		textFlag("encoding", "read text that is not UTF-8 as `NAME`, such as KOI8-R, Shift_JIS or GBK (default: Windows-1252)"),
		switchFlag("unpack", "also open the .gz, .bz2, .xz, .zst, .tar and .zip files inside folders and containers"),
		switchFlag("no-unpack", "open none, not even those that are named"),
		textFlag("max-expansion", "let such a file expand to `N` times its size (default: 250)"),
		textFlag("text-field", "read JSONL, plain or compressed: each record is a document, whose text is its field `NAME`"),
		textFlag("id-field", "name each record by its field `NAME` (default: FILE#LINE)"),
		switchFlag("skip-bad", "count and pass over the lines that hold no such record"),
	}
}

// writeOptions reads whichever of those flags the command has.
func writeOptions(c *call) (opts wtc.WriteOptions, err error) {
	opts = wtc.WriteOptions{Force: c.on("force"), Include: c.texts("include"), Exclude: c.texts("exclude"), Encoding: c.text("encoding")}
	opts.TextField, opts.IDField, opts.SkipBad = c.text("text-field"), c.text("id-field"), c.on("skip-bad")
	if c.on("unpack") {
		opts.Unpack = wtc.UnpackAll
	} else if c.on("no-unpack") {
		opts.Unpack = wtc.UnpackNone
	}
	opts.MaxExpansion, err = number(c, "max-expansion", 1, 0)
	err = cmp.Or(err, exclusive(c, "unpack", "no-unpack"), readForm(c, &opts))
	return opts, err
}

func readForm(c *call, opts *wtc.WriteOptions) error {
	if c.Changed("directory") {
		share, err := strconv.ParseFloat(strings.TrimSuffix(c.text("directory"), "%"), 64)
		if err != nil || share < 0 {
			return fmt.Errorf("--directory takes a percentage from 0 to 100, not %q", c.text("directory"))
		}
		opts.Directory = cmp.Or(share, wtc.NoDirectory)
	}
	var ok bool
	if opts.SegmentSize, ok = units.ParseSize(c.text("segment-size")); !ok && c.Changed("segment-size") {
		return fmt.Errorf("--segment-size takes a size such as 64M, not %q", c.text("segment-size"))
	}
	coder, coderErr := c.choice("coder")
	if c.Changed("coder") {
		opts.Coder = coders.All()[coder]
	}
	layout, err := c.choice("layout")
	if c.Changed("layout") {
		opts.Layout = []wtc.Layout{wtc.Tree, wtc.Flat}[layout]
	}
	if opts.Layout == wtc.Flat && opts.Directory > 0 {
		notice("--directory has no effect: a flat archive has no directories")
	}
	return cmp.Or(coderErr, err)
}
