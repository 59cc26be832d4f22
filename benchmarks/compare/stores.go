//go:build linux

package main

import (
	"cmp"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"syscall"
	"time"

	"github.com/wtc/wtc/benchmarks/harness"
	"github.com/wtc/wtc/benchmarks/report"
)

// The stores that other tables use.
const (
	smallZstd, gzipped                               = "small.zst", joined + ".gz"
	usualZstd, glimpseIndex                          = "all.txt.zst", "glimpse"
	earlierArchive, csearchIndex                     = "earlier.wtc", "csearch.index"
	paragraphsArchive, paragraphsDB, paragraphsBleve = "paragraphs.wtc", "paragraphs.db", "paragraphs.bleve"
)

// A store is a way to keep the text.
type store struct {
	name, path     string
	build, restore command
	needsText      bool // the store is only an index, so the text's size is added to its own
}

func (b *bench) allStores() []store {
	zstd := func(level, path string) store {
		return store{name: "zstd " + level, path: path, restore: command{"zstd", "-dc", path},
			build: command{"zstd", level, "-T" + strconv.Itoa(runtime.NumCPU()), "-q", joined, "-o", path}}
	}
	files, _ := filepath.EvalSymlinks(b.Path(folder)) // cindex follows no link; Open has read the folder
	all := []store{
		{name: "wtc", path: archive, build: command{b.WTC, "build", "-o", archive, folder}, restore: command{b.WTC, "cat", "-a", archive}},
		zstd("-3", usualZstd), zstd("-9", smallZstd),
		{name: "gzip -6", path: gzipped, build: command{"gzip", "-6k", joined}, restore: command{"gzip", "-dc", gzipped}},
		{name: "glimpse, and the text", path: glimpseIndex, needsText: true, build: command{"glimpseindex", "-b", "-M", "500", "-H", glimpseIndex, folder + "/"}},
		{name: "csearch", path: csearchIndex, build: command{"cindex", "-reset", files}},
		{
			name: "wtc, of paragraphs", path: paragraphsArchive, restore: command{b.WTC, "cat", "-a", paragraphsArchive},
			build: command{b.WTC, "build", "-o", paragraphsArchive, "--text-field", "text", paragraphsJSONL},
		},
		{name: "FTS5, of paragraphs", path: paragraphsDB, restore: command{"sqlite3", paragraphsDB, "select body from docs"}, build: command{
			"sqlite3", paragraphsDB, "pragma journal_mode = off", "create virtual table docs using fts5(body, tokenize = 'unicode61 remove_diacritics 0')",
			"insert into docs(docs, rank) values ('hashsize', 256 * 1024 * 1024)", ".import --ascii " + paragraphsASCII + " docs",
			"insert into docs(docs) values ('optimize')",
		}},
	}
	if b.earlier != "" {
		all = slices.Insert(all, 1, store{
			name: b.earlierName, path: earlierArchive,
			build: command{b.earlier, "build", "-o", earlierArchive, folder}, restore: command{b.earlier, "cat", "-a", earlierArchive},
		})
	}
	if b.size <= b.large {
		all = append(all, store{name: "bleve, of paragraphs", path: paragraphsBleve, build: command{b.Path("bleve"), paragraphsBleve, "build", paragraphsASCII}})
	}
	return all
}

// storesAt returns the stores that have the given paths, in the order of allStores.
func (b *bench) storesAt(paths ...string) []store {
	return slices.DeleteFunc(b.allStores(), func(s store) bool { return !slices.Contains(paths, s.path) })
}

// build makes a store afresh, and returns the time and the memory that it took.
func (b *bench) build(s store) (took time.Duration, peak float64, err error) {
	err = os.RemoveAll(b.Path(s.path))
	if err == nil && strings.HasPrefix(s.path, "paragraphs") {
		err = b.cutParagraphs()
	}
	switch s.path {
	case glimpseIndex:
		err = cmp.Or(err, os.Mkdir(b.Path(s.path), 0o777))
	case paragraphsBleve:
		err = cmp.Or(err, b.compile("bleve"))
	}
	syscall.Sync() // or an earlier store's writes would disturb this one's
	if err != nil {
		return 0, 0, err
	}
	took, peak, err = b.Peak(s.build)
	b.built[s.path], b.buildTook[s.path] = true, took
	return took, peak, err
}

