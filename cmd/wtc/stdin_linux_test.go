package main

import (
	"os"
	"os/exec"
	"strings"
	"testing"
)

func TestTextOnStandardInputGetsANotice(t *testing.T) {
	dir := t.TempDir()
	mustRun(t, dir, "echo the sea >a.txt; : >empty; mkfifo idle gate; wtc build a.txt")
	for line, want := range map[string]int{
		"wtc rg the | wtc rg sea":        1,
		"wtc rg absent | wtc rg sea":     1,
		"cat a.txt | wtc grep sea":       1,
		"cat a.txt | wtc count sea":      1,
		"cat a.txt | wtc search sea":     1,
		"cat a.txt | wtc words":          1,
		"wtc rg sea <a.txt":              1,
		"wtc count -f a.txt <a.txt":      1,
		"cat a.txt | wtc rg -e sea -e -": 1,
		// This producer writes nothing until the search has ended.
		"cat gate | { wtc rg sea; : >gate; }": 1,

		"wtc rg sea <empty":                              0,
		"wtc rg sea </dev/null":                          0,
		"exec 3<>idle; wtc rg sea <idle":                 0,
		"cat a.txt | wtc rg sea a.txt":                   0,
		"cat a.txt | wtc grep sea a.txt":                 0,
		"cat a.txt | wtc rg --files":                     0,
		"cat a.txt | wtc rg -f -":                        0,
		"cat a.txt | wtc count -f /dev/stdin":            0,
		"cat a.txt | wtc rg --quiet-notices sea":         0,
		"while read q; do wtc count \"$q\"; done <a.txt": 0,
	} {
		if out := mustRun(t, dir, line); strings.Count(out, "standard input is not searched") != want {
			t.Errorf("%s prints %q, want %d notices", line, out, want)
		}
	}
}

func TestAProgramsIdlePipeGetsNoNotice(t *testing.T) {
	dir := t.TempDir()
	mustRun(t, dir, "echo the sea >a.txt; wtc build a.txt")
	for _, closed := range []bool{false, true} {
		in, writer, err := os.Pipe()
		check(t, err)
		t.Cleanup(func() { _, _ = in.Close(), writer.Close() })
		if closed {
			check(t, writer.Close())
		}
		for _, words := range [][]string{{"wtc", "rg", "sea"}, {"sh", "-c", "wtc rg sea; true"}} {
			cmd := exec.CommandContext(t.Context(), words[0], words[1:]...)
			cmd.Dir, cmd.Stdin = dir, in
			if out, err := cmd.CombinedOutput(); err != nil || string(out) != "a.txt:the sea\n" {
				t.Errorf("%q prints %q, %v", words, out, err)
			}
		}
	}
}
