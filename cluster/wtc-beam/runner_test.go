package main

import (
	"bytes"
	"context"
	"flag"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"github.com/apache/beam/sdks/v2/go/pkg/beam"
	"github.com/apache/beam/sdks/v2/go/pkg/beam/core/graph/coder"
	"github.com/apache/beam/sdks/v2/go/pkg/beam/core/runtime/graphx"
	"github.com/apache/beam/sdks/v2/go/pkg/beam/model/pipeline_v1"

	"github.com/wtc/wtc"
	"github.com/wtc/wtc/internal/storage/shards"
	querysettings "github.com/wtc/wtc/internal/ui/settings"
)

// The runner "cancelled" does what Beam's own runners do for a job that is cancelled: it returns no error.
func init() {
	beam.RegisterRunner("cancelled", func(context.Context, *beam.Pipeline) (beam.PipelineResult, error) { return nil, nil })
}

func TestACancelledJobIsAnError(t *testing.T) {
	prepare(t)
	const unfinished = `the job has not finished, and may have been cancelled: `
	cancelled, complete := []string{"--runner", "cancelled"}, filepath.Join("out", shards.Complete)
	expect(t, 2, unfinished+`\S*000000-\w+.wtc is missing`, buildArgs("in/*", "out", cancelled...)...)
	if _, err := os.Stat(complete); err == nil {
		t.Error("the folder is marked complete")
	}
	expect(t, 0, "is complete", buildArgs("in/*", "out")...)
	for _, job := range []string{"count", "overlap"} {
		args := []string{job, "--archives", "out", "--queries", "q.txt", "--output", job + ".tsv"}
		expect(t, 2, unfinished+"nothing confirms", append(args, cancelled...)...)
		expect(t, 0, "", args...)
		expect(t, 2, unfinished+"nothing confirms", append(args, cancelled...)...) // though an earlier table is there
		expect(t, 0, `\A\z`, append(args, "--runner", "cancelled", "--async")...)
	}
	// The shards are all built, and only the last step is left undone.
	check(t, os.WriteFile(complete, []byte("other.wtc\n"), 0o644))
	expect(t, 2, unfinished+".*is from another build", buildArgs("in/*", "out", cancelled...)...)
	check(t, os.Remove(complete))
	expect(t, 2, unfinished+".*"+shards.Complete, buildArgs("in/*", "out", cancelled...)...)
}

func TestAReceiptConfirmsOnlyItsOwnTable(t *testing.T) {
	t.Chdir(t.TempDir())
	table := Table{"table.tsv", "receipt"}
	check(t, table.write(t.Context(), []byte("1\tlamp\n")))
	check(t, table.confirm(t.Context()))
	if _, err := os.Stat(table.Receipt); err == nil {
		t.Error("the receipt is left behind")
	}
	check(t, table.write(t.Context(), []byte("1\tlamp\n")))
	check(t, os.Truncate(table.Path, 1))
	if table.confirm(t.Context()) == nil {
		t.Error("a table that was cut short is confirmed")
	}
}

func TestNoFieldOfAFindingIsEncodedAsNull(t *testing.T) {
	prepare(t)
	check(t, os.WriteFile("items.txt", []byte("absent\n"), 0o644))
	var found []finding
	comparer := &overlapShard{Dir: ".", Items: Items{Path: "items.txt", Min: 8}}
	check(t, comparer.compare(t.Context(), "single.wtc", func(_ int, f finding) { found = append(found, f) }))
	encode, err := coder.RowEncoderForStruct(reflect.TypeFor[finding]())
	check(t, err)
	for _, f := range []finding{found[0], mergeFindings(found[0], found[0]), mergeFindings(finding{}, finding{})} {
		var row bytes.Buffer
		check(t, encode(f, &row))
		if _, nulls, err := coder.ReadRowHeader(&row); len(nulls) > 0 || err != nil {
			t.Errorf("%+v has the null fields %b, %v", f, nulls, err)
		}
	}
}

func TestAQuerysSettingsReachTheWorkers(t *testing.T) {
	flags := flag.NewFlagSet("", flag.ContinueOnError)
	query := settingVars(flags, querysettings.Of(querysettings.Command, querysettings.All))
	check(t, flags.Parse(strings.Fields("-F -i -i=false --ignore-accents -k 2 --cost 1,2,3 -g a -g b")))
	want := wtc.Query{Syntax: wtc.Fixed, IgnoreAccents: true, Errors: 2, Costs: wtc.Costs{Insert: 1, Delete: 2, Substitute: 3}, Globs: []string{"a", "b"}}

	p, s := beam.NewPipelineWithRoot()
	beam.ParDo(s, &countShard{Questions: Questions{Settings: query()}}, beam.Create(s, "a.wtc"))
	edges, _, err := p.Build()
	check(t, err)
	_, err = graphx.Marshal(edges, &graphx.Options{Environment: &pipeline_v1.Environment{}})
	check(t, err)
	sent, err := graphx.EncodeMultiEdge(edges[len(edges)-1])
	check(t, err)
	_, received, _, _, _, err := graphx.DecodeMultiEdge(sent)
	check(t, err)
	if got := received.Recv.(*countShard).Questions.Settings; !reflect.DeepEqual(got, want) {
		t.Errorf("a worker gets %+v, want %+v", got, want)
	}
}