// need builds the stores at the given paths, unless they are already built.
func (b *bench) need(paths ...string) error {
	defer syscall.Sync()
	for _, s := range b.storesAt(paths...) {
		if !b.built[s.path] {
			if _, _, err := b.build(s); err != nil {
				return err
			}
		}
	}
	return nil
}

// storeTable writes the table of each store's size, the time to build it, and the time to get the text back. It
// returns those three columns.
func (b *bench) storeTable(all []store) (shares []float64, builds, restores []harness.Times, err error) {
	builders, restorers, peaks := make([]harness.Racer, len(all)), make([]harness.Racer, len(all)), make([]float64, len(all))
	for i, s := range all {
		builders[i] = func(int) (took time.Duration, err error) {
			took, peaks[i], err = b.build(s)
			return took, err
		}
		if s.restore != nil {
			restorers[i] = b.Running(s.restore)
		}
	}
	builds, err = b.RaceOneJob(builders...)
	syscall.Sync()
	if err != nil {
		return nil, nil, nil, err
	}
	restores, err = b.RaceOneJob(restorers...)
	if err != nil {
		return nil, nil, nil, err
	}
	b.Table("**Storing the text**: the size of each store, the time and memory to build it, and the time to get the text back.", "Store", "% of the text", "Build, ms", "Its peak memory, MB", "Restore, ms")
	shares, buildCells, restoreCells := make([]float64, len(all)), cells(builds), cells(restores)
	for i, s := range all {
		shares[i], err = b.share(s)
		if err != nil {
			return nil, nil, nil, err
		}
		share := report.Share(shares[i])
		if shares[i] < shares[0] {
			share = "**" + share + "**"
		}
		b.Row(s.name, share, buildCells[i], report.Figure(peaks[i]), restoreCells[i])
	}
	return shares, builds, restores, nil
}

// stores writes the table of the stores, and gives its headlines. csearch's index may leave out most of a text, so it
// is described beside the regular expressions instead.
func (b *bench) stores() error {
	all := slices.DeleteFunc(b.allStores(), func(s store) bool { return s.path == csearchIndex })
	shares, builds, restores, err := b.storeTable(all)
	if err != nil {
		return err
	}
	at := func(path string) int { return slices.IndexFunc(all, func(s store) bool { return s.path == path }) }
	for _, h := range []headline{
		{job: "Size, as a share of the text", peer: "gzip -6", ours: shares[0], theirs: shares[at(gzipped)], format: percent},
		{job: "Size, as a share of the text", peer: "zstd -9", ours: shares[0], theirs: shares[at(smallZstd)], format: percent},
		{job: "Size, with a document for each paragraph", peer: "FTS5", ours: shares[at(paragraphsArchive)], theirs: shares[at(paragraphsDB)], format: percent},
		{job: "Build", peer: "zstd -3", ours: builds[0].Median(), theirs: builds[at(usualZstd)].Median(), format: duration},
		{job: "Restore the text", peer: "zstd -3", ours: restores[0].Median(), theirs: restores[at(usualZstd)].Median(), format: duration},
	} {
		b.headline(h)
	}
	return nil
}

// share returns a store's size, as a percentage of the text's.
func (b *bench) share(s store) (float64, error) {
	size, err := b.SizeOf(s.path)
	if s.needsText {
		size += b.size
	}
	if s.path == paragraphsDB { // without the pages that its merge has freed
		used, usedErr := b.Output(command{"sqlite3", s.path, "select (page_count - freelist_count) * page_size from pragma_page_count, pragma_freelist_count, pragma_page_size"})
		size, err = strconv.ParseInt(strings.TrimSpace(used), 10, 64)
		err = cmp.Or(usedErr, err)
	}
	return 100 * float64(size) / float64(b.size), err
}
