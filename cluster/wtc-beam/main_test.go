package main

import (
	"bytes"
	"compress/gzip"
	"encoding/json"
	"fmt"
	"io"
	"math/rand/v2"
	"net/http"
	"net/http/httptest"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"sync"
	"testing"
	"testing/iotest"

	"github.com/johannesboyne/gofakes3"
	"github.com/johannesboyne/gofakes3/backend/s3mem"

	"github.com/wtc/wtc"
	"github.com/wtc/wtc/internal/testing/oracle"
)

// The tests run their own binary as the command.
func TestMain(m *testing.M) {
	if os.Getenv("WTC_BEAM_AS_COMMAND") != "" {
		main()
		return
	}
	m.Run()
}

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// expect runs the command, checks its exit status, matches its standard error against a pattern,
// and returns its output.
func expect(t *testing.T, status int, stderr string, args ...string) string {
	t.Helper()
	self, err := os.Executable()
	check(t, err)
	cmd := exec.CommandContext(t.Context(), self, args...)
	var notices strings.Builder
	cmd.Env, cmd.Stderr = append(os.Environ(), "WTC_BEAM_AS_COMMAND=1"), &notices
	out, err := cmd.Output()
	if cmd.ProcessState.ExitCode() != status || !regexp.MustCompile(stderr).MatchString(notices.String()) {
		t.Fatalf("%q ends with %v, and says:\n%s\nwant status %d and %s", args, err, &notices, status, stderr)
	}
	return string(out)
}

const inputFiles = 6

// prepare writes JSONL to in/ and queries to q.txt, in a new current folder. It returns the
// archive that one machine makes of them, and its counts.
func prepare(t *testing.T) (single *wtc.Archive, counts string) {
	t.Chdir(t.TempDir())
	check(t, os.Mkdir("in", 0o777))
	rng := rand.New(rand.NewPCG(1, 2))
	var paths []string
	queries := []string{"w1", "w1*", "absent", "w1"}
	for i := range inputFiles {
		var file bytes.Buffer
		packer := gzip.NewWriter(&file)
		for range 40 {
			text := oracle.Prose(rng, 100, 300)
			check(t, json.NewEncoder(packer).Encode(map[string]string{"text": text}))
			queries = append(queries, strings.Join(strings.Fields(text)[10:12+rng.IntN(7)], " "))
		}
		check(t, packer.Close())
		paths = append(paths, fmt.Sprintf("in/%d.jsonl.gz", i))
		check(t, os.WriteFile(paths[i], file.Bytes(), 0o644))
	}
	check(t, os.WriteFile("q.txt", []byte(strings.Join(queries, "\r\n")+"\r\n\r\n"), 0o644))
	_, err := wtc.Build(t.Context(), "single.wtc", paths, wtc.WriteOptions{TextField: "text"})
	check(t, err)
	single, err = wtc.Open("single.wtc")
	check(t, err)
	t.Cleanup(func() { single.Close() })
	for _, q := range queries {
		n, err := single.Count(t.Context(), wtc.Query{Text: q, IgnoreCase: true})
		check(t, err)
		counts += fmt.Sprintf("%d\t%s\n", n, q)
	}
	return single, counts
}

// Each shard gets two of the files.
func buildArgs(input, output string, more ...string) []string {
	return append([]string{"build", "--input", input, "--output", output, "--text-field", "text", "--shard-size", "16k"}, more...)
}

func checkCounts(t *testing.T, want, dir string, more ...string) {
	t.Helper()
	if got := expect(t, 0, `\A\z`, append([]string{"count", "--archives", dir, "--queries", "q.txt", "-i"}, more...)...); got != want {
		t.Errorf("the counts are %.300q, want %.300q", got, want)
	}
	checkOverlaps(t, dir, more...)
}

// checkOverlaps compares with the single archive a text that is made of all the queries, and one that is absent.
func checkOverlaps(t *testing.T, dir string, more ...string) {
	t.Helper()
	queries, err := os.ReadFile("q.txt")
	check(t, err)
	texts := []string{strings.Join(strings.Fields(string(queries)), " "), "absent"}
	check(t, os.WriteFile("items.txt", []byte(strings.Join(texts, "\n")), 0o644))
	single, err := wtc.Open("single.wtc")
	check(t, err)
	defer single.Close()
	o, err := single.Overlap(t.Context(), wtc.Query{}, texts, wtc.OverlapOptions{Min: 5})
	check(t, err)
	want := fmt.Sprintf("%d\t%d\t%d\t1\n0\t0\t1\t2\n", o[0].Longest, o[0].Covered, o[0].Words)
	if got := expect(t, 0, "1 of 2 items", append([]string{"overlap", "--archives", dir, "--queries", "items.txt", "--min", "5"}, more...)...); got != want {
		t.Errorf("the overlaps are %q, want %q", got, want)
	}
}

