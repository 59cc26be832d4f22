package manifest

import (
	"bytes"
	"errors"
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

	"github.com/wtc/wtc/coders"
	"github.com/wtc/wtc/internal/segment/table"
	"github.com/wtc/wtc/internal/storage/pack"
	"github.com/wtc/wtc/internal/storage/store"
	"github.com/wtc/wtc/internal/text/document"
)

// randomState returns a state that has only what its version can store.
func randomState(rng *rand.Rand, version store.Version) State {
	number := func() int { return rng.IntN(1 << rng.IntN(32)) }
	edge := func() document.Edge {
		mark := document.Mark{Token: document.Pos(number()), Byte: number(), Line: number()}
		return document.Edge{Mark: mark, Words: number(), Data: number(), Surplus: number() * (1 - 2*rng.IntN(2))}
	}
	all := coders.All()
	m := State{
		Form:   Form{Coder: all[rng.IntN(len(all))], Flat: rng.IntN(2) == 0, Directory: rng.Float64(), SegmentSize: 1 + rng.IntN(MaxSegmentSize), Version: version},
		Census: Census{Docs: [document.Kinds]int{number(), number(), number(), number()}, BinaryBytes: number()},
		Rows:   []Row{},
	}
	for range rng.IntN(4) {
		m.Rows = append(m.Rows, Row{store.Location{Offset: number() << 10, Length: number(), Tight: rng.IntN(2) == 0}, table.Shape{Size: edge(), Docs: number(), Continues: rng.IntN(2) == 0}})
	}
	var last Gap
	for range rng.IntN(4) {
		lo, start := last.Hi+1+document.Index(number()), last.End.Add(edge())
		last = Gap{lo, lo + 1 + document.Index(number()), start, start.Add(edge())}
		m.Gaps = append(m.Gaps, last)
	}
	if version >= 2 {
		m.Pack = pack.Mode(rng.IntN(3))
	}
	if version >= 3 {
		m.Parity, m.Versions = rng.Float64(), number()
	}
	return m
}

// decode is Decode with its panic as an error.
func decode(version store.Version, stored []byte) (m State, err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = cause.(error)
		}
	}()
	return Decode(version, stored), nil
}

func TestDecodeIsTheInverseOfEncode(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	for range 200 {
		for version := store.Version(1); version <= store.Newest; version++ {
			want := randomState(rng, version)
			const lostHeader = 0
			for _, given := range []store.Version{version, lostHeader} {
				if got, err := decode(given, want.Encode()); err != nil || !reflect.DeepEqual(got, want) {
					t.Fatalf("as version %d:\n got %+v, %v\nwant %+v", given, got, err, want)
				}
			}
		}
	}
}

// The bytes follow the table in docs/format.md.
func TestStoredForm(t *testing.T) {
	edge := func(n int) document.Edge {
		return document.Edge{Mark: document.Mark{Token: document.Pos(n), Byte: 2 * n, Line: 3 * n}, Words: 4 * n, Data: 5 * n, Surplus: -n}
	}
	m := State{
		Form:   Form{Coder: coders.All()[2], Flat: true, SegmentSize: 300, Pack: pack.All, Parity: 0.5, Version: 3},
		Census: Census{Docs: [document.Kinds]int{4, 3, 2, 1}, BinaryBytes: 9, Versions: 7},
		Rows:   []Row{{store.Location{Offset: 64, Length: 100}, table.Shape{Size: edge(10), Docs: 14, Continues: true}}},
		Gaps:   []Gap{{1, 2, edge(1), edge(3)}, {5, 8, edge(4), edge(7)}},
	}
	want := []byte{
		2, 1, 0, 0xac, 2, // the settings
		4, 3, 2, 1, 9, // the census
		1, 2, // one segment and two gaps
		64, 100, 10, 20, 30, 40, 50, 19, 14, 1,
		1, 1, 1, 2, 3, 4, 5, 1, 2, 4, 6, 8, 10, 3,
		3, 3, 1, 2, 3, 4, 5, 1, 3, 6, 9, 12, 15, 5,
		2,                                                       // the packing
		0x80, 0x80, 0x80, 0x80, 0x80, 0x80, 0x80, 0xf0, 0x3f, 7, // the parity, and the earlier versions
	}
	if got := m.Encode(); !bytes.Equal(got, want) {
		t.Errorf("got  %v\nwant %v", got, want)
	}
}

func TestAManifestThatIsCutShortIsDamaged(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 4))
	for version := store.Version(1); version <= store.Newest; version++ {
		for range 10 {
			m := randomState(rng, version)
			stored := m.Encode()
			for n := range stored {
				if got, err := decode(version, stored[:n]); !errors.Is(err, store.ErrDamaged) {
					t.Fatalf("%d bytes of %d, in version %d, give %+v, %v", n, len(stored), version, got, err)
				}
			}
		}
	}
}

