package main

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/wtc/wtc"
)

func statsCommand() *cli.Command {
	return &cli.Command{
		Name:   "stats",
		Usage:  "show where the archive's bytes go",
		Flags:  readingFlags(jsonFlag()),
		Action: reading(stats),
	}
}

func stats(c *cli.Context, a *wtc.Archive, out *output) error {
	if err := noArguments(c); err != nil {
		return err
	}
	s, err := a.Stats()
	if err != nil {
		return err
	}
	if out.json {
		return object(out, s)
	}
	name := func(label, value string) string { return fmt.Sprintf("%-15s %13s", label, cmp.Or(value, "-")) }
	count := func(label string, n int64) string { return name(label, fmt.Sprint(n)) }
	size := func(label string, n int64) string {
		return fmt.Sprintf("%s bytes %8s", count(label, n), percent(n, s.TextBytes))
	}
	return out.text(strings.Join([]string{
		name("coder", s.Coder),
		name("layout", s.Layout),
		count("documents", s.Documents),
		count("segments", s.Segments),
		count("tokens", s.Tokens),
		count("distinct tokens", s.VocabularyEntries),
		size("text", s.TextBytes),
		size("archive", s.ArchiveBytes),
		size("  codewords", s.CodewordBytes),
		size("  directories", s.DirectoryBytes),
		size("  vocabulary", s.VocabularyBytes),
		size("  tables", s.TableBytes),
		size("  other", s.OtherBytes),
	}, "\n"))
}
