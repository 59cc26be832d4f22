package ingest

import (
	"cmp"
	"io"
	"io/fs"
	"path"
	"time"

	"github.com/wtc/wtc/internal/base/access"
	"github.com/wtc/wtc/internal/text/document"
)

// A member is an entry of a container.
type member struct {
	name    string
	mode    fs.FileMode
	modTime time.Time
	size    int
	target  string // of a symbolic link; a zip file leaves this empty, and has the target in content
	same    string // for a hard link: the name of the member that it links to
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
	inner := source{
		Meta: document.Meta{Name: s.nameOf(m.name), Mode: m.mode & document.ModeBits, ModTime: m.modTime},
		size: m.size, where: s.where + ": " + m.name, origin: s.origin, depth: s.depth + 1, budget: s.budget,
		included: s.included, route: s.route, base: s.base, readers: s.readers,
	}
	if s.folder == "" && s.route != document.OnlyCopy { // the member's name is not under its container's
		inner.route = document.NoFile
	}
	if m.mode.IsRegular() {
		inner.readers = s.readers.And(access.OfMode(m.mode))
	}
	inner.folder, inner.r = inner.Name, &meter{src: m.content, budget: s.budget, depth: inner.depth}
	r.Notices.Idle.Offer(inner.Name, m.mode.IsDir())
	for name := inner.Name; len(name) > len(s.folder); name = document.Parent(name) {
		if r.Excludes(name, name != inner.Name || m.mode.IsDir()) {
			r.noteIfUnopened(inner.Name)
			return nil
		}
	}
	switch {
	case m.same != "":
		return r.readHardLink(inner, s.nameOf(m.same))
	case m.mode.IsRegular() && r.Unpacking == document.UnpackAll:
		return r.links.watch(inner.Name, func() error { return r.read(inner) })
	case !r.wants(inner) || m.mode.IsDir() && inner.Name == "":
		r.noteIfUnopened(inner.Name)
		return nil
	case m.mode.IsRegular():
		return r.read(inner)
	case m.mode.IsDir():
		inner.Kind = document.Folder
	case m.mode.Type() == fs.ModeSymlink:
		target, err := io.ReadAll(io.LimitReader(m.content, maxName+1))
		if err != nil {
			return locate(inner.where, err)
		}
		inner.Kind, inner.Target = document.Link, cmp.Or(m.target, string(target))
	default:
		r.Notices.add(skipped, "skipped "+inner.where+": it is a pipe, a socket or a device")
		return nil
	}
	return r.emitWithoutBody(document.Input{Meta: inner.Meta}, inner)
}
