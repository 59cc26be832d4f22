package ingest

import (
	"strings"

	"github.com/wtc/wtc/internal/text/compressed"
	"github.com/wtc/wtc/internal/text/document"
)

// hardLinks remembers which documents came out of the compressed members of containers, since a hard link to
// such a member stands for a copy of each of those documents.
type hardLinks struct {
	contents map[string][]document.Meta // by the member's name
	noted    []document.Meta
	watching int // how many compressed members are being read, one inside another
}

// watch calls read, which reads the member of the given name. If the name is that of a compressed file, watch
// remembers the documents that are noted meanwhile as the member's contents.
func (h *hardLinks) watch(member string, read func() error) error {
	if compressed.ByName(member) == nil {
		return read()
	}
	if h.contents == nil {
		h.contents = map[string][]document.Meta{}
	}
	from := len(h.noted)
	h.watching++
	err := read()
	h.watching--
	h.contents[member] = h.noted[from:]
	return err
}

// note is called for every document, and remembers the document if it comes out of a compressed member.
func (h *hardLinks) note(m document.Meta) {
	if h.watching > 0 {
		h.noted = append(h.noted, m)
	}
}

// readHardLink yields the documents of the member s, which is a hard link to the member named same.
func (r *Reader) readHardLink(s source, same string) error {
	contents := r.links.contents[same]
	if len(contents) == 0 {
		if !r.wants(s) {
			return nil
		}
		return r.emitWithoutBody(document.Input{Meta: s.Meta, Same: same}, s)
	}
	link := s.Name
	s.included = s.included || r.Includes(link)
	return r.links.watch(link, func() error {
		for _, m := range contents {
			in := document.Input{Meta: m}
			if m.Kind == document.TextFile {
				in.Same = m.Name
			}
			// Name the copy after the link. If a.zip gave a.zip/x, the link b.zip gives b.zip/x. If a.gz was
			// stored unopened, the link b.gz keeps its name, and if a.gz was decompressed to a, b.gz gives b.
			in.Name = compressed.Stem(link)
			if rest, found := strings.CutPrefix(m.Name, same); found {
				in.Name = link + rest
			}
			s.Name = in.Name
			if !r.wants(s) {
				continue
			} else if err := r.emitWithoutBody(in, s); err != nil {
				return err
			}
		}
		return nil
	})
}
