package e2e_test

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"sync/atomic"
	"syscall"
	"testing"

	"github.com/wtc/wtc"
	"github.com/wtc/wtc/internal/corpus"
	"github.com/wtc/wtc/internal/storage/cache"
	"github.com/wtc/wtc/internal/storage/store"
	"github.com/wtc/wtc/internal/testing/oracle"
)

// A meteredReader gives the bytes of a file, counts them, and can have one read go wrong.
type meteredReader struct {
	data         []byte
	reads, bytes atomic.Int64
	// fault, unless it is nil, is called in place of the read whose number is faultAt. Reads count from 1.
	fault   func() error
	faultAt int64
}

func readerOf(t tester, path string) *meteredReader {
	return &meteredReader{data: must(os.ReadFile(path))(t)}
}

func (r *meteredReader) ReadAt(p []byte, offset int64) (int, error) {
	if r.reads.Add(1) == r.faultAt {
		return copy(p[:len(p)/2], r.data[offset:]), r.fault()
	}
	r.bytes.Add(int64(len(p)))
	return bytes.NewReader(r.data).ReadAt(p, offset)
}

func (r *meteredReader) struck() bool { return r.reads.Load() >= r.faultAt }

// tryOpen is [wtc.OpenReaderAt] with the test's settings.
func (r *meteredReader) tryOpen(t tester, name string) (*wtc.Archive, error) {
	opened, err := corpus.OpenArchiveAt(contextOf(t), r, int64(len(r.data)), name)
	a, _ := opened.(*wtc.Archive)
	return a, err
}

func (r *meteredReader) open(t tester, name string) *wtc.Archive {
	a := must(r.tryOpen(t, name))(t)
	t.Cleanup(func() { check(t, a.Close()) })
	return a
}

func useCache(t tester, size int) *cache.Cache {
	pages := cache.New(size)
	changeSettings(t, func(s *store.Settings) { s.Cache = pages })
	return pages
}

func TestReaderAtReadsEveryOlderFormat(t *testing.T) {
	t.Parallel()
	paths := must(filepath.Glob(filepath.Join(moduleRoot, "testdata", "v*", "*.wtc")))(t)
	if len(paths) < 30 {
		t.Fatalf("there are only %v", paths)
	}
	queries := []wtc.Query{{Text: "the"}, {Text: "the l*", IgnoreCase: true}}
	for _, path := range paths {
		mapped, read := open(t, path), readerOf(t, path).open(t, path)
		check(t, read.Verify(background))
		sameLines(t, path, holdings(t, read), holdings(t, mapped))
		sameLines(t, path, answers(t, read, queries...), answers(t, mapped, queries...))
		if got, want := must(read.Stats())(t), must(mapped.Stats())(t); got != want {
			t.Errorf("%s: got %+v, want %+v", path, got, want)
		}
	}
}

// Two goroutines make all the calls, each in an order of its own.
func TestEveryCallAtOnceThroughAReaderAt(t *testing.T) {
	t.Parallel()
	for _, layout := range []wtc.Layout{wtc.Tree, wtc.Flat} {
		for _, p := range []packing{unpacked, packedWhole, smallPages} {
			t.Run(layout.String()+", "+p.name, func(t *testing.T) {
				s := proseSpecimen(t, p.use(t, wtc.WriteOptions{Layout: layout, Parity: 2}))
				useCache(t, 100<<10) // which drops blocks as the calls go on
				a := readerOf(t, s.path).open(t, s.path)
				var wg sync.WaitGroup
				for seed := range uint64(2) {
					wg.Go(func() {
						for _, i := range rand.New(rand.NewPCG(seed, 0)).Perm(len(s.calls)) {
							if got, err := s.calls[i].on(contextOf(t), a); err != nil || got != s.want[i] {
								t.Errorf("%v gives %.80q, %v; want %.80q", s.calls[i], got, err, s.want[i])
							}
						}
					})
				}
				wg.Wait()
			})
		}
	}
}

