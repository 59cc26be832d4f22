package e2e_test

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"math/rand/v2"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"
	"testing/fstest"
	"time"
	_ "time/tzdata"

	"github.com/wtc/wtc"
	"github.com/wtc/wtc/internal/lines/sieve"
)

// A logLine is a line of a made-up log, with what is known of it from making it. Nothing here reads a line.
type logLine struct {
	file   string
	number int
	text   string    // with its line end
	when   time.Time // zero if it has none
	fields map[string]string
}

func (l logLine) String() string { return fmt.Sprintf("%s:%d:%s", l.file, l.number, l.text) }

// logStyles write an entry. Those with no zone write the time of day that the zone's clocks show.
var logStyles = []struct {
	zoned bool
	write func(when time.Time, pairs, members string) string
}{
	{true, func(t time.Time, pairs, _ string) string { return t.UTC().Format(time.RFC3339) + " " + pairs }},
	{true, func(t time.Time, pairs, _ string) string {
		return t.Format("::1 - - [02/Jan/2006:15:04:05 -0700] ") + pairs
	}},
	{true, func(t time.Time, _, members string) string {
		return fmt.Sprintf(`{%s,"ts":%d}`, members, t.UnixMilli())
	}},
	{false, func(t time.Time, pairs, _ string) string { return t.Format("[2006-01-02 15:04:05,000] ") + pairs }},
	{false, func(t time.Time, pairs, _ string) string { return t.Format("Jan _2 15:04:05 café: ") + pairs + "\r" }},
}

// makeLogs returns a log in each style, and some text with no time. The logs run over the hour that repeats in autumn,
// or over the turn of a year, and are only nearly in order.
func makeLogs(t *testing.T, rng *rand.Rand, zone *time.Location, entries int) (fstest.MapFS, []logLine) {
	start := []time.Time{time.Date(2025, 10, 26, 0, 30, 0, 0, zone), time.Date(2025, 12, 31, 22, 0, 0, 0, zone), time.Date(2025, 6, 1, 0, 0, 0, 0, zone)}[rng.IntN(3)]
	files := fstest.MapFS{"notes": {Data: []byte("a failed plan\n")}}
	var lines []logLine
	for i, style := range logStyles {
		name, number := fmt.Sprint("log", i), 0
		var text strings.Builder
		add := func(line string, when time.Time, fields map[string]string) {
			number++
			text.WriteString(line + "\n")
			lines = append(lines, logLine{name, number, line + "\n", when, fields})
		}
		if rng.IntN(2) == 0 {
			add("failed before", time.Time{}, nil)
		}
		for n := range entries {
			when := start.Add(time.Duration(n*5*3600/entries+rng.IntN(60)) * time.Second)
			if rng.IntN(entries) < 2 {
				when = start.Add(time.Duration(rng.IntN(5*3600)) * time.Second)
			}
			if earlier := when.Add(-time.Hour); !style.zoned && earlier.Hour() == when.Hour() {
				when = earlier // such a time is written as the one an hour before is, and stands for that
			}
			fields := map[string]string{"service": []string{"billing", "search", "cart"}[rng.IntN(3)], "status": []string{"200", "200", "404", "503", "1000"}[rng.IntN(5)]}
			members := fmt.Sprintf(`"service":"%s","status":%s`, fields["service"], fields["status"])
			if rng.IntN(20) == 0 {
				members = strings.Replace(members, "bil", `bi\u006c`, 1)
			}
			add(style.write(when, fmt.Sprintf("service=%s status=%s done", fields["service"], fields["status"]), members), when, fields)
			for rng.IntN(12) == 0 {
				add([]string{"\tat failed here", "}", "", "  billing failed"}[rng.IntN(4)], when, nil)
			}
		}
		files[name] = &fstest.MapFile{Data: []byte(text.String()), ModTime: start.Add(6 * time.Hour)}
	}
	files["log3"].Data = []byte(encode(t, utf16LE, string(files["log3"].Data)))
	return files, append(lines, logLine{"notes", 1, "a failed plan\n", time.Time{}, nil})
}

func foundLines(t *testing.T, a *wtc.Archive, p wtc.LinePattern, opts wtc.LineOptions, method sieve.Method) (found []string) {
	for line, err := range a.FindLines(sieve.WithMethod(t.Context(), method), p, opts) {
		check(t, err)
		for i, text := range slices.Collect(strings.Lines(string(line.Text))) {
			found = append(found, logLine{file: line.Name, number: int(line.Line) + i, text: text}.String())
		}
	}
	return found
}

