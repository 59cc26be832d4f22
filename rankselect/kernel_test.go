package rankselect

import (
	"bytes"
	"math/rand/v2"
	"slices"
	"testing"
)

func (s instructionSet) String() string {
	return [...]string{portable: "portable", avx2: "avx2", avx512: "avx512", neon: "neon"}[s]
}

// use makes set the active instruction set until the test ends.
func use(tb testing.TB, set instructionSet) {
	old := active
	active = set
	tb.Cleanup(func() { active = old })
}

func randomBytes(rng *rand.Rand, n, values int) []byte {
	data := make([]byte, n)
	for i := range data {
		data[i] = byte(255 - rng.IntN(values))
	}
	return data
}

func positionsOf(data []byte, wanted func(byte) bool) []uint32 {
	var at []uint32
	for i, b := range data {
		if wanted(b) {
			at = append(at, uint32(i))
		}
	}
	return at
}

// TestKernels compares every kernel of this CPU, the portable ones too, with a plain loop over the
// bytes, at every alignment and tail length.
func TestKernels(t *testing.T) {
	for _, set := range supported() {
		t.Run(set.String(), func(t *testing.T) {
			use(t, set)
			rng := rand.New(rand.NewPCG(1, 2))
			for offset := range lane {
				for n := range 6 * lane {
					data := randomBytes(rng, offset+n+lane, []int{2, 20, 256}[n%3])[offset:][:n]
					checkByteKernels(t, data, 255-byte(rng.IntN(2)))
					checkSetKernel(t, data, randomBytes(rng, rng.IntN(200), 256))
				}
			}
		})
	}
}

func checkByteKernels(t *testing.T, data []byte, b byte) {
	t.Helper()
	want := positionsOf(data, func(c byte) bool { return c == b })
	if got := count(data, b); got != len(want) {
		t.Fatalf("count(%x, %x) = %d, want %d", data, b, got, len(want))
	}
	for k, at := range want {
		if got, _ := seekForward(data, b, k); got != int(at) {
			t.Fatalf("seekForward(%x, %x, %d) = %d, want %d", data, b, k, got, at)
		}
		if got, _ := seekBackward(data, b, len(want)-1-k); got != int(at) {
			t.Fatalf("seekBackward(%x, %x) for rank %d = %d, want %d", data, b, k, got, at)
		}
	}
	for _, seek := range []func([]byte, byte, int) (int, int){seekForward, seekBackward} {
		if at, left := seek(data, b, len(want)+3); at != -1 || left != 3 {
			t.Fatalf("seeking %x past its last occurrence in %x gives %d, with %d left", b, data, at, left)
		}
	}
}

func checkSetKernel(t *testing.T, data, members []byte) {
	t.Helper()
	var set ByteSet
	for _, b := range members {
		set.Add(b)
	}
	want := positionsOf(data, func(b byte) bool { return bytes.IndexByte(members, b) >= 0 })
	if got := AppendBits(nil, set.Mask(nil, data), 0); !slices.Equal(got, want) {
		t.Fatalf("members %x of %x: got %v, want %v", members, data, got, want)
	}
}

// A long run of one value overflows a kernel's byte counters unless it drains them.
func TestKernelsOnLongRun(t *testing.T) {
	for _, set := range supported() {
		use(t, set)
		data := make([]byte, 100_003)
		if got := count(data, 0); got != len(data) {
			t.Errorf("%v: counted %d of %d", set, got, len(data))
		}
	}
}

func BenchmarkKernel(b *testing.B) {
	data := randomBytes(rand.New(rand.NewPCG(1, 2)), 16<<10, 256)
	var members ByteSet
	members.Add(7)
	mask := make([]uint64, len(data)/lane)
	kernels := []struct {
		name string
		run  func()
	}{
		{"count", func() { count(data, 7) }},
		{"seek", func() { seekForward(data, 7, len(data)) }},
		{"mask", func() { members.Mask(mask, data) }},
	}
	for _, kernel := range kernels {
		for _, set := range supported() {
			b.Run(kernel.name+"/"+set.String(), func(b *testing.B) {
				use(b, set)
				b.SetBytes(int64(len(data)))
				for b.Loop() {
					kernel.run()
				}
			})
		}
	}
}
