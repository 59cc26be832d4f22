package main

import (
	"archive/tar"
	"bytes"
	"cmp"
	"compress/gzip"
	"context"
	"encoding/json"
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"

	"github.com/apache/beam/sdks/v2/go/pkg/beam"
	"github.com/apache/beam/sdks/v2/go/pkg/beam/register"

	"github.com/wtc/wtc"
	"github.com/wtc/wtc/internal/base/parallel"
	"github.com/wtc/wtc/internal/base/units"
	"github.com/wtc/wtc/internal/storage/shards"
)

func init() {
	register.DoFn3x1[context.Context, []byte, func([]byte), error](&listShards{})
	register.DoFn3x1[context.Context, []byte, func(int64), error](&buildShard{})
	register.DoFn3x1[context.Context, []byte, func(*int64) bool, error](&markComplete{})
}

func buildCommand(flags *flag.FlagSet) func(context.Context) error {
	glob := flags.String("input", "", "the files that match `GLOB`, in which ** crosses folders; plain or compressed")
	output := flags.String("output", "", "write the archives to `DIR`")
	size := flags.String("shard-size", "1G", "give each archive up to `SIZE` of the files, as they are stored, or else one file")
	var s settings
	var fields []string
	listVar(flags, &fields, "text-field", "read JSONL: each record is a document, whose text is its field `NAME`; may be repeated")
	flags.StringVar(&s.IDField, "id-field", "", "name each record by its field `NAME` (default: FILE#LINE)")
	flags.BoolVar(&s.SkipBad, "skip-bad", false, "skip and count the lines that are not valid records")
	flags.StringVar(&s.Encoding, "encoding", "", "read text that is not UTF-8 as `NAME` (default: a guess for each file)")
	return func(ctx context.Context) error {
		shardSize, ok := units.ParseSize(*size)
		if *glob == "" || *output == "" {
			return errors.New("give --input GLOB and --output DIR")
		} else if !ok {
			return fmt.Errorf("--shard-size takes a size such as 512M, not %q", *size)
		}
		dir, dirErr := absolute(*output)
		inputs, err := findInputs(ctx, *glob)
		if err = cmp.Or(dirErr, err); err != nil {
			return err
		}
		if len(fields) > 0 {
			s.TextField, fields = fields[0], fields[1:]
		}
		return build(ctx, dir, newPlan(inputs, shardSize, s, fields))
	}
}

func build(ctx context.Context, dir string, p plan) error {
	names, err := namesIn(ctx, dir)
	if err != nil {
		return err
	}
	left, err := p.unfinished(dir, names)
	encoded, encodeErr := json.Marshal(p)
	err = cmp.Or(err, encodeErr)
	if err == nil {
		err = publish(ctx, dir+"/"+shards.Started, bytes.NewReader(encoded))
	}
	if err == nil && len(left) > 0 && slices.Contains(names, shards.Complete) {
		err = remove(ctx, dir+"/"+shards.Complete)
	}
	if err != nil {
		return err
	}
	notice(fmt.Sprintf("building %d of the %d archives of %s", len(left), len(p.Shards), dir))
	err = execute(ctx, func(s beam.Scope) {
		work := beam.Reshuffle(s, beam.ParDo(s, &listShards{dir}, beam.Impulse(s)))
		beam.ParDo0(s, &markComplete{dir}, beam.Impulse(s), beam.SideInput{Input: beam.ParDo(s, &buildShard{dir}, work)})
	}, func() error {
		// Each build keeps about two cores busy, even where one thread must parse its records.
		err := parallel.For(ctx, max(1, parallel.Threads(0)/2), len(left), func(t parallel.Task) error {
			return left[t.Index].publish(ctx, dir, func(int64) {})
		})
		if err != nil {
			return err
		}
		return complete(ctx, dir)
	}, func() error { return confirmComplete(ctx, dir, p) })
	if err == nil && awaitsJob() {
		notice(dir + " is complete")
	}
	return err
}

// listShards emits each shard of the plan that is yet to be built, as JSON.
type listShards struct{ Dir string }

func (f *listShards) ProcessElement(ctx context.Context, _ []byte, emit func([]byte)) error {
	p, err := readPlan(ctx, f.Dir)
	if err != nil {
		return taskError(err)
	}
	left, err := p.missingFrom(ctx, f.Dir)
	for _, s := range left {
		encoded, _ := json.Marshal(s) // this cannot fail, since s was read from JSON
		emit(encoded)
	}
	return taskError(err)
}

// missingFrom is [plan.unfinished] for the files that a folder has now.
func (p plan) missingFrom(ctx context.Context, dir string) ([]shard, error) {
	names, err := namesIn(ctx, dir)
	if err != nil {
		return nil, err
	}
	return p.unfinished(dir, names)
}

// buildShard builds each shard that it is given, and emits the shard's number of documents.
type buildShard struct{ Dir string }

func (f *buildShard) ProcessElement(ctx context.Context, encoded []byte, emit func(int64)) error {
	var s shard
	if err := json.Unmarshal(encoded, &s); err != nil {
		return err
	}
	return taskError(s.publish(ctx, f.Dir, emit))
}

