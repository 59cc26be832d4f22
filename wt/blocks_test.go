package wt

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/wtc/wtc/internal/testing/oracle"
)

func checkBlocks(t *testing.T, rng *rand.Rand, tree *Tree, text []uint32) {
	t.Helper()
	size := tree.Root().BlockSize()
	for range 20 {
		symbols := make([]int, 1+rng.IntN(4))
		for i := range symbols {
			symbols[i] = int(text[rng.IntN(len(text))])
		}
		set, every := tree.NewSet(symbols), 1+rng.IntN(3)
		keep := func(block int) bool { return block%every == 0 }
		lo := rng.IntN(len(text))
		hi := lo + rng.IntN(len(text)-lo+1)>>(6*rng.IntN(2))
		want := slices.DeleteFunc(positionsOf(text, lo, hi, symbols...), func(pos uint32) bool { return !keep(int(pos) / size) })
		if got := set.FindInBlocks([]uint32{7}, lo, hi, keep); got[0] != 7 || !slices.Equal(got[1:], want) {
			t.Fatalf("%v from %d to %d, in every %dth block of %d: got %v, want %v", symbols, lo, hi, every, size, got, want)
		}
		for _, pos := range want[:min(len(want), 20)] { // ranges that end just before an occurrence, or start just after
			margin := 1 + rng.IntN(200)
			for _, at := range []int{int(pos) - margin, int(pos), int(pos) + margin} {
				if at >= 0 && at < len(text) && !set.MayBeNear(at, at+1, margin) {
					t.Fatalf("%v is at %d, which is within %d of %d", symbols, pos, margin, at)
				}
			}
		}
	}
}

// watchedPages note the pages that are asked for.
type watchedPages struct {
	oracle.Pages
	seen map[int]bool
}

func (w watchedPages) Page(offset int) (int, []byte) {
	w.seen[offset/w.Size] = true
	return w.Pages.Page(offset)
}

func TestBlocksAreRuledOutWithoutTheRoot(t *testing.T) {
	code := codeOf(t, [2]int{2, 2}, [2]int{2, 0}, [2]int{2, 1}, [2]int{2, 0})
	text := slices.Repeat([]uint32{0, 2, 4, 6}, 4096)
	const at = 9001
	for _, rare := range []uint32{1, 3, 5, 7} { // of one, two and three bytes
		text[at] = rare
		tree, stored := build(t, code, text, Options{DirectoryBytes: 40_000})
		size := tree.Root().BlockSize()
		pages := watchedPages{oracle.Pages{Data: stored.Data, Size: size}, map[int]bool{}}
		tree, err := LoadFrom(code, stored.Nodes, pages, oracle.Pages{Data: stored.Directories, Size: 99})
		if err != nil {
			t.Fatal(err)
		}
		near := tree.NewSet([]int{int(rare)})
		found := tree.NewSet([]int{0, 2, 6}).FindInBlocks(nil, 0, len(text), func(block int) bool {
			return near.MayBeNear(block*size, min((block+1)*size, len(text)), 0)
		})
		if want := positionsOf(text, at/size*size, (at/size+1)*size, 0, 2, 6); !slices.Equal(found[:min(len(found), len(want))], want) || len(found) > 2*len(want) {
			t.Errorf("beside symbol %d: got %v, want %v", rare, found, want)
		}
		for page := range len(text) / size {
			if pages.seen[page] != (page == at/size) {
				t.Errorf("beside symbol %d: page %d of the root is read: %v", rare, page, pages.seen[page])
			}
		}
	}
}

func TestASymbolThatIsAddedIsCounted(t *testing.T) {
	code := codeOf(t, [2]int{2, 2}, [2]int{2, 0}, [2]int{2, 1}, [2]int{2, 0})
	text := slices.Repeat([]uint32{0, 2, 4, 6}, 4096)
	text[len(text)-1] = 7
	_, stored := build(t, code, text, Options{DirectoryBytes: 40_000})
	tree, err := LoadFrom(code, stored.Nodes, oracle.Pages{Data: stored.Data, Size: 100}, oracle.Pages{Data: stored.Directories, Size: 99})
	if err != nil {
		t.Fatal(err)
	}
	set := tree.NewSet([]int{7})
	before := set.Count(0, 8)
	set.Add(6)
	if after := set.Count(0, 8); before != 0 || after != 2 {
		t.Errorf("got %d and then %d, want 0 and 2", before, after)
	}
}
