package e2e_test

import (
	"bytes"
	"context"
	"encoding/binary"
	"errors"
	"hash/crc32"
	"io"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/wtc/wtc"
	"github.com/wtc/wtc/coders"
	"github.com/wtc/wtc/internal/storage/store"
	"github.com/wtc/wtc/internal/testing/oracle"
)

// reseal makes the page checksums of every extent right, so that a change reaches the
// code behind them. docs/format.md gives the layout.
func reseal(file []byte) {
	for at := 64; at+16 <= len(file); at += 64 {
		length := binary.LittleEndian.Uint64(file[at+4:])
		label := string(file[at : at+4])
		if label != "extn" && label != "tigh" || length > uint64(len(file)) {
			continue
		}
		pages := (int(length) + 4095) / 4096
		body := at + 16 + 4*pages
		if label == "extn" {
			body = (body + 63) &^ 63
		}
		if body+int(length) <= len(file) {
			for page := range pages {
				data := file[body+4096*page : body+min(4096*(page+1), int(length))]
				binary.LittleEndian.PutUint32(file[at+16+4*page:], crc32.Checksum(data, crc32.MakeTable(crc32.Castagnoli)))
			}
		}
	}
}

// FuzzArchive changes a few bytes of an archive. Each answer must then be right, or an error that
// says that the archive is damaged. With the checksums forged to fit the change, any answer will do,
// and so will the error for a malformed archive, but nothing may crash or hang.
func FuzzArchive(f *testing.F) {
	rng := rand.New(rand.NewPCG(1, 2))
	docs := []string{oracle.Prose(rng, 900, 600), "removed", "\x00" + strings.Repeat("\x01\x02", 300), encode(f, utf16LE, "w1 w2\n<p>w3</p>"), "w1"}
	fewPages := packing{pageSize: 256, cachedPages: 4}
	var specimens []*specimen
	for _, opts := range []wtc.WriteOptions{{Directory: 100}, {Layout: wtc.Flat, Coder: coders.ETDC{}}, {Coder: coders.SCDC{}, SegmentSize: 3000}, {Layout: wtc.Flat}} {
		for _, p := range []packing{unpacked, packedWhole, fewPages} {
			s := newSpecimen(f, p.use(f, opts), docs...)
			must(wtc.Remove(contextOf(f), s.path, []string{filepath.Join(s.dir, docName(1))}, wtc.WriteOptions{}))(f)
			s.learnAnswers(f)
			specimens = append(specimens, s)
		}
	}
	for i := range 240 {
		f.Add(uint8(i), uint16(rng.Uint32()), []byte{byte(rng.Uint32())}, uint16(rng.Uint32()), byte(rng.Uint32()))
	}
	path := filepath.Join(f.TempDir(), "a.wtc")
	f.Fuzz(func(t *testing.T, which uint8, at uint16, patch []byte, flipAt uint16, flip byte) {
		hang := time.AfterFunc(time.Minute, func() { panic("the archive makes a call hang") })
		defer hang.Stop()
		fewPages.use(t, wtc.WriteOptions{}) // for its cache
		s := specimens[int(which)%len(specimens)]
		sound := must(os.ReadFile(s.path))(t)
		file := bytes.Clone(sound)
		copy(file[int(at)%len(file):], patch)
		file[int(flipAt)%len(file)] ^= flip

		check(t, os.WriteFile(path, file, 0o644))
		s.readAll(t, path, func(what string, right bool, err error) {
			if !right && !isAny(err, wtc.ErrDamaged, wtc.ErrNotArchive, wtc.ErrVersion) {
				t.Fatalf("%s gives a wrong answer, or the error %v", what, err)
			}
		})

		reseal(file)
		check(t, os.WriteFile(path, file, 0o644))
		if !bytes.Equal(file, sound) {
			changeSettings(t, func(s *store.Settings) { s.OnInternalError = nil })
		}
		s.readAll(t, path, func(what string, _ bool, err error) {
			_, malformed := errors.AsType[*wtc.InternalError](err)
			// A forged name or mode may be one that a file system refuses, and a forged kind one that has no contents.
			mayRefuse := strings.HasPrefix(what, "Extract") || strings.HasPrefix(what, "FS") || strings.HasPrefix(what, "CatIndex")
			mayRefuse = mayRefuse || errors.Is(err, wtc.ErrNoField) // forged text may have lost the field
			if !malformed && !mayRefuse && !isAny(err, nil, wtc.ErrDamaged, wtc.ErrNotArchive, wtc.ErrVersion, wtc.ErrOutOfRange, io.ErrShortWrite) {
				t.Fatalf("with forged checksums, %s gives the error %v", what, err)
			}
		})
	})
}

func isAny(err error, kinds ...error) bool {
	return slices.ContainsFunc(kinds, func(kind error) bool { return errors.Is(err, kind) })
}

