//go:build linux

package main

import (
	"bytes"
	"cmp"
	"fmt"
	"log"
	"math/rand/v2"
	"os"
	"regexp"
	"slices"
	"strings"
	"time"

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

// otherPatterns are three searches of kinds that the suite lacks: a rare word, two words in a row, and two
// common words on a line.
func otherPatterns() []command { return []command{{"Torvalds"}, {"goto fail"}, {"static.*struct"}} }

// drawPatterns returns searches of the same shapes as the suite's, but made of strings from random places in
// the text. The last is for an address of IPv4.
func (b *bench) drawPatterns() ([]command, error) {
	text, err := os.Open(b.Path(joined))
	if err != nil {
		return nil, err
	}
	defer text.Close()
	twoWords, window := regexp.MustCompile(`\b([A-Za-z]{3,})([ _.=:-]{1,2})([A-Za-z]{4,})\b`), make([]byte, 200)
	var drawn [][]string // the string, its first word, its punctuation and its second word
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

// regexps races wtc rg against its peers, whole process, on the fixed patterns and on drawn ones of their shapes.
func (b *bench) regexps() error {
	drawn, err := b.drawPatterns()
	if err != nil {
		return err
	}
	peers, index, err := b.peersWithCsearch()
	if err != nil {
		return err
	}
	searches := slices.Concat(suitePatterns(), otherPatterns())
	for _, search := range drawn {
		if !slices.ContainsFunc(searches, func(fixed command) bool { return slices.Equal(fixed, search) }) {
			searches = append(searches, search)
		}
	}
	_, err = b.regexpTable("**Regular expressions**, in ms for the whole process, with names and line numbers. The first nine are from ripgrep's benchmark suite, "+
		"the next three are fixed too, and the others are drawn from the text. "+index, peers, searches)
	return err
}

// peersWithCsearch builds what the regexpPeers read, and returns them with csearch. The remark gives the size of its
// index, the time to build it, and the files that it leaves out. csearch is no peer if that is most of them.
func (b *bench) peersWithCsearch() (peers []regexpPeer, remark string, _ error) {
	if err := b.need(usualZstd, csearchIndex, earlierArchive); err != nil {
		return nil, "", err
	}
	size, sizeErr := b.SizeOf(csearchIndex)
	indexed, listErr := b.Output(command{"csearch", "-l", "^"})
	files := 0
	err := b.EachFile(folder, func(path string) error {
		info, err := os.Stat(path)
		if err == nil && info.Size() > 0 {
			files++
		}
		return err
	})
	if err = cmp.Or(sizeErr, listErr, err); err != nil {
		return nil, "", err
	}
	missing := files - strings.Count(indexed, "\n")
	leftOut := fmt.Sprintf("leaves out %d of the %d files that are not empty", missing, files)
	if 2*missing > files {
		return b.regexpPeers(), "csearch is not timed, since its index " + leftOut + ".", nil
	}
	remark = fmt.Sprintf("csearch needs the text and an index of %s MB (%s of the text), which takes %s to build and %s.",
		report.Figure(float64(size)/1e6), percent(100*float64(size)/float64(b.size)), duration(b.buildTook[csearchIndex].Seconds()*1000), leftOut)
	return append(b.regexpPeers(), regexpPeer{name: "csearch", command: csearchCommand, mayFail: true}), remark, nil
}

// A regexpPeer is a tool that prints the lines which match a regular expression, with their names and numbers.
type regexpPeer struct {
	name    string
	command func(flags command, pattern string) command
	mayFail bool // its syntax is not ripgrep's
}

// regexpPeers returns wtc, ripgrep on the files, and then the other peers that take ripgrep's flags.
func (b *bench) regexpPeers() []regexpPeer {
	likeRipgrep := func(name string, program command, input ...string) regexpPeer {
		return regexpPeer{name: name, command: func(flags command, pattern string) command {
			return slices.Concat(program, command{"-n"}, flags, command{"-e", pattern}, input)
		}}
	}
	rg := command{"rg", "--no-config", "-uu"}
	peers := []regexpPeer{
		likeRipgrep("wtc rg", command{b.WTC, "rg", "-a", archive}), likeRipgrep("rg", rg, folder), likeRipgrep("rg, on .zst", rg, "-a", "-z", usualZstd),
	}
	if b.earlier != "" {
		peers = append(peers, likeRipgrep(b.earlierName, command{b.earlier, "rg", "-a", earlierArchive}))
	}
	return peers
}

// csearchCommand spells -w in the pattern, since csearch lacks that flag.
func csearchCommand(flags command, pattern string) command {
	c := command{"csearch", "-n"}
	for _, flag := range flags {
		if flag == "-w" {
			pattern = `\b(?:` + pattern + `)\b`
		} else {
			c = append(c, flag)
		}
	}
	return append(c, "--", pattern)
}

// A result is what one of the regexpPeers did with a search.
type result struct {
	times harness.Times
	lines int
	// ratio is its median time divided by wtc's.
	ratio float64
	// differs says that its number of lines is not within 2% of ripgrep's, and fails that its command fails.
	differs, fails bool
}

// mark returns a cell with the result's mark, if it has one.
func (r result) mark(cell string) string {
	if r.fails {
		return "fails"
	}
	return cell + either(r.differs, " †", "")
}

func ratioColumns(peers []regexpPeer) (columns []string) {
	for _, peer := range peers[1:] {
		columns = append(columns, peer.name+" ÷ wtc")
	}
	return columns
}

// regexpTable writes a table with a row for each search, which is its flags and then its pattern. It returns the
// peers' results for each search.
func (b *bench) regexpTable(caption string, peers []regexpPeer, searches []command) (all [][]result, _ error) {
	columns := []string{"Search", "Lines"}
	for _, peer := range peers {
		columns = append(columns, peer.name)
	}
	b.Table(caption, append(columns, ratioColumns(peers)...)...)
	for _, search := range searches {
		results, err := b.raceRegexp(peers, search)
		if err != nil {
			return nil, err
		}
		var times []harness.Times
		var ratios []string
		for _, r := range results {
			times, ratios = append(times, r.times), append(ratios, r.mark(report.Figure(r.ratio)))
		}
		row := []string{strings.ReplaceAll("`"+strings.Join(search, " ")+"`", "|", `\|`), fmt.Sprint(results[0].lines)}
		for i, cell := range cells(times) {
			row = append(row, results[i].mark(cell))
		}
		b.Row(append(row, ratios[1:]...)...)
		all = append(all, results)
	}
	return all, nil
}

// raceRegexp races the peers on one search, and counts the lines that each prints in its first run. It is an error if
// wtc's number is over 3 lines and 0.1% from ripgrep's. A few may differ, since wtc searches text in other encodings
// as its UTF-8.
func (b *bench) raceRegexp(peers []regexpPeer, search command) ([]result, error) {
	results, racers := make([]result, len(peers)), make([]harness.Racer, len(peers))
	for i, peer := range peers {
		c, r, counted := peer.command(search[:len(search)-1], search[len(search)-1]), &results[i], false
		racers[i] = func(int) (time.Duration, error) {
			if r.fails {
				return 0, nil
			} else if counted {
				return b.Measure(c, nil)
			}
			counted = true
			took, err := b.Measure(c, (*lineCounter)(&r.lines))
			if err != nil && peer.mayFail {
				log.Print(err)
				r.fails, err = true, nil
			}
			return took, err
		}
	}
	times, err := b.RaceOneJob(racers...)
	if err != nil {
		return nil, err
	}
	ours, right := results[0].lines, results[1].lines
	if max(ours-right, right-ours) > 3+right/1000 {
		return nil, fmt.Errorf("for %v, wtc prints %d lines, and ripgrep %d", search, ours, right)
	}
	for i := range results {
		r := &results[i]
		r.times, r.ratio, r.differs = times[i], times[i].Median()/times[0].Median(), r.lines != ours && isOff(r.lines, right)
	}
	return results, nil
}

// A lineCounter is a writer that only counts lines.
type lineCounter int

func (n *lineCounter) Write(p []byte) (int, error) {
	*n += lineCounter(bytes.Count(p, []byte{'\n'}))
	return len(p), nil
}