// publish builds the shard's archive in the folder dir. If dir is in a bucket, the archive is built in a local
// file, and then uploaded.
func (s shard) publish(ctx context.Context, dir string, emit func(int64)) error {
	path := dir + "/" + s.Name
	if isLocal(path) {
		return s.build(ctx, path, emit)
	}
	return withScratch(s.Name, func(scratch string) error {
		if err := s.build(ctx, scratch, emit); err != nil {
			return err
		}
		built, err := os.Open(scratch)
		if err != nil {
			return err
		}
		defer built.Close()
		return publish(ctx, path, built)
	})
}

// build writes the shard's archive to path. It streams the inputs to wtc.Build as a tar file, so
// that each input keeps its name.
func (s shard) build(ctx context.Context, path string, emit func(int64)) error {
	r, w := io.Pipe()
	defer r.Close()
	go func() { w.CloseWithError(s.writeTar(ctx, w)) }()
	plain := strings.NewReplacer("standard input: ", "", "reading standard input: ", "")
	summary, err := wtc.Build(ctx, path, []string{"-"}, wtc.WriteOptions{
		Force: true, Stdin: r, Unpack: wtc.UnpackAll, Notice: func(message string) { notice(plain.Replace(message)) },
		TextField: s.TextField, TextFields: s.MoreTextFields, IDField: s.IDField, SkipBad: s.SkipBad, Encoding: s.Encoding,
	})
	if err != nil {
		return errors.New(plain.Replace(err.Error()))
	}
	emit(summary.Documents)
	return nil
}

func (s shard) writeTar(ctx context.Context, w io.Writer) error {
	members := tar.NewWriter(w)
	for _, in := range s.Inputs {
		err := withReader(ctx, in.Path, func(r io.Reader) error {
			// GCS decompresses an object whose Content-Encoding is gzip, and then does not know its size.
			if object, ok := r.(interface{ Remain() int64 }); ok && object.Remain() < 0 {
				return in.writeUnsized(members, r)
			}
			return in.write(members, r)
		})
		if err != nil {
			return err
		}
	}
	return members.Close()
}

// write adds the input to a tar file.
func (in input) write(members *tar.Writer, contents io.Reader) error {
	err := members.WriteHeader(&tar.Header{Name: in.Name, Size: in.Size, Mode: 0o644, ModTime: in.Modified, Format: tar.FormatPAX})
	if err == nil {
		err = copyFrom(members, contents, in.Path)
	}
	if errors.Is(err, tar.ErrWriteTooLong) || err == nil && members.Flush() != nil {
		return fmt.Errorf("%s has changed since the build began; run it again", in.Path)
	}
	return err
}

// writeUnsized is write for an input that arrives decompressed. It learns the size by way of a local copy.
func (in input) writeUnsized(members *tar.Writer, contents io.Reader) error {
	return withScratch("input", func(scratch string) error {
		f, err := os.Create(scratch)
		if err != nil {
			return err
		}
		defer f.Close()
		in.Size, err = io.Copy(f, contents)
		if err != nil {
			return fmt.Errorf("reading %s: %w", in.Path, err)
		}
		if _, err := gzip.NewReader(io.NewSectionReader(f, 0, in.Size)); err != nil { // unless it was compressed twice
			in.Name = strings.TrimSuffix(in.Name, ".gz")
		}
		return in.write(members, io.NewSectionReader(f, 0, in.Size))
	})
}

// markComplete writes the folder's list of shards. It runs only after every shard is built, because
// it takes buildShard's results as a side input.
type markComplete struct{ Dir string }

func (f *markComplete) ProcessElement(ctx context.Context, _ []byte, _ func(*int64) bool) error {
	return taskError(complete(ctx, f.Dir))
}

func complete(ctx context.Context, dir string) error {
	p, err := readPlan(ctx, dir)
	if err != nil {
		return err
	}
	list, err := p.listBuilt(ctx, dir)
	if err != nil {
		return err
	}
	return publish(ctx, dir+"/"+shards.Complete, strings.NewReader(list))
}

// confirmComplete returns an error unless a folder has all the shards of a plan, and the list of those.
func confirmComplete(ctx context.Context, dir string, p plan) error {
	want, err := p.listBuilt(ctx, dir)
	if err != nil {
		return err
	}
	list, err := readFile(ctx, dir+"/"+shards.Complete)
	if err == nil && string(list) != want {
		return fmt.Errorf("%s/%s is from another build; run the build again", dir, shards.Complete)
	}
	return err
}

// listBuilt returns what the file [shards.Complete] holds for a plan. It fails if the folder lacks any of the shards.
func (p plan) listBuilt(ctx context.Context, dir string) (string, error) {
	left, err := p.missingFrom(ctx, dir)
	if err != nil {
		return "", err
	} else if len(left) > 0 {
		return "", fmt.Errorf("%s/%s is missing; run the build again", dir, left[0].Name)
	}
	var list strings.Builder
	for _, s := range p.Shards {
		list.WriteString(s.Name + "\n")
	}
	return list.String(), nil
}
