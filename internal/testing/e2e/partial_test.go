package e2e_test

import (
	"bytes"
	"encoding/binary"
	"encoding/json"
	"errors"
	"fmt"
	"math/rand/v2"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/wtc/wtc"
	"github.com/wtc/wtc/coders"
	"github.com/wtc/wtc/internal/testing/oracle"
)

// idLog returns a log whose lines have ids, so that its tree is three levels deep.
func idLog(rng *rand.Rand, size int) string {
	var log strings.Builder
	for line := range strings.Lines(logLines(rng, size)) {
		fmt.Fprintf(&log, "%s, request=%x%s", strings.TrimSuffix(line, "\n"), rng.IntN(1<<oneOf(rng, 8, 14, 30)), oneOf(rng, "\n", "\n", ";\n\n", " 日本\r\n"))
	}
	return log.String()
}

// logWreckage returns an archive of some logs, in the folder "in".
func logWreckage(t *testing.T, opts wtc.WriteOptions, size int) wreckage {
	t.Chdir(t.TempDir())
	w, rng := wreckage{files: map[string]string{}}, rand.New(rand.NewPCG(1, 2))
	for i := range 4 {
		w.files["in/"+docName(i)] = idLog(rng, size/4)
		writeFiles(t, "in/"+docName(i), w.files["in/"+docName(i)])
	}
	w.sound = must(os.ReadFile(buildFile(t, opts, "in")))(t)
	return w
}

// rescued salvages a damaged file, and returns the share of the text that comes back. It checks that each line of a
// partial file is a line of the original, in order, or has a U+FFFD.
func (w wreckage) rescued(t *testing.T, what string, file []byte) float64 {
	t.Helper()
	check(t, errors.Join(os.WriteFile("a.wtc", file, 0o644), os.RemoveAll("out")))
	damage := must(wtc.Salvage(contextOf(t), "a.wtc", "out", wtc.ExtractOptions{Partial: true}))(t)
	back, all, whole := 0, 0, int64(0)
	for name, want := range w.files {
		all += len(want)
		if got, err := os.ReadFile("out/" + name); err == nil && string(got) == want {
			back, whole = back+len(want), whole+1
			continue
		} else if err == nil {
			t.Fatalf("%s: %s is wrong", what, name)
		}
		i := slices.IndexFunc(damage.Partial, func(p wtc.PartialFile) bool { return p.Of == name })
		if i < 0 {
			continue
		}
		p, got := damage.Partial[i], string(must(os.ReadFile("out/"+name+".partial"))(t))
		marks := strings.Count(got, "\ufffd")
		// A mark takes three bytes, and may bring two spaces or a line break.
		if extra := len(got) - int(p.Bytes-p.Unreadable); marks == 0 || extra < 3*marks || extra > 5*marks || p.Bytes != int64(len(want)) && !damage.Incomplete {
			t.Fatalf("%s: %+v has %d bytes and %d marks", what, p, len(got), marks)
		}
		back += int(p.Bytes - p.Unreadable)
		rest := slices.Collect(strings.Lines(want))
		for line := range strings.Lines(got) {
			if at := slices.Index(rest, line); strings.Contains(line, "\ufffd") {
				continue
			} else if at < 0 {
				t.Fatalf("%s: %s has the wrong line %q", what, p.File, line)
			} else {
				rest = rest[at+1:]
			}
		}
	}
	if whole != damage.Whole {
		t.Errorf("%s: %d documents are whole, and the report says %d", what, whole, damage.Whole)
	}
	return float64(back) / float64(all)
}

func zeroed(file []byte, length int, places ...int) []byte {
	file = bytes.Clone(file)
	for _, at := range places {
		clear(file[at:min(at+length, len(file))])
	}
	return file
}

// The run is longer than a segment's own parity can mend.
func TestMostTextSurvivesARunOfBadBytes(t *testing.T) {
	const run, places = 9000, 20
	for name, opts := range map[string]wtc.WriteOptions{
		"tree": {Pack: wtc.PackNone}, "packed tree": {}, "dense flat": {Pack: wtc.PackNone, Layout: wtc.Flat, Coder: coders.ETDC{}},
	} {
		t.Run(name, func(t *testing.T) {
			if name == "packed tree" {
				opts = smallPages.use(t, opts)
			}
			w, good := logWreckage(t, opts, 1_200_000), 0
			for i := range places {
				at := (2*i + 1) * len(w.sound) / (2 * places)
				if w.rescued(t, fmt.Sprint("zeros at ", at), zeroed(w.sound, run, at)) > 0.9 {
					good++
				}
			}
			if cut := w.rescued(t, "a cut", w.sound[:len(w.sound)-2*run]); good < places*8/10 || cut < 0.9 {
				t.Errorf("%d places of %d give back most text, and a cut %.3f of it", good, places, cut)
			}
		})
	}
}

