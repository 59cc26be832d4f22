package main

import (
	"bytes"
	"flag"
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/wtc/wtc/internal/testing/oracle"
)

var (
	rgSeed   = flag.Uint64("rg.seed", 1, "which cases are compared with ripgrep")
	rgRounds = flag.Int("rg.rounds", 25, "how many archives the long comparison has")
)

func needRipgrep(t *testing.T) {
	t.Helper()
	if version, err := exec.CommandContext(t.Context(), "rg", "-V").Output(); !bytes.HasPrefix(version, []byte("ripgrep 15.")) {
		t.Skipf("needs ripgrep 15, whose output is the standard; found %q, %v", version, err)
	}
}

// ripgrepFlags has ripgrep search every file, in the order in which an archive has them.
const ripgrepFlags = "--no-config -uu --sort path"

var times = regexp.MustCompile(`"(secs|nanos)":\d+|\d\.\d{6}`)

// outcomeOf returns the status and the output of a command, without its times.
func outcomeOf(t *testing.T, dir string, words ...string) string {
	cmd := exec.CommandContext(t.Context(), words[0], words[1:]...)
	cmd.Dir = dir
	out, err := cmd.Output()
	return fmt.Sprintf("status %d\n%s", exitStatus(err), times.ReplaceAll(out, nil))
}

// sameAsRipgrep compares the two programs, and reports whether ripgrep has found anything.
func sameAsRipgrep(t *testing.T, dir string, args ...string) (found bool) {
	t.Helper()
	got := outcomeOf(t, dir, append([]string{"wtc", "rg", "-a", "../a.wtc"}, args...)...)
	want := outcomeOf(t, dir, slices.Concat([]string{"rg"}, strings.Fields(ripgrepFlags), args)...)
	if got != want {
		at := 0
		for at < min(len(got), len(want)) && got[at] == want[at] {
			at++
		}
		at = max(0, at-150)
		t.Errorf("%q:\n got %.400q\nwant %.400q", args, got[at:], want[at:])
	}
	return strings.HasPrefix(want, "status 0")
}

// rgFiles writes files, and an archive of them beside their folder, which it returns. A text such as "-> a" makes a link.
func rgFiles(t *testing.T, buildFlags string, files map[string]string) string {
	dir := filepath.Join(t.TempDir(), "files")
	for name, text := range files {
		check(t, os.MkdirAll(filepath.Dir(filepath.Join(dir, name)), 0o755))
		if target, isLink := strings.CutPrefix(text, "-> "); isLink {
			check(t, os.Symlink(target, filepath.Join(dir, name)))
		} else {
			check(t, os.WriteFile(filepath.Join(dir, name), []byte(text), 0o644))
		}
	}
	mustRun(t, dir, "wtc build -o ../a.wtc "+buildFlags+" .")
	return dir
}

func TestRgAgainstRipgrep(t *testing.T) {
	t.Parallel()
	compareWithRipgrep(t, 5)
}

func TestRgAgainstRipgrep_Long(t *testing.T) {
	t.Parallel()
	compareWithRipgrep(t, *rgRounds)
}

