package main

import (
	"bufio"
	"cmp"
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// shell runs a command line in a folder, and returns all that it printed. A server is given a free
// port, and is stopped once it is up.
func shell(t *testing.T, dir, line string) (string, error) {
	cmd := exec.CommandContext(t.Context(), "sh", "-ec", line)
	if cmd.Dir = dir; !strings.HasPrefix(line, "wtc serve") {
		out, err := cmd.CombinedOutput()
		return string(out), err
	}
	line, _, _ = strings.Cut(line, "#")
	cmd.Args[2] = "exec " + line + " --listen 0"
	notices, err := cmd.StderrPipe()
	check(t, cmp.Or(err, cmd.Start()))
	first, _ := bufio.NewReader(notices).ReadString('\n')
	_, _ = cmd.Process.Kill(), cmd.Wait() // it ends with that signal, or has ended
	if !strings.Contains(first, "serving") {
		return first, errors.New("it does not serve")
	}
	return first, nil
}

func mustRun(t *testing.T, dir, line string) string {
	t.Helper()
	out, err := shell(t, dir, line)
	if err != nil {
		t.Fatalf("%s: %v\n%.2000s", line, err, out)
	}
	return out
}

// otherFiles makes those that the examples name, beside the text.
const otherFiles = `mkdir more shards; echo more text >more/more.txt; tar -czf more.tar.gz more
echo the sea >phrases.txt; echo '{"id":1,"text":"one that leaked at the sea"}' >train-00.jsonl; cp train-00.jsonl train-01.jsonl
gzip <train-00.jsonl >data.jsonl.gz
`

func TestEveryCommandHasExamplesThatRun(t *testing.T) {
	const text = `A storm at sea hid the lighthouse in the middle of the sea.
The wind and the darkness took all colour from the sea.
We had a glass of wine, and talked of nothing else until the morning came at last.`
	for _, command := range everyArchiveCommand() {
		if command.UsageText == "" {
			t.Errorf("%s has no example", command.Name)
		}
		for example := range strings.SplitSeq(command.UsageText, "\n") {
			dir := t.TempDir()
			mustRun(t, dir, otherFiles+"mkdir books; echo '"+text+"' >books/sea.txt; wtc build -o shards/0.wtc books")
			if command.Name != "build" {
				mustRun(t, dir, "cp shards/0.wtc books.wtc")
			}
			if out := mustRun(t, dir, example); out == "" && command.Name != "extract" && !strings.Contains(example, ">") {
				t.Errorf("%s prints nothing", example)
			}
		}
	}
}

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
