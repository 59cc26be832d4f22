package e2e_test

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"math/rand/v2"
	"os"
	"slices"
	"strings"
	"testing"
	"testing/fstest"
	"testing/iotest"

	"github.com/wtc/wtc"
	"github.com/wtc/wtc/internal/testing/oracle"
)

// Records that are named as files are give the answers of those files.
func TestRecordsAnswerAsTheirTextDoes(t *testing.T) {
	t.Chdir(t.TempDir())
	rng := rand.New(rand.NewPCG(1, 2))
	docs := append(paragraphs(rng, 150), "", "a\nb \"c\"\\d <é😀>\r\n\x00", oracle.Prose(rng, 5000, 300))
	var lines, files []string
	for i, doc := range docs {
		files = append(files, docName(i))
		writeFiles(t, docName(i), doc)
		lines = append(lines, fmt.Sprintf(`{"n": %d, "text": %s, "meta": {"id": %q}}`+"\n", i, must(json.Marshal(doc))(t), docName(i)))
	}
	writeFiles(t, "in/a.jsonl", strings.Join(lines[:40], ""), "in/b.jsonl", strings.Join(lines[40:], ""))
	must(wtc.Build(background, "plain.wtc", files, wtc.WriteOptions{Encoding: "utf-8"}))(t)
	queries := []wtc.Query{{Text: "w1"}, {Text: "a b c d"}, {Text: "w1* w2*", Slop: 1}}
	want := answers(t, open(t, "plain.wtc"), queries...)

	for _, opts := range []wtc.WriteOptions{{}, {SegmentSize: 700}, {Layout: wtc.Flat, SegmentSize: 9000}} {
		opts.TextField, opts.IDField, opts.Force = "text", "meta.id", true
		must(wtc.Build(background, "a.wtc", []string{"in/a.jsonl", "in/b.jsonl"}, opts))(t)
		for range 2 {
			a := open(t, "a.wtc")
			check(t, a.Verify(background))
			sameLines(t, "answers", answers(t, a, queries...), want)
			checkRecords(t, a, lines)
			out := t.TempDir()
			check(t, a.Extract(background, out, wtc.ExtractOptions{}))
			sameLines(t, "files", tree(t, out+"/in")[1:], tree(t, "in")[1:])
			must(wtc.Compact(background, "a.wtc", wtc.WriteOptions{SegmentSize: 3000}))(t)
		}
	}
}

func checkRecords(t *testing.T, a *wtc.Archive, lines []string) {
	t.Helper()
	for i, doc := range must(collect(a.Documents(background)))(t) {
		fields, read := must(a.Fields(doc.Index))(t), must(fs.ReadFile(a.FS(), doc.Name))(t)
		if want := fmt.Sprintf(`{"n": %d, "meta": {"id": %q}}`, i, doc.Name); fields != want || string(read) != lines[i] || doc.Size != int64(len(read)) {
			t.Fatalf("%+v has the fields %s and the line %.200q", doc, fields, read)
		}
		for pos := doc.First; pos < doc.First+min(doc.Tokens, 12); pos++ {
			token, offset := must(a.Snippet(pos, 0))(t), must(a.Offset(pos))(t)
			if escaped := must(json.Marshal(token))(t); !strings.HasPrefix(lines[i][offset:], string(escaped[1:len(escaped)-1])) {
				t.Fatalf("%q is put at byte %d of %.200s", token, offset, lines[i])
			}
		}
	}
	if got := must(cat(a))(t); got != strings.Join(lines, "") {
		t.Fatalf("cat gives %.300q", got)
	}
}

func TestJSONLComesBackWhole(t *testing.T) {
	t.Chdir(t.TempDir())
	const a, b = `{"text":"a\nb"}`, `{"text":"\u00e9\/ \u0041\ud800"}`
	for file, names := range map[string]string{
		a + "\n" + b: "f#1 f#2", a + "\r\n" + b + "\r\n": "f#1 f#2", "\ufeff\n \n" + a + "\n\n\t" + b + " \n\n ": "f#3 f#5", "": "f", "\n\n": "f",
	} {
		writeFiles(t, "f", file)
		must(wtc.Build(background, "a.wtc", []string{"f"}, wtc.WriteOptions{TextField: "text", Force: true}))(t)
		archive := open(t, "a.wtc")
		check(t, archive.Extract(background, "out", wtc.ExtractOptions{Force: true}))
		sameLines(t, fmt.Sprintf("%q", file), []string{namesIn(t, archive), must(cat(archive, "f"))(t), string(must(os.ReadFile("out/f"))(t))}, []string{names, file, file})
	}
}