func TestTimesAndFieldsAgainstWhatWasWritten(t *testing.T) {
	t.Parallel()
	zone := must(time.LoadLocation("Europe/Berlin"))(t)
	for i, c := range []struct {
		entries int
		opts    wtc.WriteOptions
	}{
		{6000, wtc.WriteOptions{Pack: wtc.PackNone}}, // a log has several chunks
		{2500, wtc.WriteOptions{SegmentSize: 40_000, Pack: wtc.PackNone}},
		{2500, wtc.WriteOptions{SegmentSize: 50_000, Layout: wtc.Flat, Pack: wtc.PackNone}},
		{2500, wtc.WriteOptions{SegmentSize: 30_000, Pack: wtc.PackNone, Directory: 100}},
		{100, wtc.WriteOptions{SegmentSize: 900, Pack: wtc.PackNone}},
		{100, wtc.WriteOptions{}},
	} {
		t.Run(fmt.Sprint(i), func(t *testing.T) {
			t.Parallel()
			rng, path := rand.New(rand.NewPCG(uint64(i), 2)), filepath.Join(t.TempDir(), "a.wtc")
			files, all := makeLogs(t, rng, zone, c.entries)
			must(wtc.BuildFS(contextOf(t), path, files, c.opts))(t)
			a := open(t, path)
			for round := range 6 {
				since, until := all[1+rng.IntN(c.entries)].when, time.Time{}
				if round > 0 {
					until = since.Add(time.Duration(1+rng.IntN(4*3600>>rng.IntN(6))) * time.Second)
				}
				var notices string
				view := must(a.View(t.Context(), wtc.Filter{Since: since, Zone: zone, Notice: func(message string) { notices += message }}))(t)
				if round%2 == 0 { // a view of a view has the lines of both
					view = must(view.View(t.Context(), wtc.Filter{Until: until}))(t)
				} else {
					view = must(a.View(t.Context(), wtc.Filter{Since: since, Until: until, Zone: zone}))(t)
				}
				if !strings.Contains(notices, "no time is recognised in notes,") {
					t.Errorf("the notices are %q", notices)
				}
				inSpan := slices.DeleteFunc(slices.Clone(all), func(l logLine) bool { return l.when.Before(since) || !until.IsZero() && !l.when.Before(until) })
				checkLineSearches(t, view, inSpan, zone, sieve.Method(rng.IntN(int(sieve.ByDecoding)+1)))
				checkWordSearches(t, view, inSpan)
			}
			checkLineSearches(t, must(a.View(t.Context(), wtc.Filter{Zone: zone}))(t), all, zone, sieve.ByTokens)
		})
	}
}

func linesThat(lines []logLine, pass func(logLine) bool) (texts []string) {
	for _, l := range lines {
		if pass(l) {
			texts = append(texts, l.String())
		}
	}
	return texts
}

func expectList(t *testing.T, what string, got, want []string) {
	t.Helper()
	for i := range max(len(got), len(want)) {
		if i >= min(len(got), len(want)) || got[i] != want[i] {
			t.Fatalf("%s gives %d lines, want %d; from number %d on they are %q, want %q", what, len(got), len(want), i, got[i:min(i+2, len(got))], want[i:min(i+2, len(want))])
		}
	}
}

