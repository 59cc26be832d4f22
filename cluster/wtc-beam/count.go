package main

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"flag"
	"fmt"
	"slices"
	"strings"

	"github.com/apache/beam/sdks/v2/go/pkg/beam"
	"github.com/apache/beam/sdks/v2/go/pkg/beam/register"
	"github.com/apache/beam/sdks/v2/go/pkg/beam/transforms/stats"

	"github.com/wtc/wtc"
	"github.com/wtc/wtc/internal/ui/list"
	querysettings "github.com/wtc/wtc/internal/ui/settings"
)

func init() {
	register.DoFn3x1[context.Context, string, func(int, int64), error](&countShard{})
	register.DoFn3x1[context.Context, []byte, func(*int, *int64) bool, error](&writeCounts{})
}

// A Questions is a file of queries, and how they match. Its fields travel to the workers.
type Questions struct {
	Path       string
	Settings   wtc.Query // with no text
	TextFields []string
}

// shardKey is the key under which the pipeline counts the archives that it has searched. Any other
// key is the number of a query, from 0.
const shardKey = -1

func countCommand(flags *flag.FlagSet) func(context.Context) error {
	var q Questions
	dir := flags.String("archives", "", "count in the archives of `DIR`")
	output := flags.String("output", "", "write COUNT<TAB>QUERY to `FILE` (default: standard output, if the workers are here)")
	flags.StringVar(&q.Path, "queries", "", "count each line of `FILE`")
	listVar(flags, &q.TextFields, "text-field", "read the queries as JSONL, and take each record's field `NAME`; may be repeated")
	query := settingVars(flags, querysettings.Of(querysettings.Beam, querysettings.All))
	return func(ctx context.Context) error {
		q.Settings = query()
		if *dir == "" || q.Path == "" {
			return errors.New("give --archives DIR and --queries FILE")
		}
		return withOutput(*output, func(output string) error { return count(ctx, *dir, q, output) })
	}
}

func count(ctx context.Context, dir string, q Questions, output string) error {
	archives, err := archivesIn(ctx, &dir, &q.Path, &output)
	if err != nil {
		return err
	}
	bad, err := q.check(ctx)
	if err != nil {
		return err
	}
	writer := &writeCounts{newTable(output), q, bad, int64(len(archives))}
	err = execute(ctx, func(s beam.Scope) {
		counts := beam.ParDo(s, &countShard{Dir: dir, Questions: q}, beam.Reshuffle(s, beam.CreateList(s, archives)))
		beam.ParDo0(s, writer, beam.Impulse(s), beam.SideInput{Input: stats.SumPerKey(s, counts)})
	}, func() error {
		counter, sums := countShard{Dir: dir, Questions: q}, map[int]int64{}
		for _, name := range archives { // each takes all the cores
			if err := counter.count(ctx, name, func(key int, n int64) { sums[key] += n }); err != nil {
				return err
			}
		}
		return writer.write(ctx, sums)
	}, func() error { return writer.Output.confirm(ctx) })
	if err == nil && len(bad) > 0 {
		return errReported
	}
	return err
}

// read returns the file's queries, and a notice for the user about them, which may be empty.
func (q Questions) read(ctx context.Context) (queries []list.Query, notice string, _ error) {
	reader := list.QueryReader{Name: q.Path, TextFields: q.TextFields, NoticeOf: func(text string) string { return q.query(text).Notice() }}
	queries, err := readList(ctx, &reader)
	return queries, reader.Notice(), err
}

func (q Questions) query(text string) wtc.Query {
	query := q.Settings
	query.Text = text
	return query
}

func (q Questions) ask(ctx context.Context, archive string, queries []list.Query) (tallies []wtc.Tally, err error) {
	err = withArchive(ctx, archive, func(a *wtc.Archive) (err error) {
		tallies, err = a.CountEach(ctx, q.Settings, list.Texts(queries))
		return err
	})
	return tallies, err
}

// check prints an error for each query that is not valid, and returns the indexes of those
// queries. It tries them on an empty archive, so that the user hears of them before paying for a job.
func (q Questions) check(ctx context.Context) (bad []int, _ error) {
	queries, remark, err := q.read(ctx)
	if err != nil {
		return nil, err
	} else if remark != "" {
		notice(remark)
	}
	err = withScratch("empty.wtc", func(empty string) error {
		if _, err := wtc.Build(ctx, empty, []string{"-"}, wtc.WriteOptions{Stdin: strings.NewReader("")}); err != nil {
			return err
		}
		tallies, err := q.ask(ctx, empty, queries)
		for i, t := range tallies {
			if problem := cmp.Or(queries[i].Err, t.Err); problem != nil {
				bad = append(bad, i)
				notice(fmt.Sprintf("%s:%d: %v", q.Path, queries[i].Line, problem))
			}
		}
		return err
	})
	return bad, err
}

// countShard counts every query in one archive, and emits the counts that are not 0.
type countShard struct {
	Dir       string
	Questions Questions
	queries   []list.Query
}

func (f *countShard) ProcessElement(ctx context.Context, name string, emit func(int, int64)) error {
	return taskError(f.count(ctx, name, emit))
}

func (f *countShard) count(ctx context.Context, name string, emit func(int, int64)) (err error) {
	if f.queries == nil {
		f.queries, _, err = f.Questions.read(ctx)
		if err != nil {
			return err
		}
	}
	tallies, err := f.Questions.ask(ctx, f.Dir+"/"+name, f.queries)
	if err != nil {
		return err
	}
	for i, t := range tallies {
		if t.Count > 0 {
			emit(i, t.Count)
		}
	}
	emit(shardKey, 1)
	return nil
}

// writeCounts writes each query's count, summed over the archives. The lines are in the order of the queries, as
// those of wtc count -f are.
type writeCounts struct {
	Output    Table
	Questions Questions
	Bad       []int
	Shards    int64
}

func (f *writeCounts) ProcessElement(ctx context.Context, _ []byte, next func(*int, *int64) bool) error {
	sums := map[int]int64{}
	for key, n := 0, int64(0); next(&key, &n); {
		sums[key] = n
	}
	return taskError(f.write(ctx, sums))
}

func (f *writeCounts) write(ctx context.Context, sums map[int]int64) error {
	queries, _, err := f.Questions.read(ctx)
	if err != nil {
		return err
	} else if sums[shardKey] != f.Shards {
		return fmt.Errorf("the runner has counted %d archives in place of %d; run it again", sums[shardKey], f.Shards)
	}
	var out bytes.Buffer
	for i, q := range queries {
		if _, bad := slices.BinarySearch(f.Bad, i); !bad {
			fmt.Fprintf(&out, "%d\t%s\n", sums[i], list.OneLine(q.Text))
		}
	}
	return f.Output.write(ctx, out.Bytes())
}