func TestBadLines(t *testing.T) {
	t.Chdir(t.TempDir())
	for line, problem := range map[string]string{
		`{"text":"a"`: "not JSON", `{"text":"a"} x`: "not JSON", `{"text":"\x"}`: "not JSON", "{\"text\":\"\t\"}": "not JSON", `{"text":"\u12"}`: "not JSON",
		"{\x00}\x00": "UTF-8", strings.Repeat("[", 1<<20): "depth", `["text"]`: "object", `{"other":{"text":"a"}}`: "no field",
		`{"text":null}`: "not a string", `{"text":"a"}`: `no field "id"`, `{"text":"a","id":""}`: `no field "id"`,
	} {
		writeFiles(t, "f", `{"text":"a","id":1.50}`+"\n"+line+"\n"+`{"id":"x//y","text":"b"}`)
		opts := wtc.WriteOptions{TextField: "text", IDField: "id", Force: true}
		if _, err := wtc.Build(background, "a.wtc", []string{"f"}, opts); err == nil || !strings.HasPrefix(err.Error(), "f:2: ") || !strings.Contains(err.Error(), problem) {
			t.Errorf("%.50q gives the error %v, want one of %q", line, err, problem)
		}
		opts.SkipBad = true
		s := must(wtc.Build(background, "a.wtc", []string{"f"}, opts))(t)
		if a := open(t, "a.wtc"); s.BadLines != 1 || namesIn(t, a) != "1.50 x//y" || !strings.Contains(must(cat(a, "x//y"))(t), `"b"`) {
			t.Errorf("past %.50q there are %s, with %+v", line, namesIn(t, a), s)
		}
	}
}

func TestAFailedReadIsNoBadLine(t *testing.T) {
	t.Chdir(t.TempDir())
	broken := errors.New("the disk has failed")
	for _, skip := range []bool{false, true} {
		in := io.MultiReader(strings.NewReader(strings.Repeat(`{"text":"a"}`+"\n", 20_000)+`{"te`), iotest.ErrReader(broken))
		opts := wtc.WriteOptions{TextField: "text", SkipBad: skip, Stdin: in, Notice: func(notice string) { t.Error(notice) }}
		if _, err := wtc.Build(background, "a.wtc", []string{"-"}, opts); !errors.Is(err, broken) {
			t.Errorf("the error is %v", err)
		}
	}
}

func TestSalvageKeepsTheOtherRecords(t *testing.T) {
	t.Chdir(t.TempDir())
	var lines []string
	for _, doc := range paragraphs(rand.New(rand.NewPCG(1, 2)), 3000) {
		lines = append(lines, fmt.Sprintf("{\"text\":%s}\n", must(json.Marshal(doc))(t)))
	}
	writeFiles(t, "f", strings.Join(lines, ""))
	must(wtc.Build(background, "a.wtc", []string{"f"}, wtc.WriteOptions{TextField: "text", SegmentSize: 60_000}))(t)
	data := must(os.ReadFile("a.wtc"))(t)
	clear(data[len(data)/2:][:9000])
	writeFiles(t, "a.wtc", string(data))
	damage := must(wtc.Salvage(background, "a.wtc", "out", wtc.ExtractOptions{}))(t)
	for _, name := range damage.Lost {
		var line int
		must(fmt.Sscanf(name, "f#%d", &line))(t)
		lines[line-1] = ""
	}
	got := string(must(os.ReadFile("out/f"))(t))
	if damage.Incomplete || len(damage.Lost) == 0 || len(damage.Lost) > len(lines)/2 || got != strings.Join(lines, "") {
		t.Errorf("%d records are lost, and %d restored; incomplete: %v", len(damage.Lost), strings.Count(got, "\n"), damage.Incomplete)
	}
}

// An id is no path, even where it looks like one.
func TestIDsAreApartFromPaths(t *testing.T) {
	t.Chdir(t.TempDir())
	build := func(write func(context.Context, string, []string, wtc.WriteOptions) (wtc.Summary, error), archive string, ids ...string) {
		var lines string
		for _, id := range ids {
			lines += fmt.Sprintf(`{"id": %q, "text": "w"}`+"\n", id)
		}
		writeFiles(t, "d.jsonl", lines)
		must(write(background, archive, []string{"d.jsonl"}, wtc.WriteOptions{TextField: "text", IDField: "id"}))(t)
	}
	names := func(archive string) (all []string) {
		for _, doc := range must(collect(open(t, archive).Documents(background)))(t) {
			all = append(all, doc.Name)
		}
		return all
	}
	build(wtc.Build, "ids.wtc", "b", "b/a.txt", "x")
	build(func(ctx context.Context, archive string, paths []string, opts wtc.WriteOptions) (wtc.Summary, error) {
		done, err := wtc.Add(ctx, archive, paths, opts)
		return done.Summary, err
	}, "ids.wtc", "d.jsonl#1", "x")
	sameLines(t, "after Add", names("ids.wtc"), []string{"b", "b/a.txt", "d.jsonl#1", "x"})
	check(t, fstest.TestFS(open(t, "ids.wtc").FS(), "b/a.txt", "x"))

	writeFiles(t, "b/a.txt", "w")
	must(wtc.Build(background, "files.wtc", []string{"b"}, wtc.WriteOptions{}))(t)
	must(wtc.Merge(background, "both.wtc", []string{"ids.wtc", "files.wtc"}, wtc.WriteOptions{}))(t)
	sameLines(t, "after Merge", names("both.wtc"), []string{"b", "b/a.txt", "d.jsonl#1", "x", "b/a.txt"})
}

