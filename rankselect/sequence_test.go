package rankselect

import (
	"bytes"
	"math/rand/v2"
	"testing"

	"github.com/wtc/wtc/internal/testing/oracle"
)

// newSequence returns a sequence that comes in pages of a size, or lies in place if that size is 0. If the size
// is odd, the directory is transposed.
func newSequence(tb testing.TB, data []byte, blockSize, pageSize int) *Sequence {
	tb.Helper()
	dir, err := BuildDirectory(tb.Context(), data, blockSize, 2)
	if err == nil && pageSize%2 == 1 {
		err = TransposeDirectory(dir, len(data))
	}
	if err != nil {
		tb.Fatal(err)
	}
	s, err := New(data, dir, nil)
	if pageSize > 0 {
		s, err = NewFrom(oracle.Pages{Data: data, Size: pageSize}, oracle.Pages{Data: dir, Size: pageSize})
	}
	if err != nil {
		tb.Fatal(err)
	}
	return s
}

func TestSequence(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 4))
	// The long, skewed inputs overflow 16 bits, so they need superblocks.
	for _, c := range []struct{ n, values, block, page int }{
		{0, 1, 64, 0}, {1, 1, 1, 0}, {63, 2, 64, 0}, {64, 2, 64, 0}, {1000, 3, 7, 0}, {5000, 256, 128, 0}, {5000, 9, 0, 0},
		{300_000, 1, 1000, 0}, {500_000, 2, 4096, 0}, {400_000, 1, 70_000, 0}, {262_144, 1, 65_536, 0},
		{0, 1, 64, 8}, {300, 3, 7, 1}, {5000, 256, 128, 128}, {5000, 9, 0, 100}, {300_000, 1, 1000, 333}, {300_000, 2, 1000, 334},
	} {
		data := randomBytes(rng, c.n, c.values)
		s := newSequence(t, data, c.block, c.page)
		for _, b := range []byte{255, 254, 0} {
			want := positionsOf(data, func(c byte) bool { return c == b })
			cursor := s.Cursor(b)
			for range 300 {
				i := rng.IntN(c.n + 1)
				rank := bytes.Count(data[:i], []byte{b})
				if got, viaCursor := s.Rank(b, i), cursor.Rank(i); got != rank || viaCursor != rank || int(s.Ranks(i)[b]) != rank {
					t.Fatalf("%+v: Rank(%d, %d) = %d, by cursor %d, want %d", c, b, i, got, viaCursor, rank)
				}
				for _, k := range []int{rank, rank + 1, rank + 9, rng.IntN(len(want) + 1), len(want), -1} {
					at := -1
					if k >= 0 && k < len(want) {
						at = int(want[k])
					}
					if got, viaCursor := s.Select(b, k), cursor.Select(k); got != at || viaCursor != at {
						t.Fatalf("%+v: Select(%d, %d) = %d, by cursor %d, want %d", c, b, k, got, viaCursor, at)
					} else if at >= 0 && cursor.Block(k) != at/s.BlockSize() {
						t.Fatalf("%+v: occurrence %d of %d is at %d, and not in block %d", c, k, b, at, cursor.Block(k))
					}
				}
			}
		}
	}
}

func TestCountSet(t *testing.T) {
	rng := rand.New(rand.NewPCG(5, 6))
	data := randomBytes(rng, 9000, 256)
	for _, c := range []struct{ block, page int }{{0, 0}, {100, 0}, {4000, 0}, {100, 33}, {4000, 1000}} {
		s := newSequence(t, data, c.block, c.page)
		for range 300 {
			var set ByteSet
			for _, b := range randomBytes(rng, rng.IntN(40), 256) {
				set.Add(b)
			}
			lo := rng.IntN(len(data) + 1)
			hi := lo + rng.IntN(len(data)-lo+1)
			if got, want := s.CountSet(&set, lo, hi), len(positionsOf(data[lo:hi], set.Has)); got != want {
				t.Fatalf("%+v: CountSet(%d, %d) = %d, want %d", c, lo, hi, got, want)
			}
			hi = min(hi, lo+50)
			from, to := lo/s.BlockSize()*s.BlockSize(), (hi+s.BlockSize()-1)/s.BlockSize()*s.BlockSize()
			want := !set.Empty() && (to > len(data) || len(positionsOf(data[from:to], set.Has)) > 0)
			if got := s.MayHave(&set, lo, hi); got != want {
				t.Fatalf("%+v: MayHave(%d, %d) = %v", c, lo, hi, got)
			}
		}
	}
}

