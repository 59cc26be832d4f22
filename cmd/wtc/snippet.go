package main

import (
	"bufio"
	"fmt"
	"io"
	"os"
	"strconv"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/wtc/wtc"
	"github.com/wtc/wtc/internal/ui/present"
)

func snippetCommand() *cli.Command {
	return &cli.Command{
		Usage:     "print the text around positions; - reads them from standard input",
		ArgsUsage: "POS...",
		UsageText: examples("wtc snippet 42", "wtc locate --all lighthouse | wtc snippet --words 5 -"),
		Flags:     readingFlags(textFlag("words", "show `N` words on each side (default: 10)"), jsonFlag()),
		Action:    reading(snippet),
	}
}

func snippet(c *cli.Context, a *wtc.Archive, out *output) error {
	words, err := number(c, "words", 0, 10)
	if err != nil {
		return err
	}
	if c.NArg() == 0 {
		return misuse("snippet", "give positions, or - to read them from standard input")
	}
	result := errNotFound
	for _, arg := range c.Args().Slice() {
		if arg != "-" {
			result = printSnippet(out, a, arg, words)
			if result != nil {
				return result
			}
			continue
		}
		positions := bufio.NewScanner(flushFirst{os.Stdin, out})
		positions.Split(bufio.ScanWords)
		for positions.Scan() {
			result = printSnippet(out, a, strings.TrimPrefix(positions.Text(), "\ufeff"), words)
			if result != nil {
				return result
			}
		}
		if err := positions.Err(); err != nil {
			return fmt.Errorf("reading positions from standard input: %w", err)
		}
	}
	return result
}

// A flushFirst is a reader that flushes the output before each read, so that the answers
// so far are shown while the command waits for more input.
type flushFirst struct {
	in  io.Reader
	out *output
}

func (f flushFirst) Read(p []byte) (int, error) {
	if err := f.out.flush(); err != nil {
		return 0, err
	}
	return f.in.Read(p)
}

func printSnippet(out *output, a *wtc.Archive, position string, words int) error {
	pos, err := strconv.ParseInt(position, 10, 64)
	if err != nil {
		return fmt.Errorf("%.40q is not a position; give a number that wtc locate printed", position)
	}
	text, err := a.Snippet(pos, words)
	if err != nil {
		return err
	}
	if !out.json {
		return out.text(text)
	}
	l, err := present.LocationOf(a, pos)
	if err != nil {
		return err
	}
	return object(out, struct {
		present.Location
		Text string `json:"text"`
	}{l, text})
}
