package ingest

import (
	"archive/tar"
	"bufio"
	"bytes"
	"errors"
	"io"
)

const tarBlock = 512

// readTar reads to the very end of src. That checks the checksum of whatever it was
// compressed with, and finds any tar files that were joined to the first.
func (r *Reader) readTar(s source, src *bufio.Reader) error {
	for {
		if err := r.readTarMembers(s, tar.NewReader(src)); err != nil {
			return err
		}
		for padding := true; padding; {
			block, err := src.Peek(tarBlock)
			if err != nil && !errors.Is(err, io.EOF) {
				return locate(s.where, err)
			} else if len(block) == 0 {
				return nil
			}
			padding = len(bytes.Trim(block, "\x00")) == 0
			if padding {
				_, _ = src.Discard(len(block)) // it is in the buffer
			}
		}
	}
}

func (r *Reader) readTarMembers(s source, members *tar.Reader) error {
	for {
		h, err := members.Next()
		if errors.Is(err, io.EOF) {
			return nil
		} else if err != nil && !errors.Is(err, tar.ErrInsecurePath) { // names are cleaned
			return locate(s.where, err)
		}
		m := member{name: h.Name, info: h.FileInfo(), target: h.Linkname, content: members}
		switch h.Typeflag {
		case tar.TypeXGlobalHeader, 'V': // a comment, or a volume's label
			continue
		case tar.TypeLink:
			m.same = h.Linkname
		}
		if err := r.readMember(s, m); err != nil {
			return err
		}
	}
}
