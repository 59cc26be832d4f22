//go:build unix

package main

import (
	"io"
	"os"
	"os/exec"
	"strings"
	"testing"

	"github.com/creack/pty"
)

// onTerminal runs a command line in a folder, and returns all that it showed.
func onTerminal(t *testing.T, dir, line string) string {
	t.Helper()
	cmd := exec.CommandContext(t.Context(), "sh", "-c", line)
	cmd.Dir, cmd.Env = dir, append(os.Environ(), "TERM=xterm", "NO_COLOR=")
	screen, err := pty.Start(cmd)
	check(t, err)
	defer screen.Close()
	shown, _ := io.ReadAll(screen) // on Linux the end of a terminal's output is an error
	_ = cmd.Wait()                 // some of the commands find nothing, and so fail
	return string(shown)
}

func TestATerminalIsShownWhatAPipeIsNot(t *testing.T) {
	dir := t.TempDir()
	mustRun(t, dir, `printf 'the lighthouse by the sea\nbell \033]0;title\007\n' >sea.txt; wtc build sea.txt`)
	for line, want := range map[string]string{
		"wtc count house":       "'*house' finds those",
		"wtc count lighthuose":  "did you mean lighthouse?",
		"wtc search lighthuose": "did you mean lighthouse?",
		"wtc search lighthouse": "by the sea",
		"wtc grep lighthouse":   "\x1b[01;31mlighthouse\x1b[m",
		"wtc grep bell":         `\x1b]0;title\x07`,
		"wtc cat":               `\x1b]0;title\x07`,
		"wtc rg bell":           `\x1b]0;title\x07`,
	} {
		if shown := onTerminal(t, dir, line); !strings.Contains(shown, want) {
			t.Errorf("%s shows %q, without %q", line, shown, want)
		}
		if piped, _ := shell(t, dir, line); strings.Contains(piped, want) {
			t.Errorf("%s writes %q to a pipe", line, want)
		}
	}
}

func TestRgOnATerminalIsAsRipgrep(t *testing.T) {
	needRipgrep(t)
	dir := rgFiles(t, "", map[string]string{"a": "the sea\r\nthe sky\n\tsea, sea", "b/c": "one\nsea\n"})
	for _, args := range []string{"sea", "-C1 sea", "sea a", "-c sea", "-l sea", "--vimgrep sea", "--no-heading -N sea", "--color never sea", "--files", "--column -o se."} {
		if got, want := onTerminal(t, dir, "wtc rg -a ../a.wtc "+args), onTerminal(t, dir, "rg "+ripgrepFlags+" "+args); got != want {
			t.Errorf("%s:\n got %q\nwant %q", args, got, want)
		}
	}
}

func TestGrepSaysWhenPunctuationStandsBetweenTheWords(t *testing.T) {
	dir := t.TempDir()
	mustRun(t, dir, `printf 'for user root, twice\nuser=root\nuser: root\nbad \t host\nwell-known port\nlast,\nline\n' >a.log; wtc build a.log`)
	for args, example := range map[string]string{
		"'user root'": "user=root", "-o -i 'USER root'": "user=root", "-E 'user ro+t'": "user=root", "-e port -e 'user root'": "user=root",
		"'well known'": "well-known", "'last line'": "last,",
		"'user root' | cat": "", "--exact 'user root'": "", "--quiet-notices 'user root'": "", "-m 1 'user root'": "", "-c 'user root'": "",
		"-v 'user root'": "", "--slop 1 'user root'": "", "root": "", "'bad host'": "", "well-known": "",
	} {
		shown, want := onTerminal(t, dir, "wtc grep "+args), min(len(example), 1)
		notice := `wtc: some matches, such as "` + example + `", have more than white space between the words; for only the text as typed, give --exact, or use wtc rg -wF`
		if !strings.Contains(shown, "a.log") || strings.Count(shown, "wtc:") != want || strings.Count(shown, notice) != want {
			t.Errorf("wtc grep %s shows %q", args, shown)
		}
	}
}