// contents returns an archive's documents, and all their bytes.
func contents(t *testing.T, a *wtc.Archive) string {
	t.Helper()
	var all strings.Builder
	for doc, err := range a.Documents(t.Context()) {
		check(t, err)
		fmt.Fprintf(&all, "%+v\n", doc)
	}
	check(t, a.Cat(t.Context(), &all))
	return all.String()
}

func checkShards(t *testing.T, single *wtc.Archive, dir string) {
	t.Helper()
	a, err := wtc.Open(dir)
	check(t, err)
	defer a.Close()
	if got, want := contents(t, a), contents(t, single); got != want {
		t.Errorf("the shards hold %.300q, want %.300q", got, want)
	}
}

func TestInThisProcess(t *testing.T) {
	single, counts := prepare(t)
	expect(t, 0, `\A.*building 3 of the 3 .*\n.*is complete\n\z`, buildArgs("in/*", "out[1]")...)
	checkShards(t, single, "out[1]")
	checkCounts(t, counts, "out[1]")
	expect(t, 0, "building 0 of the 3", buildArgs("in/*", "out[1]")...)
	expect(t, 2, `wtc is from other inputs or flags`, buildArgs("in/[1-5]*", "out[1]")...)
	checkShards(t, single, "out[1]")

	check(t, os.WriteFile("bad.txt", []byte("...\nabsent\n"), 0o644))
	if got := expect(t, 2, `bad.txt:1: the query has no word`, "count", "--archives", "out[1]", "--queries", "bad.txt"); got != "0\tabsent\n" {
		t.Errorf("beside a bad query it prints %q", got)
	}
	check(t, os.WriteFile("q.jsonl", []byte(`{"q":"absent\nword"}`), 0o644))
	expect(t, 0, "q.jsonl holds JSONL", "count", "--archives", "out[1]", "--queries", "q.jsonl")
	if got := expect(t, 0, `\A\z`, "count", "--archives", "out[1]", "--queries", "q.jsonl", "--text-field", "q"); got != "0\tabsent word\n" {
		t.Errorf("for a record it prints %q", got)
	}
	shards, err := filepath.Glob("out*/000001-*")
	check(t, err)
	check(t, os.Truncate(shards[0], 1000))
	expect(t, 2, `\Awtc-beam: \S*000001-\w+.wtc: damaged[^\n]*\n\z`, "count", "--archives", "out[1]", "--queries", "q.txt")
	check(t, os.Remove(shards[0]))
	expect(t, 2, `lacks 000001-`, "count", "--archives", "out[1]", "--queries", "q.txt")
	expect(t, 0, "building 1 of the 3", buildArgs("in/*", "out[1]")...)
	checkShards(t, single, "out[1]")
}

func TestBadArguments(t *testing.T) {
	prepare(t)
	expect(t, 2, "give build, count or overlap")
	expect(t, 2, "not defined: -colour", "build", "--colour")
	expect(t, 2, "in quotes", "build", "--input", "in/0.jsonl.gz", "in/1.jsonl.gz")
	expect(t, 2, "no file matches", buildArgs("none/*", "out")...)
	expect(t, 2, "in is not a file", buildArgs("in", "out")...)
	expect(t, 2, "give --output", "count", "--archives", ".", "--queries", "q.txt", "--runner", "flink")
	expect(t, 2, `\n[^\n]*: in/\d.jsonl.gz:1: the record has no field "body"[^\n]*\n\z`, "build", "--input", "in/*", "--output", "out", "--text-field", "body")
}

func TestOverlapRefusesMixedFormats(t *testing.T) {
	older, err := os.ReadFile("../../testdata/v1/words.wtc")
	check(t, err)
	prepare(t)
	check(t, os.WriteFile("older.wtc", older, 0o644))
	expect(t, 2, "older.wtc has format 1 and single.wtc format 3", "overlap", "--archives", ".", "--queries", "q.txt")
	_, err = wtc.Compact(t.Context(), "older.wtc", wtc.WriteOptions{})
	check(t, err)
	expect(t, 0, "items", "overlap", "--archives", ".", "--queries", "q.txt")
}

