package ingest

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"

	"github.com/wtc/wtc/internal/base/advice"
	"github.com/wtc/wtc/internal/text/compressed"
	"github.com/wtc/wtc/internal/text/convert"
	"github.com/wtc/wtc/internal/text/document"
)

// unpack yields a file's documents. A stream counts as compressed if its first bytes say so. Any other
// file must also have the name of a compressed file, so that a .docx, which is a zip file inside, is
// stored as it is.
func (r *Reader) unpack(s source) error {
	claimed := compressed.ByName(s.Name)
	if r.Unpacking == document.UnpackNone || r.comparing != nil && r.comparing.stored(s.Name) && !s.stream || !s.stream && !s.decompressed && claimed == nil {
		return r.store(s)
	}
	if s.depth == 0 {
		s.budget = r.newBudget(s.size)
		m := &meter{src: s.r, at: s.at, budget: s.budget}
		s.r = m
		if s.at != nil {
			s.at = m
		}
	}
	buffered := bufio.NewReaderSize(s.r, 32<<10)
	head, err := buffered.Peek(compressed.HeadSize)
	s.r = buffered
	if err != nil && !errors.Is(err, io.EOF) {
		if err = locate(s.where, err); r.passableFault(err) == nil && r.comparing == nil {
			return err
		}
		s.r = io.MultiReader(bytes.NewReader(head), errorReader{err}) // the few bytes before the fault are stored or compared too
	}
	p := compressed.ByHead(head)
	s.included = s.included || !s.named && r.Includes(s.Name)
	switch {
	case p == nil && claimed != nil && !compressed.IsRotated(s.Name) && opens(r.Unpacking, s.named) && convert.UnsupportedFormat(s.Name, head) == nil:
		return r.readMisnamed(s, claimed, head)
	case p == nil || claimed == nil && !s.stream && p != compressed.Tar:
		return r.store(s)
	case !opens(r.Unpacking, s.named):
		s.whyUnopened = fmt.Sprintf("; %v opens it", advice.Unpack)
		return r.store(s)
	case s.depth == maxDepth:
		return errTooDeep(s)
	case p == compressed.Tar:
		return r.readTar(s, buffered)
	case p == compressed.Zip:
		return r.readZip(s, head)
	default:
		return r.decompress(s, p)
	}
}

func errTooDeep(s source) error {
	return fmt.Errorf("%s has compressed files or containers nested more than %d deep, which is the limit; store it as it is with %v", s.where, maxDepth, advice.NoUnpack)
}

// readMisnamed reads a file whose name is that of a compressed file, but whose first bytes, head, are not.
func (r *Reader) readMisnamed(s source, claimed *compressed.Format, head []byte) error {
	switch {
	case claimed.IsTruncated(head) && (s.named || len(head) > 0): // an empty file in a folder is no error
		return locate(s.where, compressed.ErrCut)
	case claimed == compressed.Zip && s.depth < maxDepth: // a zip file may follow a program or a script
		return r.readZip(s, head)
	default:
		return r.storeMisnamed(s)
	}
}

func (r *Reader) storeMisnamed(s source) error {
	if s.named || r.wants(s) {
		r.Notices.add(maybeIncomplete, fmt.Sprintf("%s is not what its name says, and is stored unopened; check where it came from", s.where))
	}
	return r.store(s)
}

func (r *Reader) decompress(s source, p *compressed.Format) error {
	name := compressed.InnerName(s.Name)
	if owner := r.owner(name); owner != "" && owner != s.origin && compressed.ByName(name) == nil {
		s.whyUnopened = ", since " + owner + " has the name of its contents"
		return r.store(s)
	}
	contents, err := p.Decompress(s.r)
	if err != nil {
		return locate(s.where, err)
	}
	defer contents.Close()
	s.Name, s.size, s.at, s.decompressed, s.depth = name, 0, nil, true, s.depth+1
	s.r = &meter{src: contents, budget: s.budget, depth: s.depth}
	return r.read(s)
}