func TestNoMatchRunsFromOneFieldIntoTheNext(t *testing.T) {
	t.Parallel()
	in := inNewFolder(t)
	input, path := in("a.jsonl"), in("a.wtc")
	const lines = `{"q": "old", "a": "by the sea", "score": NaN, "q": "where is\nit"}
{"q": "it by\u0020night", "a": null, "messages": [{"content": "first word"}, {"content": ""}, {"content": "last word"}]}
`
	writeFiles(t, input, lines)
	counts := map[string]int64{"old": 0, "is it": 1, "sea where": 0, "it by": 1, "night first": 0, "word last": 0, "word": 2, "last word": 1}
	for _, opts := range append(everyForm(wtc.WriteOptions{}), wtc.WriteOptions{SegmentSize: 4}) {
		opts.TextFields, opts.Force = []string{"q", "a", "messages.#.content"}, true
		must(wtc.Build(background, path, []string{input}, opts))(t)
		for range 2 {
			a := open(t, path)
			check(t, a.Verify(background))
			for text, want := range counts {
				for _, q := range []wtc.Query{{Text: text}, {Text: text, Slop: 1}, {Text: text, AnyOrder: true}, {Text: text, JoinHyphens: true}} {
					tallies := must(a.CountEach(background, q, slices.Repeat([]string{text}, 1200)))(t)
					if n := must(a.Count(background, q))(t); text != "word last" && n != want || tallies[0].Count != n || !q.AnyOrder && n != want {
						t.Fatalf("%+v counts %d, and among many %d; want %d", q, n, tallies[0].Count, want)
					}
				}
			}
			last := must(a.Offset(must(a.Nth(background, wtc.Query{Text: "last"}, 1))(t)))(t)
			_, second, _ := strings.Cut(lines, "\n")
			if fields := must(a.Fields(0))(t); must(cat(a))(t) != lines || fields != `{"q": "old", "score": null}` || !strings.HasPrefix(second[last:], "last") {
				t.Fatalf("the fields are %s, the offset %d, and the lines %s", fields, last, must(cat(a))(t))
			}
			must(wtc.Compact(background, path, wtc.WriteOptions{SegmentSize: 9}))(t)
		}
	}
}

func TestMacOSNotesAreNoRecords(t *testing.T) {
	t.Chdir(t.TempDir())
	writeFiles(t, "a.zip", zipped(t, "a.jsonl", `{"text":"w"}`, "__MACOSX/._a.jsonl", "\x00\x05\x16\x07\x00\x02\x00\x00Mac OS X"))
	if got := namesIn(t, open(t, buildFile(t, wtc.WriteOptions{TextField: "text"}, "a.zip"))); got != "a.jsonl#1 __MACOSX/._a.jsonl" {
		t.Errorf("got %q", got)
	}
}

// JSONL is parsed in blocks, whose borders must show in no name, line number or byte.
func TestLinesAreNumberedAcrossBlocks(t *testing.T) {
	t.Chdir(t.TempDir())
	short := strings.Repeat(`{"text":"`+strings.Repeat("calm ", 40)+`"}`+"\n\n", 3000)
	file := "\ufeff\n" + short + `{"text":"` + strings.Repeat("long ", 1<<20) + `"}` + "\n" + short + `{"text":"storm"}`
	check(t, os.WriteFile("good.jsonl", []byte(file), 0o644))
	opts := wtc.WriteOptions{TextField: "text", Pack: wtc.PackNone}
	must(wtc.Build(background, "good.wtc", []string{"good.jsonl"}, opts))(t)
	a := open(t, "good.wtc")
	if must(cat(a))(t) != file {
		t.Error("the file does not come back")
	}
	if got := matching(t, a, wtc.Expression{Text: "long OR storm"}); !slices.Equal(got, []string{"good.jsonl#6002", "good.jsonl#12003"}) {
		t.Errorf("got the records %v", got)
	}
	check(t, os.WriteFile("bad.jsonl", []byte(file+"\n{"), 0o644))
	_, err := wtc.Build(background, "bad.wtc", []string{"bad.jsonl"}, opts)
	if err == nil || !strings.Contains(err.Error(), "bad.jsonl:12004:") {
		t.Errorf("got %v, want an error at line 12004", err)
	}
}