func TestOverlapNeedsTextInSomeArchive(t *testing.T) {
	prepare(t)
	check(t, os.Mkdir("set", 0o755))
	_, err := wtc.Build(t.Context(), "set/empty.wtc", nil, wtc.WriteOptions{})
	check(t, err)
	expect(t, 2, "there is no text", "overlap", "--archives", "set", "--queries", "q.txt")
	check(t, os.Link("single.wtc", "set/single.wtc"))
	expect(t, 0, "items", "overlap", "--archives", "set", "--queries", "q.txt")
}

// A bucket is an S3 server on loopback, which can cut short the reads of one object.
type bucket struct {
	*s3mem.Backend
	mu     sync.Mutex
	broken string
	puts   []string
}

func startS3(t *testing.T) *bucket {
	b := &bucket{Backend: s3mem.New()}
	check(t, b.CreateBucket("data"))
	s3 := gofakes3.New(b.Backend).Server()
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		b.mu.Lock()
		defer b.mu.Unlock()
		if r.Method == http.MethodPut && strings.HasSuffix(r.URL.Path, ".wtc") {
			b.puts = append(b.puts, r.URL.Path)
		} else if r.Method == http.MethodGet && r.URL.Path == b.broken {
			w = halfWriter{w}
		}
		s3.ServeHTTP(w, r)
	}))
	t.Cleanup(server.Close)
	for name, value := range map[string]string{
		"AWS_ENDPOINT_URL": server.URL, "AWS_ENDPOINT_URL_S3": server.URL, "AWS_REGION": "us-east-1", "AWS_EC2_METADATA_DISABLED": "true",
		"AWS_ACCESS_KEY_ID": "test", "AWS_SECRET_ACCESS_KEY": "test", "AWS_CONFIG_FILE": os.DevNull, "AWS_SHARED_CREDENTIALS_FILE": os.DevNull,
	} {
		t.Setenv(name, value)
	}
	return b
}

type halfWriter struct{ http.ResponseWriter }

func (w halfWriter) Write(p []byte) (int, error) {
	_, _ = w.ResponseWriter.Write(p[:len(p)/2])
	_ = http.NewResponseController(w.ResponseWriter).Flush()
	panic(http.ErrAbortHandler)
}

// breakReads sets the object that cannot be read, and returns the archives written so far.
func (b *bucket) breakReads(path string) []string {
	b.mu.Lock()
	defer b.mu.Unlock()
	b.broken = path
	return slices.Sorted(slices.Values(b.puts))
}

func TestS3WithATaskThatFailsMidway(t *testing.T) {
	_, counts := prepare(t)
	b := startS3(t)
	for i := range inputFiles {
		name := fmt.Sprintf("in/%d.jsonl.gz", i)
		data, err := os.ReadFile(name)
		check(t, err)
		check(t, publish(t.Context(), "s3://data/"+name, bytes.NewReader(data)))
	}
	args := buildArgs("s3://data/in/*", "s3://data/out/")
	// Whatever the order of the tasks, one of these runs finishes some shard before it fails.
	for _, broken := range []int{5, 3} {
		if done := b.breakReads(fmt.Sprintf("/data/in/%d.jsonl.gz", broken)); len(done) == 0 {
			expect(t, 2, fmt.Sprintf(`s3://data/in/%d.jsonl.gz: unexpected EOF`, broken), args...)
		}
	}
	expect(t, 2, "is unfinished", "count", "--archives", "s3://data/out", "--queries", "q.txt")
	done := len(b.breakReads(""))
	expect(t, 0, fmt.Sprintf("building %d of the 3", 3-done), args...)
	if puts := b.breakReads(""); len(puts) != 3 || len(slices.Compact(puts)) != 3 {
		t.Errorf("the archives written are %q", puts)
	}
	checkCounts(t, counts, "s3://data/out")

	failing := io.MultiReader(strings.NewReader("a part"), iotest.ErrReader(io.ErrUnexpectedEOF))
	err := publish(t.Context(), "s3://data/part", failing)
	if _, absent := b.HeadObject("data", "part"); err == nil || absent == nil {
		t.Errorf("a write that fails gives %v, and looking for its object %v", err, absent)
	}
}
