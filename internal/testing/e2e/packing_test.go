package e2e_test

import (
	"bytes"
	"errors"
	"fmt"
	"math/rand/v2"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/wtc/wtc"
	"github.com/wtc/wtc/internal/storage/cache"
	"github.com/wtc/wtc/internal/storage/store"
	"github.com/wtc/wtc/internal/testing/oracle"
)

// A packing is a way for a test's archives to be packed. Without one, they are packed whole, since they
// are small.
type packing struct {
	name string
	pack wtc.Packing
	// With a page size, every section is packed in such pages, and the cache holds only so many of them.
	pageSize, cachedPages int
}

var (
	unpacked    = packing{name: "unpacked", pack: wtc.PackNone}
	packedWhole = packing{name: "packed"}
	// Pages this small are stored as they are, and most reads cross a border.
	tinyPages = packing{name: "tiny pages", pageSize: 16, cachedPages: 2}
	// Most pages of this size shrink.
	smallPages = packing{name: "small pages", pageSize: 512, cachedPages: 8}
)

// use returns opts with the packing, whose pages and cache hold until the test ends or uses another.
func (p packing) use(t tester, opts wtc.WriteOptions) wtc.WriteOptions {
	changeSettings(t, func(s *store.Settings) {
		s.PackedPageSize, s.Cache = p.pageSize, nil
		if p.pageSize > 0 {
			s.Cache = cache.New(p.cachedPages * (p.pageSize + 100))
		}
	})
	opts.Pack = p.pack
	return opts
}

// anyPacking returns opts with a packing drawn at random.
func anyPacking(t tester, rng *rand.Rand, opts wtc.WriteOptions) wtc.WriteOptions {
	return oneOf(rng, unpacked, unpacked, packedWhole, tinyPages, tinyPages, smallPages).use(t, opts)
}

// inEachStorage runs a test with the options of each layout, unpacked and packed.
func inEachStorage(t *testing.T, test func(t *testing.T, opts wtc.WriteOptions)) {
	for _, layout := range []wtc.Layout{wtc.Tree, wtc.Flat} {
		for _, p := range []packing{unpacked, smallPages} {
			t.Run(layout.String()+", "+p.name, func(t *testing.T) { test(t, p.use(t, wtc.WriteOptions{Layout: layout})) })
		}
	}
}

// logLines returns text that repeats as a log does.
func logLines(rng *rand.Rand, size int) string {
	var log strings.Builder
	for second := 0; log.Len() < size; second += rng.IntN(2) {
		event := oneOf(rng, "accepted a connection from the proxy", "closed the session of user root", "wrote a block to the journal")
		fmt.Fprintf(&log, "Mar 14 %02d:%02d:%02d host sshd[%d]: %s\n", second/3600%24, second/60%60, second%60, rng.IntN(50), event)
	}
	return log.String()
}

// evenWords returns text that packing gains nothing on: its words are drawn evenly, and have one byte each.
func evenWords(rng *rand.Rand, size int) string {
	var text strings.Builder
	for text.Len() < size {
		fmt.Fprintf(&text, "w%d ", rng.IntN(250))
	}
	return text.String()
}

func TestAutoPacksWhereThatPays(t *testing.T) {
	t.Parallel()
	rng := rand.New(rand.NewPCG(1, 2))
	const large = 9 << 20 // too large to be packed whatever the gain
	log, even := logLines(rng, large), evenWords(rng, large)
	for _, c := range []struct {
		name, text string
		pack       wtc.Packing
		packed     bool
	}{
		{"a log", log, wtc.PackAuto, true}, {"a log", log, wtc.PackNone, false},
		{"even words", even, wtc.PackAuto, false}, {"even words", even, wtc.PackAll, true},
		{"a few even words", even[:1<<20], wtc.PackAuto, true},
	} {
		a := archiveOf(t, wtc.WriteOptions{Pack: c.pack}, c.text)
		s := must(a.Stats())(t)
		if s.Pack != c.pack.String() || s.Format != 3 || (s.SavedBytes > 0) != c.packed || s.OtherBytes < 0 {
			t.Errorf("%s, with %v: got %+v", c.name, c.pack, s)
		}
		if must(cat(a))(t) != c.text {
			t.Errorf("%s, with %v, is not restored", c.name, c.pack)
		}
	}
}

