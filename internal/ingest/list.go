// Package ingest turns paths into documents, and documents back into files.
package ingest

import (
	"cmp"
	"context"
	"fmt"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"github.com/bmatcuk/doublestar/v4"

	"github.com/wtc/wtc/internal/segment"
)

// Stdin is the path that stands for standard input, and StdinName is the name of
// the document read from it.
const (
	Stdin     = "-"
	StdinName = "stdin"
)

// A File is an input that has been found but not yet read.
type File struct {
	segment.Meta
	Path string
	Size int // 0 for a stream
	// Stream marks standard input or a pipe.
	Stream bool
}

// A Lister finds the files that paths stand for.
type Lister struct {
	// Include and Exclude filter the files inside folders. See [MatchGlob].
	Include, Exclude []string
	// Output is the archive being written, which is never an input.
	Output string
	// Notice is told of each file that is left out without being asked to.
	Notice func(string)

	output fs.FileInfo // nil unless Output exists
}

// Name returns the name of the document at a path: the path cleaned, with
// slashes, and with no volume and no leading "/" or "../". It is empty for a
// folder such as ".", which adds nothing to the names inside it.
func Name(p string) string {
	return path.Clean("/" + filepath.ToSlash(p[len(filepath.VolumeName(p)):]))[1:]
}

// CheckGlobs returns an error for the first of globs that is not valid.
func CheckGlobs(globs []string) error {
	for _, glob := range globs {
		if !doublestar.ValidatePattern(glob) {
			return fmt.Errorf("%q is not a valid glob; close its brackets, or escape them with \\", glob)
		}
	}
	return nil
}

// MatchGlob reports whether a document's name matches a valid glob. A glob
// with no slash is held against the last element, and "**" crosses slashes.
func MatchGlob(glob, name string) bool {
	if !strings.Contains(glob, "/") {
		name = path.Base(name)
	}
	return doublestar.MatchUnvalidated(glob, name)
}

func matchAny(globs []string, name string) bool {
	return slices.ContainsFunc(globs, func(glob string) bool { return MatchGlob(glob, name) })
}

// List returns the files of paths in their order, those of a folder in the byte
// order of their names.
func (l Lister) List(ctx context.Context, paths []string) ([]File, error) {
	if err := CheckGlobs(slices.Concat(l.Include, l.Exclude)); err != nil {
		return nil, err
	}
	l.output, _ = os.Lstat(l.Output)
	var files []File
	for _, p := range paths {
		found, err := l.expand(ctx, p)
		if err != nil {
			return nil, err
		}
		files = append(files, found...)
	}
	if len(paths) == 1 {
		return files, nil
	}
	return l.dropRepeats(files)
}

func (l Lister) expand(ctx context.Context, p string) ([]File, error) {
	if p == Stdin {
		return []File{{Meta: segment.Meta{Name: StdinName, Mode: 0o644}, Path: p, Stream: true}}, nil
	}
	info, err := os.Stat(p)
	switch {
	case err != nil:
		return nil, err
	case os.SameFile(info, l.output):
		return nil, fmt.Errorf("%s is both an input and the output; name another output", p)
	case !info.IsDir():
		return []File{newFile(p, Name(p), info)}, nil
	}
	files, err := l.walk(ctx, nil, p, Name(p))
	slices.SortFunc(files, func(a, b File) int { return cmp.Compare(a.Name, b.Name) })
	return files, err
}

func newFile(p, name string, info fs.FileInfo) File {
	f := File{Meta: segment.Meta{Name: name, Mode: info.Mode().Perm()}, Path: p, Stream: !info.Mode().IsRegular()}
	if !f.Stream {
		f.Size, f.ModTime = int(info.Size()), info.ModTime()
	}
	return f
}

func (l Lister) walk(ctx context.Context, files []File, dir, dirName string) ([]File, error) {
	entries, err := os.ReadDir(dir)
	if err = cmp.Or(err, ctx.Err()); err != nil {
		return nil, err
	}
	// Cleaning the path would change its meaning where ".." follows a link.
	if !os.IsPathSeparator(dir[len(dir)-1]) {
		dir += string(filepath.Separator)
	}
	for _, entry := range entries {
		p, name := dir+entry.Name(), path.Join(dirName, entry.Name())
		switch {
		case matchAny(l.Exclude, name):
		case entry.IsDir():
			if files, err = l.walk(ctx, files, p, name); err != nil {
				return nil, err
			}
		case len(l.Include) > 0 && !matchAny(l.Include, name):
		case !entry.Type().IsRegular():
			l.Notice("skipped " + p + ": not a regular file")
		default:
			info, err := entry.Info()
			if err != nil {
				return nil, err
			}
			if os.SameFile(info, l.output) {
				l.Notice("skipped " + p + ": it is the output")
			} else {
				files = append(files, newFile(p, name, info))
			}
		}
	}
	return files, nil
}

// dropRepeats keeps one of each file that several paths led to. Different files
// whose names clash could not both be restored, so they are an error.
func (l Lister) dropRepeats(files []File) ([]File, error) {
	clash := func(a, b File) error {
		return fmt.Errorf("%s and %s would both take the name %s; give paths from a folder above both", a.Path, b.Path, a.Name)
	}
	byName := make(map[string]int, len(files))
	kept := files[:0]
	for _, f := range files {
		i, seen := byName[f.Name]
		switch {
		case !seen:
			byName[f.Name], kept = len(kept), append(kept, f)
		case samePath(kept[i].Path, f.Path):
			l.Notice("skipped " + f.Path + ": it was given before")
		default:
			return nil, clash(kept[i], f)
		}
	}
	for _, f := range kept {
		for dir := path.Dir(f.Name); dir != "."; dir = path.Dir(dir) {
			if i, seen := byName[dir]; seen {
				return nil, clash(kept[i], f)
			}
		}
	}
	return kept, nil
}

func samePath(a, b string) bool {
	if a == Stdin || b == Stdin {
		return a == b
	}
	infoA, errA := os.Stat(a)
	infoB, errB := os.Stat(b)
	return errA == nil && errB == nil && os.SameFile(infoA, infoB)
}
