package main

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/wtc/wtc/internal/lines/linesearch"
	"github.com/wtc/wtc/internal/lines/rg"
)

// An rgFlag is a flag of wtc rg, and what one use of it does.
type rgFlag struct {
	cli.Flag
	apply func(s *rgSettings, value string) error
}

func rgSwitch(name, usage string, apply func(*rgSettings), letter ...string) rgFlag {
	return rgFlag{switchFlag(name, usage, letter...), func(s *rgSettings, value string) error {
		if on, _ := strconv.ParseBool(value); !on { // readLine has refused any other value
			return fmt.Errorf("--%s takes no value", name)
		}
		apply(s)
		return nil
	}}
}

func rgText(name, usage string, apply func(*rgSettings, string), letter ...string) rgFlag {
	return rgFlag{textFlag(name, usage, letter...), func(s *rgSettings, value string) error {
		apply(s, value)
		return nil
	}}
}

func rgNumber(name, usage string, apply func(*rgSettings, int), letter ...string) rgFlag {
	return rgFlag{textFlag(name, usage, letter...), func(s *rgSettings, value string) error {
		n, err := strconv.ParseUint(strings.TrimPrefix(value, "+"), 10, 63)
		if err != nil {
			return fmt.Errorf("--%s takes a whole number from 0, not %q", name, value)
		}
		apply(s, int(n))
		return nil
	}}
}

// rgSpec returns a flag whose value has a syntax of its own. An error from apply says what that is.
func rgSpec(name, usage string, apply func(*rgSettings, string) error) rgFlag {
	return rgFlag{textFlag(name, usage), func(s *rgSettings, value string) error {
		if err := apply(s, value); err != nil {
			return fmt.Errorf("--%s cannot take %q: %w", name, value, err)
		}
		return nil
	}}
}

func rgFlags() []rgFlag {
	return slices.Concat(rgPatternFlags(), rgFileFlags(), rgOutputFlags(), rgLogFlags(), rgIdleFlags())
}

func rgPatternFlags() []rgFlag {
	cases := func(ignore, smart bool) func(*rgSettings) {
		return func(s *rgSettings) { s.Syntax.IgnoreCase, s.Syntax.SmartCase = ignore, smart }
	}
	return []rgFlag{
		rgText("regexp", "search for `PATTERN`; may be repeated, and every argument is then a PATH", (*rgSettings).addPattern, "e"),
		{pathFlag("file", "search for each line of `FILE`; - is standard input", "f"), (*rgSettings).addPatternsFrom},
		rgSwitch("fixed-strings", "take no character of a pattern as special", func(s *rgSettings) { s.Syntax.Fixed = true }, "F"),
		rgSwitch("ignore-case", "ignore case", cases(true, false), "i"),
		rgSwitch("case-sensitive", "distinguish upper and lower case (the default)", cases(false, false), "s"),
		rgSwitch("smart-case", "ignore case unless a pattern has an upper-case letter", cases(false, true), "S"),
		rgSwitch("word-regexp", "match only where no word character is beside the match", func(s *rgSettings) { s.Syntax.WholeWords, s.Syntax.WholeLines = true, false }, "w"),
		rgSwitch("line-regexp", "match only whole lines", func(s *rgSettings) { s.Syntax.WholeWords, s.Syntax.WholeLines = false, true }, "x"),
		rgSwitch("invert-match", "select the lines that do not match", func(s *rgSettings) { s.Search.Invert = true }, "v"),
		rgSwitch("multiline", "let a match span lines", func(s *rgSettings) { s.Syntax.Multiline = true }, "U"),
		rgSwitch("multiline-dotall", "with -U, let . match a line end", func(s *rgSettings) { s.Syntax.DotAll = true }),
		rgSwitch("crlf", "take CRLF for a line end", func(s *rgSettings) { s.Syntax.CRLF = true }),
		rgSwitch("no-unicode", `match bytes, with \w, \d, \s, \b and -i for ASCII alone`, func(s *rgSettings) { s.Syntax.NoUnicode = true }),
		rgSwitch("unicode", "match characters (the default)", func(s *rgSettings) { s.Syntax.NoUnicode = false }),
		rgSwitch("explain", "also print the tokens that are searched for, and the plan, on standard error", func(*rgSettings) {}),
	}
}