func checkLineSearches(t *testing.T, view *wtc.Archive, lines []logLine, zone *time.Location, method sieve.Method) {
	has := func(l logLine, text string) bool { return strings.Contains(l.text, text) }
	status := func(l logLine) int { n, _ := strconv.Atoi(l.fields["status"]); return n }
	hour := lines[len(lines)/2].when.In(zone).Format("2006-01-02T15")
	for _, c := range []struct {
		pattern wtc.LinePattern
		pass    func(logLine) bool
	}{
		{wtc.LinePattern{Texts: []string{""}}, func(logLine) bool { return true }},
		{wtc.LinePattern{Texts: []string{`^\}$`, "failed"}}, func(l logLine) bool { return l.text == "}\n" || has(l, "failed") }},
		{wtc.LinePattern{Texts: []string{`here\n`}, Multiline: true}, func(l logLine) bool { return has(l, "here") }},
		{wtc.LinePattern{Texts: []string{"status"}, Invert: true, Not: []string{"here"}}, func(l logLine) bool { return !has(l, "status") && !has(l, "here") }},
		{wtc.LinePattern{Texts: []string{"404"}, And: []string{"cart", "done"}}, func(l logLine) bool { return has(l, "404") && has(l, "cart") && has(l, "done") }},
		{wtc.LinePattern{Texts: []string{""}, Where: []string{"service = billing", "status>=503"}}, func(l logLine) bool { return l.fields["service"] == "billing" && status(l) >= 503 }},
		{wtc.LinePattern{Texts: []string{"done"}, Invert: true, Where: []string{"service=billing"}}, func(l logLine) bool { return l.fields["service"] == "billing" && !has(l, "done") }},
		{wtc.LinePattern{Texts: []string{""}, Where: []string{"service!~^c", "status!=200"}}, func(l logLine) bool { return l.fields != nil && l.fields["service"] != "cart" && status(l) != 200 }},
		{wtc.LinePattern{Texts: []string{`(?<who>\w+) failed`}, Where: []string{"who=at", "_hour=" + hour}}, func(l logLine) bool {
			return has(l, "at failed") && l.when.In(zone).Format("2006-01-02T15") == hour
		}},
	} {
		expectList(t, fmt.Sprintf("%+v", c.pattern), foundLines(t, view, c.pattern, wtc.LineOptions{}, method), linesThat(lines, c.pass))
	}

	selected, failed := linesThat(lines, func(logLine) bool { return true }), wtc.LinePattern{Texts: []string{"failed"}}
	withContext := foundLines(t, view, failed, wtc.LineOptions{Before: 1, After: 1}, method)
	var near []string
	for i, l := range lines {
		if slices.ContainsFunc(lines[max(i-1, 0):min(i+2, len(lines))], func(m logLine) bool {
			return has(m, "failed") && m.file == l.file && max(m.number-l.number, l.number-m.number) <= 1
		}) {
			near = append(near, selected[i])
		}
	}
	expectList(t, "context", withContext, near)

	byTime := slices.Clone(lines)
	slices.SortStableFunc(byTime, func(a, b logLine) int { return a.when.Compare(b.when) })
	expectList(t, "an order by time", foundLines(t, view, failed, wtc.LineOptions{ByTime: true}, method), linesThat(byTime, func(l logLine) bool { return has(l, "failed") && !l.when.IsZero() }))

	counts := map[string]int64{}
	for _, l := range lines {
		if has(l, "failed") && !l.when.IsZero() {
			counts[l.when.In(zone).Format("2006-01-02T15:04")]++
		}
	}
	want := []wtc.FieldCount{}
	for _, minute := range slices.Sorted(maps.Keys(counts)) {
		want = append(want, wtc.FieldCount{Lines: counts[minute], Value: minute})
	}
	slices.SortStableFunc(want, func(a, b wtc.FieldCount) int { return cmp.Compare(b.Lines, a.Lines) })
	if got := must(view.CountLinesBy(t.Context(), failed, "_minute"))(t); !slices.Equal(got, want) {
		t.Errorf("by minute: got %.200v, want %.200v", fmt.Sprint(got), fmt.Sprint(want))
	}
}

