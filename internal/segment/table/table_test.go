package table

import (
	"bytes"
	"encoding/binary"
	"errors"
	"math"
	"math/rand/v2"
	"path/filepath"
	"slices"
	"testing"

	"github.com/wtc/wtc/internal/storage/store"
	"github.com/wtc/wtc/internal/text/document"
)

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// readShelf stores sections as a segment, and calls read with its shelf, inside the guard. If the sections have no
// table of documents, an empty one is added.
func readShelf(t *testing.T, sections []store.Section, read func(*Shelf)) error {
	t.Helper()
	if !slices.ContainsFunc(sections, func(s store.Section) bool { return s.Tag == TagDocuments }) {
		sections = append(new(DocWriter).Finish(document.Edge{}), sections...)
	}
	w, err := store.RehearseCreate(t.Context(), filepath.Join(t.TempDir(), "a.wtc"), false)
	check(t, err)
	defer func() { check(t, w.Close()) }()
	loc, err := w.Append(sections)
	check(t, err)
	f, err := w.View()
	check(t, err)
	set := store.NewSet(f.Path(), f)
	defer func() { check(t, set.Close()) }()
	return set.Guard(func() error {
		read(NewShelf(f.Extent(loc)))
		return nil
	})
}

// wantDamage fails the test unless reading the sections ends in ErrDamaged.
func wantDamage(t *testing.T, what string, sections []store.Section, read func(*Shelf)) {
	t.Helper()
	if err := readShelf(t, sections, read); !errors.Is(err, store.ErrDamaged) {
		t.Errorf("%s: got %v", what, err)
	}
}

func oneOf[T any](rng *rand.Rand, choices ...T) T { return choices[rng.IntN(len(choices))] }

func TestNumbersAreUvarints(t *testing.T) {
	numbers := []int{0, 1, 127, 128, 129, 1<<14 - 1, 1 << 14, 1<<21 - 1, 1 << 21, math.MaxInt, -1}
	// How a number is read depends on how many bytes follow it.
	for _, a := range numbers {
		for _, b := range numbers {
			v := Numbers(AppendNumbers(nil, a, b))
			if want := binary.AppendUvarint(binary.AppendUvarint(nil, uint64(a)), uint64(b)); !bytes.Equal(v, want) {
				t.Fatalf("%d and %d are stored as %x, want %x", a, b, v, want)
			}
			if first, second := v.Next(), v.Next(); first != a || second != b || len(v) > 0 {
				t.Errorf("%d and %d are read as %d and %d, with %x left", a, b, first, second, v)
			}
		}
	}
	for _, v := range []Numbers{{}, {0x80}, {0x80, 0x80}, {0x80, 0x80, 0x80}, append(bytes.Repeat([]byte{0xff}, 10), 1)} {
		wantDamage(t, "a number that does not end", nil, func(*Shelf) { v.Next() })
	}
}

func TestSmallNumbersOfEitherSignFoldToSmallOnes(t *testing.T) {
	for n, want := range map[int]int{0: 0, -1: 1, 1: 2, -2: 3, 64: 128, math.MaxInt: -2, math.MinInt: -1} {
		if fold(n) != want || unfold(want) != n {
			t.Errorf("%d folds to %d, and %d unfolds to %d", n, fold(n), want, unfold(want))
		}
	}
}

func TestShape(t *testing.T) {
	size := document.Edge{Mark: document.Mark{Token: 1, Byte: 200, Line: 3}, Words: 4, Data: 1 << 31, Surplus: -6}
	for _, want := range []Shape{{}, {size, 7, true}, {size, 300, false}} {
		stored := AppendShape(nil, want)
		check(t, readShelf(t, []store.Section{{Tag: TagShape, Data: stored}}, func(shelf *Shelf) {
			if got := shelf.Shape(); got != want {
				t.Errorf("got %+v, want %+v", got, want)
			}
		}))
		wantDamage(t, "a shape that is cut short", []store.Section{{Tag: TagShape, Data: stored[:len(stored)-1]}}, func(shelf *Shelf) { shelf.Shape() })
	}
	wantDamage(t, "no shape", nil, func(shelf *Shelf) { shelf.Shape() })
}

func TestMarks(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	for _, n := range []int{1, 2, 5, 400} { // the rows of the last lie in two pages
		marks, stored := make([]document.Mark, n), []byte(nil)
		token := document.Pos(1)
		for i := range marks {
			token += document.Pos(rng.IntN(3))
			marks[i] = document.Mark{Token: token, Byte: int(rng.Uint32()), Line: int(rng.Uint32())}
			stored = AppendMark(stored, marks[i])
		}
		check(t, readShelf(t, []store.Section{{Tag: TagMarks, Data: stored}}, func(shelf *Shelf) {
			table := shelf.Marks()
			for i, want := range marks {
				if table.Len() != n || table.At(i) != want {
					t.Fatalf("mark %d of %d is %v, want %v of %d", i, table.Len(), table.At(i), want, n)
				}
			}
			for pos := range int(token) + 2 {
				want := -1
				for want+1 < n && int(marks[want+1].Token) <= pos {
					want++
				}
				if got := table.LastBefore(pos); got != want {
					t.Fatalf("of %d marks, the last before %d is %d, want %d", n, pos, got, want)
				}
				for from := range want + 1 {
					if got := table.lastFrom(pos, from); got != want {
						t.Fatalf("from row %d of %d, the last mark before %d is %d, want %d", from, n, pos, got, want)
					}
				}
			}
		}))
	}
}