// Whichever bytes are damaged, either the verifier is given one of them or the answer is right.
func TestVerifierSeesWhatAnswersDependOn(t *testing.T) {
	rng := rand.New(rand.NewPCG(7, 8))
	data := randomBytes(rng, 3000, 5)
	dir, err := BuildDirectory(t.Context(), data, 200, 1)
	if err != nil {
		t.Fatal(err)
	}
	whole, answered := append(bytes.Clone(data), dir...), 0
	const trials = 2000
	for trial := range trials {
		i, k := rng.IntN(len(data)), rng.IntN(700)
		ask := func(file []byte, see func(at int, part []byte)) (answer [2]int, ok bool) {
			defer func() { ok = recover() == nil }()
			s, err := New(file[:len(data)], file[len(data):], func(part []byte) {
				for at := range file {
					if len(part) > 0 && &file[at] == &part[0] {
						see(at, part)
					}
				}
			})
			if err != nil {
				t.Fatal(err)
			}
			return [2]int{s.Rank(255, i), s.Select(254, k)}, true
		}
		// Damage all the data that the verifier did not see, and none, some or all of the samples
		// that it did not see.
		damaged := randomBytes(rng, len(whole), 5)
		for at := len(data); at < len(whole); at++ {
			if rng.IntN(4) >= trial%5 {
				damaged[at] = whole[at]
			}
		}
		want, _ := ask(whole, func(at int, part []byte) { copy(damaged[at:], part) })
		refused := false
		got, ok := ask(damaged, func(at int, part []byte) {
			refused = !bytes.HasPrefix(whole[at:], part)
			if refused {
				panic("damaged")
			}
		})
		if !refused && (!ok || got != want) {
			t.Fatalf("rank at %d, select %d: got %v, %v from the verified bytes, want %v", i, k, got, ok, want)
		} else if !refused {
			answered++
		}
	}
	if answered < trials/5 {
		t.Errorf("only %d of %d trials had an answer to check", answered, trials)
	}
}

func TestNewRejectsAnotherDirectory(t *testing.T) {
	dir, err := BuildDirectory(t.Context(), make([]byte, 1000), 100, 1)
	if err != nil {
		t.Fatal(err)
	}
	for _, bad := range [][]byte{dir, dir[:3], make([]byte, headerSize)} {
		if _, err := New(make([]byte, 2000), bad, nil); err == nil {
			t.Errorf("a directory of %d bytes was accepted", len(bad))
		}
	}
}

// The sequence is the size of the root of 100 MB of English, so most queries
// miss the nearer caches.
func BenchmarkSequence(b *testing.B) {
	rng := rand.New(rand.NewPCG(1, 2))
	data := randomBytes(rng, 20<<20, 256)
	s := newSequence(b, data, 16<<10, 0)
	for _, set := range supported() {
		b.Run("rank/"+set.String(), func(b *testing.B) {
			use(b, set)
			for b.Loop() {
				s.Rank(byte(rng.Uint32()), rng.IntN(len(data)))
			}
		})
		b.Run("select/"+set.String(), func(b *testing.B) {
			use(b, set)
			for b.Loop() {
				s.Select(byte(rng.Uint32()), rng.IntN(len(data)/260))
			}
		})
	}
}
