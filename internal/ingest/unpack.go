package ingest

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"path"

	"github.com/wtc/wtc/internal/advice"
	"github.com/wtc/wtc/internal/document"
)

// read yields a file's documents. A stream counts as packed if its first bytes say so. Any other
// file must also have the name of a wrapped file, so that a .docx, which is a zip file inside, is
// stored as it is.
func (r *Reader) read(s source) error {
	if r.Unpacking == UnpackNone || !s.stream && !s.decompressed && wrappingByName(s.Name) == nil {
		return r.store(s)
	}
	if s.depth == 0 {
		s.budget = &budget{ratio: r.MaxExpansion, size: s.size}
		m := &meter{src: s.r, at: s.at, budget: s.budget}
		s.r = m
		if s.at != nil {
			s.at = m
		}
	}
	buffered := bufio.NewReaderSize(s.r, 32<<10)
	head, err := buffered.Peek(sniffSize)
	s.r = buffered
	if err != nil && !errors.Is(err, io.EOF) {
		return locate(s.where, err)
	}
	p := wrappingByHead(head)
	s.included = s.included || !s.named && r.Includes(s.Name)
	switch named := wrappingByName(s.Name) != nil; {
	case p == nil || !named && !s.stream && p != tarWrapping:
		return r.store(s)
	case !r.opens(s.named):
		r.Notices.add(unopened, fmt.Sprintf("%s is stored as it is, and not searched; %v opens it", s.where, advice.Unpack))
		return r.store(s)
	case s.depth == maxDepth:
		return fmt.Errorf("%s is packed more than %d deep, which is the limit; store it as it is with %v", s.where, maxDepth, advice.NoUnpack)
	case p == tarWrapping:
		return r.readTar(s, buffered)
	case p.decompress == nil:
		return r.readZip(s)
	default:
		return r.decompress(s, p)
	}
}

func (r *Reader) decompress(s source, p *wrapping) error {
	name := innerName(s.Name)
	if owner := r.owner(name); owner != "" && owner != s.origin && wrappingByName(name) == nil {
		r.Notices.add(unopened, s.where+" is stored as it is, and not searched, since "+owner+" has the name of its contents")
		return r.store(s)
	}
	contents, err := p.decompress(s.r)
	if err != nil {
		return locate(s.where, err)
	}
	defer contents.Close()
	s.Name, s.size, s.at, s.decompressed, s.depth = name, 0, nil, true, s.depth+1
	s.r = &meter{src: contents, budget: s.budget, depth: s.depth}
	return r.read(s)
}

// A member is an entry of a container.
type member struct {
	name    string
	info    fs.FileInfo
	target  string // of a symbolic link
	same    string // the member that a hard link is to
	content io.Reader
}

func (s *source) nameOf(member string) string {
	return path.Join(s.folder, path.Clean("/" + member)[1:])
}

// readMember yields the documents of a member of the container s.
func (r *Reader) readMember(s source, m member) error {
	if err := r.ctx.Err(); err != nil {
		return err
	}
	mode := m.info.Mode()
	inner := source{
		Meta: document.Meta{Name: s.nameOf(m.name), Mode: mode & document.ModeBits, ModTime: m.info.ModTime()},
		size: int(m.info.Size()), where: s.where + ": " + m.name, origin: s.origin, depth: s.depth + 1, budget: s.budget,
		included: s.included,
	}
	inner.folder, inner.r = inner.Name, &meter{src: m.content, budget: s.budget, depth: inner.depth}
	for name := inner.Name; len(name) > len(s.folder); name = document.Parent(name) {
		if r.Excludes(name, name != inner.Name || mode.IsDir()) {
			return nil
		}
	}
	switch {
	case mode.IsRegular() && m.same == "":
		if r.Unpacking != UnpackAll && !r.wants(inner) {
			return nil
		}
		return r.read(inner)
	case !r.wants(inner) || mode.IsDir() && inner.Name == "":
		return nil
	case mode.IsDir():
		inner.Kind = document.Folder
	case mode.Type() == fs.ModeSymlink:
		inner.Kind, inner.Target = document.Link, m.target
	case m.same != "":
		return r.emit(document.Input{Meta: inner.Meta, Same: s.nameOf(m.same)}, inner)
	default:
		r.Notices.add(skipped, "skipped "+inner.where+": it is a pipe, a socket or a device")
		return nil
	}
	return r.emit(document.Input{Meta: inner.Meta}, inner)
}