func TestFences(t *testing.T) {
	for _, fences := range [][]int{nil, {0}, {3, 4, 9, 20}} {
		var stored []byte
		for _, pos := range fences {
			stored = AppendFence(stored, pos)
		}
		var sections []store.Section
		if stored != nil {
			sections = []store.Section{{Tag: TagFences, Data: stored}}
		}
		check(t, readShelf(t, sections, func(shelf *Shelf) {
			if shelf.HasFences() != (fences != nil) {
				t.Errorf("%v: HasFences is %v", fences, shelf.HasFences())
			}
			for pos := range 22 {
				next := slices.IndexFunc(fences, func(fence int) bool { return fence >= pos })
				if got, found := shelf.Fence(pos); found != (next >= 0) || found && got != fences[next] {
					t.Errorf("of %v, the first from %d is %d, %v", fences, pos, got, found)
				}
			}
		}))
	}
}

func TestHolders(t *testing.T) {
	for _, holders := range []map[int]int{nil, {0: 5}, {2: 0, 3: 1<<32 - 1, 7: 1, 9: 300}} {
		var stored []byte
		for symbol := range 11 {
			if n, has := holders[symbol]; has {
				stored = AppendHolders(stored, uint32(symbol), uint32(n))
			}
		}
		var sections []store.Section
		if stored != nil {
			sections = []store.Section{{Tag: TagHolders, Data: stored}}
		}
		check(t, readShelf(t, sections, func(shelf *Shelf) {
			for symbol := range 11 {
				want, has := holders[symbol]
				if got, found := shelf.Holders(symbol); got != want || found != has {
					t.Errorf("of %v, symbol %d has %d, %v", holders, symbol, got, found)
				}
			}
		}))
	}
}

func TestOrigins(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 4))
	var w OriginWriter
	var origins []document.Origin
	for range 200 {
		o := document.Origin{Route: document.Route(rng.IntN(int(document.OnlyCopy) + 1)), Base: rng.Uint32(), Reading: document.Reading{
			Encoding: oneOf(rng, "", "koi8-r"), ForceEncoding: oneOf(rng, false, true), Markup: oneOf(rng, false, true),
			TextFields: oneOf(rng, "", "title\x00text"), IDField: oneOf(rng, "", "id"), Unpacking: document.Unpacking(rng.IntN(3)),
		}}
		for range oneOf(rng, 1, 1, 2, 130) {
			w.Add(&o)
			origins = append(origins, o)
		}
	}
	sections := w.Finish()
	if len(sections[0].Data) > 200*32 {
		t.Errorf("200 runs take %d bytes", len(sections[0].Data))
	}
	check(t, readShelf(t, sections, func(shelf *Shelf) {
		for i, want := range origins {
			if got := shelf.Origin(i); got != want {
				t.Fatalf("origin %d is %+v, want %+v", i, got, want)
			}
		}
	}))
	wantDamage(t, "a document past the last run", sections, func(shelf *Shelf) { shelf.Origin(len(origins)) })

	w = OriginWriter{}
	w.Add(&document.Origin{Reading: document.Reading{Encoding: "koi8-r", TextFields: "text", IDField: "id"}})
	stored := w.Finish()[0].Data
	for n := range stored {
		if err := readShelf(t, []store.Section{{Tag: TagOrigins, Data: stored[:n]}}, func(shelf *Shelf) { shelf.Origin(0) }); !store.Unreadable(err) {
			t.Errorf("%d bytes of %d give %v", n, len(stored), err)
		}
	}
}

func TestOriginsThatAreNotKnownTakeNoSection(t *testing.T) {
	var w OriginWriter
	w.Add(&document.Origin{})
	w.Add(&document.Origin{})
	check(t, readShelf(t, w.Finish(), func(shelf *Shelf) {
		if shelf.Extent().Has(TagOrigins) || shelf.Origin(1) != (document.Origin{}) {
			t.Errorf("got %+v, from the sections %v", shelf.Origin(1), w.Finish())
		}
	}))
}

func TestData(t *testing.T) {
	rng := rand.New(rand.NewPCG(5, 6))
	noise := make([]byte, 5000)
	for i := range noise {
		noise[i] = byte(rng.Uint32())
	}
	var frames []Frame
	var all, scratch []byte
	var ends []int
	for _, c := range []struct {
		data    []byte
		shrinks bool
	}{{[]byte{1}, false}, {bytes.Repeat([]byte{2}, 255), false}, {bytes.Repeat([]byte{3}, 256), true}, {noise, false}, {bytes.Repeat(noise[:64], MaxFrame/64), true}, {noise[:300], false}} {
		stored := Compress(c.data, &scratch)
		if len(stored) > len(c.data) || len(stored) < len(c.data) != c.shrinks {
			t.Errorf("%d bytes are stored as %d", len(c.data), len(stored))
		}
		frames, all = append(frames, Frame{stored, len(c.data)}), append(all, c.data...)
		ends = append(ends, len(all))
	}
	check(t, readShelf(t, DataSections(frames), func(shelf *Shelf) {
		for range 40 {
			i := rng.IntN(len(frames))
			start := ends[i] - frames[i].Size
			offset := oneOf(rng, start, ends[i]-1, start+rng.IntN(frames[i].Size))
			if got := shelf.Data(offset); !bytes.Equal(got, all[offset:ends[i]]) {
				t.Fatalf("from %d: got %d bytes, %.8x, want %d bytes, %.8x", offset, len(got), got, ends[i]-offset, all[offset:])
			}
		}
	}))

	sound := frames[2]
	for what, f := range map[string]Frame{
		"a frame that is cut short": {sound.Stored[:len(sound.Stored)-1], sound.Size},
		"a frame that is not zstd":  {noise[:20], sound.Size},
		"a frame of another size":   {sound.Stored, sound.Size + 1},
	} {
		wantDamage(t, what, DataSections([]Frame{f}), func(shelf *Shelf) { shelf.Data(0) })
	}
}