// compareWithRipgrep makes 40 searches of each of so many archives.
func compareWithRipgrep(t *testing.T, rounds int) {
	needRipgrep(t)
	rng, found := rand.New(rand.NewPCG(*rgSeed, 2)), 0
	one := func(choices ...string) string { return choices[rng.IntN(len(choices))] }
	flags := strings.Split("-i,-s,-S,-w,-x,-v,-F,-U,--crlf,-n,-n,-N,-H,-I,-o,-o,-r <$0|$1>,-c,--count-matches,-l,--files-without-match,-q,-m 1,-m 3,"+
		"-A 1,-B 2,-C 1,-C 70,-b,--column,--vimgrep,--heading,--no-heading,-0,-M 12,--color always,--color always,--json,--json,--stats,"+
		"-g *.c,-g !d,-g d/**,--iglob *.TXT,-t c,-T txt,--text,--include-zero", ",")
	flags = append(flags,
		`--field-match-separator \t\x41\xZ\q\\\`, "--field-match-separator= -n", `--field-context-separator \0| -C 1`, `--context-separator \r\n\xff -A 1`,
		"--passthru", "--passthru", "--passthrough -n", "--trim", "--trim", "--no-trim", "--max-columns-preview", "--no-max-columns-preview",
		"-M 12 --max-columns-preview", "-M 3 --max-columns-preview", "-p --colors highlight:bg:0x10 --colors path:none", "--color always --colors match:none",
		"--color always --colors highlight:style:italic", "-p --colors match:style:intense --colors match:bg:Blue --colors match:style:nobold",
		"-pb --colors column:fg:1,0x20,255 --colors line:style:underline",
		"-t own --type-add own:h --type-add own:include:c", "--type-clear txt --type-add txt:g.* -T txt", "--type-add c:?.txt",
		"--no-hidden", "--no-hidden", "--hidden", "--max-filesize 0", "--max-filesize 200", "--max-filesize 1K", "-L", "-L", "--follow", "--no-follow",
	)
	for range rounds {
		pieces := []string{"  ", "\r", "\xff", "\t"}
		for len(pieces) < 14 {
			// ripgrep takes a stray byte of this kind for a part of the character before it.
			pieces = append(pieces, strings.Trim(one(oracle.Pieces...), "\x00"))
			pieces = slices.DeleteFunc(pieces, func(piece string) bool { return piece == "\x97" })
		}
		files := map[string]string{"d/f.txt": "-> ../b.c", "l": "-> " + one("d", "d/e", ".i", "d/f.txt"), "d/e/m": "-> " + one("../../.i", "../../h", "../../l", "..", "none")}
		for _, name := range []string{".i/j.txt", "a.txt", "b.c", "d/.k.c", "d/e/f.c", "d/g.txt", "h"} {
			files[name] = oracle.LineText(rng, pieces, []int{0, 1, 20, 200}[rng.IntN(4)])
		}
		dir := rgFiles(t, "--force-encoding utf-8 "+one("", "", "--segment-size 200", "--layout flat --coder etdc", "--pack none"), files)
		for range 40 {
			var args []string
			for range rng.IntN(5) {
				args = append(args, strings.Fields(one(flags...))...)
			}
			extras := []string{`\b`, `\B`, `\w`, `\w+`, `\W`, `\s`, `\d`, `\p{Han}`, `[^\x00-\x7f]`}
			if slices.Contains(args, "-U") {
				extras = append(extras, `\n`, `\s+`, `\n`, `\r?\n.`)
			}
			if has := func(flag string) bool { return slices.Contains(args, flag) }; has("-v") && has("-m") && (has("-U") || has("--stats") || has("--json") || has("--passthru") || has("--passthrough")) {
				continue // docs/rg.md has these differences
			}
			for range 1 + rng.IntN(5)/4 {
				args = append(args, "-e", oracle.LineRegexp(rng, files["a.txt"]+files["b.c"]+files["d/g.txt"], extras, rng.IntN(3)))
			}
			if sameAsRipgrep(t, dir, append(args, strings.Fields(one("", "", "", "", "a.txt", "d", "./d/ h", ".", "b.c missing", ".i d/.k.c", "l"))...)...) {
				found++
			}
		}
	}
	if found < 40*rounds/3 {
		t.Errorf("only %d searches have found anything", found)
	}
}

func TestRgTakesBinaryFilesAsRipgrepDoes(t *testing.T) {
	t.Parallel()
	needRipgrep(t)
	lines := strings.Repeat("a line of some text\n", 5000)
	dir := rgFiles(t, "", map[string]string{
		"early.log": "sea one\n" + strings.Repeat("\x00", 100) + "sea two\n", "late.log": "sea one\n" + lines + "\x00sea two\n" + lines + "sea three",
		"image": "\x89PNG\r\n\x1a\n\x00\x00\x01sea\x02\n", "odd": "\x01\x02\xff sea \x03", "plain": "the sea\n", "wide": "\xff\xfes\x00e\x00a\x00\n\x00",
	})
	for _, binary := range []string{"-s", "--binary", "--text", "-U"} {
		for _, output := range []string{"-n", "-c", "-l", "--files-without-match", "--json", "-C1", "--passthru"} {
			for _, paths := range []string{"", "late.log", "early.log image", "image ."} {
				sameAsRipgrep(t, dir, slices.Concat([]string{binary, output, `^sea|\bsea\s`}, strings.Fields(paths))...)
			}
		}
	}
}

func TestRgListsAsRipgrepDoes(t *testing.T) {
	t.Parallel()
	needRipgrep(t)
	var many strings.Builder
	for i := range 10_000 {
		fmt.Fprintf(&many, "id %d;\n", 3*i)
	}
	dir := rgFiles(t, "", map[string]string{"a/b/c.py": "x = id 9;\nid 10;\n", "a/d.txt": "ID 12;", "e.py": "", "list": many.String(), "none": ""})
	for _, args := range []string{
		"--files", "--files -0 a ./e.py", "--files -tpy -g !/a/b", "--files -g a/ -g *.txt", "--files -d 2", "--files -g *.none", "-g *.none x", "-t nothing x",
		"-Fi -f list a", "-c -f list", "-f none", "-v -f none a", "-m0 id", "a(", `a\nb`, `\x00`, "--path-separator : -p id a",
		"--colors path id", "--colors name:none id", "--colors path:fg id", "--colors path:fg:256 id", "--colors path:bg:1,2 id", "--colors path:style:dim id", "--colors path:up:red id",
		"--type-list", "--type-list --type-clear c --type-add go:*.a --type-add Ä1:include:go,py", "--files -tall --type-add new:list", "--files --type-add new:list -tall",
		"--files -tpy --type-clear py", "--type-add x id", "--type-add x-y:a id", "--type-add all:a id", "--type-add x:include:nothing id", "--type-add x:[ id", "--type-add x:[ -tx id",
		"--files --max-filesize 6", "--files --max-filesize 5 list a", "--max-filesize 1k id", "--max-filesize 1KM id", "--max-filesize 1.5M id", "--max-filesize 99999999999G id",
	} {
		sameAsRipgrep(t, dir, strings.Fields(args)...)
	}
}

func TestRgFollowsLinksAsRipgrepDoes(t *testing.T) {
	t.Parallel()
	needRipgrep(t)
	dir := rgFiles(t, "", map[string]string{
		".h/x": "sea 1\n", "d/a.c": "sea 2\n", "d/e/b.txt": "sea 3\n", "o/big": "sea 4, and more\n", "o/nul": "the sea\n\x00\x00\x00\x01",
		"d/e/top": "-> ../..", "d/e/up": "-> ..", "d/lo": "-> ../o/", "o/ld": "-> ../d", "d/lh": "-> ../.h", "d/.big": "-> lo/big", "o/via.c": "-> ld/lo/../.h/x",
		"bad/gone": "-> nowhere", "bad/self": "-> self", "bad/past": "-> nowhere/../../d/a.c", "bad/slash": "-> ../d/a.c/", "ok/one": "-> ../d/a.c", "ok/two": "-> ../.h",
	})
	for _, flags := range []string{"", "-L", "-L -d1", "-L -d2", "-L --no-hidden", "-L -tc", "-L -g !lo -g !gone", "-L -g ok/two/*", "-L --max-filesize 6", "-L -q"} {
		for _, paths := range []string{"", "ok", "./d/e/", "d/lo", "o/ld/lo/nul ok/one", "bad", "bad/gone d/lo/none d/e/top/ok"} {
			sameAsRipgrep(t, dir, strings.Fields(flags+" sea "+paths)...)
		}
		sameAsRipgrep(t, dir, strings.Fields(flags+" --files")...)
	}
}
