package main

import (
	"bufio"
	"cmp"
	"errors"
	"os/exec"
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
	cmd.Dir = dir
	if !strings.HasPrefix(line, "wtc serve") {
		out, err := cmd.CombinedOutput()
		return string(out), err
	}
	line, _, _ = strings.Cut(line, "#")
	cmd.Args[2] = "exec " + line + " --listen 0"
	notices, err := cmd.StderrPipe()
	check(t, cmp.Or(err, cmd.Start()))
	first, _ := bufio.NewReader(notices).ReadString('\n')
	_, _ = cmd.Process.Kill(), cmd.Wait() // the server has either ended already, or is ended by this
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

// otherFiles is a shell script that makes the files that examples name, other than the main text.
const otherFiles = `mkdir more shards; echo more text >more/more.txt; tar -czf more.tar.gz more
echo the sea >phrases.txt; echo '{"id":1,"text":"one that leaked at the sea"}' >train-00.jsonl; cp train-00.jsonl train-01.jsonl; cp train-00.jsonl test.jsonl
gzip <train-00.jsonl >data.jsonl.gz
`

func TestEveryCommandHasExamplesThatRun(t *testing.T) {
	t.Parallel()
	const text = `A storm at sea hid the lighthouse in the middle of the sea.
The wind and the darkness took all colour from the sea.
We had a glass of wine, and talked of nothing else until the morning came at last.`
	for _, command := range everyArchiveCommand() {
		if command.UsageText == "" {
			t.Errorf("%s has no example", command.Name)
		}
		for example := range strings.SplitSeq(command.UsageText, "\n") {
			dir := t.TempDir()
			mustRun(t, dir, otherFiles+"mkdir books; echo '"+text+"' >books/sea.txt; echo dry land >books/land.txt; wtc build -o shards/0.wtc books")
			if command.Name != "build" {
				mustRun(t, dir, "cp shards/0.wtc books.wtc")
			}
			if out := mustRun(t, dir, example); out == "" && command.Name != "extract" && !strings.Contains(example, ">") {
				t.Errorf("%s prints nothing", example)
			}
		}
	}
}
