package main

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/wtc/wtc"
	"github.com/wtc/wtc/coders"
	"github.com/wtc/wtc/internal/base/units"
)

// formFlags returns the flags that choose how an archive is stored: its code, its layout, its sizes, its packing and its parity.
func formFlags() []cli.Flag {
	return []cli.Flag{
		choiceFlag("coder", "make the codewords with `CODER`: plain (a build's default), tagged, etdc, scdc or rpbc", coderChoices()),
		choiceFlag("layout", "arrange them as `LAYOUT`: tree (a build's default), which is an index, or flat, which is scanned", layouts()),
		textFlag("directory", "spend `PERCENT` of the text's size on a tree's rank/select directories; 0 for none (a build's default: 1)"),
		textFlag("segment-size", "put up to `SIZE` of text in a segment; at most 1G (a build's default: 256M)"),
		choiceFlag("pack", "compress pages a second time `WHERE`: auto (a build's default), where that saves enough; all, for the smallest file; or none, for the quickest searches", packings()),
		textFlag("parity", "add `PERCENT` to the size, so that extract --salvage can repair a damaged range, or a truncation, of that size (a build's default: 0)"),
	}
}

func coderChoices() []choice[coders.Coder] {
	var table []choice[coders.Coder]
	for _, coder := range coders.All() {
		table = append(table, choice[coders.Coder]{coder.Name(), coder})
	}
	return table
}

func layouts() []choice[wtc.Layout] {
	return []choice[wtc.Layout]{{wtc.Tree.String(), wtc.Tree}, {wtc.Flat.String(), wtc.Flat}}
}

func packings() []choice[wtc.Packing] {
	var table []choice[wtc.Packing]
	for _, packing := range []wtc.Packing{wtc.PackAuto, wtc.PackAll, wtc.PackNone} {
		table = append(table, choice[wtc.Packing]{packing.String(), packing})
	}
	return table
}

// inputFlags returns the flags that say which files are stored, and how they are read.
func inputFlags() []cli.Flag {
	return []cli.Flag{
		listFlag("include", "in folders, tar files and zip files, take only the files that match `GLOB`"),
		listFlag("exclude", "in folders, tar files and zip files, leave out what matches `GLOB`"),
		textFlag("encoding", "read text that is not UTF-8 as `NAME`, such as KOI8-R, Shift_JIS or GBK (default: a guess for each file)"),
		textFlag("force-encoding", "read every file as text in the encoding `NAME`, whatever it looks like"),
		switchFlag("markup", "search HTML and XML as the text that a reader sees, without tags and with entities decoded"),
		switchFlag("unpack", "also unpack the .gz, .bz2, .xz, .zst, .tar and .zip files inside folders, tar files and zip files"),
		switchFlag("no-unpack", "unpack nothing, not even the files that are named on the command line"),
		switchFlag("keep-partial", "go on if a compressed file is cut short or damaged, and store what can be read of it as NAME.partial"),
		maxExpansionFlag(),
		listFlag("text-field", "read JSONL, plain or compressed: each record is a document, whose text is its field `NAME`, such as text or messages.#.content; may be repeated"),
		textFlag("id-field", "name each record by its field `NAME` (default: FILE#LINE)"),
		switchFlag("skip-bad", "skip and count the lines that are not valid records"),
		textFlag("name", "call the document from standard input `NAME` (default: stdin)"),
		switchFlag("remove-sources", "remove each file, once the archive is on disk and the file has been read back from it and compared"),
	}
}

func maxExpansionFlag() cli.Flag {
	return textFlag("max-expansion", "let a compressed file expand to `N` times its size (default: 250, not counting up to 8 GiB of repeated lines)")
}

// writeOptions reads --force, the formFlags and the inputFlags. A flag that the command
// does not have counts as not given.
func writeOptions(c *cli.Context) (opts wtc.WriteOptions, err error) {
	opts = wtc.WriteOptions{Force: c.Bool("force"), Include: c.StringSlice("include"), Exclude: c.StringSlice("exclude"), Encoding: c.String("encoding"), Markup: c.Bool("markup")}
	opts.TextFields, opts.IDField, opts.SkipBad = c.StringSlice("text-field"), c.String("id-field"), c.Bool("skip-bad")
	opts.ForceEncoding, opts.StdinName, opts.KeepOld, opts.Sync = c.String("force-encoding"), c.String("name"), c.Bool("keep-old"), c.Bool("sync")
	opts.Create, opts.DryRun, opts.RemoveSources, opts.KeepPartial = c.Bool("create"), c.Bool("dry-run"), c.Bool("remove-sources"), c.Bool("keep-partial")
	if c.IsSet("name") && !slices.Contains(c.Args().Slice(), "-") {
		return opts, misuse(c.Command.Name, "--name is for standard input, so give - as a path")
	}
	if c.Bool("unpack") {
		opts.Unpack = wtc.UnpackAll
	} else if c.Bool("no-unpack") {
		opts.Unpack = wtc.UnpackNone
	}
	opts.MaxExpansion, err = number(c, "max-expansion", 1, 0)
	err = cmp.Or(err, exclusive(c, "unpack", "no-unpack"), readForm(c, &opts))
	return opts, err
}

// readForm sets the options that the formFlags give.
func readForm(c *cli.Context, opts *wtc.WriteOptions) error {
	var directoryErr, parityErr error
	opts.Directory, directoryErr = percentage(c, "directory", wtc.NoDirectory)
	opts.Parity, parityErr = percentage(c, "parity", wtc.NoParity)
	if err := cmp.Or(directoryErr, parityErr); err != nil {
		return err
	}
	var ok bool
	opts.SegmentSize, ok = units.ParseSize(c.String("segment-size"))
	if !ok && c.IsSet("segment-size") {
		return fmt.Errorf("--segment-size takes a size such as 64M, not %q", c.String("segment-size"))
	}
	var coderErr, layoutErr, packErr error
	opts.Coder, coderErr = chosen(c, "coder", coderChoices(), opts.Coder)
	opts.Layout, layoutErr = chosen(c, "layout", layouts(), opts.Layout)
	opts.Pack, packErr = chosen(c, "pack", packings(), opts.Pack)
	if opts.Layout == wtc.Flat && opts.Directory > 0 {
		remarkUnlessQuiet(c, "--directory has no effect: a flat archive has no directories")
	}
	return cmp.Or(coderErr, layoutErr, packErr)
}

// percentage returns the value of a flag that takes a percentage. It returns none in place of 0, and 0 if the
// flag is not given.
func percentage(c *cli.Context, flag string, none float64) (float64, error) {
	if !c.IsSet(flag) {
		return 0, nil
	}
	share, err := strconv.ParseFloat(strings.TrimSuffix(c.String(flag), "%"), 64)
	if err != nil || share < 0 {
		return 0, fmt.Errorf("--%s takes a percentage from 0 to 100, not %q", flag, c.String(flag))
	}
	return cmp.Or(share, none), nil
}