func TestNumbersThatNoArchiveHasAreDamage(t *testing.T) {
	const coder, directory, segmentSize, rows, gaps, packing, parity = 0, 2, 3, 9, 10, 11, 12
	sound := []int{segmentSize: 1, parity + 1: 0}
	if _, err := decode(3, table.AppendNumbers(nil, sound...)); err != nil {
		t.Fatal(err)
	}
	shares := []int{int(math.Float64bits(-0.1)), int(math.Float64bits(1.1)), int(math.Float64bits(math.NaN()))}
	for field, values := range map[int][]int{
		coder: {len(coders.All()), -1}, directory: shares, segmentSize: {0, -1, MaxSegmentSize + 1},
		rows: {1, 1 << 50, -1}, gaps: {1, 1 << 50, -1}, packing: {3, 256, -1}, parity: shares,
	} {
		for _, value := range values {
			numbers := slices.Clone(sound)
			numbers[field] = value
			if got, err := decode(3, table.AppendNumbers(nil, numbers...)); !errors.Is(err, store.ErrDamaged) {
				t.Errorf("with %d as number %d: got %+v, %v", value, field, got, err)
			}
		}
	}
}

func TestGapsThatTouchBecomeOne(t *testing.T) {
	gap := func(lo, hi int) Gap {
		return Gap{document.Index(lo), document.Index(hi), document.Edge{Words: lo}, document.Edge{Words: hi}}
	}
	var got []Gap
	for _, g := range []Gap{gap(0, 1), gap(1, 3), gap(4, 5), gap(5, 6), gap(6, 7), gap(9, 10)} {
		got = AppendGap(got, g)
	}
	if want := []Gap{gap(0, 3), gap(4, 7), gap(9, 10)}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}

	m := State{Gaps: got, Rows: []Row{{Shape: table.Shape{Size: document.Edge{Words: 5}}}, {Shape: table.Shape{Size: document.Edge{Words: 6}}}}}
	if got, want := m.Totals(99), (Totals{Kept: document.Edge{Words: 4}, Segments: 2, FileSize: 99}); got != want {
		t.Errorf("the totals are %+v, want %+v", got, want)
	}
}

func TestCensus(t *testing.T) {
	var all, removed Census
	for i, m := range []document.Meta{
		{Name: "a.log.~1~"}, {Name: "b.~2~", Kind: document.BinaryFile}, {Name: "c", Kind: document.BinaryFile}, {Name: "a.log"},
		{Name: "id", Source: "d.jsonl.~1~"}, {Name: "id.~1~", Source: "d.jsonl"}, {Name: "e", Kind: document.Link}, {Name: "f", Kind: document.Folder},
	} {
		all.Count(&m, 10*i)
		if i < 2 {
			removed.Count(&m, 10*i)
		}
	}
	if want := (Census{Docs: [document.Kinds]int{4, 2, 1, 1}, BinaryBytes: 30, Versions: 3}); all != want || all.Documents() != 7 {
		t.Errorf("got %+v with %d documents, want %+v", all, all.Documents(), want)
	}
	all.AddCensus(removed, -1)
	if want := (Census{Docs: [document.Kinds]int{3, 1, 1, 1}, BinaryBytes: 20, Versions: 1}); all != want {
		t.Errorf("after a removal: got %+v, want %+v", all, want)
	}
}

func TestUpgradingKeepsTheSettingsThatAVersionHas(t *testing.T) {
	for version, want := range map[store.Version]pack.Mode{1: pack.Auto, 2: pack.None, 3: pack.None} {
		if got := (Form{Flat: true, Version: version}).Upgraded(); got != (Form{Flat: true, Pack: want, Version: store.Newest}) {
			t.Errorf("version %d becomes %+v", version, got)
		}
	}
}

func TestEveryCountOfASegmentMustFitIn32Bits(t *testing.T) {
	for n, want := range map[int]bool{0: true, 1<<32 - 1: true, 1 << 32: false, -1: false} {
		for _, size := range []document.Edge{{Mark: document.Mark{Token: document.Pos(n)}}, {Mark: document.Mark{Byte: n}}, {Mark: document.Mark{Line: n}}, {Words: n}, {Data: n}} {
			if Fits(size, 0) != want {
				t.Errorf("%+v fits: %v", size, !want)
			}
		}
		if Fits(document.Edge{Surplus: -5}, n) != want {
			t.Errorf("%d documents fit: %v", n, !want)
		}
	}
}
