package main

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/klauspost/compress/zstd"
)

var (
	codeBlock = regexp.MustCompile("(?s)```(?:sh|console)\n(.*?)```")
	countRow  = regexp.MustCompile("(?m)^\\| `([^`]+)` \\| (\\d+) \\|")
	goodNews  = regexp.MustCompile(`^wtc: (wrote|added|removed|compacted|serving) `)
	seconds   = regexp.MustCompile(`[\d.]+ s\n`)
)

// The manual's commands run on the novels, and print what the manual shows.
func TestTheManual_Long(t *testing.T) {
	t.Parallel()
	novels, err := filepath.Abs("../../../shared/corpora/novels.tar.gz")
	check(t, err)
	if _, err := os.Stat(novels); err != nil || testing.Short() {
		t.Skipf("needs the 154 novels, which are not part of the project, and builds 93 MB: %v", err)
	}
	dir := t.TempDir()
	mustRun(t, dir, "tar -xzf '"+novels+"'")
	const pageOfClive = 3000 // docs/changes.md shows the loss of this novel
	runManual(t, dir, pageOfClive, func(page string, e example, got string) {
		if e.output != "" && seconds.ReplaceAllString(got, "") != seconds.ReplaceAllString(e.output, "") {
			t.Errorf("%s: %s prints\n%.1000s\nwant\n%s", page, e.line, got, e.output)
		}
	})
}

// smallNovel has a match for every query in the manual. A new example may need more words here.
const smallNovel = `It is a truth universally acknowledged that a well-known lighthouse stood in the middle of the sea.
A storm hid the ship, and the wind was very very cold, as cold as the darkness.
"Darcy, don't go!" said the old man, who opened the door of the cafe. The door opened on a glass of wine.
By the window lay a grey text, a bud of one colour, and probably some uncharacteristically long investigation.
`

// Without the novels the outputs cannot be compared, but the manual's commands must
// still be understood, and end with the status that the manual implies.
func TestTheManualOnASmallText(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	// The archive must be large enough to suffer more damage than its parity mends.
	var filler strings.Builder
	rng := rand.New(rand.NewPCG(1, 2))
	for range 200_000 {
		fmt.Fprintln(&filler, rng.IntN(1000))
	}
	check(t, os.MkdirAll(filepath.Join(dir, "novels", "DNov"), 0o755))
	check(t, os.WriteFile(filepath.Join(dir, "novels", "DNov", "sea.txt"), []byte(smallNovel), 0o644))
	check(t, os.WriteFile(filepath.Join(dir, "novels", "filler.txt"), []byte(filler.String()), 0o644))
	const pageOfFiller = 20
	runManual(t, dir, pageOfFiller, func(string, example, string) {})
}

// logsAndSources is a shell script that makes the README's folders of logs and of source code.
const logsAndSources = `mkdir -p logs src/.git src/http; echo ref >src/.git/HEAD
echo 'ERROR: authentication failure' | tee logs/auth.log | gzip >logs/auth.log.1.gz
printf '2026-03-14 14:02:%s ERROR service=billing status=503 path=/pay msg=timeout\n' 01 02 | tee -a logs/app.log | gzip >logs/app.log.9.gz
touch -t 200001010000 logs/app.log.9.gz; echo '2026-03-14 15:00:00 INFO all is well again, and stays so' >>logs/app.log
echo 'func NewHandler() { if err != nil {} }' >src/http/server.go
`

// runManual runs the manual's examples in dir, which has a folder named novels. It checks
// the status of each, and passes what it printed to inspect. For the page on damage, six
// pages of the archive are zeroed, starting at damagedPage.
func runManual(t *testing.T, dir string, damagedPage int, inspect func(page string, e example, got string)) {
	mustRun(t, dir, otherFiles+logsAndSources+"wtc build -o novels.whole novels")
	compress(t, filepath.Join(dir, "train-00.jsonl"))
	compress(t, filepath.Join(dir, "train-01.jsonl"))
	const fresh = "rm -f *.wtc; cp novels.whole novels.wtc"
	damaged := fmt.Sprintf("%s; dd if=/dev/zero of=novels.wtc bs=4096 seek=%d count=6 conv=notrunc", fresh, damagedPage)
	for _, page := range []struct{ name, setup string }{
		{"README.md", "rm -f novels.wtc"},
		{"docs/logs.md", "rm -f *.wtc logs/*.wtc"},
		{"docs/queries.md", fresh},
		{"docs/search.md", fresh},
		{"docs/rg.md", fresh},
		{"docs/statistics.md", fresh},
		{"docs/datasets.md", fresh},
		{"docs/changes.md", damaged},
	} {
		text, err := os.ReadFile("../../" + page.name)
		check(t, err)
		mustRun(t, dir, page.setup)
		examples := examplesIn(string(text))
		if len(examples) == 0 {
			t.Errorf("%s has no example", page.name)
		}
		for _, e := range examples {
			got, err := shell(t, dir, e.line)
			// A command line that is not understood has status 2 as well, but points to the help.
			if exitStatus(err) != e.status() || strings.HasSuffix(got, " --help\n") {
				t.Errorf("%s: %s ends with %v, want status %d; it prints\n%.1000s", page.name, e.line, err, e.status(), got)
			}
			inspect(page.name, e, got)
		}
	}
}

// compress writes path.zst, so that the test needs no zstd program.
func compress(t *testing.T, path string) {
	data, err := os.ReadFile(path)
	check(t, err)
	encoder, err := zstd.NewWriter(nil)
	check(t, err)
	check(t, os.WriteFile(path+".zst", encoder.EncodeAll(data, nil), 0o644))
}

// exitStatus returns the status of a command that ended with err, or -1 if it has none.
func exitStatus(err error) int {
	if exit, ok := errors.AsType[*exec.ExitError](err); ok {
		return exit.ExitCode()
	}
	if err != nil {
		return -1
	}
	return 0
}

// An example is a command line, and its output if the manual shows that.
type example struct{ line, output string }

// status returns 2 if the output that is shown ends with an error, and otherwise 0.
func (e example) status() int {
	lines := strings.Split(strings.TrimSpace(e.output), "\n")
	if last := lines[len(lines)-1]; strings.HasPrefix(last, "wtc: ") && !goodNews.MatchString(last) {
		return 2
	}
	return 0
}

// examplesIn returns the wtc commands in a page's code blocks, and one for each row of its tables of counts.
func examplesIn(page string) (all []example) {
	for _, block := range codeBlock.FindAllStringSubmatch(page, -1) {
		ours := false
		for line := range strings.Lines(block[1]) {
			if command, prompted := strings.CutPrefix(line, "$ "); prompted || !strings.HasPrefix(block[1], "$ ") {
				ours = strings.HasPrefix(command, "wtc ")
				if ours {
					all = append(all, example{line: strings.TrimSpace(command)})
				}
			} else if ours {
				all[len(all)-1].output += line
			}
		}
	}
	for _, row := range countRow.FindAllStringSubmatch(page, -1) {
		all = append(all, example{"wtc count " + strings.ReplaceAll(row[1], `\|`, "|"), row[2] + "\n"})
	}
	return all
}
