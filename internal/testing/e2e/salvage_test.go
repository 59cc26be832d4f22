package e2e_test

import (
	"bytes"
	"errors"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"testing"

	"github.com/wtc/wtc"
	"github.com/wtc/wtc/internal/testing/oracle"
)

// A wreckage is an archive to damage, with what it holds.
type wreckage struct {
	sound []byte
	files map[string]string
}

// newWreckage has several segments, a document that spans some, and every kind of file.
func newWreckage(t *testing.T, opts wtc.WriteOptions) wreckage {
	t.Chdir(t.TempDir())
	rng := rand.New(rand.NewPCG(1, 2))
	w := wreckage{files: map[string]string{}}
	for i, file := range []string{
		oracle.Prose(rng, 3000, 900), oracle.Prose(rng, 20_000, 900), noise(9000), "", encode(t, utf16LE, oracle.Prose(rng, 2000, 900)),
		oracle.Prose(rng, 4000, 900), "short",
	} {
		w.files["in/"+docName(i)] = file
		writeFiles(t, "in/"+docName(i), file)
	}
	opts.SegmentSize = 50_000
	w.sound = must(os.ReadFile(buildFile(t, opts, "in")))(t)
	return w
}

// manifestAt returns the offset of an archive's current manifest, if the archive's last change wrote no recovery record.
func manifestAt(file []byte) int {
	return max(bytes.LastIndex(file, []byte("extn")), bytes.LastIndex(file, []byte("tigh")))
}

// salvage holds Assess and Salvage to each other and to the files. It returns the damage.
func (w wreckage) salvage(t *testing.T, what string, file []byte) wtc.Damage {
	t.Helper()
	check(t, errors.Join(os.WriteFile("a.wtc", file, 0o644), os.RemoveAll("out")))
	damage, err := wtc.Assess(contextOf(t), "a.wtc")
	if errors.Is(err, wtc.ErrNotArchive) && len(file) < 8 {
		return wtc.Damage{Incomplete: true}
	}
	salvaged := must(wtc.Salvage(contextOf(t), "a.wtc", "out", wtc.ExtractOptions{}))(t)
	if err != nil || !slices.Equal(salvaged.Lost, damage.Lost) || salvaged.Incomplete != damage.Incomplete {
		t.Fatalf("%s: assessed as %+v, %v; salvaged as %+v", what, damage, err, salvaged)
	}
	a, openErr := tryOpen(t, "a.wtc")
	if openErr == nil {
		defer a.Close()
	}
	for name, want := range w.files {
		got, err := os.ReadFile(filepath.Join("out", name))
		if lost := slices.Contains(damage.Lost, name); err == nil && (lost || string(got) != want) || err != nil && !lost && !damage.Incomplete {
			t.Fatalf("%s: with %+v, %s is restored as %.20q, %v", what, damage, name, got, err)
		}
		if err == nil && !slices.Contains(damage.Salvageable, name) && openErr != nil {
			t.Fatalf("%s: %s is not named, though the archive does not open", what, name)
		}
	}
	return damage
}

func TestOneBadPageLosesNothing(t *testing.T) {
	inEachStorage(t, func(t *testing.T, opts wtc.WriteOptions) {
		w, rng, named := newWreckage(t, opts), rand.New(rand.NewPCG(3, 4)), 0
		if d := w.salvage(t, "sound", w.sound); len(d.Lost)+len(d.Salvageable) > 0 || d.Incomplete {
			t.Fatalf("a sound archive has %+v", d)
		}
		rarity := 300
		if testing.Short() {
			rarity = 2000
		}
		for at := range w.sound {
			if edge := at < 150 || at > len(w.sound)-400; edge && rng.IntN(rarity) >= 100 || !edge && rng.IntN(rarity) != 0 {
				continue
			}
			flipped := bytes.Clone(w.sound)
			flipped[at] ^= 1 << rng.IntN(8)
			d := w.salvage(t, fmt.Sprint("a flip at ", at), flipped)
			named += len(d.Salvageable)
			if len(d.Lost) > 0 || d.Incomplete {
				t.Fatalf("a flip at %d gives %+v", at, d)
			}
		}
		if named == 0 {
			t.Error("no flip affects a document")
		}
	})
}

func TestWorseDamageLosesOnlyWhatItHits(t *testing.T) {
	inEachStorage(t, func(t *testing.T, opts wtc.WriteOptions) {
		w, partial := newWreckage(t, opts), 0
		for at := 0; at < len(w.sound); at += 1 + min(at/2, 2500) {
			w.salvage(t, fmt.Sprint("a cut at ", at), w.sound[:at])
			if at > 64 {
				wiped := bytes.Clone(w.sound)
				clear(wiped[at:min(at+6000, len(wiped))])
				if d := w.salvage(t, fmt.Sprint("zeros at ", at), wiped); len(d.Lost) > 0 && len(d.Lost) < 4 && !d.Incomplete {
					partial++
				}
			}
		}
		if d := w.salvage(t, "no manifest", w.sound[:manifestAt(w.sound)-8]); partial == 0 || len(d.Lost) > 0 {
			t.Errorf("%d wipes lose a few documents, and a cut of the end %+v", partial, d)
		}
	})
}

func TestSalvageOfAChangedArchive(t *testing.T) {
	w := newWreckage(t, wtc.WriteOptions{})
	check(t, os.WriteFile("b.wtc", w.sound, 0o644))
	must(wtc.Remove(contextOf(t), "b.wtc", []string{"in/" + docName(0)}, wtc.WriteOptions{}))(t)
	delete(w.files, "in/"+docName(0))
	w.files["in/"+docName(5)] = "replaced"
	writeFiles(t, "in/"+docName(5), "replaced")
	must(wtc.Add(contextOf(t), "b.wtc", []string{"in/" + docName(5)}, wtc.WriteOptions{}))(t)
	file := must(os.ReadFile("b.wtc"))(t)

	headless := bytes.Clone(file)
	clear(headless[:64])
	for what, c := range map[string]struct {
		file       []byte
		incomplete bool
	}{"no header": {headless, false}, "no manifest": {file[:manifestAt(file)+20], true}} {
		d := w.salvage(t, what, c.file)
		if restored := must(os.ReadDir("out/in"))(t); len(d.Lost) > 0 || d.Incomplete != c.incomplete || len(restored) != len(w.files) {
			t.Errorf("%s: got %+v, and %v", what, d, restored)
		}
	}
}

// The document goes on in a segment that the file no longer has.
func TestACutBetweenTwoSegmentsOfADocument(t *testing.T) {
	t.Chdir(t.TempDir())
	w := wreckage{files: map[string]string{"long": oracle.Prose(rand.New(rand.NewPCG(1, 2)), 3000, 900)}}
	writeFiles(t, "long", w.files["long"])
	file := must(os.ReadFile(buildFile(t, wtc.WriteOptions{SegmentSize: 5000}, "long")))(t)
	const label = "tigh" // as the archive is small
	first := bytes.Index(file, []byte(label)) + len(label)
	if d := w.salvage(t, "a cut", file[:first+bytes.Index(file[first:], []byte(label))]); !slices.Equal(d.Lost, []string{"long"}) {
		t.Errorf("got %+v", d)
	}
}
