package ingest

import (
	"archive/zip"
	"bytes"
	"cmp"
	"encoding/binary"
	"errors"
	"fmt"
	"hash/crc32"
	"io"
	"io/fs"
	"slices"
	"strings"
	"time"
	"unicode/utf8"

	"github.com/wtc/wtc/internal/base/advice"
	"github.com/wtc/wtc/internal/base/tempfile"
	"github.com/wtc/wtc/internal/text/charset"
	"github.com/wtc/wtc/internal/text/compressed"
)

// readZip reads a file that has the name of a zip file or starts as one. head is its first bytes.
func (r *Reader) readZip(s source, head []byte) error {
	head = bytes.Clone(head)
	if s.at == nil { // a zip file's directory is at its end, so a stream must be copied to a file first
		spool, err := tempfile.Create("wtc-*.zip")
		if err != nil {
			return err
		}
		defer spool.Close()
		allowed := s.budget.allowsRepeats
		s.budget.allowsRepeats = false // in the copy, repeated lines take their full size
		size, err := io.Copy(spool, s.r)
		s.budget.allowsRepeats = allowed
		s.r, s.at, s.size = io.NewSectionReader(spool, 0, size), spool, int(size)
		if err != nil {
			return locate(s.where, err)
		}
	}
	members, err := zip.NewReader(s.at, int64(s.size))
	switch {
	case errors.Is(err, zip.ErrFormat) && !compressed.Zip.Starts(head):
		return r.storeMisnamed(s)
	case err != nil && !errors.Is(err, zip.ErrInsecurePath): // names are cleaned
		return locate(s.where, explainZip(err))
	case !listsFirstMember(members, head):
		r.Notices.add(maybeIncomplete, s.where+" starts with a member that its directory lacks; if it was cut short or joined to another, members are missing")
	}
	if r.comparing != nil && !holdsOnlyMembers(members, s, head) {
		r.Notices.add(maybeIncomplete, s.where+" has a comment, or bytes before or after its members, which are not stored")
	}
	names := zipNames{given: r.encoding}
	for _, f := range members.File {
		content := &zipContent{members: members, file: f}
		name := names.of(f)
		err := r.readMember(s, member{name: name, mode: zipMode(f, name), modTime: zipTime(f), size: int(f.UncompressedSize64), content: content})
		content.close()
		if err != nil {
			return err
		}
	}
	if names.guessed != "" {
		r.Notices.add(guessedEncoding, fmt.Sprintf("%s has names that are not UTF-8, and they are read as IBM437, as %s is; %v names another", s.where, names.guessed, advice.Encoding))
	}
	return nil
}

// holdsOnlyMembers reports whether a zip file, which starts with head, has no text besides that of its members.
func holdsOnlyMembers(members *zip.Reader, s source, head []byte) bool {
	const endTag, endSize = "PK\x05\x06", 22 // of the record with which a zip file without a comment ends
	end := make([]byte, len(endTag))
	_, err := s.at.ReadAt(end, int64(s.size-endSize))
	return err == nil && string(end) == endTag && compressed.Zip.Starts(head) &&
		!slices.ContainsFunc(members.File, func(f *zip.File) bool { return f.Comment != "" })
}

func explainZip(err error) error {
	if errors.Is(err, zip.ErrFormat) {
		return fmt.Errorf("%w: it is cut short or damaged, or is one of several parts, which zip -s 0 joins", err)
	}
	return err
}

// listsFirstMember reports whether a zip file's directory lists the member, if any, that the file starts
// with. If the member is missing, the directory that was found may belong to another zip file, stored inside
// this one or joined to it.
func listsFirstMember(members *zip.Reader, head []byte) bool {
	const nameSizeAt, extraSizeAt, headerSize = 26, 28, 30
	if !bytes.HasPrefix(head, []byte(compressed.ZipMagic)) || len(head) < headerSize {
		return true
	}
	first := headerSize + int64(binary.LittleEndian.Uint16(head[nameSizeAt:])) + int64(binary.LittleEndian.Uint16(head[extraSizeAt:]))
	return slices.ContainsFunc(members.File, func(f *zip.File) bool {
		offset, err := f.DataOffset()
		return err == nil && offset == first
	})
}

func madeOnUnix(f *zip.File) bool {
	const unix, macOS = 3, 19
	return f.CreatorVersion>>8 == unix || f.CreatorVersion>>8 == macOS
}

// zipNames decodes the names of a zip file's members.
type zipNames struct {
	given   *charset.Encoding // or nil
	guessed string            // a name whose encoding had to be guessed
}

// of returns a member's name in UTF-8, with slashes.
func (z *zipNames) of(f *zip.File) string {
	name := cmp.Or(unicodePath(f), f.Name)
	switch {
	case utf8.ValidString(name): // many programs write UTF-8 without setting the flag for it
	case z.given != nil && z.given.ExtendsASCII():
		name = z.given.Decode(name)
	default:
		name = charset.DOS().Decode(name)
		z.guessed = name
	}
	if madeOnUnix(f) { // where a backslash is a character like any other
		return name
	}
	return strings.ReplaceAll(name, `\`, "/")
}

// unicodePath returns the name in a member's Unicode path field, or "" if it has none. The field holds a
// checksum of the name that it translates, and does not count if that name has been changed since.
func unicodePath(f *zip.File) string {
	const fieldID, version, nameAt = 0x7075, 1, 5
	le := binary.LittleEndian
	for extra := f.Extra; len(extra) >= 4; {
		id, size := le.Uint16(extra), min(int(le.Uint16(extra[2:])), len(extra)-4)
		field := extra[4:][:size]
		if id == fieldID && size > nameAt && field[0] == version && le.Uint32(field[1:]) == crc32.ChecksumIEEE([]byte(f.Name)) {
			return string(field[nameAt:])
		}
		extra = extra[4+size:]
	}
	return ""
}

// zipMode returns a usable mode for the member f, whose decoded name is given, even if the system that made
// the zip file has no modes.
func zipMode(f *zip.File, name string) fs.FileMode {
	// A member that was read from a pipe or a terminal has that file's mode, but holds what was read.
	mode := f.Mode() &^ (fs.ModeNamedPipe | fs.ModeSocket | fs.ModeDevice | fs.ModeCharDevice)
	if strings.HasSuffix(name, "/") {
		mode |= fs.ModeDir
	}
	if madeOnUnix(f) && mode.Perm() != 0 {
		return mode
	} else if mode.IsDir() {
		return fs.ModeDir | usualFolderMode
	}
	return mode.Type() | cmp.Or(mode.Perm()&^0o022, usualFileMode)
}

// zipTime returns a member's time. Unless an extra field gives the true time, a member has only the clock
// time of the machine that made it, which package zip labels as UTC. zipTime takes that clock time to be in
// this machine's time zone, as unzip does.
func zipTime(f *zip.File) time.Time {
	t := f.Modified
	if t.Location() != time.UTC || f.ModifiedDate == 0 { //nolint:staticcheck // only this field shows that there is no such time
		return t
	}
	return time.Date(t.Year(), t.Month(), t.Day(), t.Hour(), t.Minute(), t.Second(), 0, time.Local)
}
