package main

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"reflect"
	"slices"
	"strings"

	"github.com/apache/beam/sdks/v2/go/pkg/beam"
	"github.com/apache/beam/sdks/v2/go/pkg/beam/register"

	"github.com/wtc/wtc"
	"github.com/wtc/wtc/internal/base/parallel"
	"github.com/wtc/wtc/internal/storage/store"
	"github.com/wtc/wtc/internal/ui/list"
	"github.com/wtc/wtc/internal/ui/present"
	querysettings "github.com/wtc/wtc/internal/ui/settings"
)

func init() {
	beam.RegisterType(reflect.TypeFor[finding]())
	register.Function2x1(mergeFindings)
	register.DoFn3x1[context.Context, string, func(int, finding), error](&overlapShard{})
	register.DoFn3x1[context.Context, []byte, func(*int, *finding) bool, error](&writeOverlaps{})
}

// An Items names a file of texts to compare with the archives, and says how to compare them. Its fields travel to
// the workers.
type Items struct {
	Path       string
	Settings   wtc.Query // with no text
	Min        int
	TextFields []string
}

// A finding is the overlap of one text with one or more archives. Archives is the number of archives that have
// been compared with the text, and HasText says that any of them has a word. The other fields are as in [wtc.Overlap].
type finding struct {
	Archives, Longest, Words int64
	Ranges                   []wtc.WordRange // ascending; no two ranges overlap
	HasText                  bool
}

// newFinding returns a finding whose Ranges are a copy, and never nil. Beam's schema does not let a slice be null,
// yet its Go coder writes a nil one as null. A runner that goes by the schema would lose step with that coder.
func newFinding(archives, longest, words int64, ranges ...wtc.WordRange) finding {
	return finding{archives, longest, words, append([]wtc.WordRange{}, ranges...), false}
}

func mergeFindings(a, b finding) finding {
	all := slices.SortedFunc(slices.Values(slices.Concat(a.Ranges, b.Ranges)), func(a, b wtc.WordRange) int { return cmp.Compare(a.From, b.From) })
	merged := newFinding(a.Archives+b.Archives, max(a.Longest, b.Longest), max(a.Words, b.Words))
	merged.HasText = a.HasText || b.HasText
	for _, r := range all {
		if last := len(merged.Ranges) - 1; last >= 0 && r.From <= merged.Ranges[last].To {
			merged.Ranges[last].To = max(merged.Ranges[last].To, r.To)
		} else {
			merged.Ranges = append(merged.Ranges, r)
		}
	}
	return merged
}

func overlapCommand(flags *flag.FlagSet) func(context.Context) error {
	var items Items
	dir := flags.String("archives", "", "compare with the archives of `DIR`")
	output := flags.String("output", "", "write LONGEST<TAB>COVERED<TAB>WORDS<TAB>LINE to `FILE` (default: standard output, if the workers are here)")
	flags.StringVar(&items.Path, "queries", "", "compare each line of `FILE`")
	listVar(flags, &items.TextFields, "text-field", "read that file as JSONL, and take each record's field `NAME`; may be repeated")
	query := settingVars(flags, querysettings.Of(querysettings.Beam, querysettings.Statistics))
	flags.IntVar(&items.Min, "min", 8, "count a run of `N` words or more as covering them")
	return func(ctx context.Context) error {
		items.Settings = query()
		if *dir == "" || items.Path == "" {
			return errors.New("give --archives DIR and --queries FILE")
		} else if items.Min < 1 {
			return fmt.Errorf("--min takes a whole number from 1, not %d", items.Min)
		}
		return withOutput(*output, func(output string) error { return overlap(ctx, *dir, items, output) })
	}
}

func overlap(ctx context.Context, dir string, items Items, output string) error {
	archives, err := archivesIn(ctx, &dir, &items.Path, &output)
	if err != nil {
		return err
	}
	if err := checkOneFormat(ctx, dir, archives); err != nil {
		return err
	}
	// The file is read here too, so that the user hears of a bad line before paying for a job.
	if _, remark, err := items.read(ctx); err != nil {
		return err
	} else if remark != "" {
		notice(remark)
	}
	comparer, writer := &overlapShard{Dir: dir, Items: items}, &writeOverlaps{newTable(output), items, int64(len(archives))}
	err = execute(ctx, func(s beam.Scope) {
		findings := beam.ParDo(s, comparer, beam.Reshuffle(s, beam.CreateList(s, archives)))
		beam.ParDo0(s, writer, beam.Impulse(s), beam.SideInput{Input: beam.CombinePerKey(s, mergeFindings, findings)})
	}, func() error {
		merged := map[int]finding{}
		for _, name := range archives {
			if err := comparer.compare(ctx, name, func(text int, f finding) { merged[text] = mergeFindings(merged[text], f) }); err != nil {
				return err
			}
		}
		return writer.write(ctx, merged)
	}, func() error { return writer.Output.confirm(ctx) })
	if err != nil || !awaitsJob() {
		return err
	}
	return summarize(ctx, output, items.Min)
}

