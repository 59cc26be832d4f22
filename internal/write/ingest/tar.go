package ingest

import (
	"archive/tar"
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"

	"github.com/wtc/wtc/internal/text/compressed"
)

const (
	// mostTarPadding is the most zeros that end a tar file of the usual record size, of 20 blocks, after
	// its two closing blocks.
	mostTarPadding = 19 * compressed.TarBlock
)

// readTar yields the documents of a tar file. It reads to the very end of src, so that any decompressor
// behind src verifies its checksum, and so that any tar files that were joined to the first are found.
func (r *Reader) readTar(s source, src *bufio.Reader) error {
	for {
		if err := r.readTarMembers(s, &compressed.ZeroWatcher{Src: src}); err != nil {
			return err
		}
		zeros, err := skipZeroBlocks(src)
		if err != nil && !errors.Is(err, io.EOF) {
			return locate(s.where, err)
		} else if zeros > mostTarPadding {
			r.Notices.add(maybeIncomplete, fmt.Sprintf("%s has %d zeros after a member, which is more than tar adds; if a download or a copy left it unfinished, text is missing", s.where, zeros))
		}
		if errors.Is(err, io.EOF) {
			return nil
		}
	}
}

// skipZeroBlocks reads up to the next block that is not all zeros, and returns how many bytes it skipped. At
// the file's end it also returns [io.EOF].
func skipZeroBlocks(src *bufio.Reader) (zeros int, _ error) {
	for {
		block, err := src.Peek(compressed.TarBlock)
		if len(block) == 0 || err != nil && !errors.Is(err, io.EOF) {
			return zeros, err
		} else if len(bytes.Trim(block, "\x00")) > 0 {
			return zeros, nil
		}
		_, _ = src.Discard(len(block)) // it is in the buffer
		zeros += len(block)
	}
}

func (r *Reader) readTarMembers(s source, src *compressed.ZeroWatcher) error {
	members := tar.NewReader(src)
	for end := 0; ; {
		h, err := members.Next()
		if errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF) && end != unknownSize {
			return r.checkTarEnd(s, src, end)
		} else if err != nil && !errors.Is(err, tar.ErrInsecurePath) { // names are cleaned
			return locate(s.where, err)
		}
		end = memberEnd(h, src.Offset)
		m := member{name: h.Name, mode: h.FileInfo().Mode(), modTime: h.ModTime, size: int(h.Size), target: h.Linkname, content: members}
		switch h.Typeflag {
		case tar.TypeXGlobalHeader, 'V': // a comment, or a volume's label
			continue
		case 'M':
			return locate(s.where, errors.New("it continues a file of an earlier volume: unpack the volumes first, with tar -M"))
		case 'D': // a folder of an incremental backup, whose contents list the names in it
			m.mode |= fs.ModeDir
		case tar.TypeLink:
			m.same = h.Linkname
		}
		if err := r.readMember(s, m); err != nil {
			return err
		}
	}
}

// memberEnd returns the offset at which a member's padding ends, given the offset at which its contents
// start. For a sparse file, whose stored size package tar does not tell, it returns unknownSize.
func memberEnd(h *tar.Header, start int) int {
	switch {
	case h.Typeflag == tar.TypeGNUSparse || h.PAXRecords["GNU.sparse.major"]+h.PAXRecords["GNU.sparse.map"] != "":
		return unknownSize
	case tar.TypeLink <= h.Typeflag && h.Typeflag <= tar.TypeFifo: // these have no contents, whatever their size
		return wholeBlocks(start)
	default:
		return wholeBlocks(start + int(h.Size))
	}
}

func wholeBlocks(size int) int {
	return (size + compressed.TarBlock - 1) / compressed.TarBlock * compressed.TarBlock
}

// checkTarEnd returns an error if a tar file is cut short, and gives a notice if it only lacks its closing
// zeros. It is called when package tar finds no more members, which also happens if the file is cut in a
// member's padding, or between two headers of one member. end is the last member's memberEnd.
func (r *Reader) checkTarEnd(s source, src *compressed.ZeroWatcher, end int) error {
	if end == unknownSize {
		end = wholeBlocks(src.DataSize)
	}
	if src.Offset < end || src.DataSize > end {
		return locate(s.where, compressed.ErrCut)
	} else if src.Offset == end { // tar accepts this too, and some programs write it
		r.Notices.add(maybeIncomplete, s.where+" lacks the zeros that end a tar file; if it was cut short, its later members are missing")
	}
	return nil
}
