package ingest

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path"
	"slices"
	"strings"
	"time"

	"github.com/wtc/wtc/internal/base/access"
	"github.com/wtc/wtc/internal/base/glob"
	"github.com/wtc/wtc/internal/text/compressed"
	"github.com/wtc/wtc/internal/text/document"
)

// Stdin is the path that stands for standard input.
const Stdin = "-"

// A File is an input that has been found but not yet read.
type File struct {
	document.Meta
	Path string
	Size int // 0 for a stream
	// Stream marks standard input or a pipe. Named marks a file that was given by its own path, and
	// not found in a folder.
	Stream, Named bool

	base    uint32 // as in a [document.Origin]
	readers access.Readers
}

// A Folder is a folder that was given by its own path.
type Folder struct {
	Path, Name string
	Base       uint32 // as in a [document.Origin]
}

// A Lister finds the files that paths stand for.
type Lister struct {
	FileSystem FileSystem
	glob.Filter
	// Unpack says that compressed files in folders will be opened. Such a file is then listed even if
	// no including glob matches it, since one may match its members.
	Unpack bool
	// Output is the archive being written, which is never an input.
	Output    string
	StdinName string // the name of the document that is read from standard input
	Notices   *Notices
	maxFiles  int // if 0, the usual limit

	// Folders is set by List to the folders among its paths.
	Folders []Folder
	// LeftOut is set by List to the names of the files and folders that the filter left out. A folder's name ends
	// with a slash there.
	LeftOut []string

	output fs.FileInfo // nil unless Output exists
	files  []File
	// base and reach belong to the folder that is being listed. reach is the users who may get at the files in it.
	base  uint32
	reach access.Readers
}

// List returns the files of paths in their order. The files of a folder go in the byte order of
// their names, after the folder itself.
func (l *Lister) List(ctx context.Context, paths []string) ([]File, error) {
	l.output, _ = os.Stat(l.Output)
	for _, p := range paths {
		if err := l.expand(ctx, p); err != nil {
			return nil, err
		}
	}
	if len(paths) == 1 {
		return l.files, nil
	}
	return l.dropRepeats(l.files)
}

// expand lists the files that one path stands for.
func (l *Lister) expand(ctx context.Context, p string) error {
	if p == Stdin {
		l.files = append(l.files, File{Meta: document.Meta{Name: l.StdinName, Mode: usualFileMode}, Path: p, Stream: true, Named: true})
		return nil
	}
	// A symbolic link that is given by its own path is followed. If it leads nowhere, it is stored as a link.
	info, err := l.FileSystem.stat(p)
	if errors.Is(err, fs.ErrNotExist) {
		info, err = l.FileSystem.lstat(p)
	}
	if err != nil {
		return err
	}
	l.base, l.reach = l.FileSystem.situate(p, l.Output)
	switch {
	case os.SameFile(info, l.output):
		return fmt.Errorf("%s is both an input and the archive; leave it out, or name another archive", p)
	case info.IsDir():
		l.Folders = append(l.Folders, Folder{p, document.Name(p), l.base})
		return l.walk(ctx, p, document.Name(p), info)
	default:
		return l.add(p, document.Name(p), info, true)
	}
}

func (l *Lister) add(p, name string, info fs.FileInfo, named bool) (err error) {
	f := File{Meta: document.Meta{Name: name, Mode: l.FileSystem.mode(info), ModTime: info.ModTime()}, Path: p, Named: named, base: l.base, readers: l.reach}
	switch info.Mode().Type() {
	case 0:
		f.Size, f.readers = int(info.Size()), l.reach.And(l.FileSystem.readers(p, info))
	case fs.ModeDir:
		f.Kind = document.Folder
	case fs.ModeSymlink:
		f.Kind = document.Link
		f.Target, err = l.FileSystem.readLink(p)
	default:
		f.Stream, f.ModTime, f.readers = true, time.Time{}, access.Readers{} // as for standard input
	}
	l.files = append(l.files, f)
	if len(l.files) > cmp.Or(l.maxFiles, maxFiles) {
		return errTooMany()
	}
	return cmp.Or(err, checkNames(f.Meta, p))
}

// walk lists the folder at the path dir, whose document is named dirName, and all that is in it.
func (l *Lister) walk(ctx context.Context, dir, dirName string, info fs.FileInfo) error {
	entries, err := l.FileSystem.readDir(dir)
	err = cmp.Or(err, ctx.Err())
	if err == nil && dirName != "" {
		err = l.add(dir, dirName, info, false)
	}
	if err != nil {
		return err
	}
	slices.SortStableFunc(entries, func(a, b fs.DirEntry) int { return strings.Compare(sortKey(a), sortKey(b)) })
	before, outer := len(l.files), l.reach
	l.reach = outer.And(l.FileSystem.readers(dir, info))
	defer func() { l.reach = outer }()
	for _, entry := range entries {
		if err := l.visit(ctx, l.FileSystem.join(dir, entry.Name()), path.Join(dirName, entry.Name()), entry); err != nil {
			return err
		}
	}
	if l.Limited() && len(l.files) == before && dirName != "" {
		l.files = l.files[:before-1] // the filter wants nothing in this folder, so drop the folder too
	}
	return nil
}

// sortKey sorts a folder as the names inside it sort: a/b comes after a.txt.
func sortKey(entry fs.DirEntry) string {
	if entry.IsDir() {
		return entry.Name() + "/"
	}
	return entry.Name()
}

// visit lists one entry of a folder, unless the filter leaves it out.
func (l *Lister) visit(ctx context.Context, p, name string, entry fs.DirEntry) error {
	mayHold := entry.IsDir() || l.Unpack && entry.Type().IsRegular() && compressed.ByName(name) != nil
	l.Notices.Idle.Offer(name, entry.IsDir())
	if l.Excludes(name, entry.IsDir()) || !mayHold && !l.Includes(name) {
		if entry.IsDir() {
			name += "/"
		}
		l.LeftOut = append(l.LeftOut, name)
		return nil
	}
	info, err := entry.Info()
	switch {
	case err != nil:
		return err
	case info.IsDir():
		return l.walk(ctx, p, name, info)
	case info.Mode().Type()&^fs.ModeSymlink != 0:
		l.Notices.add(skipped, "skipped "+p+": it is a pipe, a socket or a device")
	case os.SameFile(info, l.output):
		l.Notices.add(skipped, "skipped "+p+": it is the archive")
	default:
		return l.add(p, name, info, false)
	}
	return nil
}

// dropRepeats keeps one of each file that several paths led to. Different files
// whose names clash could not both be restored, so they are an error.
func (l *Lister) dropRepeats(files []File) ([]File, error) {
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
		case f.Kind == document.Folder && kept[i].Kind == document.Folder:
		case f.Kind == kept[i].Kind && f.Target == kept[i].Target && (f.Kind == document.Link || l.samePath(kept[i].Path, f.Path)):
			l.Notices.add(skipped, "skipped "+f.Path+": it was given before")
		default:
			return nil, clash(kept[i], f)
		}
	}
	for _, f := range kept {
		for dir := path.Dir(f.Name); dir != "."; dir = path.Dir(dir) {
			if i, seen := byName[dir]; seen && kept[i].Kind != document.Folder {
				return nil, clash(kept[i], f)
			}
		}
	}
	return kept, nil
}

func (l *Lister) samePath(a, b string) bool {
	if a == Stdin || b == Stdin {
		return a == b
	}
	infoA, errA := l.FileSystem.stat(a)
	infoB, errB := l.FileSystem.stat(b)
	return errA == nil && errB == nil && os.SameFile(infoA, infoB)
}
