//go:build linux

package main

import (
	"fmt"
	"math/rand/v2"
	"os"
	"regexp"
	"slices"
	"strings"

	"github.com/wtc/wtc/benchmarks/harness"
	"github.com/wtc/wtc/benchmarks/report"
)

// suitePatterns are the searches of ripgrep's own benchmark suite on the Linux sources, each as its flags and
// its pattern.
func suitePatterns() []command {
	const choices = "ERR_SYS|PME_TURN_OFF|LINK_REQ_RST|CFG_BME_EVT"
	return []command{
		{"PM_RESUME"}, {"-i", "PM_RESUME"}, {"-w", "PM_RESUME"}, {"[A-Z]+_RESUME"}, {choices}, {"-i", choices},
		{`\p{Greek}`}, {`\wAh`}, {`\w{5}\s+\w{5}\s+\w{5}\s+\w{5}\s+\w{5}`},
	}
}

// drawPatterns returns searches of the same shapes as the suite's, but made of strings from random places in
// the text. The last is for an address of IPv4.
func (b *bench) drawPatterns() ([]command, error) {
	text, err := os.Open(b.Path(joined))
	if err != nil {
		return nil, err
	}
	defer text.Close()
	twoWords, window := regexp.MustCompile(`\b([A-Za-z]{3,})([ _.=:-]{1,2})([A-Za-z]{4,})\b`), make([]byte, 200)
	var drawn [][]string // the string, its first word, its signs and its second word
	for rng, tries := rand.New(rand.NewPCG(b.seed, 19)), 0; len(drawn) < 8; tries++ {
		size, _ := text.ReadAt(window, rng.Int64N(b.size)) // it may be cut short by the end
		if found := twoWords.FindStringSubmatch(string(window[:size])); found != nil {
			for i := range found {
				found[i] = regexp.QuoteMeta(found[i])
			}
			drawn = append(drawn, found)
		} else if tries > 10_000 {
			return nil, nil
		}
	}
	choices := drawn[2][0] + "|" + drawn[3][0] + "|" + drawn[4][0] + "|" + drawn[5][0]
	return []command{
		{drawn[0][0]}, {"-i", drawn[0][0]}, {"-w", drawn[0][0]}, {"[A-Za-z]+" + drawn[1][2] + drawn[1][3]}, {choices}, {"-i", choices},
		{drawn[6][1] + ".*" + drawn[6][3]}, {`\w` + drawn[7][3][1:4]}, {`\d+\.\d+\.\d+\.\d+`},
	}, nil
}

// regexps races wtc rg against ripgrep, whole process. Each must print the same lines.
func (b *bench) regexps() error {
	drawn, err := b.drawPatterns()
	if err == nil {
		err = b.need(usualZstd)
	}
	if err != nil {
		return err
	}
	b.Table("**Regular expressions**, in ms for the whole process, with names and line numbers. The first nine are from ripgrep's benchmark suite, "+
		"and the others are drawn from the text.", "Search", "Lines", "wtc rg", "rg", "rg, on .zst", "rg ÷ wtc", "rg on .zst ÷ wtc")
	for _, search := range slices.Concat(suitePatterns(), drawn) {
		shown := strings.ReplaceAll("`"+strings.Join(search, " ")+"`", "|", `\|`)
		search = slices.Concat(command{"-n"}, search[:len(search)-1], command{"-e", search[len(search)-1]})
		ours, theirs := slices.Concat(command{b.WTC, "rg", "-a", archive}, search), slices.Concat(command{"rg", "--no-config", "-uu"}, search)
		lines, err := b.sameLines(ours, slices.Concat(theirs, command{folder}))
		if err != nil {
			return err
		}
		times, err := b.RaceOneJob(b.Running(ours), b.Running(slices.Concat(theirs, command{folder})), b.Running(slices.Concat(theirs, command{"-a", "-z", usualZstd})))
		if err != nil {
			return err
		}
		ratio := func(peer harness.Times) string { return report.Figure(peer.Median() / times[0].Median()) }
		b.Row(slices.Concat([]string{shown, fmt.Sprint(lines)}, cells(times), []string{ratio(times[1]), ratio(times[2])})...)
	}
	return nil
}

// sameLines returns the number of lines that wtc's command prints. It is an error if ripgrep's number is
// over 3 lines and 0.1% off. A few may differ, since wtc searches text in other encodings as its UTF-8.
func (b *bench) sameLines(ours, theirs command) (int, error) {
	var lines [2]int
	for i, c := range []command{ours, theirs} {
		out, err := b.Output(c)
		if err != nil {
			return 0, err
		}
		lines[i] = strings.Count(out, "\n")
	}
	if max(lines[0]-lines[1], lines[1]-lines[0]) > 3+lines[1]/1000 {
		return 0, fmt.Errorf("%v prints %d lines, and ripgrep %d", ours, lines[0], lines[1])
	}
	return lines[0], nil
}

// hasRegexps reports whether the text gets the table of regular expressions: the first text, a large one, or logs.
func (b *bench) hasRegexps() bool {
	return b.first || b.size > b.large || strings.Contains(b.name, "logs")
}