func TestReaderAtReadsLittleAndKeepsLittle(t *testing.T) {
	t.Parallel()
	prose := oracle.Prose(rand.New(rand.NewPCG(1, 2)), 3_000_000, 5000)
	dir, want := writeDocs(t, prose, "a needle"), prose+"a needle"
	for _, pack := range []wtc.Packing{wtc.PackNone, wtc.PackAll} {
		path := buildFile(t, wtc.WriteOptions{Pack: pack, SegmentSize: 64 << 20}, dir)
		r := readerOf(t, path)
		size := int64(len(r.data))
		pages := useCache(t, 3<<20)
		a := r.open(t, "large")
		if n := must(a.Count(background, wtc.Query{Text: "needle"}))(t); n != 1 || r.bytes.Load() > size/20 {
			t.Errorf("%v: a count of %d reads %d bytes of %d", pack, n, r.bytes.Load(), size)
		}
		if must(cat(a))(t) != want || size < 4<<20 || pages.Size() < 2<<20 || pages.Size() > 3<<20 {
			t.Errorf("%v: restoring %d bytes gives other text, or keeps %d", pack, size, pages.Size())
		}

		// A phrase of common words sweeps the root, and so says ahead what it will read.
		check(t, a.Close())
		useCache(t, 64<<20)
		r = &meteredReader{data: r.data}
		a = r.open(t, "large")
		must(a.Count(background, wtc.Query{Text: "w1 w2 w1"}))(t)
		if each := r.bytes.Load() / r.reads.Load(); each < 48<<10 {
			t.Errorf("%v: a sweep makes %d reads, of %d bytes each", pack, r.reads.Load(), each)
		}
		if must(cat(a))(t) != want || r.bytes.Load() > size*5/4 {
			t.Errorf("%v: with room for all blocks, %d bytes of %d are read", pack, r.bytes.Load(), size)
		}
	}
}

// mixedSpecimen has blocks of every kind of document that is put together from text and data.
func mixedSpecimen(t *testing.T, opts wtc.WriteOptions) *specimen {
	rng := rand.New(rand.NewPCG(1, 2))
	opts.Directory = 10
	return newSpecimen(t, opts, oracle.Prose(rng, 16_000, 5000), encode(t, utf16LE, oracle.Prose(rng, 12_000, 5000)), "\x00"+noise(40_000))
}

// eachFaultyRead makes each call of a specimen on new archives, on which each read in turn is a fault. It shows
// judge how the call ended, and then demands the right answer of the same archive.
func eachFaultyRead(t *testing.T, s *specimen, fault func(n int64) error, judge func(what string, call func() error)) {
	data := must(os.ReadFile(s.path))(t)
	opening := &meteredReader{data: data}
	opening.open(t, s.path)
	for at := range opening.reads.Load() {
		r := &meteredReader{data: data, faultAt: at + 1, fault: func() error { return fault(at) }}
		judge("opening", func() error { return errorOf(r.tryOpen(t, s.path)) })
	}
	for i, c := range s.calls {
		for at := opening.reads.Load() + 1; ; at++ {
			r := &meteredReader{data: data, faultAt: at, fault: func() error { return fault(at) }}
			a, what := must(r.tryOpen(t, s.path))(t), fmt.Sprintf("%v, with a fault at read %d", c, at)
			judge(what, func() error {
				got, err := c.on(contextOf(t), a)
				if err == nil && got != s.want[i] {
					t.Errorf("%s, gives %.80q; want %.80q", what, got, s.want[i])
				} else if !r.struck() {
					check(t, err)
					return errUnharmed
				}
				return err
			})
			struck := r.struck()
			r.faultAt = 0
			if got, err := c.on(contextOf(t), a); err != nil || got != s.want[i] {
				t.Errorf("%s, then gives %.80q, %v; want %.80q", what, got, err, s.want[i])
			}
			check(t, a.Close())
			if !struck {
				break
			}
		}
	}
}

// errUnharmed is the outcome of a call that ended before the read that would have been a fault.
var errUnharmed = errors.New("the call met no fault")