// Between two gaps in the root, the ranks come from the directory.
func TestTextBetweenTwoRunsOfBadBytesSurvives(t *testing.T) {
	w := logWreckage(t, wtc.WriteOptions{Pack: wtc.PackNone}, 1_200_000)
	tokens := int(must(open(t, buildFile(t, wtc.WriteOptions{}, "in")).Stats())(t).Tokens)
	root := sectionOffset(t, w.sound, "tree")
	if back := w.rescued(t, "two runs", zeroed(w.sound, 9000, root+tokens/8, root+tokens*7/8)); back < 0.88 || back == 1 {
		t.Errorf("%.3f of the text comes back", back)
	}
}

// sectionOffset returns where a section of a file's first segment starts.
func sectionOffset(t *testing.T, file []byte, tag string) int {
	body := bytes.Index(file, []byte("shap")) - 4
	row := bytes.Index(file[body:], []byte(tag))
	if body < 0 || row < 0 {
		t.Fatalf("the file has no section %s", tag)
	}
	return body + int(binary.LittleEndian.Uint64(file[body+row+4:]))
}

// An ordinary read needs the directories and the marks, and none of the text is in those.
func TestDamageToTheDirectoriesLosesNothing(t *testing.T) {
	w := logWreckage(t, wtc.WriteOptions{}, 400_000)
	w.files["in/wide"] = encode(t, utf16LE, idLog(rand.New(rand.NewPCG(3, 4)), 20_000))
	writeFiles(t, "in/wide", w.files["in/wide"])
	sound := must(os.ReadFile(buildFile(t, wtc.WriteOptions{Pack: wtc.PackNone, Directory: 20}, "in")))(t)
	from, to := sectionOffset(t, sound, "dirs")+4096, sectionOffset(t, sound, "tree")-4096
	if d := w.salvage(t, "no directories", zeroed(sound, to-from, from)); len(d.Lost) > 0 || d.Incomplete {
		t.Errorf("got %+v", d)
	}
	if _, err := cat(open(t, "a.wtc"), "in/wide"); !errors.Is(err, wtc.ErrDamaged) {
		t.Errorf("an ordinary read gives %v", err)
	}
}

func TestPartialFilesTakeNoDocumentsName(t *testing.T) {
	t.Chdir(t.TempDir())
	rng := rand.New(rand.NewPCG(1, 2))
	var records strings.Builder
	for i := range 3000 {
		fmt.Fprintf(&records, "{\"n\":%d,\"t\":%q}\n", i, oracle.Prose(rng, 1, 1)+fmt.Sprintf(" one two %x three", rng.Uint64()))
	}
	writeFiles(t, "a", records.String(), "a.partial", "{\"t\":\"one\"}\n")
	sound := must(os.ReadFile(buildFile(t, wtc.WriteOptions{Pack: wtc.PackNone, TextField: "t"}, "a")))(t)
	check(t, os.WriteFile("a.wtc", sound, 0o644))
	must(wtc.Add(contextOf(t), "a.wtc", []string{"a.partial"}, wtc.WriteOptions{}))(t)
	check(t, os.WriteFile("a.wtc", zeroed(must(os.ReadFile("a.wtc"))(t), 9000, sectionOffset(t, sound, "vocb")+20_000), 0o644))
	damage := must(wtc.Salvage(contextOf(t), "a.wtc", "out", wtc.ExtractOptions{Partial: true, Force: true}))(t)
	if len(damage.Partial) != 1 || damage.Partial[0].File != "a.partial.partial" || string(must(os.ReadFile("out/a.partial"))(t)) != "{\"t\":\"one\"}\n" {
		t.Fatalf("got %+v", damage.Partial)
	}
	lines := slices.Collect(strings.Lines(string(must(os.ReadFile("out/a.partial.partial"))(t))))
	if whole := strings.Count(string(must(os.ReadFile("out/a"))(t)), "\n"); len(lines) != len(damage.Lost) || whole+len(lines) != 3000 {
		t.Errorf("%d records are whole, %d lost and %d partial", whole, len(damage.Lost), len(lines))
	}
	for _, line := range lines {
		var record struct {
			Name, Text string
			Fields     struct{ N int }
		}
		check(t, json.Unmarshal([]byte(line), &record))
		if record.Name != fmt.Sprint("a#", record.Fields.N+1) || !strings.HasSuffix(record.Text, " one two \ufffd three") {
			t.Fatalf("got %s", line)
		}
	}
}

