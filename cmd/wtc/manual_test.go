package main

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

var (
	codeBlock = regexp.MustCompile("(?s)```(?:sh|console)\n(.*?)```")
	countRow  = regexp.MustCompile("(?m)^\\| `([^`]+)` \\| (\\d+) \\|")
	seconds   = regexp.MustCompile(`[\d.]+ s\n`)
)

// The manual's commands run on the novels, and print what it shows.
func TestTheManual(t *testing.T) {
	novels, err := filepath.Abs("../../../shared/corpora/novels.tar.gz")
	check(t, err)
	if _, err := os.Stat(novels); err != nil || testing.Short() {
		t.Skipf("needs the 154 novels, which are not part of the project, and builds 93 MB: %v", err)
	}
	dir := t.TempDir()
	mustRun(t, dir, otherFiles+"zstd -q train-0?.jsonl; tar -xzf '"+novels+"'; wtc build -o novels.whole novels")
	const fresh, damaged = "cp novels.whole novels.wtc", "cp novels.whole novels.wtc; dd if=/dev/zero of=novels.wtc bs=4096 seek=3000 count=6 conv=notrunc"
	for page, start := range map[string]string{
		"README.md": "rm -f novels.wtc", "docs/queries.md": fresh, "docs/search.md": fresh, "docs/datasets.md": fresh, "docs/changes.md": damaged,
	} {
		text, err := os.ReadFile("../../" + page)
		check(t, err)
		mustRun(t, dir, start)
		examples := examplesIn(string(text))
		if len(examples) == 0 {
			t.Errorf("%s has no example", page)
		}
		for _, e := range examples {
			got, err := shell(t, dir, e.line)
			if e.output == "" && err != nil || e.output != "" && seconds.ReplaceAllString(got, "") != seconds.ReplaceAllString(e.output, "") {
				t.Errorf("%s: %s ends with %v, and prints\n%.1000s\nwant\n%s", page, e.line, err, got, e.output)
			}
		}
	}
}

// An example is a command line, and its output if that is shown.
type example struct{ line, output string }

// examplesIn returns those of wtc in a page's code blocks, and in its tables of counts.
func examplesIn(page string) (all []example) {
	for _, block := range codeBlock.FindAllStringSubmatch(page, -1) {
		ours := false
		for line := range strings.Lines(block[1]) {
			if command, prompted := strings.CutPrefix(line, "$ "); prompted || !strings.HasPrefix(block[1], "$ ") {
				if ours = strings.HasPrefix(command, "wtc "); ours {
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
