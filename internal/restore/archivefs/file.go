package archivefs

import (
	"errors"
	"io"
	"io/fs"
	"strings"
	"sync"
	"time"

	"github.com/wtc/wtc/internal/text/document"
)

type fileInfo struct {
	name    string
	size    int64
	mode    fs.FileMode
	modTime time.Time
}

func (i fileInfo) Name() string       { return i.name }
func (i fileInfo) Size() int64        { return i.size }
func (i fileInfo) Mode() fs.FileMode  { return i.mode }
func (i fileInfo) ModTime() time.Time { return i.modTime }
func (i fileInfo) IsDir() bool        { return i.mode.IsDir() }
func (i fileInfo) Sys() any           { return nil }

// A file is an open document that is not a folder. It implements [fs.File].
type file struct {
	*io.SectionReader
	info fileInfo
}

func (f *file) Stat() (fs.FileInfo, error) { return f.info, nil }
func (f *file) Close() error               { return nil }

// A lockedReader makes a reader safe for the parallel calls that an [io.ReaderAt] must allow.
type lockedReader struct {
	mu sync.Mutex
	at io.ReaderAt
}

func (r *lockedReader) ReadAt(p []byte, offset int64) (int, error) {
	r.mu.Lock()
	defer r.mu.Unlock()
	return r.at.ReadAt(p, offset)
}

// A folder is an open folder. It implements [fs.ReadDirFile].
type folder struct {
	node   node
	info   fileInfo
	unread []document.Document // the documents below the folder that ReadDir has not yet passed
}

func (f *folder) Stat() (fs.FileInfo, error) { return f.info, nil }
func (f *folder) Close() error               { return nil }

func (f *folder) Read([]byte) (int, error) {
	return 0, &fs.PathError{Op: "read", Path: f.info.name, Err: errors.New("is a directory")}
}

func (f *folder) ReadDir(n int) ([]fs.DirEntry, error) {
	var entries []fs.DirEntry
	for len(f.unread) > 0 && (n <= 0 || len(entries) < n) {
		name, _, nested := strings.Cut(f.unread[0].Name[len(f.node.prefix):], "/")
		child, _ := f.node.child(name)
		entries, f.unread = append(entries, fs.FileInfoToDirEntry(child.info(name))), f.unread[1:]
		for prefix := f.node.prefix + name + "/"; nested && len(f.unread) > 0 && strings.HasPrefix(f.unread[0].Name, prefix); {
			f.unread = f.unread[1:]
		}
	}
	if n > 0 && len(entries) == 0 {
		return nil, io.EOF
	}
	return entries, nil
}
