package pack

import (
	"bytes"
	"errors"
	"math/rand/v2"
	"runtime"
	"sync"
	"testing"

	"github.com/wtc/wtc/internal/base/paged"
	"github.com/wtc/wtc/internal/storage/cache"
)

var errMalformed = errors.New("malformed")

// mixed returns n bytes, in stretches that repeat and stretches that do not.
func mixed(n int) []byte {
	rng := rand.New(rand.NewPCG(1, 2))
	var data []byte
	for len(data) < n {
		data = append(data, bytes.Repeat([]byte("to be or not "), rng.IntN(200))...)
		for range rng.IntN(2000) {
			data = append(data, byte(rng.Uint32()))
		}
	}
	return data[:n]
}

type runSize struct{ length, page int }

func encode(t *testing.T, data []byte, effort Effort, threads int, sizes ...runSize) []byte {
	t.Helper()
	var runs []Run
	for _, size := range sizes {
		runs = append(runs, Run{Length: size.length, PageSize: size.page, Effort: effort})
	}
	packed, err := Encode(t.Context(), data, runs, threads)
	if err != nil {
		t.Fatal(err)
	}
	return packed
}

func open(packed []byte, pages *cache.Cache) (paged.Bytes, *Owner) {
	owner := &Owner{Malformed: errMalformed, Cache: pages.NewOwner()}
	return paged.From(Open(paged.InPlace(packed, nil), owner)), owner
}

func TestEveryRangeComesBack(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 4))
	for _, runs := range [][]runSize{
		nil, {{0, 16}}, {{1, 1}}, {{1024, 1024}, {476, 256}}, {{300, 16}, {0, 64}, {5000, 512}}, {{700_000, MaxPageSize}, {300_001, 4096}},
		{{600_000, 20_544}, {1000, 7}},
	} {
		length := 0
		for _, r := range runs {
			length += r.length
		}
		data := mixed(length)
		for _, effort := range []Effort{Fair, Good, Best} {
			packed := encode(t, data, effort, 1, runs...)
			if !bytes.Equal(packed, encode(t, data, effort, 5, runs...)) || length > 100_000 && len(packed) > length*2/3 {
				t.Errorf("%v: the threads change the result, or it has too many bytes: %d", runs, len(packed))
			}
			b, _ := open(packed, cache.New(cache.DefaultSize))
			for lo, hi, trial := 0, length, 0; trial < 50; trial++ {
				if b.Len() != length || !bytes.Equal(b.Slice(lo, hi), data[lo:hi]) {
					t.Fatalf("%v: the bytes from %d up to %d differ", runs, lo, hi)
				}
				lo = rng.IntN(length + 1)
				hi = min(lo+rng.IntN(3000), length)
			}
		}
	}
}

func TestEstimateIsNearTheTruth(t *testing.T) {
	data := mixed(5 << 20)
	estimate, err := Estimate(t.Context(), data, 3)
	if size := len(encode(t, data, Good, 2, runSize{len(data), 16 << 10})); err != nil || estimate < size*8/10 || estimate > size*12/10 {
		t.Errorf("the estimate is %d, %v; the size is %d", estimate, err, size)
	}
}

func numbers(all ...int) (table []byte) {
	for _, n := range all {
		table = appendNumber(table, n)
	}
	return table
}

