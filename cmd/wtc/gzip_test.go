//go:build unix

package main

import (
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"
)

func needs(t *testing.T, program string) {
	t.Helper()
	if _, err := exec.LookPath(program); err != nil {
		t.Skipf("needs %s: %v", program, err)
	}
}

// gzipScene makes the files of each case. $Z is the compressor, and $S its suffix.
const gzipScene = `seq 2000 >a; echo bee >b; : >empty; mkdir -p d/e; echo one >d/1; echo two >d/e/2
echo zed >z; $Z z; echo why >d/y; $Z d/y; echo plain >fake$S
chmod 640 a; chmod 400 b; chmod 604 z$S; touch -t 200102030405.06 a b empty z$S d/1 d/e/2 d/y$S fake$S
`

// Each case has the same status with wtc as with gzip, prints the same, and leaves the same files, with the same
// modes and times.
func TestCompressAgainstGzip(t *testing.T) {
	t.Parallel()
	if version, err := exec.CommandContext(t.Context(), "gzip", "--version").Output(); !strings.Contains(string(version), "Free Software Foundation") {
		t.Skipf("needs GNU gzip: %v", err)
	}
	for _, line := range []string{
		"$Z a b empty", "$Z -k a", "$Z -v a", "$Z -q a", "$Z -1 a; $Z -d a", "$Z -9k a", "$Z --best a", "$Z --fast -n a", "$Z a -k", "$Z -- a",
		"$Z a b; $Z -d a$S b$S", "$Z -dk z$S", "$Z -d z", "$Z -dv z$S", "$Z empty; $Z -d empty",
		"$Z -c a | $Z -d", "$Z <a | $Z -dc", "cat a | $Z - | $Z -d -", "$Z -c a b | $Z -d", "$Z -c a b >ab$S; $Z -d ab$S; touch -r b ab", ": | $Z | $Z -d",
		"$Z -dc z$S z$S", "cat z$S z$S | $Z -d", "$Z -c a >>z$S; $Z -dc z$S; rm z$S", "$Z -c z$S | $Z -d | $Z -d", "gzip <a | $Z | $Z -d | gzip -d",
		"$Z missing", "$Z missing a", "$Z -d missing", "$Z d missing", "$Z missing d", "$Z -y a", "$Z --no-such a",
		"$Z d", "$Z -q d", "$Z -c d", "$Z -r d", "$Z -rk d", "$Z -rv d", "$Z -dr d", "$Z -drv d", "$Z -tr d",
		"$Z z$S", "$Z -q z$S", "$Z -f z$S; $Z -d z$S$S", "$Z -d a", "$Z -dq a", "$Z -df a", "$Z -dc a", "$Z -dcf a z$S", "cat a | $Z -df", "$Z -d <a", "$Z -d <empty",
		"$Z -d fake$S", "$Z -d fake$S z$S", "$Z -t fake$S", "$Z -t z$S", "$Z -t z", "$Z -tv <z$S", "$Z -l fake$S",
		"$Z a; $Z -l a$S z$S | awk '{ print $2, $4 }'", "$Z -lq z$S | awk '{ print $2, $4 }'",
		"cp -p z$S a$S; $Z a", "cp -p z$S a$S; $Z -q a b", "cp -p z$S a$S; $Z -f a", "cp -p a z; $Z -d z$S", "cp -p a z; $Z -df z$S", "mkdir a$S; $Z -f a",
		"ln -s b a$S; $Z a", "ln -s b a$S; $Z -f a", "ln -s a l; $Z l", "ln -s a l; $Z -f l", "ln -s a l; $Z -c l | $Z -d", "ln -s no l; $Z -f l", "ln -s ../a d/l; $Z -r d",
		"ln a h; $Z a", "ln a h; $Z -k a", "ln a h; $Z -f a", "ln a h; $Z -c a | $Z -d", "mkfifo p; $Z p", "mkfifo p; $Z -f p",
		"chmod u+s a; $Z a", "chmod u+s a; $Z -f a", "chmod +t a; $Z a",
		"head -c 20 z$S | $Z -d >/dev/null", "head -c 20 z$S >cut$S; $Z -d cut$S || { s=$?; rm cut$S; exit $s; }", "(cat z$S; head -c 20 z$S) | $Z -t",
		"(cat z$S; echo rubbish) | $Z -d",
	} {
		t.Run(line, func(t *testing.T) {
			t.Parallel()
			if got, want := gzipOutcome(t, "wtc compress", ".wtc", line), gzipOutcome(t, "gzip", ".gz", line); got != want {
				t.Errorf("wtc gives\n%.1500s\nand gzip\n%.1500s", got, want)
			}
		})
	}
}

