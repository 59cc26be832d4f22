package wtc

import (
	"errors"
	"io"
	"io/fs"
	"path"
	"slices"
	"strings"
	"time"

	"github.com/wtc/wtc/internal/corpus"
)

// FS returns the documents as a read-only file system. Its files are also
// [io.Seeker]s, and decode only what is read. The first use loads all the names.
// A name that is not valid UTF-8 is no valid path, and cannot be opened.
func (a *Archive) FS() fs.FS { return archiveFS{a} }

type archiveFS struct{ archive *Archive }

func (f archiveFS) Open(name string) (fs.File, error) {
	fail := func(err error) (fs.File, error) { return nil, &fs.PathError{Op: "open", Path: name, Err: err} }
	if !fs.ValidPath(name) {
		return fail(fs.ErrInvalid)
	}
	docs, err := f.archive.byName()
	if err != nil {
		return fail(err)
	}
	if name == "." {
		return &folder{folderInfo(name), "", docs}, nil
	}
	if i, found := searchName(docs, name); found {
		return &file{info: documentInfo(docs[i]), Reader: f.archive.corpus.NewReader(docs[i])}, nil
	}
	if docs = inFolder(docs, name); len(docs) > 0 {
		return &folder{folderInfo(name), name + "/", docs}, nil
	}
	return fail(fs.ErrNotExist)
}

func searchName(docs []corpus.Document, name string) (int, bool) {
	return slices.BinarySearchFunc(docs, name, func(d corpus.Document, name string) int { return strings.Compare(d.Name, name) })
}

// inFolder returns those of the sorted docs that are under a folder.
func inFolder(docs []corpus.Document, name string) []corpus.Document {
	lo, _ := searchName(docs, name+"/")
	hi, _ := searchName(docs, name+string(rune('/'+1)))
	return docs[lo:hi]
}

type fileInfo struct {
	name    string
	size    int64
	mode    fs.FileMode
	modTime time.Time
}

func documentInfo(d corpus.Document) fileInfo {
	return fileInfo{d.Name, int64(d.End.Byte - d.Start.Byte), d.Mode, d.ModTime}
}

func folderInfo(name string) fileInfo { return fileInfo{name: name, mode: fs.ModeDir | 0o555} }

func (i fileInfo) Name() string       { return path.Base(i.name) }
func (i fileInfo) Size() int64        { return i.size }
func (i fileInfo) Mode() fs.FileMode  { return i.mode }
func (i fileInfo) ModTime() time.Time { return i.modTime }
func (i fileInfo) IsDir() bool        { return i.mode.IsDir() }
func (i fileInfo) Sys() any           { return nil }

type file struct {
	*corpus.Reader
	info fileInfo
}

func (f *file) Stat() (fs.FileInfo, error) { return f.info, nil }
func (f *file) Close() error               { return nil }

type folder struct {
	info   fileInfo
	prefix string
	unread []corpus.Document
}

func (f *folder) Stat() (fs.FileInfo, error) { return f.info, nil }
func (f *folder) Close() error               { return nil }

func (f *folder) Read([]byte) (int, error) {
	return 0, &fs.PathError{Op: "read", Path: f.info.name, Err: errors.New("is a directory")}
}

func (f *folder) ReadDir(n int) ([]fs.DirEntry, error) {
	var entries []fs.DirEntry
	for len(f.unread) > 0 && (n <= 0 || len(entries) < n) {
		info, count := documentInfo(f.unread[0]), 1
		if child, _, nested := strings.Cut(info.name[len(f.prefix):], "/"); nested {
			info, count = folderInfo(child), len(inFolder(f.unread, f.prefix+child))
		}
		entries, f.unread = append(entries, fs.FileInfoToDirEntry(info)), f.unread[count:]
	}
	if n > 0 && len(entries) == 0 {
		return nil, io.EOF
	}
	return entries, nil
}
