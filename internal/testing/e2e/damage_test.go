package e2e_test

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"math/rand/v2"
	"os"
	"runtime"
	"testing"

	"github.com/wtc/wtc"
	"github.com/wtc/wtc/internal/testing/oracle"
)

// questions each give their answer as text.
var questions = []func(*wtc.Archive) (string, error){
	func(a *wtc.Archive) (string, error) { return text(a.Count(background, wtc.Query{Text: "w1"})) },
	func(a *wtc.Archive) (string, error) { return text(a.Count(background, wtc.Query{Text: "w1 w2"})) },
	func(a *wtc.Archive) (string, error) { return text(a.Nth(background, wtc.Query{Text: "w1f3"}, 2)) },
	func(a *wtc.Archive) (string, error) {
		return text(collect(a.Locate(background, wtc.Query{Text: "w2a0", IgnoreCase: true})))
	},
	func(a *wtc.Archive) (string, error) {
		return text(a.Count(background, wtc.Query{Text: "w2a* w1", Errors: 1, Slop: 1}))
	},
	func(a *wtc.Archive) (string, error) {
		var lines []string
		for line, err := range a.Grep(background, wtc.Query{Text: "w2a"}, wtc.GrepOptions{After: 1}) {
			lines = append(lines, fmt.Sprint(line.Place, string(line.Text)))
			if err != nil {
				return "", err
			}
		}
		return text(lines, nil)
	},
	func(a *wtc.Archive) (string, error) {
		return text(collect(a.Concordance(background, wtc.Query{Text: "w3b"}, wtc.ConcordanceOptions{Words: 2})))
	},
	func(a *wtc.Archive) (string, error) {
		return text(a.Words(background, wtc.Query{Text: "w1f*"}, wtc.WordsOptions{}))
	},
	func(a *wtc.Archive) (string, error) {
		return text(a.Search(background, wtc.Expression{Text: "w1f3 OR w2 NEAR/2 w3b"}, wtc.SearchOptions{Words: 5}))
	},
	func(a *wtc.Archive) (string, error) {
		return text(collect(a.Matching(background, wtc.Expression{Text: "w1 NOT w7ff"})))
	},
	func(a *wtc.Archive) (string, error) { return a.Snippet(30_000, 10) },
	func(a *wtc.Archive) (string, error) { return text(a.Place(41_000)) },
	func(a *wtc.Archive) (string, error) { return text(a.Offset(17_000)) },
	func(a *wtc.Archive) (string, error) { return text(collect(a.Documents(background))) },
	func(a *wtc.Archive) (string, error) { return cat(a) },
}

func text[T any](value T, err error) (string, error) { return fmt.Sprint(value), err }

func proseFile(t *testing.T, opts wtc.WriteOptions) string {
	rng := rand.New(rand.NewPCG(1, 2))
	opts.Directory, opts.SegmentSize = 10, 150_000
	return buildFile(t, opts, writeDocs(t, oracle.Prose(rng, 40_000, 5000), oracle.Prose(rng, 5000, 5000)))
}

// rightAnswers returns the answers of a sound archive to the questions.
func rightAnswers(t *testing.T, path string) (want []string) {
	a := must(tryOpen(t, path))(t)
	for _, ask := range questions {
		want = append(want, must(ask(a))(t))
	}
	check(t, a.Close())
	return want
}

func TestDamageNeverGivesAWrongAnswer(t *testing.T) { inEachStorage(t, testDamage) }

func testDamage(t *testing.T, opts wtc.WriteOptions) {
	path := proseFile(t, opts)
	want := rightAnswers(t, path)
	sound, rng := must(os.ReadFile(path))(t), rand.New(rand.NewPCG(3, 4))
	answered := 0
	try := func(what string, file []byte) {
		check(t, os.WriteFile(path, file, 0o644))
		a, err := tryOpen(t, path)
		if errors.Is(err, wtc.ErrDamaged) || errors.Is(err, wtc.ErrNotArchive) || errors.Is(err, wtc.ErrVersion) {
			return
		}
		check(t, err)
		defer a.Close()
		for i, ask := range questions {
			if got, err := ask(a); err == nil && got == want[i] {
				answered++
			} else if !errors.Is(err, wtc.ErrDamaged) {
				t.Fatalf("%s: question %d gives %.80q, %v", what, i, got, err)
			}
		}
		if err := a.Verify(background); !errors.Is(err, wtc.ErrDamaged) {
			t.Fatalf("%s: Verify gives %v", what, err)
		}
	}
	for at := 0; at < len(sound); at++ {
		// All of the header and the manifest, and a sample of the rest.
		if at > 64 && at < len(sound)-200 && rng.IntN(400) != 0 {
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
	if runtime.GOOS == "windows" {
		t.Skip("Windows does not let a mapped file shrink")
	}
	inEachStorage(t, func(t *testing.T, opts wtc.WriteOptions) {
		path := proseFile(t, opts)
		want, a := rightAnswers(t, path), open(t, path)
		must(cat(a))(t) // so that no checksum is left to notice
		check(t, os.Truncate(path, 0))
		for i, ask := range questions {
			got, err := ask(a)
			if fromCache := opts.Pack != wtc.PackNone && err == nil && got == want[i]; !fromCache && !errors.Is(err, wtc.ErrDamaged) {
				t.Errorf("question %d gives %.80q, %v", i, got, err)
			}
		}
	})
}

func TestClosedAndCancelled(t *testing.T) {
	a, q := open(t, proseFile(t, wtc.WriteOptions{})), wtc.Query{Text: "w1"}
	ctx, cancel := context.WithCancel(contextOf(t))
	cancel()
	_, countErr := a.Count(ctx, q)
	_, nthErr := a.Nth(ctx, q, 1)
	_, locateErr := collect(a.Locate(ctx, q))
	for i, err := range []error{countErr, nthErr, locateErr, a.Cat(ctx, &bytes.Buffer{}), a.Verify(ctx)} {
		if !errors.Is(err, context.Canceled) {
			t.Errorf("cancelled call %d gives %v", i, err)
		}
	}

	var last error
	for _, last = range a.Locate(t.Context(), q) {
		check(t, a.Close())
	}
	if !errors.Is(last, fs.ErrClosed) {
		t.Errorf("closing during a search gives %v", last)
	}
	for i, ask := range questions {
		if _, err := ask(a); !errors.Is(err, fs.ErrClosed) {
			t.Errorf("question %d gives %v", i, err)
		}
	}
}