// gzipOutcome runs a case, and describes all that can be the same for both compressors.
func gzipOutcome(t *testing.T, compressor, suffix, line string) string {
	dir := t.TempDir()
	var stdout, stderr strings.Builder
	run := func(script string) error {
		stdout.Reset()
		stderr.Reset()
		cmd := exec.CommandContext(t.Context(), "sh", "-ec", script)
		cmd.Dir, cmd.Stdout, cmd.Stderr, cmd.Env = dir, &stdout, &stderr, append(os.Environ(), "Z="+compressor, "S="+suffix)
		return cmd.Run()
	}
	check(t, run(gzipScene))
	status := exitStatus(run(line))
	outcome, printed := fmt.Sprintf("status %d, messages %v\n", status, stderr.Len() > 0), stdout.String()
	check(t, filepath.WalkDir(dir, func(path string, entry fs.DirEntry, err error) error {
		if err != nil {
			return err
		}
		info, err := entry.Info()
		outcome += fmt.Sprint(strings.ReplaceAll(path[len(dir):], suffix, ".Z"), " ", info.Mode())
		if info.Mode().IsRegular() {
			check(t, run("$Z -dcf '"+path+"' | cksum"))
			outcome += " " + info.ModTime().Format(time.RFC3339Nano) + " " + strings.TrimSpace(stdout.String())
		}
		outcome += "\n"
		return err
	}))
	return outcome + printed
}

func TestLogrotateRunsWtc(t *testing.T) {
	t.Parallel()
	needs(t, "logrotate")
	const script = `mkdir logs; chmod 755 . logs
cat >rotate.conf <<END
$PWD/logs/app.log {
	rotate 3
	create
	compress
	compresscmd $(command -v wtc)
	compressoptions compress
	compressext .wtc
}
END
chmod 644 rotate.conf
for day in 1 2 3 4; do
	echo "ERROR on day $day" >logs/app.log; chmod 640 logs/app.log
	logrotate --force --state state rotate.conf
done
wtc rg -a logs ERROR; wtc ls -l -a logs | cut -c 1-10; ls -l logs/*.wtc | cut -c 1-10`
	want := "app.log.1:ERROR on day 4\napp.log.2:ERROR on day 3\napp.log.3:ERROR on day 2\n" + strings.Repeat("-rw-r-----\n", 6)
	if got := mustRun(t, t.TempDir(), script); got != want {
		t.Errorf("got\n%s\nwant\n%s", got, want)
	}
}

func TestTarRunsWtc(t *testing.T) {
	t.Parallel()
	const script = `mkdir -p in/sub out; seq 50000 >in/a; seq 9 | gzip >in/sub/b.gz
tar -I 'wtc compress' -cf in.tar.wtc in; tar -I 'wtc compress' -xf in.tar.wtc -C out; diff -r in out/in; wtc ls -a in.tar.wtc`
	if help, _ := exec.CommandContext(t.Context(), "tar", "--version").Output(); !strings.Contains(string(help), "GNU") {
		t.Skip("needs GNU tar")
	}
	if got := mustRun(t, t.TempDir(), script); got != "in.tar\n" {
		t.Errorf("got %q", got)
	}
}

func TestArchivesGoThroughPipes(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	mustRun(t, dir, "mkdir in tmp; echo the sea >in/a; echo dry land >in/b; wtc build -q -o file.bin in; echo the sea | wtc compress >one.bin")
	for line, want := range map[string]string{
		"wtc build -q -o - in | cmp - file.bin":                                                   "",
		"wtc build -q -o - in 1<>direct.bin; cmp direct.bin file.bin":                             "",
		"wtc merge -q -o - - <file.bin | wtc ls -a -":                                             "in/a\nin/b\n",
		"cat file.bin | wtc grep -a - sea":                                                        "in/a:1:the sea\n",
		"cat one.bin | wtc rg -a file.bin -a - sea":                                               "in/a:the sea\nstdin:the sea\n",
		"mkfifo p.wtc; cat one.bin >p.wtc & wtc ls -a p.wtc; rm p.wtc":                            "p\n",
		"cat file.bin | wtc verify -a -":                                                          "ok: 2 documents, 17 B of text\n",
		"head -c -64 file.bin | wtc extract --salvage -C out -a - 2>&-; cat out/in/b":             "dry land\n",
		"head -c 200 file.bin | wtc count -a - sea 2>&1 | cut -d ';' -f 1":                        "wtc: -: damaged archive: the file is cut short\n",
		"cat file.bin | wtc count -a - -f - 2>&1 | cut -d ';' -f 1":                               "wtc: standard input cannot be both the archive and another file\n",
		"cat file.bin | wtc rm -a - in/a 2>&1 | cut -d , -f 1":                                    "wtc: wtc rm changes an archive's file\n",
		"wtc build -o - --remove-sources in 2>&1 | cut -d , -f 1; ls in":                          "wtc: an archive that goes to standard output cannot be read back\na\nb\n",
		"echo secret >own; chmod 600 own; wtc build -q -o - own >o.bin; ls -l o.bin | cut -c -10": "-rw-------\n",
	} {
		if got := mustRun(t, dir, "set +e; umask 22; export TMPDIR=$PWD/tmp; "+line+"; ls tmp"); got != want {
			t.Errorf("%s prints %q, want %q", line, got, want)
		}
	}
}