func rgFileFlags() []rgFlag {
	return []rgFlag{
		rgText("glob", "search only files that match `GLOB`, or with !GLOB that do not", func(s *rgSettings, glob string) { s.globs = append(s.globs, glob) }, "g"),
		rgText("iglob", "like -g `GLOB`, in any case", func(s *rgSettings, glob string) { s.anyCaseGlobs = append(s.anyCaseGlobs, glob) }),
		rgSwitch("glob-case-insensitive", "take each -g as --iglob", func(s *rgSettings) { s.globsIgnoreCase = true }),
		rgText("type", "search only files of a `TYPE`, such as c or py", func(s *rgSettings, name string) { s.types.Choose(name, false) }, "t"),
		rgText("type-not", "search no file of a `TYPE`", func(s *rgSettings, name string) { s.types.Choose(name, true) }, "T"),
		rgSpec("type-add", "add to a type by a `SPEC`, such as web:*.vue or web:include:css,html", func(s *rgSettings, spec string) error { return s.types.Add(spec) }),
		rgText("type-clear", "forget the globs of a `TYPE`", func(s *rgSettings, name string) { s.types.Clear(name) }),
		rgSwitch("type-list", "list the types", func(s *rgSettings) { s.listsTypes = true }),
		rgNumber("max-depth", "go at most `N` folders down", func(s *rgSettings, n int) { s.Filter.MaxDepth, s.Filter.HasMaxDepth = n, true }, "d"),
		rgSpec("max-filesize", "search no file of over `SIZE` bytes, such as 500, 50K or 2M, unless it is a PATH", func(s *rgSettings, size string) (err error) {
			s.Filter.MaxSize, err = parseFileSize(size)
			s.Filter.HasMaxSize = true
			return err
		}),
		rgSwitch("no-hidden", "leave out files and folders whose names start with a dot, unless they are a PATH", func(s *rgSettings) { s.Filter.NoHidden = true }),
		rgSwitch("hidden", "search those too (the default)", func(s *rgSettings) { s.Filter.NoHidden = false }, "."),
		rgSwitch("follow", "search what the links in folders lead to in the archive, under the links' names", func(s *rgSettings) { s.Follow = true }, "L"),
		rgSwitch("no-follow", "follow only a link that is a PATH (the default)", func(s *rgSettings) { s.Follow = false }),
		rgSwitch("files", "list the files that would be searched; no pattern is given", func(s *rgSettings) { s.Mode = rg.Files }),
		rgSwitch("text", "search binary files, which have a NUL byte, as text", func(s *rgSettings) { s.Binary = linesearch.AsText }),
		rgSwitch("binary", "say whether binary files match", func(s *rgSettings) { s.Binary = linesearch.NoteNUL }),
		rgSwitch("unrestricted", "given twice, --hidden; given three times, --binary too", (*rgSettings).restrictLess, "u"),
	}
}

