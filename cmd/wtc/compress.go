package main

import (
	"bufio"
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"strconv"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/wtc/wtc"
	"github.com/wtc/wtc/internal/base/units"
	"github.com/wtc/wtc/internal/storage/shards"
	"github.com/wtc/wtc/internal/storage/store"
	"github.com/wtc/wtc/internal/write/onefile"
)

const gzipStatuses = "As with gzip, the exit status is 1 after an error, and 2 after a warning, such as that a file was left alone."

func compressCommand() *cli.Command {
	return &cli.Command{
		Usage: "replace each file with an archive of its own, FILE.wtc, as gzip would",
		Description: "With no file, or for -, it compresses standard input to standard output. Any bytes come back exactly.\n" +
			"A file is removed only after its archive has been synced and read back.\n\n" + gzipStatuses,
		ArgsUsage: "[FILE...]",
		UsageText: examples("wtc compress -v books/sea.txt", "wtc compress -9 <books/sea.txt >sea.txt.wtc", "wtc compress -l books.wtc"),
		Flags:     gzipFlags(),
		Action:    func(c *cli.Context) error { return runAsGzip(c, c.Bool("decompress")) },
	}
}

func decompressCommand() *cli.Command {
	return &cli.Command{
		Usage:       "replace each FILE.wtc with its original, as gunzip would",
		Description: "This is wtc compress -d. Archives that were joined by cat give their texts joined.\n\n" + gzipStatuses,
		ArgsUsage:   "[FILE...]",
		UsageText:   examples("wtc decompress -c books.wtc", "wtc compress books/sea.txt && wtc decompress -v books/sea.txt.wtc"),
		Flags:       gzipFlags(),
		Action:      func(c *cli.Context) error { return runAsGzip(c, true) },
	}
}

func gzipFlags() []cli.Flag {
	return []cli.Flag{
		switchFlag("stdout", "write to standard output, and keep the files", "c"),
		switchFlag("decompress", "decompress", "d"),
		switchFlag("force", "replace files, take links and terminals too, and with -dc pass through what is no archive", "f"),
		switchFlag("keep", "keep the files", "k"),
		switchFlag("list", "list the sizes of each archive and of its original", "l"),
		switchFlag("no-name", "leave the file's time out of the archive; its name is never stored", "n"),
		switchFlag("quiet", "print no warnings", "q"),
		switchFlag("recursive", "take the files in folders, at any depth", "r"),
		switchFlag("test", "check each archive, and write nothing", "t"),
		switchFlag("verbose", "print each file's saving, and what a search will make of it", "v"),
		textFlag("level", "compress at level `N`, from 1 for the quickest to 9 for the smallest; -1 to -9 for short (default: 6)"),
		switchFlag("fast", "the same as -1"),
		switchFlag("best", "the same as -9"),
		jsonFlag(),
	}
}

// A gzipMode is what wtc compress does with each file.
type gzipMode int

const (
	compressing gzipMode = iota
	decompressing
	checking
	listing
)

// A gzipRun is one run of wtc compress or wtc decompress.
type gzipRun struct {
	*cli.Context
	wtc.CompressOptions
	mode    gzipMode
	inPlace bool // files are replaced, and not just read
	out     *output

	listed         int
	total          wtc.Sizes
	failed, warned bool
	stopped        error // what ended the run early
}

func runAsGzip(c *cli.Context, decompress bool) (err error) {
	g := &gzipRun{Context: c, out: newOutput(c)}
	switch {
	case c.Bool("list"):
		g.mode = listing
	case c.Bool("test"):
		g.mode = checking
	case decompress:
		g.mode = decompressing
	}
	g.inPlace = g.mode <= decompressing && !c.Bool("stdout")
	g.CompressOptions = wtc.CompressOptions{Keep: c.Bool("keep"), Force: c.Bool("force"), NoTime: c.Bool("no-name")}
	if c.Bool("verbose") { // logrotate takes anything on standard error for an error
		g.Notice = func(message string) { remark(c, message) }
	}
	if g.Level, err = levelOf(c); err != nil {
		return err
	}
	cacheLess()
	collectEarly()
	paths := c.Args().Slice()
	if len(paths) == 0 {
		paths = []string{shards.Stdin}
	}
	for _, path := range paths {
		g.take(path, true)
	}
	if g.listed > 1 && !g.out.json && !c.Bool("quiet") {
		g.printSizes(g.total, "(totals)")
	}
	switch err := cmp.Or(g.stopped, g.out.flush()); {
	case err != nil:
		return err
	case g.failed:
		return errReported
	case g.warned:
		return errWarned
	default:
		return nil
	}
}

// levelOf returns the level that was given last, or 0.
func levelOf(c *cli.Context) (level int, err error) {
	for _, s := range typedSettings(c) {
		switch longName(s.flag) {
		case "fast":
			level = 1
		case "best":
			level = 9
		case "level":
			if level, err = strconv.Atoi(s.value); err != nil || level < 1 || level > 9 {
				return 0, fmt.Errorf("--level takes a number from 1 to 9, not %q", s.value)
			}
		}
	}
	return level, nil
}