func TestMalformedSectionsAreRefusedUnallocated(t *testing.T) {
	onePage := func(frame string) []byte { return append(numbers(1, 100, 128, len(frame)), frame...) }
	const magic = "\x28\xb5\x2f\xfd"
	// A block of one repeated byte has three bytes of header, which give its size times 8, plus 2, plus 1 if
	// it is the last.
	const blockOf100, blockOf99, hugeBlock = "\x23\x03\x00x", "\x1b\x03\x00x", "\x02\x00\x10x"
	sound, _ := open(onePage(magic+"\x20\x64"+blockOf100), cache.New(cache.DefaultSize))
	if got := sound.Slice(0, 100); !bytes.Equal(got, bytes.Repeat([]byte("x"), 100)) {
		t.Fatalf("the sound page is %q", got)
	}
	for name, packed := range map[string][]byte{
		"nothing":                     nil,
		"a run that is cut off":       numbers(1, 100),
		"four billion runs":           numbers(1<<32-1, 100, 128),
		"pages of no size":            numbers(1, 100, 0, 1, 0),
		"pages that are too large":    numbers(1, 100, MaxPageSize+1, 1, 0),
		"a page of two gigabytes":     numbers(1, 1<<31, 1<<31, 1, 0),
		"four billion pages":          numbers(1, 1<<32-1, 1, 1, 0),
		"a page past the end":         numbers(1, 100, 128, 50, 0),
		"an empty page":               numbers(1, 100, 128, 0, 0),
		"a page that has grown":       append(numbers(1, 2, 128, 3), "abc"...),
		"no frame":                    onePage("text"),
		"a frame that is too short":   onePage(magic + "\x20\x63" + blockOf99),
		"a frame of a gigabyte":       onePage(magic + "\xa0\x00\x00\x00\x40" + blockOf100),
		"a window of a gigabyte":      onePage(magic + "\x00\xa0" + blockOf100),
		"a frame that hides its size": onePage(magic + "\x00\x38" + string(bytes.Repeat([]byte(hugeBlock), 20)) + blockOf100),
	} {
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		func() {
			defer func() {
				if err, _ := recover().(error); !errors.Is(err, errMalformed) {
					t.Errorf("%s: got %v", name, err)
				}
			}()
			b, _ := open(packed, cache.New(cache.DefaultSize))
			b.Slice(0, b.Len())
		}()
		runtime.ReadMemStats(&after)
		if n := after.TotalAlloc - before.TotalAlloc; n > 8*MaxPageSize { // a new decoder takes a few pages
			t.Errorf("%s: %d bytes are allocated", name, n)
		}
	}
}

func TestTheCacheKeepsToItsLimit(t *testing.T) {
	const pageSize, limit = 1024, 10_000
	pages := cache.New(limit)
	data := mixed(200 * pageSize)
	b, owner := open(encode(t, data, Good, 2, runSize{len(data), pageSize}), pages)
	held := b.Slice(0, pageSize)
	var wg sync.WaitGroup
	for seed := range uint64(4) {
		wg.Go(func() {
			rng := rand.New(rand.NewPCG(seed, 0))
			for range 2000 {
				lo := rng.IntN(len(data) - 100)
				if !bytes.Equal(b.Slice(lo, lo+100), data[lo:lo+100]) || pages.Size() > limit {
					t.Errorf("the bytes at %d differ, or the cache holds %d bytes", lo, pages.Size())
					return
				}
			}
		})
	}
	wg.Wait()
	if !bytes.Equal(held, data[:pageSize]) || pages.Size() < limit-2*pageSize {
		t.Errorf("a page that was held has changed, or the cache holds only %d bytes", pages.Size())
	}
	owner.Cache.Release()
	if pages.Size() != 0 {
		t.Errorf("%d bytes stay after their owner has gone", pages.Size())
	}
}

func TestAPageInUseOutlastsAScan(t *testing.T) {
	const pageSize = 1024
	pages := cache.New(10 * pageSize)
	data := mixed(200 * pageSize)
	b, _ := open(encode(t, data, Good, 2, runSize{len(data), pageSize}), pages)
	hot, cold := &b.Slice(0, 1)[0], &b.Slice(pageSize, pageSize+1)[0]
	for at := 2 * pageSize; at < len(data); at += pageSize {
		b.Slice(at, at+1)
		b.Slice(0, 1)
	}
	if &b.Slice(0, 1)[0] != hot || &b.Slice(pageSize, pageSize+1)[0] == cold {
		t.Error("the page in use was dropped, or the idle one was kept")
	}
}
