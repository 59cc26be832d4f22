package shards

import (
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/wtc/wtc/internal/base/advice"
)

// anyDepth is the last element of a path that takes subfolders too. It has that meaning in a glob as well.
const anyDepth = "**"

// Recursive returns the path that stands for the archives of a folder and of all its subfolders. It returns any
// path that is not a folder's as it is.
func Recursive(path string) string {
	if _, already := CutRecursive(path); already || !isFolder(path) {
		return path
	}
	return join(path, anyDepth)
}

// CutRecursive undoes [Recursive], and reports whether the path takes subfolders.
func CutRecursive(path string) (_ string, recursive bool) {
	if dir, last := filepath.Split(path); dir != "" && last == anyDepth {
		return dir, true
	}
	return path, false
}

// A walk remembers the folders that it has entered, since links may lead to one again.
type walk map[string]bool

// enters reports whether a folder is new to the walk.
func (w walk) enters(dir string) bool {
	if resolved, err := filepath.EvalSymlinks(dir); err == nil {
		dir = resolved
	}
	if absolute, err := filepath.Abs(dir); err == nil {
		dir = absolute
	}
	entered := w[dir]
	w[dir] = true
	return !entered
}

// inTree returns the archives of a folder and of all its subfolders, in the byte order of their paths. Each
// folder is held to its own [Complete] and [Started].
func inTree(top string) (all []string, _ error) {
	for w, queue := (walk{}), []string{top}; len(queue) > 0; queue = queue[1:] {
		if !w.enters(queue[0]) {
			continue
		}
		f, err := readFolder(queue[0])
		if err != nil {
			return nil, err
		}
		archives, err := f.archives()
		if err != nil {
			return nil, err
		}
		all = append(all, archives...)
		for _, name := range f.subfolders {
			queue = append(queue, join(f.path, name))
		}
	}
	if len(all) == 0 {
		return nil, errNoArchives(top)
	}
	slices.Sort(all)
	return all, nil
}

// Notice returns a line for the user if the subfolders of a folder among the paths hold an archive that the
// paths do not stand for, and otherwise "". It looks at the nearest subfolders first, and gives up on a large
// tree, which it then says.
func Notice(paths ...string) string {
	var taken []string
	for _, path := range paths {
		if _, recursive := CutRecursive(path); recursive || !isFolder(path) {
			continue
		}
		if taken == nil && len(paths) > 1 {
			taken, _ = Find(paths) // whoever opens the archives reports any error
			for i := range taken {
				taken[i], _ = filepath.Abs(taken[i])
			}
			slices.Sort(taken)
		}
		archive, complete := lookBelow(path, func(archive string) bool {
			absolute, _ := filepath.Abs(archive)
			_, found := slices.BinarySearch(taken, absolute)
			return !found
		})
		way := fmt.Sprintf("%v takes subfolders too, as does the path '%s'", advice.Recursive, join(path, anyDepth))
		if archive != "" {
			return fmt.Sprintf("the archives in subfolders, such as %s, are left out; %s", archive, way)
		} else if !complete {
			return fmt.Sprintf("any archives in the subfolders of %s are left out, and there are too many files there to check; %s", path, way)
		}
	}
	return ""
}

// lookBelow returns an archive in the subfolders of top that is wanted. If it finds none, it reports whether it
// has looked everywhere. It passes over a folder that cannot be read.
func lookBelow(top string, wanted func(archive string) bool) (archive string, complete bool) {
	// The budget counts entries, and allows a few milliseconds. To open a folder costs as much as many entries.
	const folderCost = 50
	budget, w := 20_000, walk{}
	w.enters(top)
	f, _ := readFolder(top)
	for queue := []folder{f}; len(queue) > 0; queue = queue[1:] {
		for _, name := range queue[0].subfolders {
			dir := join(queue[0].path, name)
			if budget <= 0 {
				return "", false
			} else if !w.enters(dir) {
				continue
			}
			entries := firstEntries(dir, budget)
			f := folderOf(dir, entries)
			if i := slices.IndexFunc(f.files, func(name string) bool { return IsArchive(name) && wanted(join(dir, name)) }); i >= 0 {
				return join(dir, f.files[i]), true
			} else if len(entries) == budget {
				return "", false
			}
			budget, queue = budget-folderCost-len(entries), append(queue, f)
		}
	}
	return "", true
}

// firstEntries returns up to n entries of a folder, sorted by name, or as many as can be read.
func firstEntries(dir string, n int) []fs.DirEntry {
	f, err := os.Open(dir)
	if err != nil {
		return nil
	}
	defer f.Close()
	entries, _ := f.ReadDir(n)
	slices.SortFunc(entries, func(a, b fs.DirEntry) int { return strings.Compare(a.Name(), b.Name()) })
	return entries
}