// readAll reads a copy of the specimen in every way, and tells judge of each outcome. Any answer of Assess is right,
// since it depends on the damage.
func (s *specimen) readAll(t tester, path string, judge func(what string, right bool, err error)) {
	_, err := wtc.Assess(contextOf(t), path)
	judge("Assess", err == nil, err)
	a, err := tryOpen(t, path)
	judge("Open", err == nil, err)
	if err != nil {
		return
	}
	defer a.Close()
	for i, c := range s.calls {
		got, err := c.on(contextOf(t), a)
		judge(c.String(), err == nil && got == s.want[i], err)
	}
}

// fuzzQueries holds the parser of a syntax to giving a clear error, or a query whose count
// is the number of its positions.
func fuzzQueries(f *testing.F, syntax wtc.Syntax, seeds ...string) {
	a := archiveOf(f, wtc.WriteOptions{}, strings.Join(oracle.Pieces, "")+strings.Join(oracle.Pieces, " ")+strings.Join(oracle.Markup, "a"))
	for i, seed := range append(seeds, "", "the very", "café, 日本", "\xff\x00", "*") {
		f.Add(seed, "", uint8(i*37))
		f.Add(seed, "tag:p", uint8(i))
	}
	f.Fuzz(func(t *testing.T, text, within string, flags uint8) {
		q := wtc.Query{
			Text: text, Syntax: syntax, Within: within, IgnoreCase: flags&1 != 0, IgnoreAccents: flags&2 != 0, Exact: flags&4 != 0,
			AnyOrder: flags&8 != 0, Errors: int(flags >> 4 & 3), Slop: int(flags >> 6 & 1), WordErrors: int(flags >> 7),
		}
		ctx, cancel := context.WithTimeout(contextOf(t), time.Minute)
		defer cancel()
		n, err := a.Count(ctx, q)
		if bad, ok := errors.AsType[*wtc.PatternError](err); ok && (bad.Offset < 0 || bad.Offset > len(text)) || store.Unreadable(err) || ctx.Err() != nil {
			t.Fatalf("%+v: %v", q, err)
		}
		if err == nil && int(n) != len(must(collect(a.Concordance(ctx, q, wtc.ConcordanceOptions{Words: 1})))(t)) {
			t.Fatalf("%+v: the count, %d, is not that of the rows", q, n)
		}
	})
}

func FuzzWildcards(f *testing.F) { fuzzQueries(f, wtc.Wildcards, "th*", "*e*y *", "a * b", "**é") }
func FuzzFixed(f *testing.F)     { fuzzQueries(f, wtc.Fixed, "th*", ", ", "\r\n") }
func FuzzRegexp(f *testing.F) {
	fuzzQueries(f, wtc.Regexp, "[a-z]+ (a|b){1,3}", "<th>e #", "[^a", "(((a", "a{9999}", "[~é-a]?", "\\")
}

// FuzzExpression holds the parser of expressions to giving a clear error, or as many ranked
// documents as unranked ones.
func FuzzExpression(f *testing.F) {
	a := archiveOf(f, wtc.WriteOptions{}, append([]string{strings.Join(oracle.Pieces, " ")}, oracle.Pieces...)...)
	for _, seed := range []string{"", "don't", "C++ (draft", `(a OR "the very") NEAR/3 b* NOT cafe~1`, "NOT 日本", "\xff“a", "a~ NEAR/"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		ctx, cancel := context.WithTimeout(contextOf(t), time.Minute)
		defer cancel()
		hits, err := a.Search(ctx, wtc.Expression{Text: text}, wtc.SearchOptions{Top: 1000, Words: 4})
		if bad, ok := errors.AsType[*wtc.PatternError](err); ok && bad.Offset <= len(text) || errors.Is(err, wtc.ErrEmptyQuery) {
			return
		}
		check(t, err)
		if len(hits) != len(must(collect(a.Matching(ctx, wtc.Expression{Text: text})))(t)) {
			t.Fatalf("%q: %d documents are ranked, and another number listed", text, len(hits))
		}
	})
}

// No build writes a token without text. Where one stood for the last line break, Grep never ended.
func TestGrepEndsOnATokenWithoutText(t *testing.T) {
	t.Parallel()
	path := buildFile(t, wtc.WriteOptions{}, writeDocs(t, "sea\nsky!?\n"))
	file := must(os.ReadFile(path))(t)
	entry := bytes.Index(file, []byte("\x03!?\n")) // its lengths, and then its text
	if entry < 0 {
		t.Fatal("the vocabulary has no such entry")
	}
	file[entry] = 0
	reseal(file)
	check(t, os.WriteFile(path, file, 0o644))
	hang := time.AfterFunc(time.Minute, func() { panic("Grep hangs") })
	defer hang.Stop()
	lines := must(collect(open(t, path).Grep(t.Context(), wtc.Query{Text: "sea"}, wtc.GrepOptions{After: 1})))(t)
	if len(lines) != 2 || string(lines[1].Text) != "sky" {
		t.Errorf("got %+v", lines)
	}
}