// The names of many short records pack well, which is no reason to slow down the searches of their text.
func TestAutoPacksOnlyTheNamesOfProse(t *testing.T) {
	t.Parallel()
	var lines strings.Builder
	for words := range slices.Chunk(strings.Fields(evenWords(rand.New(rand.NewPCG(1, 2)), 9<<20)), 4) {
		lines.WriteString(`{"text":"` + strings.Join(words, " ") + "\"}\n")
	}
	stats := func(pack wtc.Packing) wtc.Stats {
		return must(open(t, buildFile(t, wtc.WriteOptions{Pack: pack, TextField: "text", Stdin: strings.NewReader(lines.String())}, "-")).Stats())(t)
	}
	if auto, none := stats(wtc.PackAuto), stats(wtc.PackNone); auto.CodewordBytes != none.CodewordBytes || auto.TableBytes > none.TableBytes/2 {
		t.Errorf("got %+v, and unpacked %+v", auto, none)
	}
}

func TestPackingSavesWhatStatsSays(t *testing.T) {
	t.Parallel()
	rng := rand.New(rand.NewPCG(3, 4))
	dir := writeDocs(t, logLines(rng, 9<<20))
	for _, layout := range []wtc.Layout{wtc.Tree, wtc.Flat} {
		path := buildFile(t, wtc.WriteOptions{Layout: layout, Threads: 1}, dir)
		if !bytes.Equal(must(os.ReadFile(path))(t), must(os.ReadFile(buildFile(t, wtc.WriteOptions{Layout: layout, Threads: 5}, dir)))(t)) {
			t.Errorf("%v: the threads change the file", layout)
		}
		packed, plain := must(open(t, path).Stats())(t), must(open(t, buildFile(t, wtc.WriteOptions{Layout: layout, Pack: wtc.PackNone}, dir)).Stats())(t)
		// The other bytes are checksums and parity, of which a smaller file has fewer.
		if packed.ArchiveBytes-packed.OtherBytes+packed.SavedBytes != plain.ArchiveBytes-plain.OtherBytes || packed.ArchiveBytes > plain.ArchiveBytes/4 {
			t.Errorf("%v: got %+v\nand unpacked %+v", layout, packed, plain)
		}
	}
}

func TestChangesFollowTheArchivesPacking(t *testing.T) {
	t.Chdir(t.TempDir())
	rng := rand.New(rand.NewPCG(5, 6))
	writeFiles(t, "a", logLines(rng, 200_000), "b", logLines(rng, 50_000))
	want := func(what string, pack wtc.Packing) int64 {
		t.Helper()
		a := open(t, "a.wtc")
		s := must(a.Stats())(t)
		check(t, a.Close())
		if s.Pack != pack.String() || (s.SavedBytes > 0) != (pack != wtc.PackNone) {
			t.Errorf("after %s: got %+v, want %v", what, s, pack)
		}
		return s.SavedBytes
	}
	must(wtc.Build(contextOf(t), "a.wtc", []string{"a"}, wtc.WriteOptions{Pack: wtc.PackNone}))(t)
	must(wtc.Add(contextOf(t), "a.wtc", []string{"b"}, wtc.WriteOptions{}))(t)
	want("an add", wtc.PackNone)
	must(wtc.Compact(contextOf(t), "a.wtc", wtc.WriteOptions{}))(t)
	want("a compaction", wtc.PackNone)
	must(wtc.Build(contextOf(t), "packed.wtc", []string{"b"}, wtc.WriteOptions{}))(t)
	must(wtc.Merge(contextOf(t), "a.wtc", []string{"a.wtc", "packed.wtc"}, wtc.WriteOptions{Force: true}))(t)
	want("a merge", wtc.PackNone)
	if _, err := wtc.Add(contextOf(t), "a.wtc", []string{"b"}, wtc.WriteOptions{Pack: wtc.PackAll}); err == nil {
		t.Error("an add changes the packing")
	}
	if _, err := wtc.Compact(contextOf(t), "a.wtc", wtc.WriteOptions{Pack: wtc.PackNone + 1}); !errors.Is(err, wtc.ErrOutOfRange) {
		t.Errorf("an unknown packing gives %v", err)
	}

	must(wtc.Compact(contextOf(t), "a.wtc", wtc.WriteOptions{Pack: wtc.PackAll}))(t)
	before := want("a compaction that packs", wtc.PackAll)
	writeFiles(t, "c", oracle.Prose(rng, 5000, 500))
	must(wtc.Add(contextOf(t), "a.wtc", []string{"c"}, wtc.WriteOptions{}))(t)
	if after := want("an add to a packed archive", wtc.PackAll); after <= before {
		t.Errorf("the added segment is not packed: %d bytes were saved, and now %d", before, after)
	}
}