func (g *gzipRun) warn(message string) {
	g.warned = true
	remarkUnlessQuiet(g.Context, message)
}

// report prints what went wrong with a file, if anything did, and reports whether its result is there.
func (g *gzipRun) report(err error) (written bool) {
	switch {
	case err == nil:
		return true
	case errors.Is(err, wtc.ErrKeepSource):
		g.warn(err.Error())
		return true
	case errors.Is(err, fs.ErrExist):
		g.warned = true
		notice(suggestForce(err).Error()) // gzip says so even under -q
	case errors.Is(err, context.Canceled) || closedPipe(err):
		g.stopped = err
	default:
		g.failed = true
		status(err)
	}
	return false
}

// replace compresses or decompresses a file in place.
func (g *gzipRun) replace(path string) {
	ctx, stop := interruptible(g.Context.Context)
	defer stop()
	convert, result := wtc.CompressFile, path+shards.Extension
	if g.mode == decompressing {
		convert, result = wtc.DecompressFile, strings.TrimSuffix(path, shards.Extension)
	}
	sizes, err := convert(ctx, path, g.CompressOptions)
	if g.report(err) {
		g.tell(path, result, sizes)
	}
}

// stream does the run's work on an open file, whose result goes to standard output if anywhere.
func (g *gzipRun) stream(f *os.File, path string) {
	ctx := g.Context.Context
	var sizes wtc.Sizes
	var err error
	switch {
	case g.mode <= decompressing && g.out.json:
		err = fmt.Errorf("%s and --json would both go to standard output", path)
	case g.mode == compressing && isTerminal(os.Stdout) && !g.Force:
		err = errors.New("an archive is not written to a terminal; redirect the output, or give --force")
	case g.mode != compressing && isTerminal(f) && !g.Force:
		err = errors.New("an archive is not read from a terminal; name a file, or give --force")
	case g.mode == compressing:
		sizes, err = wtc.Compress(ctx, os.Stdout, f, g.CompressOptions)
	case g.mode == decompressing:
		sizes, err = g.decompress(f)
	case g.mode == checking:
		sizes, err = wtc.Decompress(ctx, io.Discard, f)
	default:
		var measured onefile.Sizes
		measured, err = onefile.Measure(ctx, f, f.Name())
		sizes = wtc.Sizes(measured)
	}
	if g.report(err) {
		g.tell(path, "", sizes)
	}
}

// decompress writes an archive's original to standard output. Under --force it passes anything else through, as
// zcat -f does.
func (g *gzipRun) decompress(f *os.File) (wtc.Sizes, error) {
	if !g.Force {
		return wtc.Decompress(g.Context.Context, g.out, f)
	}
	var start bytes.Buffer
	version, err := store.ReadVersion(io.TeeReader(f, &start))
	if err != nil {
		return wtc.Sizes{}, err
	}
	var all io.Reader = f
	if _, err := f.Seek(-int64(start.Len()), io.SeekCurrent); err != nil {
		all = io.MultiReader(&start, f)
	}
	if version != 0 {
		return wtc.Decompress(g.Context.Context, g.out, all)
	}
	n, err := bufio.NewReader(all).WriteTo(g.out)
	return wtc.Sizes{Original: n, Compressed: n}, err
}

// tell prints what has come of a file, as far as the flags ask for that. result is the file that was written, if any.
func (g *gzipRun) tell(path, result string, sizes wtc.Sizes) {
	switch {
	case g.out.json:
		_ = object(g.out, struct { // the flush repeats any error
			File   string `json:"file"`
			Result string `json:"result,omitempty"`
			wtc.Sizes
		}{path, result, sizes})
	case g.mode == listing:
		if g.listed == 0 && !g.Bool("quiet") {
			_ = g.out.text(fmt.Sprintf("%19s %19s  ratio uncompressed_name", "compressed", "uncompressed"))
		}
		if path == shards.Stdin {
			path = "stdout"
		}
		g.printSizes(sizes, strings.TrimSuffix(path, shards.Extension))
		g.listed, g.total = g.listed+1, wtc.Sizes{Original: g.total.Original + sizes.Original, Compressed: g.total.Compressed + sizes.Compressed}
	case !g.Bool("verbose"):
	case g.mode == checking:
		notice(path + ": OK")
	case result == "":
		notice(fmt.Sprintf("%s: %.1f%% saved", path, saving(sizes)))
	default:
		notice(fmt.Sprintf("%s: %.1f%% saved; wrote %s, of %s", path, saving(sizes), result, units.Size([]int64{sizes.Compressed, sizes.Original}[g.mode])))
	}
}

// printSizes prints a row in the columns of gzip -l.
func (g *gzipRun) printSizes(sizes wtc.Sizes, name string) {
	_ = g.out.row(fmt.Sprintf("%19d %19d %5.1f%% %s", sizes.Compressed, sizes.Original, saving(sizes), name)) // the flush repeats any error
}

// saving returns by how many percent an archive is smaller than its original.
func saving(s wtc.Sizes) float64 {
	if s.Original == 0 {
		return 0
	}
	return 100 * float64(s.Original-s.Compressed) / float64(s.Original)
}
