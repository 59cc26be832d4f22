package ingest

import (
	"archive/zip"
	"cmp"
	"errors"
	"io"
	"io/fs"
	"os"
)

func (r *Reader) readZip(s source) error {
	if s.at == nil { // a zip file's directory is at its end, so a stream must be copied to a file first
		spool, err := os.CreateTemp("", "wtc-*.zip")
		if err != nil {
			return err
		}
		// Where an open file can lose its name, not even a kill leaves it behind.
		if os.Remove(spool.Name()) != nil {
			defer os.Remove(spool.Name())
		}
		defer spool.Close()
		size, err := io.Copy(spool, s.r)
		s.at, s.size = spool, int(size)
		if err != nil {
			return locate(s.where, err)
		}
	}
	members, err := zip.NewReader(s.at, int64(s.size))
	if err != nil && !errors.Is(err, zip.ErrInsecurePath) { // names are cleaned
		return locate(s.where, err)
	}
	for _, f := range members.File {
		if err := r.readZipMember(s, f); err != nil {
			return err
		}
	}
	return nil
}

func (r *Reader) readZipMember(s source, f *zip.File) error {
	const encrypted = 1
	content, err := f.Open()
	if f.Flags&encrypted != 0 {
		err = errors.New("it is encrypted")
	}
	if err != nil {
		return locate(s.where+": "+f.Name, err)
	}
	defer content.Close()
	m := member{name: f.Name, info: zipInfo{f.FileInfo(), f}, content: content}
	if f.Mode().Type() == fs.ModeSymlink {
		target, err := io.ReadAll(io.LimitReader(content, maxName+1))
		m.target = string(target)
		if err != nil {
			return locate(s.where+": "+f.Name, err)
		}
	}
	return r.readMember(s, m)
}

// A zipInfo has a usable mode even if the system that made the file has none.
type zipInfo struct {
	fs.FileInfo
	file *zip.File
}

func (i zipInfo) Mode() fs.FileMode {
	const unix, macOS = 3, 19
	mode := i.file.Mode()
	if system := i.file.CreatorVersion >> 8; (system == unix || system == macOS) && mode.Perm() != 0 {
		return mode
	} else if mode.IsDir() {
		return fs.ModeDir | usualFolderMode
	}
	return mode.Type() | cmp.Or(mode.Perm()&^0o022, usualFileMode)
}
