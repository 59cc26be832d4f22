package main

import (
	"context"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/apache/beam/sdks/v2/go/pkg/beam/io/filesystem"

	"github.com/wtc/wtc"
)

func TestGlobs(t *testing.T) {
	t.Chdir(t.TempDir())
	b := startS3(t)
	put := func(key, contents string) {
		_, err := b.PutObject("data", key, map[string]string{"Last-Modified": "Mon, 02 Jan 2006 15:04:05 GMT"}, strings.NewReader(contents), int64(len(contents)), nil)
		check(t, err)
	}
	for _, name := range strings.Fields("d/0.jsonl d/a/1.jsonl d/a/b/c/2.jsonl d/a/x.txt d/e/3.jsonl") {
		check(t, os.MkdirAll(filepath.Dir(name), 0o777))
		check(t, os.WriteFile(name, []byte("{}"), 0o644))
		put(name, "{}")
	}
	for _, marker := range strings.Fields("d/a/ d/a/b_$folder$ d/e") {
		put(marker, "")
	}
	for glob, want := range map[string]string{
		"d/**/*.jsonl":   "d/0.jsonl d/a/1.jsonl d/a/b/c/2.jsonl d/e/3.jsonl",
		"d/**":           "d/0.jsonl d/a/1.jsonl d/a/b/c/2.jsonl d/a/x.txt d/e/3.jsonl",
		"d/?/[12].jsonl": "d/a/1.jsonl",
		"d/[a-d]/*.txt":  "d/a/x.txt",
		"d/*/*.jsonl":    "d/a/1.jsonl d/e/3.jsonl",
		"d/0.jsonl":      "d/0.jsonl",
	} {
		for prefix, inNames := range map[string]string{"": "", "s3://data/": "data/"} {
			inputs, err := findInputs(t.Context(), prefix+glob)
			check(t, err)
			var got []string
			for _, in := range inputs {
				got = append(got, strings.TrimPrefix(in.Name, inNames))
			}
			if strings.Join(got, " ") != want {
				t.Errorf("%s matches %s, want %s", prefix+glob, got, want)
			}
		}
	}
	if os.Geteuid() > 0 { // root reads any folder
		check(t, os.Chmod("d/e", 0))
		defer func() { check(t, os.Chmod("d/e", 0o777)) }()
		if _, err := findInputs(t.Context(), "d/**/*.jsonl"); err == nil {
			t.Error("a folder that cannot be read is passed over")
		}
	}
}

// A transcoding serves every object decompressed, as GCS does one whose Content-Encoding is gzip.
type transcoding struct{ filesystem.Interface }

type unsized struct{ io.ReadCloser }

func (unsized) Remain() int64 { return -1 }

func (transcoding) Close() error { return nil }

func (transcoding) OpenRead(context.Context, string) (io.ReadCloser, error) {
	return unsized{io.NopCloser(strings.NewReader(`{"q":"old sea","a":"birds"}` + "\n"))}, nil
}

func TestObjectsThatArriveDecompressed(t *testing.T) {
	filesystem.Register("transcoding", func(context.Context) filesystem.Interface { return transcoding{} })
	in := input{Path: "transcoding://b/a.jsonl.gz", Name: "b/a.jsonl.gz", Size: 9}
	s, dir := newPlan([]input{in}, 1, settings{TextField: "q"}, []string{"a"}).Shards[0], t.TempDir()
	check(t, s.publish(t.Context(), dir, func(int64) {}))
	a, err := wtc.Open(dir)
	check(t, err)
	defer a.Close()
	hits, err := a.Search(t.Context(), wtc.Expression{Text: "sea birds"}, wtc.SearchOptions{})
	if err != nil || len(hits) != 1 || hits[0].Name != "b/a.jsonl#1" {
		t.Errorf("got %+v, %v", hits, err)
	}
}
