// Command wtc-beam builds a folder of archives, and counts queries or finds overlaps in such a folder, as Apache
// Beam pipelines. On a cluster, Beam does the scheduling, the retries and the shuffles. docs/datasets.md shows how
// to use the command.
package main

import (
	"cmp"
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"iter"
	"log/slog"
	"os"
	"slices"
	"strings"

	"github.com/apache/beam/sdks/v2/go/pkg/beam"
	_ "github.com/apache/beam/sdks/v2/go/pkg/beam/io/filesystem/s3" // beamx registers the other file systems
	"github.com/apache/beam/sdks/v2/go/pkg/beam/log"
	"github.com/apache/beam/sdks/v2/go/pkg/beam/options/jobopts"
	"github.com/apache/beam/sdks/v2/go/pkg/beam/x/beamx"

	"github.com/wtc/wtc"
	"github.com/wtc/wtc/internal/base/advice"
	"github.com/wtc/wtc/internal/base/terminal"
	querysettings "github.com/wtc/wtc/internal/ui/settings"
)

const usage = `wtc-beam build --input GLOB --output DIR
wtc-beam count --archives DIR --queries FILE
wtc-beam overlap --archives DIR --queries FILE

Paths are local, gs://... or s3://... With no --runner, a job runs in this process. The flags
of Beam's runners pass through; wtc-beam help-all lists them.
`

// A command adds its flags to a set, and returns the function to run once the flags are parsed.
type command func(*flag.FlagSet) func(context.Context) error

var commands = map[string]command{"build": buildCommand, "count": countCommand, "overlap": overlapCommand}

// errReported ends the command with status 2, after it has printed its own errors.
var errReported = errors.New("see the errors above")

func main() {
	advice.UseCommandNames()
	if err := run(os.Args[1:]); err != nil {
		if !errors.Is(err, errReported) {
			notice(err.Error())
		}
		os.Exit(2)
	}
}

func run(args []string) error {
	flag.CommandLine.Init("wtc-beam", flag.ContinueOnError)
	flag.CommandLine.SetOutput(io.Discard)
	own := flag.NewFlagSet("", flag.ContinueOnError)
	name, action := "", func(context.Context) error { return errors.New("give build, count or overlap; see wtc-beam --help") }
	if len(args) > 0 && !strings.HasPrefix(args[0], "-") { // a runner starts a worker with flags alone
		name, args = args[0], args[1:]
		if commands[name] != nil {
			action = commands[name](own)
		}
	}
	verbose := own.Bool("verbose", false, "show Beam's log, and its errors in full")
	own.VisitAll(func(f *flag.Flag) { flag.Var(f.Value, f.Name, f.Usage) })
	switch err := flag.CommandLine.Parse(args); {
	case name == "help-all":
		return help(flag.CommandLine)
	case errors.Is(err, flag.ErrHelp) || name == "help":
		return help(own)
	case err != nil:
		return fmt.Errorf("%w; see wtc-beam %s --help", err, name)
	case flag.NArg() > 0:
		return fmt.Errorf("unexpected argument %q; put a glob in quotes, so that the shell leaves it", flag.Arg(0))
	}
	beam.Init() // in a worker, this does not return
	if *verbose {
		return action(context.Background())
	}
	slog.SetDefault(slog.New(slog.DiscardHandler))
	log.SetLogger(&log.Standard{Level: log.SevFatal})
	return action(context.Background())
}

// listVar adds a flag that may be repeated.
func listVar(flags *flag.FlagSet, values *[]string, name, usage string) {
	flags.Func(name, usage, func(value string) error {
		*values = append(*values, value)
		return nil
	})
}

// settingVars adds a flag for each of a query's settings, named by its letter if it has one. Once the flags are
// parsed, the function that it returns makes a query with their values, and no text.
func settingVars(flags *flag.FlagSet, all iter.Seq[*querysettings.Setting]) func() wtc.Query {
	var q wtc.Query
	var afterParsing []func()
	for s := range all {
		switch name := cmp.Or(s.Letter, s.Name); {
		case s.Switch != nil:
			on := flags.Bool(name, false, s.Help)
			afterParsing = append(afterParsing, func() {
				if *on {
					s.Switch(&q)
				}
			})
		case s.Number != nil:
			n := flags.Int(name, 0, s.Help)
			afterParsing = append(afterParsing, func() { s.Number(&q, *n) })
		default:
			flags.Func(name, s.Help, func(text string) error { return s.Text(&q, text) })
		}
	}
	return func() wtc.Query {
		for _, set := range afterParsing {
			set()
		}
		return q
	}
}

func help(flags *flag.FlagSet) error {
	_, err := fmt.Print(usage, "\n")
	flags.SetOutput(os.Stdout)
	flags.PrintDefaults()
	return err
}

// notice writes one line on standard error, with any control characters spelled out.
func notice(message string) {
	fmt.Fprintln(os.Stderr, "wtc-beam:", terminal.Escape(message, false))
}

// A task's error is wrapped in these two markers, so that execute can find it in the runner's much
// longer message.
const taskErrorStart, taskErrorEnd = "wtc-beam task failed {", "} end of task error"

func taskError(err error) error {
	if err == nil {
		return nil
	}
	return fmt.Errorf("%s%w%s", taskErrorStart, err, taskErrorEnd)
}

// runsHere reports whether the job is to run in this process, without Beam, because the flags name no outside
// runner. Left to itself, Beam would start its local runner, Prism, which listens on all interfaces with no
// authentication, and has no setting to prevent that.
func runsHere() bool {
	return *jobopts.Endpoint == "" && slices.Contains([]string{"", "prism", "PrismRunner"}, flag.Lookup("runner").Value.String())
}

// awaitsJob reports whether the job will have ended when [execute] returns. Some of Beam's flags have a job only
// started, stored or drawn.
func awaitsJob() bool {
	value := func(name string) string { return flag.Lookup(name).Value.String() }
	return runsHere() || !*jobopts.Async && value("dry_run") == "false" && value("template_location") == "" && value("runner") != "dot"
}

// execute runs a job. If [runsHere] is true, it calls the function here. Otherwise it has Beam run the pipeline
// that assemble makes.
//
// Beam returns no error for a job that was cancelled or drained, nor if it loses sight of the job. So a job counts
// as finished only if confirm, which looks at what the job has written, returns no error.
func execute(ctx context.Context, assemble func(beam.Scope), here, confirm func() error) error {
	if runsHere() {
		return here()
	}
	p, s := beam.NewPipelineWithRoot()
	assemble(s)
	err := beamx.Run(ctx, p)
	if err == nil && awaitsJob() {
		if err := confirm(); err != nil {
			return fmt.Errorf("the job has not finished, and may have been cancelled: %w", err)
		}
	}
	if err == nil || flag.Lookup("verbose").Value.String() == "true" {
		return err
	}
	_, own, _ := strings.Cut(err.Error(), taskErrorStart)
	if own, _, found := strings.Cut(own, taskErrorEnd); found {
		return errors.New(own)
	}
	return fmt.Errorf("%s; --verbose shows more", strings.Join(strings.Fields(err.Error()), " "))
}
