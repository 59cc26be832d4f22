//go:build unix

package main

import (
	"bufio"
	"context"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/creack/pty"
)

// tabCases has half-typed lines, and what Tab makes of the last word of each.
var tabCases = []struct{ line, want string }{
	{"wtc gr", "grep"},
	{"wtc -a novels.wtc kw", "kwic"},
	{"wtc help sni", "snippet"},
	{"wtc completion po", "powershell"},
	{"wtc count --any", "--any-order"},
	{"wtc count 'the sea' '' -i --any", "--any-order"},
	{"wtc count --within tag:p --any", "--any-order"},
	{"wtc build --coder sc", "scdc"},
	{"wtc build notes.txt --coder=sc", "--coder=scdc"},
	{"wtc build --coder=scdc --layout f", "flat"},
	{"wtc kwic sea --sort=l", "--sort=left"},
	{"wtc grep --color al", "always"},
	{"wtc build not", "notes.txt"},
	{"wtc build notes.txt -- nov", "novels.wtc"},
	{"wtc count sea -a nov", "novels.wtc"},
	{"wtc count --archive=nov", "--archive=novels.wtc"},
	{"wtc -a nov", "novels.wtc"},
	{"wtc build tw", "two words.txt"},
	// A query is not a file, nor is a number, and no flag comes after --.
	{"wtc count nov", "nov"},
	{"wtc count -k nov", "nov"},
	{"wtc count -- --any", "--any"},
}

// A tabPresser completes each line in a shell, and returns the last word of each.
type tabPresser func(t *testing.T, dir string, lines []string) []string

func TestCompletionInRealShells(t *testing.T) {
	t.Parallel()
	var lines []string
	for _, c := range tabCases {
		lines = append(lines, c.line)
	}
	for _, sh := range []struct {
		name, program string
		pressTab      tabPresser
	}{
		{"bash", "bash", typeInto(`eval "$(wtc completion bash)"`, "bash", "--norc", "--noprofile")},
		{"zsh", "zsh", typeInto("bindkey -e; autoload -U compinit; compinit -uD; source <(wtc completion zsh)", "zsh", "-f")},
		{"zsh from fpath", "zsh", typeInto("bindkey -e; wtc completion zsh >~/_wtc; fpath=(~ $fpath); autoload -U compinit; compinit -uD", "zsh", "-f")},
		{"fish", "fish", askFish},
		{"powershell", "pwsh", askPowerShell},
	} {
		t.Run(sh.name, func(t *testing.T) {
			if _, err := exec.LookPath(sh.program); err != nil {
				t.Skipf("needs %s on the PATH: %v", sh.program, err)
			}
			dir := t.TempDir()
			mustRun(t, dir, "echo text >notes.txt; touch novels.wtc 'two words.txt'")
			got := sh.pressTab(t, dir, lines)
			if len(got) != len(tabCases) {
				t.Fatalf("%d answers to %d lines: %q", len(got), len(tabCases), got)
			}
			for i, c := range tabCases {
				if got[i] != c.want {
					t.Errorf("%s<Tab> gives %q, want %q", c.line, got[i], c.want)
				}
			}
			if _, err := os.Stat(filepath.Join(dir, "notes.txt.wtc")); err == nil {
				t.Error("completing ran wtc build")
			}
		})
	}
}

// shellIn returns a shell that runs in dir, with a home of its own, for at most a minute.
func shellIn(t *testing.T, dir string, args ...string) *exec.Cmd {
	home := t.TempDir()
	ctx, cancel := context.WithTimeout(t.Context(), time.Minute)
	t.Cleanup(cancel)
	cmd := exec.CommandContext(ctx, args[0], args[1:]...)
	cmd.Dir = dir
	cmd.Env = []string{
		"PATH=" + os.Getenv("PATH"), "HOME=" + home, "TERM=vt100",
		"POWERSHELL_TELEMETRY_OPTOUT=1", "POWERSHELL_UPDATECHECK=Off", "DOTNET_SYSTEM_GLOBALIZATION_INVARIANT=1",
	}
	return cmd
}

// typeInto returns a tabPresser that types at an interactive shell on a terminal. After
// Tab it puts "last" before the line, so that Enter prints the last word and runs no wtc.
func typeInto(setup string, args ...string) tabPresser {
	const defineLast = `last() { shift $(($# - 1)); printf '\n%s:%s\n' LAST "$1"; }`
	const startOfLine = "\x01"
	return func(t *testing.T, dir string, lines []string) (words []string) {
		cmd := shellIn(t, dir, args...)
		screen, err := pty.Start(cmd)
		check(t, err)
		defer func() {
			screen.Close()
			_ = cmd.Process.Kill()
			_ = cmd.Wait() // its error is that signal
		}()
		shown := bufio.NewScanner(screen)
		enter := func(keys string) string {
			_, err := screen.WriteString(keys + "\n")
			check(t, err)
			for shown.Scan() {
				if word, ok := strings.CutPrefix(shown.Text(), "LAST:"); ok {
					return word
				}
			}
			t.Fatalf("the shell ended after %q: %v", keys, shown.Err())
			return ""
		}
		enter(setup + "; " + defineLast + "; last ready")
		for _, line := range lines {
			words = append(words, enter(line+"\t"+startOfLine+"last "))
		}
		return words
	}
}

func askFish(t *testing.T, dir string, lines []string) []string {
	script := "wtc completion fish | source\n"
	for _, line := range lines {
		script += fmt.Sprintf("echo (complete -C %q | string split -f1 \\t)\n", line)
	}
	return lastWords(t, shellIn(t, dir, "fish", "--no-config", "-c", script), lines)
}

func askPowerShell(t *testing.T, dir string, lines []string) []string {
	script := "wtc completion powershell | Out-String | Invoke-Expression\n"
	for _, line := range lines {
		// PowerShell quotes a file name that needs it, and starts it with ./
		script += fmt.Sprintf(`"$((TabExpansion2 %q %d).CompletionMatches.CompletionText)" -replace "'|\./"`+"\n", line, len(line))
	}
	return lastWords(t, shellIn(t, dir, "pwsh", "-NoProfile", "-Command", script), lines)
}

// lastWords runs a shell that prints a line of candidates for each of lines. Where it
// has no candidate, the last word stays as it was typed.
func lastWords(t *testing.T, cmd *exec.Cmd, lines []string) []string {
	out, err := cmd.CombinedOutput()
	words := strings.Split(strings.TrimSuffix(string(out), "\n"), "\n")
	if err != nil || len(words) != len(lines) {
		t.Fatalf("the shell ends with %v, and prints\n%s", err, out)
	}
	for i, line := range lines {
		if words[i] == "" {
			words[i] = line[strings.LastIndex(line, " ")+1:]
		}
	}
	return words
}