func TestParityMendsAnyRunOfItsLength(t *testing.T) {
	const percent = 20
	w := logWreckage(t, wtc.WriteOptions{Pack: wtc.PackNone, Parity: percent, SegmentSize: 200_000}, 500_000)
	run := len(w.sound) / (100 + percent) * percent * 9 / 10
	mends := func(run int) {
		t.Helper()
		for at := 0; at < len(w.sound); at += run/3 + 1 {
			for what, file := range map[string][]byte{"zeros": zeroed(w.sound, run, at), "a cut": w.sound[:max(at, len(w.sound)-run)]} {
				if what == "a cut" && at > 0 && at < len(w.sound)-run {
					continue
				}
				if d := w.salvage(t, fmt.Sprint(what, " at ", at), file); len(d.Lost) > 0 || d.Incomplete {
					t.Fatalf("%s at %d of %d: %+v", what, at, len(w.sound), d)
				}
				if a, err := tryOpen(t, "a.wtc"); err == nil && errors.Join(a.Verify(t.Context()), a.Close()) == nil && !bytes.Equal(file, w.sound) {
					t.Errorf("%s at %d goes unnoticed", what, at)
				}
			}
		}
	}
	mends(run)
	if d := w.salvage(t, "a longer run", zeroed(w.sound, 3*run, len(w.sound)/4)); len(d.Lost) == 0 && !d.Incomplete {
		t.Error("the test's damage does no harm")
	}

	// A small change is guarded as well as the largest segment is, which has over a third of the text.
	check(t, os.WriteFile("b.wtc", w.sound, 0o644))
	w.files["new"] = "one more"
	writeFiles(t, "new", w.files["new"])
	must(wtc.Add(contextOf(t), "b.wtc", []string{"new"}, wtc.WriteOptions{}))(t)
	must(wtc.Remove(contextOf(t), "b.wtc", []string{"in/" + docName(0)}, wtc.WriteOptions{}))(t)
	delete(w.files, "in/"+docName(0))
	w.sound = must(os.ReadFile("b.wtc"))(t)
	mends(run / 4)
	if _, err := os.Stat("out/in/" + docName(0)); err == nil {
		t.Error("a removed document is back")
	}
}

func TestParityFollowsTheArchive(t *testing.T) {
	t.Chdir(t.TempDir())
	writeFiles(t, "a", noise(1_000_000))
	plain := must(wtc.Build(contextOf(t), "plain.wtc", []string{"a"}, wtc.WriteOptions{}))(t)
	expect := func(what, path string, parity float64) {
		t.Helper()
		a := open(t, path)
		s, least := must(a.Stats())(t), plain.ArchiveBytes*int64(100+parity)/100
		if s.Parity != parity || s.UnusedBytes != 0 || s.ArchiveBytes < least || s.ArchiveBytes > least+16_000 || a.Verify(t.Context()) != nil {
			t.Errorf("after %s: %+v", what, s)
		}
	}
	must(wtc.Build(contextOf(t), "a.wtc", []string{"a"}, wtc.WriteOptions{Parity: 7}))(t)
	expect("a build", "a.wtc", 7)
	must(wtc.Add(contextOf(t), "a.wtc", []string{"a"}, wtc.WriteOptions{}))(t)
	expect("an add that frees the old segment", "a.wtc", 7)
	must(wtc.Merge(contextOf(t), "b.wtc", []string{"a.wtc"}, wtc.WriteOptions{}))(t)
	expect("a merge", "b.wtc", 7)
	must(wtc.Compact(contextOf(t), "b.wtc", wtc.WriteOptions{Parity: wtc.NoParity}))(t)
	expect("a compaction without parity", "b.wtc", 0)
	if _, err := wtc.Compact(contextOf(t), "b.wtc", wtc.WriteOptions{Parity: 101}); !errors.Is(err, wtc.ErrOutOfRange) {
		t.Errorf("got %v", err)
	}
}