func TestEveryReadMayFail(t *testing.T) {
	t.Parallel()
	// HTTP gives errors that wrap those for the end of a file, and another archive's file may be the reader.
	causes := []error{syscall.ECONNRESET, fmt.Errorf("get: %w", io.EOF), io.ErrUnexpectedEOF, fmt.Errorf("outer: %w", wtc.ErrDamaged)}
	inEachStorage(t, func(t *testing.T, opts wtc.WriteOptions) {
		s := mixedSpecimen(t, opts)
		useCache(t, 64<<20)
		var cause error
		failures := 0 // a call that has read ahead may not need what it failed to get
		eachFaultyRead(t, s, func(n int64) error { cause = causes[int(n)%len(causes)]; return cause }, func(what string, call func() error) {
			err := call()
			failed, isPathError := errors.AsType[*fs.PathError](err)
			if err != nil && !errors.Is(err, errUnharmed) && (!errors.Is(err, cause) || store.Unreadable(err) || errors.Is(err, io.EOF) || !isPathError || !strings.Contains(failed.Error(), s.path)) {
				t.Errorf("%s: got %v, for %v", what, err, cause)
			} else if errors.Is(err, cause) {
				failures++
			}
		})
		if failures < len(s.calls) {
			t.Errorf("only %d calls fail", failures)
		}
	})
}

func TestReaderAtFindsDamage(t *testing.T) {
	t.Parallel()
	inEachStorage(t, func(t *testing.T, opts wtc.WriteOptions) {
		opts.Parity = 2
		path := buildFile(t, opts, writeDocs(t, oracle.Prose(rand.New(rand.NewPCG(1, 2)), 20_000, 5000)))
		sound, want := must(os.ReadFile(path))(t), must(cat(open(t, path)))(t)
		useCache(t, 64<<20)
		try := func(what string, data []byte, size int) {
			opened, err := corpus.OpenArchiveAt(contextOf(t), bytes.NewReader(data), int64(size), "remote")
			if a, _ := opened.(*wtc.Archive); err == nil {
				if got, err := cat(a); err == nil && got != want || err != nil && !errors.Is(err, wtc.ErrDamaged) {
					t.Errorf("%s: got %.20q, %v", what, got, err)
				}
				err = errors.Join(a.Verify(background), a.Close())
			}
			if !errors.Is(err, wtc.ErrDamaged) || !strings.HasPrefix(err.Error(), "remote: ") {
				t.Errorf("%s: got %v", what, err)
			}
		}
		for at := 8; at < len(sound); at += 1 + min(at/4, len(sound)/50) {
			flipped := bytes.Clone(sound)
			flipped[at] ^= 4
			try(fmt.Sprint("a flip at ", at), flipped, len(sound))
			try(fmt.Sprint("a size of ", at), sound, at)
			try(fmt.Sprint("a reader that ends at ", at), sound[:at], len(sound))
		}
	})
}

func TestReaderAtIsNotTakenForAFile(t *testing.T) {
	t.Parallel()
	dir := writeDocs(t, "text")
	r, name := readerOf(t, buildFile(t, wtc.WriteOptions{}, dir)), filepath.Join(dir, docName(0))
	a := must(wtc.OpenReaderAt(r, int64(len(r.data)), name))(t)
	if c := must(a.Compare(background, []string{name}, wtc.WriteOptions{}))(t); c.Same != 1 || a.Stale() {
		t.Errorf("got %+v, and Stale gives %v", c, a.Stale())
	}
	check(t, a.Close())
	if _, err := cat(a); !errors.Is(err, fs.ErrClosed) {
		t.Errorf("after Close: got %v", err)
	}
	for size, want := range map[int64]error{-1: wtc.ErrOutOfRange, 0: wtc.ErrNotArchive, 100: wtc.ErrNotArchive} {
		if _, err := wtc.OpenReaderAt(strings.NewReader(noise(100)), size, "noise"); !errors.Is(err, want) {
			t.Errorf("a size of %d gives %v", size, err)
		}
	}
}
