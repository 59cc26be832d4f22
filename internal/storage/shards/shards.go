// Package shards finds the archives that a list of paths stands for.
//
// A file stands for itself. A folder stands for its *.wtc files, in the byte order of their names.
// If one of those files went missing, a search would silently give fewer results. So a folder may
// also have a list of its archives, [Complete], and must then have exactly the archives on the
// list. A path that ends in /** also stands for the archives in the folder's subfolders, at any depth.
package shards

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/wtc/wtc/internal/base/advice"
)

const (
	// Extension ends the name of an archive.
	Extension = ".wtc"
	// Complete is the file that lists a folder's archives, one name a line.
	Complete = "_COMPLETE"
	// Started is the file that marks a folder whose build has begun. Such a folder must not be read
	// until it also has [Complete].
	Started = "_STARTED"
)

// Find returns the archives that the paths stand for, in the order of the paths. An archive that is
// reached twice is returned once.
func Find(paths []string) (archives []string, _ error) {
	if len(paths) == 0 {
		return nil, errors.New("no archive is named")
	}
	for _, path := range paths {
		found, err := archivesAt(path)
		if err != nil {
			return nil, err
		}
		archives = append(archives, found...)
	}
	if len(archives) == 1 {
		return archives, nil
	}
	return distinct(archives), nil
}

// archivesAt returns the archives that one path stands for.
func archivesAt(path string) ([]string, error) {
	if dir, recursive := CutRecursive(path); recursive {
		return inTree(dir)
	} else if !isFolder(path) {
		return []string{path}, nil
	}
	f, err := readFolder(path)
	if err != nil {
		return nil, err
	}
	archives, err := f.archives()
	if err == nil && len(archives) == 0 {
		if message := Notice(path); message != "" {
			return nil, fmt.Errorf("%s is a folder with no *%s of its own, and %s", path, Extension, message)
		}
		return nil, errNoArchives(path)
	}
	return archives, err
}

// IsFolder reports whether a path stands for a folder of archives, with or without its subfolders.
func IsFolder(path string) bool {
	_, recursive := CutRecursive(path)
	return recursive || isFolder(path)
}

func isFolder(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.IsDir()
}

// A folder is a folder's path, with the names of what it holds. A link counts as what it leads to.
type folder struct {
	path              string
	files, subfolders []string
}

func readFolder(path string) (folder, error) {
	entries, err := os.ReadDir(path)
	return folderOf(path, entries), err
}

func folderOf(path string, entries []fs.DirEntry) folder {
	f := folder{path: path}
	for _, entry := range entries {
		if entry.IsDir() || entry.Type() == fs.ModeSymlink && isFolder(join(path, entry.Name())) {
			f.subfolders = append(f.subfolders, entry.Name())
		} else {
			f.files = append(f.files, entry.Name())
		}
	}
	return f
}

// archives returns the paths of the folder's own archives, which may be none.
func (f folder) archives() ([]string, error) {
	names, err := checked(f.path, f.files, func() ([]byte, error) { return os.ReadFile(join(f.path, Complete)) })
	for i, name := range names {
		names[i] = join(f.path, name)
	}
	return names, err
}

// join is [filepath.Join], but it keeps the folder's path as the user wrote it.
func join(dir, name string) string {
	return strings.TrimSuffix(dir, string(filepath.Separator)) + string(filepath.Separator) + name
}

// IsArchive reports whether a file in a folder has the name of an archive. A name that starts with
// "._" does not count, since macOS leaves such a file beside a copy.
func IsArchive(name string) bool {
	return strings.HasSuffix(name, Extension) && !strings.HasPrefix(name, "._")
}

// Choose returns the archives among the names of the files in the folder dir, sorted. If [Complete]
// is among the names, Choose calls read for that file's contents, and checks the archives against
// the list.
func Choose(dir string, names []string, read func() ([]byte, error)) ([]string, error) {
	archives, err := checked(dir, names, read)
	if err == nil && len(archives) == 0 {
		return nil, errNoArchives(dir)
	}
	return archives, err
}

func errNoArchives(dir string) error {
	return fmt.Errorf("%s is a folder with no *%s in it; name an archive, or make one with %v", dir, Extension, advice.Build)
}

// checked is [Choose] for a folder that need not have any archive.
func checked(dir string, names []string, read func() ([]byte, error)) ([]string, error) {
	archives := slices.DeleteFunc(slices.Sorted(slices.Values(names)), func(name string) bool { return !IsArchive(name) })
	switch {
	case slices.Contains(names, Complete):
		list, err := read()
		if err == nil {
			err = compare(dir, archives, string(list))
		}
		if err != nil {
			return nil, err
		}
	case slices.Contains(names, Started):
		return nil, fmt.Errorf("%s is unfinished, as it has %s and no %s; run its build again", dir, Started, Complete)
	}
	return archives, nil
}

// compare returns an error unless the folder's archives are exactly those on the list.
func compare(dir string, archives []string, list string) error {
	listed := strings.FieldsFunc(strings.TrimPrefix(list, "\ufeff"), func(r rune) bool { return r == '\n' || r == '\r' })
	slices.Sort(listed)
	for _, name := range listed {
		if _, found := slices.BinarySearch(archives, name); !found {
			return fmt.Errorf("%s lacks %s, which its %s lists; restore that, or take it off the list: %w", dir, name, Complete, fs.ErrNotExist)
		}
	}
	for _, name := range archives {
		if _, found := slices.BinarySearch(listed, name); !found {
			return fmt.Errorf("%s has %s, which its %s does not list; add it to the list, or move it away", dir, name, Complete)
		}
	}
	return nil
}

// distinct drops each path that leads to the same file as an earlier path. It keeps a path that
// leads nowhere, so that opening it reports the error.
func distinct(paths []string) []string {
	seen := map[[2]int64][]fs.FileInfo{}
	return slices.DeleteFunc(paths, func(path string) bool {
		info, err := os.Stat(path)
		if err != nil {
			return false
		}
		key := [2]int64{info.Size(), info.ModTime().UnixNano()}
		seen[key] = append(seen[key], info)
		return slices.ContainsFunc(seen[key][:len(seen[key])-1], func(other fs.FileInfo) bool { return os.SameFile(info, other) })
	})
}