func rgOutputFlags() []rgFlag {
	mode := func(m rg.Mode) func(*rgSettings) {
		return func(s *rgSettings) {
			if s.Mode != rg.Files {
				s.Mode = m
			}
		}
	}
	colors := []choice[rg.When]{{"auto", rg.Auto}, {"always", rg.Always}, {"never", rg.Never}, {"ansi", rg.Always}}
	return []rgFlag{
		rgSwitch("line-number", "print line numbers (the default on a terminal)", func(s *rgSettings) { s.numbers = rg.Always }, "n"),
		rgSwitch("no-line-number", "print no line numbers", func(s *rgSettings) { s.numbers = rg.Never }, "N"),
		rgSwitch("with-filename", "print names, even for one file", func(s *rgSettings) { s.Format.Names = rg.Always }, "H"),
		rgSwitch("no-filename", "print no names", func(s *rgSettings) { s.Format.Names = rg.Never }, "I"),
		rgSwitch("only-matching", "print each match, and not its line", func(s *rgSettings) { s.Format.OnlyMatching = true }, "o"),
		rgText("replace", "print `TEXT` in place of each match; $1 and $name are its groups", func(s *rgSettings, text string) { s.Format.Replacement = &text }, "r"),
		rgSwitch("count", "print each file's number of matching lines", mode(rg.Count), "c"),
		rgSwitch("count-matches", "print each file's number of matches", mode(rg.CountMatches)),
		rgSwitch("include-zero", "print counts of 0 too", func(s *rgSettings) { s.Format.IncludeZero = true }),
		rgSwitch("files-with-matches", "print only the names of files with a match", mode(rg.FilesWithMatches), "l"),
		rgSwitch("files-without-match", "print only the names of the others", mode(rg.FilesWithoutMatch)),
		rgSwitch("quiet", "print nothing, and only set the status", func(s *rgSettings) { s.Quiet = true }, "q"),
		rgNumber("max-count", "stop after `N` matching lines in each file", func(s *rgSettings, n int) { s.Search.Max, s.findsNothing = n, n == 0 }, "m"),
		rgNumber("after-context", "also print `N` lines after each", func(s *rgSettings, n int) { s.after, s.Search.Passthru = n, false }, "A"),
		rgNumber("before-context", "also print `N` lines before each", func(s *rgSettings, n int) { s.before, s.Search.Passthru = n, false }, "B"),
		rgNumber("context", "also print `N` lines on both sides", func(s *rgSettings, n int) { s.around, s.Search.Passthru = n, false }, "C"),
		rgSwitch("passthru", "also print all the other lines", func(s *rgSettings) { s.before, s.after, s.around, s.Search.Passthru = -1, -1, 0, true }, "passthrough"),
		rgText("context-separator", "print `TEXT` between groups of lines (default: --)", func(s *rgSettings, text string) { s.Format.ContextSeparator = new(unescape(text)) }),
		rgSwitch("no-context-separator", "print nothing between them", func(s *rgSettings) { s.Format.ContextSeparator = nil }),
		rgText("field-match-separator", "print `TEXT` after the name and the numbers of a matching line (default: :)", func(s *rgSettings, text string) { s.Format.FieldSeparators.Selected = unescape(text) }),
		rgText("field-context-separator", "print `TEXT` after those of a line of context (default: -)", func(s *rgSettings, text string) { s.Format.FieldSeparators.Context = unescape(text) }),
		rgSwitch("byte-offset", "print the offset of each line, or with -o of each match", func(s *rgSettings) { s.Format.ByteOffsets = true }, "b"),
		rgSwitch("column", "print the column of each line's first match", func(s *rgSettings) { s.columns = rg.Always }),
		rgSwitch("no-column", "print no columns", func(s *rgSettings) { s.columns = rg.Never }),
		rgSwitch("vimgrep", "print NAME:LINE:COLUMN:TEXT for each match", func(s *rgSettings) { s.Format.Vimgrep = true }),
		rgSwitch("heading", "print a file's name above its lines (the default on a terminal)", func(s *rgSettings) { s.heading = rg.Always }),
		rgSwitch("no-heading", "print a file's name on each of its lines", func(s *rgSettings) { s.heading = rg.Never }),
		rgSwitch("pretty", "print colours, headings and line numbers, even to a pipe", func(s *rgSettings) { s.color, s.heading, s.numbers = rg.Always, rg.Always, rg.Always }, "p"),
		rgSwitch("null", "print a NUL after each name", func(s *rgSettings) { s.Format.Null = true }, "0"),
		rgText("path-separator", "print `TEXT` for each / of a name", func(s *rgSettings, text string) { s.Format.PathSeparator = text }),
		rgNumber("max-columns", "leave out the lines of over `N` bytes", func(s *rgSettings, n int) { s.Format.MaxColumns = n }, "M"),
		rgSwitch("max-columns-preview", "with -M, print the start of each such line", func(s *rgSettings) { s.Format.Preview = true }),
		rgSwitch("no-max-columns-preview", "print none of it (the default)", func(s *rgSettings) { s.Format.Preview = false }),
		rgSwitch("trim", "leave out the white space at the start of each line", func(s *rgSettings) { s.Format.Trim = true }),
		rgSwitch("no-trim", "print it (the default)", func(s *rgSettings) { s.Format.Trim = false }),
		{choiceFlag("color", "colour the output `WHEN`: auto (on a terminal, unless NO_COLOR is set), always or never", colors), func(s *rgSettings, name string) (err error) {
			s.color, err = choose("color", name, colors)
			return err
		}},
		rgSpec("colors", "change a colour by a `SPEC`, such as match:fg:blue, line:style:bold or path:none", func(s *rgSettings, spec string) error { return s.Format.Styles.Set(spec) }),
		rgSwitch("json", "print ripgrep's JSON Lines", mode(rg.JSON)),
		rgSwitch("stats", "print statistics at the end", func(s *rgSettings) { s.Stats = true }),
		rgSwitch("no-stats", "print no statistics (the default)", func(s *rgSettings) { s.Stats = false }),
		rgSwitch("line-buffered", "write each line at once, even to a pipe", func(s *rgSettings) { s.Format.LineBuffered = true }),
		rgSwitch("block-buffered", "write to a pipe in blocks (the default)", func(s *rgSettings) { s.Format.LineBuffered = false }),
		rgSwitch("version", "print the version of ripgrep whose output this is, and that of wtc", func(s *rgSettings) { s.showsVersion = true }, "V"),
		rgSwitch("no-messages", "do not say which paths cannot be searched", func(s *rgSettings) { s.noMessages = true }),
	}
}

// rgIdleFlags returns the flags of ripgrep that change nothing in wtc rg. Most ask for what wtc rg does anyway,
// and are accepted. The others, such as -P, are refused with an error.
func rgIdleFlags() []rgFlag {
	idle := func(*rgSettings) {}
	alike := &cli.BoolFlag{Name: "no-ignore", Usage: "no effect, like --no-config, --mmap and similar flags", Aliases: []string{
		"no-ignore-dot", "no-ignore-exclude", "no-ignore-files", "no-ignore-global", "no-ignore-messages", "no-ignore-parent", "no-ignore-vcs",
		"no-require-git", "no-config", "no-pcre2", "no-search-zip", "mmap", "no-mmap", "one-file-system", "sort-files",
	}}
	oneOf := func(name, usage string, values ...choice[bool]) rgFlag {
		return rgFlag{choiceFlag(name, usage, values), func(_ *rgSettings, value string) error {
			_, err := choose(name, value, values)
			return err
		}}
	}
	return []rgFlag{
		rgSwitch("search-zip", "no effect: wtc build --unpack decompresses files", idle, "z"),
		{alike, func(*rgSettings, string) error { return nil }},
		oneOf("engine", "no effect with the `ENGINE` default or auto", choice[bool]{"default", true}, choice[bool]{"auto", true}),
		{switchFlag("pcre2", "not supported", "P"), func(*rgSettings, string) error {
			return misuse("rg", "-P is not supported: patterns have ripgrep's default syntax, without look-around and back-references")
		}},
	}
}
