package main

import (
	"cmp"
	"context"
	"crypto/sha256"
	"encoding/json"
	"fmt"
	"os"
	"slices"
	"strings"
	"time"
	"unicode/utf8"

	"github.com/apache/beam/sdks/v2/go/pkg/beam/io/filesystem"

	"github.com/wtc/wtc/internal/base/parallel"
	"github.com/wtc/wtc/internal/storage/shards"
	"github.com/wtc/wtc/internal/text/document"
)

// A plan is all the work of a build. It is stored in the output folder's file [shards.Started], where the workers
// read it, so that the pipeline that is sent to the runner stays small.
type plan struct{ Shards []shard }

// A shard is one archive of the output. Its name includes a hash of its settings, and of its inputs' names, sizes
// and times. So a shard that exists is finished and up to date, and building it twice does no harm.
type shard struct {
	Name   string
	Inputs []input
	settings
	MoreTextFields []string `json:",omitempty"`
}

// settings holds the flags that say how the inputs are read. A shard's hash covers the name of this type and of
// each field. So those names must not change, or a build could not resume a folder that an earlier version began.
type settings struct {
	TextField, IDField, Encoding string
	SkipBad                      bool
}

type input struct {
	Path, Name string
	Size       int64
	Modified   time.Time
}

// requestsAtOnce is how many files the launcher asks a file system about at a time.
const requestsAtOnce = 32

// findInputs returns the files that match a glob, in the order of their paths.
func findInputs(ctx context.Context, glob string) (inputs []input, err error) {
	paths, err := matching(ctx, glob)
	if err != nil {
		return nil, err
	}
	err = withFS(ctx, glob, func(fs filesystem.Interface) error {
		inputs = make([]input, len(paths))
		return parallel.For(ctx, requestsAtOnce, len(paths), func(t parallel.Task) (err error) {
			inputs[t.Index], err = describe(ctx, fs, paths[t.Index])
			return err
		})
	})
	// Some tools mark a folder in a bucket by an empty object of the folder's own name.
	inputs = slices.DeleteFunc(inputs, func(in input) bool {
		next, _ := slices.BinarySearch(paths, in.Path+"/")
		return in.Size == 0 && next < len(paths) && strings.HasPrefix(paths[next], in.Path+"/")
	})
	if err == nil && len(inputs) == 0 {
		err = fmt.Errorf("no file matches %s; give a glob such as 'data/*.jsonl.gz'", glob)
	}
	return inputs, err
}

func describe(ctx context.Context, fs filesystem.Interface, path string) (in input, err error) {
	if info, err := os.Stat(path); isLocal(path) && err == nil && !info.Mode().IsRegular() {
		return in, fmt.Errorf("%s is not a file; give a glob of files alone, such as '%s/*'", path, path)
	} else if !utf8.ValidString(path) || !isLocal(path) && strings.ContainsAny(path, "?#%") {
		return in, fmt.Errorf("a name such as %s cannot pass through Beam; rename it", path)
	}
	_, remote, _ := strings.Cut(path, "://")
	in.Name = document.Name(cmp.Or(remote, path))
	in.Path, err = absolute(path)
	if err == nil {
		in.Size, err = fs.Size(ctx, path)
	}
	if dated, ok := fs.(filesystem.LastModifiedGetter); ok && err == nil {
		in.Modified, err = dated.LastModified(ctx, path)
	}
	in.Modified = in.Modified.UTC()
	return in, err
}

// newPlan groups inputs, in their order, into shards of at most size bytes or of one file.
func newPlan(inputs []input, size int64, s settings, moreTextFields []string) (p plan) {
	for len(inputs) > 0 {
		n, sum := 1, inputs[0].Size
		for ; n < len(inputs) && sum+inputs[n].Size <= size; n++ {
			sum += inputs[n].Size
		}
		hash := sha256.New()
		fmt.Fprintf(hash, "%#v", s)
		for _, field := range moreTextFields {
			fmt.Fprintf(hash, "%q", field)
		}
		for _, in := range inputs[:n] {
			fmt.Fprintf(hash, "%q %d %d", in.Name, in.Size, in.Modified.UnixNano())
		}
		name := fmt.Sprintf("%06d-%.6x%s", len(p.Shards), hash.Sum(nil), shards.Extension)
		p.Shards, inputs = append(p.Shards, shard{name, inputs[:n], s, moreTextFields}), inputs[n:]
	}
	return p
}

func readPlan(ctx context.Context, dir string) (p plan, err error) {
	data, err := readFile(ctx, dir+"/"+shards.Started)
	if err == nil {
		err = json.Unmarshal(data, &p)
	}
	return p, err
}

// unfinished returns the shards that are not among the names of a folder's files. It fails if the
// folder has any other archive, whose documents would count twice.
func (p plan) unfinished(dir string, names []string) (left []shard, _ error) {
	found := map[string]bool{}
	for _, name := range names {
		found[name] = shards.IsArchive(name)
	}
	for _, s := range p.Shards {
		if !found[s.Name] {
			left = append(left, s)
		}
		delete(found, s.Name)
	}
	for _, name := range names {
		if found[name] {
			return nil, fmt.Errorf("%s/%s is from other inputs or flags; remove such shards, or build into an empty folder", dir, name)
		}
	}
	return left, nil
}
