package main

import (
	"fmt"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/wtc/wtc"
	"github.com/wtc/wtc/internal/base/units"
)

func statsCommand() *cli.Command {
	return &cli.Command{
		Usage:     "show where the archive's bytes go",
		UsageText: examples("wtc stats", "wtc stats --json"),
		Flags:     readingFlags(jsonFlag()),
		Action:    reading(stats),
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
	name := func(label, value string) string { return fmt.Sprintf("%-15s %13s", label, value) }
	count := func(label string, n int64) string { return name(label, fmt.Sprint(n)) }
	size := func(label string, n int64) string {
		return fmt.Sprintf("%s bytes %8s", count(label, n), units.Percent(n, s.TextBytes+s.BinaryBytes))
	}
	return out.text(strings.Join([]string{
		count("archives", s.Archives),
		name("coder", s.Coder),
		name("layout", s.Layout),
		count("documents", s.Documents),
		count("  binary", s.Binaries),
		count("  links", s.Links),
		count("folders", s.Folders),
		count("segments", s.Segments),
		count("tokens", s.Tokens),
		count("distinct tokens", s.VocabularyEntries),
		size("text", s.TextBytes),
		size("binary files", s.BinaryBytes),
		size("removed", s.RemovedBytes),
		size("archive", s.ArchiveBytes),
		size("  codewords", s.CodewordBytes),
		size("  directories", s.DirectoryBytes),
		size("  vocabulary", s.VocabularyBytes),
		size("  tables", s.TableBytes),
		size("  data", s.DataBytes),
		size("  unused", s.UnusedBytes),
		size("  other", s.OtherBytes),
		count("format", s.Format),
		name("pack", s.Pack),
		size("  saved", s.SavedBytes),
		count("words", s.Words),
		name("parity", fmt.Sprintf("%g%%", s.Parity)),
	}, "\n"))
}