func checkWordSearches(t *testing.T, view *wtc.Archive, lines []logLine) {
	ctx := t.Context()
	// The runs of adjacent lines, which no match may leave, and the text of each file.
	var runs []string
	byFile := map[string]string{}
	for i, l := range lines {
		if i == 0 || lines[i-1].file != l.file || lines[i-1].number+1 != l.number {
			runs = append(runs, "")
		}
		runs[len(runs)-1] += l.text
		byFile[l.file] += l.text
	}
	var words, pairs, failures, crossing int64
	for _, run := range runs {
		all := regexp.MustCompile(`[\pL\pN]+`).FindAllString(run, -1)
		words, pairs = words+int64(len(all)), pairs+int64(len(all)-1)
		failures += int64(strings.Count(run, "failed"))
		crossing += int64(strings.Count(strings.Join(all, " "), "done 2025"))
	}
	var gotWords, gotPairs int64
	for _, w := range must(view.WordStats(ctx, wtc.Query{}, wtc.WordsOptions{}))(t) {
		gotWords += w.Count
	}
	for gram, err := range view.NGrams(ctx, wtc.Query{}, wtc.NGramOptions{N: 2}) {
		check(t, err)
		gotPairs += gram.Count
	}
	got := []int64{gotWords, gotPairs, must(view.Count(ctx, wtc.Query{Text: "failed"}))(t), must(view.Count(ctx, wtc.Query{Text: "done 2025"}))(t)}
	if want := []int64{words, pairs, failures, crossing}; !slices.Equal(got, want) {
		t.Errorf("the counts of words, of pairs, of a word and of a phrase are %v, want %v", got, want)
	}

	grep := func(text string, opts wtc.GrepOptions) (found []string) {
		for line, err := range view.Grep(ctx, wtc.Query{Text: text}, opts) {
			check(t, err)
			found = append(found, fmt.Sprint(line.Name, line.Line))
		}
		return found
	}
	places := func(pass func(logLine) bool) (want []string) {
		for _, l := range lines {
			if pass(l) {
				want = append(want, fmt.Sprint(l.file, l.number))
			}
		}
		return want
	}
	expectList(t, "grep -v", grep("status", wtc.GrepOptions{Invert: true}), places(func(l logLine) bool { return l.fields == nil }))
	expectList(t, "grep with a condition", grep("cart", wtc.GrepOptions{Lists: &wtc.GrepLists{Where: []string{"status<404", "_day>2025-01"}}}),
		places(func(l logLine) bool { return l.fields["service"] == "cart" && l.fields["status"] == "200" }))

	var holders, wantHolders []string
	for doc, err := range view.Matching(ctx, wtc.Expression{Text: `NOT "at failed"`}) {
		check(t, err)
		holders = append(holders, doc.Name)
	}
	for _, name := range slices.Sorted(maps.Keys(byFile)) {
		if !strings.Contains(byFile[name], "at failed") {
			wantHolders = append(wantHolders, name)
		}
		want := byFile[name]
		if name == "log3" { // its lines come in the file's encoding, without the byte-order mark unless they are its first
			want = encode(t, utf16LE, want)
		}
		if got := must(cat(view, name))(t); strings.TrimPrefix(got, "\xff\xfe") != strings.TrimPrefix(want, "\xff\xfe") {
			t.Errorf("%s is restored as %d bytes, want %d", name, len(got), len(want))
		}
	}
	expectList(t, "a Boolean search", holders, wantHolders)
}

// Only the stretches on the edges of a span are decoded.
func TestASpanOfTimeReadsLittle(t *testing.T) {
	t.Parallel()
	var log strings.Builder
	start := time.Date(2026, 3, 14, 0, 0, 0, 0, time.UTC)
	for n := range 150_000 {
		fmt.Fprintln(&log, start.Add(time.Duration(n)*time.Second).Format(time.RFC3339), "request", n%977, "done")
	}
	file := readerOf(t, buildFile(t, wtc.WriteOptions{Pack: wtc.PackNone}, writeDocs(t, log.String())))
	size := int64(len(file.data))
	a := must(wtc.OpenReaderAt(file, size, "a"))(t)
	view := must(a.View(t.Context(), wtc.Filter{Since: start.Add(10 * time.Hour), Until: start.Add(10*time.Hour + 3*time.Minute)}))(t)
	if n := must(view.Count(t.Context(), wtc.Query{Text: "done"}))(t); n != 180 || file.bytes.Load() > size/4 {
		t.Errorf("got %d, from %d bytes of %d", n, file.bytes.Load(), size)
	}
}

func TestASpanOfTimeRemovesNothing(t *testing.T) {
	t.Parallel()
	path := buildFile(t, wtc.WriteOptions{}, writeDocs(t, "2026-03-14 10:00 a\n2026-03-15 10:00 b\n", "c"))
	_, err := wtc.RemoveChosen(t.Context(), []string{path}, wtc.Filter{Globs: []string{docName(0)}, Until: time.Date(2026, 3, 15, 0, 0, 0, 0, time.UTC)}, wtc.WriteOptions{})
	if left := must(open(t, path).Stats())(t).Documents; err == nil || errors.Is(err, wtc.ErrDamaged) || left != 2 {
		t.Errorf("got %v, and %d documents", err, left)
	}
}