// checkOneFormat returns an error if some archives have format 1 and others a later one. Those cut a text
// into different words, so their findings cannot be merged.
func checkOneFormat(ctx context.Context, dir string, archives []string) error {
	versions := make([]store.Version, len(archives))
	err := parallel.For(ctx, requestsAtOnce, len(archives), func(t parallel.Task) error {
		return withReader(ctx, dir+"/"+archives[t.Index], func(r io.Reader) (err error) {
			versions[t.Index], err = store.ReadVersion(r)
			return err
		})
	})
	older, newer := slices.Index(versions, 1), slices.IndexFunc(versions, func(v store.Version) bool { return v.Has(store.RefinedWordRule) })
	if err == nil && older >= 0 && newer >= 0 {
		return fmt.Errorf("%s has format 1 and %s format %d, which cut a text into different words; upgrade each archive of format 1 with wtc compact, or use wtc overlap", archives[older], archives[newer], versions[newer])
	}
	return err
}

// summarize prints the summary of a table that a job has written.
func summarize(ctx context.Context, output string, least int) error {
	table, err := readFile(ctx, output)
	if err != nil {
		return err
	}
	var rows []present.Overlap
	for line := range strings.Lines(string(table)) {
		var row present.Overlap
		if _, err := fmt.Sscan(line, &row.Longest, &row.Covered, &row.Words); err != nil {
			return fmt.Errorf("reading %s: %w", output, err)
		}
		rows = append(rows, row)
	}
	notice(present.OverlapSummary(rows, least))
	return nil
}

// read returns the file's texts, and a notice for the user about them, which may be empty. A line from which no
// text can be read is an error.
func (items Items) read(ctx context.Context) (texts []list.Query, notice string, _ error) {
	reader := list.QueryReader{Name: items.Path, TextFields: items.TextFields, KeepEmpty: true}
	texts, err := readList(ctx, &reader)
	if i := slices.IndexFunc(texts, func(text list.Query) bool { return text.Err != nil }); i >= 0 {
		err = fmt.Errorf("%s:%d: %w", items.Path, texts[i].Line, texts[i].Err)
	}
	return texts, reader.Notice(), err
}

// overlapShard compares every text with one archive, and emits a finding for each.
type overlapShard struct {
	Dir   string
	Items Items
	texts []list.Query
}

func (f *overlapShard) ProcessElement(ctx context.Context, name string, emit func(int, finding)) error {
	return taskError(f.compare(ctx, name, emit))
}

func (f *overlapShard) compare(ctx context.Context, name string, emit func(int, finding)) (err error) {
	if f.texts == nil {
		f.texts, _, err = f.Items.read(ctx)
		if err != nil {
			return err
		}
	}
	return withArchive(ctx, f.Dir+"/"+name, func(a *wtc.Archive) error {
		stats, err := a.Stats()
		if err != nil {
			return err
		}
		overlaps, err := a.Overlap(ctx, f.Items.Settings, list.Texts(f.texts), wtc.OverlapOptions{Min: f.Items.Min})
		for i, o := range overlaps {
			found := newFinding(1, o.Longest, o.Words, o.Ranges...)
			found.HasText = stats.Words > 0
			emit(i, found)
		}
		return err
	})
}

// writeOverlaps writes the table that wtc overlap prints.
type writeOverlaps struct {
	Output   Table
	Items    Items
	Archives int64
}

func (f *writeOverlaps) ProcessElement(ctx context.Context, _ []byte, next func(*int, *finding) bool) error {
	merged := map[int]finding{}
	for text, found := 0, (finding{}); next(&text, &found); found = (finding{}) {
		merged[text] = found
	}
	return taskError(f.write(ctx, merged))
}

func (f *writeOverlaps) write(ctx context.Context, merged map[int]finding) error {
	texts, _, err := f.Items.read(ctx)
	if err != nil {
		return err
	}
	overlaps := make([]wtc.Overlap, len(texts))
	for i := range overlaps {
		found := merged[i]
		if found.Archives != f.Archives {
			return fmt.Errorf("the runner has compared %d archives in place of %d; run it again", found.Archives, f.Archives)
		} else if !found.HasText {
			return errors.New("there is no text to compare the items with: no archive has a word")
		}
		overlaps[i] = wtc.Overlap{Longest: found.Longest, Words: found.Words}
		for _, r := range found.Ranges {
			overlaps[i].Covered += r.To - r.From
		}
	}
	var out bytes.Buffer
	for _, row := range present.OverlapsOf(texts, overlaps) {
		fmt.Fprintln(&out, strings.Join(present.Overlaps().Cells(row), "\t"))
	}
	return f.Output.write(ctx, out.Bytes())
}
