package e2e_test

import (
	"bytes"
	"errors"
	"fmt"
	"math/rand/v2"
	"os"
	"runtime"
	"testing"

	"github.com/wtc/wtc"
)

func TestDamageNeverGivesAWrongAnswer(t *testing.T) {
	t.Parallel()
	inEachStorage(t, func(t *testing.T, opts wtc.WriteOptions) { testDamage(t, opts, 20) })
}

func TestDamageNeverGivesAWrongAnswer_Long(t *testing.T) {
	t.Parallel()
	inEachStorage(t, func(t *testing.T, opts wtc.WriteOptions) { testDamage(t, opts, 1) })
}

// testDamage damages each byte of the header and the manifest in turn, and a sample of the other bytes. Of all those
// places, it tries one in every.
func testDamage(t *testing.T, opts wtc.WriteOptions, every int) {
	s := proseSpecimen(t, opts)
	path := s.path
	sound, rng := must(os.ReadFile(path))(t), rand.New(rand.NewPCG(3, 4))
	answered, places := 0, 0
	try := func(what string, file []byte) {
		check(t, os.WriteFile(path, file, 0o644))
		a, err := tryOpen(t, path)
		if errors.Is(err, wtc.ErrDamaged) || errors.Is(err, wtc.ErrNotArchive) || errors.Is(err, wtc.ErrVersion) {
			return
		}
		check(t, err)
		defer a.Close()
		for i, c := range s.calls {
			switch got, err := c.on(contextOf(t), a); {
			case errors.Is(err, wtc.ErrDamaged):
			case err != nil || got != s.want[i] || c.method.Name == "Verify":
				t.Fatalf("%s: %v gives %.80q, %v", what, c, got, err)
			case c.method.Name == "Count":
				answered++
			}
		}
	}
	for at := 0; at < len(sound); at++ {
		if at > 64 && at < len(sound)-200 && rng.IntN(400) != 0 {
			continue
		}
		if places++; places%every != 0 {
			continue
		}
		flipped := bytes.Clone(sound)
		flipped[at] ^= 1 << rng.IntN(8)
		try(fmt.Sprint("a flip at ", at), flipped)
		try(fmt.Sprint("a cut at ", at), sound[:at])
	}
	if answered == 0 {
		t.Error("damage to one page stops every query")
	}
}

func TestNewerVersionIsRefused(t *testing.T) {
	t.Parallel()
	path := buildFile(t, wtc.WriteOptions{}, writeDocs(t, "text"))
	file := must(os.ReadFile(path))(t)
	file[8]++
	file[39]++ // the checksums of both slots cover the version
	file[63]++
	check(t, os.WriteFile(path, file, 0o644))
	if _, err := tryOpen(t, path); !errors.Is(err, wtc.ErrVersion) {
		t.Errorf("got %v", err)
	}
}

func TestFileThatShrinksWhileOpen(t *testing.T) {
	t.Parallel()
	if runtime.GOOS == "windows" {
		t.Skip("Windows does not let a mapped file shrink")
	}
	inEachStorage(t, func(t *testing.T, opts wtc.WriteOptions) {
		s := proseSpecimen(t, opts)
		a := open(t, s.path)
		must(cat(a))(t) // so that no checksum is left to notice
		check(t, os.Truncate(s.path, 0))
		for i, c := range s.calls {
			got, err := c.on(contextOf(t), a)
			// Unpacked pages may be in the cache, the sizes of a segment may still be loaded, and flat text has no nodes.
			needsNoFile := opts.Pack != wtc.PackNone || c.method.Name == "Stats" || opts.Layout == wtc.Flat && c.method.Name == "Path"
			if fromMemory := needsNoFile && err == nil && got == s.want[i]; c.canFail() && !fromMemory && !errors.Is(err, wtc.ErrDamaged) {
				t.Errorf("%v gives %.80q, %v", c, got, err)
			}
		}
	})
}
