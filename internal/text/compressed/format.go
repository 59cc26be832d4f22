// Package compressed knows the formats that hold other files: compressions, such as gzip, and containers, such as
// tar and zip. It tells them by their names and by their first bytes, and decompresses them.
//
//	name          format   holds
//	a.log.gz      gzip     a.log
//	a.log.gz.1    gzip     a.log.1
//	a.tgz         gzip     a.tar
//	a.tar         tar      its members
package compressed

import (
	"bytes"
	"io"
	"slices"
	"strconv"
	"strings"
)

// A Format is a compression or a container.
type Format struct {
	// Description completes "the file is", for a message.
	Description string
	// suffixes are the endings of such files' names. Each of tarSuffixes also implies a tar file inside.
	suffixes, tarSuffixes []string
	// magics are the ways in which such a file starts. In each, a ? stands for any byte.
	magics []string
	// Decompress is nil for a container, which has members.
	Decompress func(io.Reader) (io.ReadCloser, error)
}

// TarBlock is the size of a header in a tar file, and the unit to which members are padded.
const TarBlock = 512

// ZipMagic starts each member of a zip file.
const ZipMagic = "PK\x03\x04"

// HeadSize is how much of a file shows its format.
const HeadSize = TarBlock

// The formats.
var (
	Tar = &Format{Description: "a tar file", suffixes: []string{".tar"}}
	// The last two magics are the markers of a zip file that was to be split, but fitted in one part.
	Zip     = &Format{Description: "a zip file", suffixes: []string{".zip"}, magics: []string{ZipMagic, "PK\x05\x06", "PK\x07\x08" + ZipMagic, "PK00" + ZipMagic}}
	formats = []*Format{
		Tar, Zip,
		{"gzip data", []string{".gz", ".gzip", ".bgz"}, []string{".tgz"}, []string{"\x1f\x8b\x08"}, readGzip},
		{"bzip2 data", []string{".bz2", ".bzip2"}, []string{".tbz2", ".tbz"}, []string{"BZh?1AY&SY", "BZh?\x17rE8P\x90"}, readBzip2},
		{"xz data", []string{".xz"}, []string{".txz"}, []string{"\xfd7zXZ\x00"}, readXZ},
		// The second magic is that of a skippable frame, such as pzstd starts with.
		{"zstd data", []string{".zst", ".zstd"}, []string{".tzst"}, []string{"\x28\xb5\x2f\xfd", "?\x2a\x4d\x18"}, readZstd},
	}
)

// agreesWith compares head with the format's magics. agrees says that head matches some magic up to the end
// of the shorter of the two, and wholly that head starts with a complete magic.
func (f *Format) agreesWith(head []byte) (agrees, wholly bool) {
	for _, magic := range f.magics {
		n := 0
		for n < min(len(magic), len(head)) && (magic[n] == head[n] || magic[n] == '?') {
			n++
		}
		agrees, wholly = agrees || n == min(len(magic), len(head)), wholly || n == len(magic)
	}
	return agrees, wholly
}

// Starts reports whether a file whose first bytes are head is of this format.
func (f *Format) Starts(head []byte) bool {
	if f == Tar {
		return startsTar(head)
	}
	_, wholly := f.agreesWith(head)
	return wholly
}

// IsTruncated reports whether a file looks like one of this format that was cut short within its first few
// bytes. It is asked about files that have the format's suffix, but not its magic or its header.
func (f *Format) IsTruncated(file []byte) bool {
	if f == Tar { // a header starts with a name, and is filled with NULs
		return len(file) > 0 && len(file) < TarBlock && (bytes.IndexByte(file, 0) >= 0 || !bytes.ContainsAny(file, " \n"))
	}
	agrees, _ := f.agreesWith(file)
	return agrees
}

// startsTar goes by the header's checksum, since the oldest tar files have no magic.
func startsTar(head []byte) bool {
	const sumAt, sumEnd = 148, 156
	if len(head) < TarBlock || bytes.IndexByte(head, 0) < 0 {
		return false
	}
	want, err := strconv.ParseInt(strings.Trim(string(head[sumAt:sumEnd]), " \x00"), 8, 64)
	sum := int64(' ' * (sumEnd - sumAt))
	for _, b := range slices.Concat(head[:sumAt], head[sumEnd:TarBlock]) {
		sum += int64(b)
	}
	return err == nil && sum == want
}

// Suffix returns the usual ending of such a file's name.
func (f *Format) Suffix() string { return f.suffixes[0] }

// ByHead returns the format that a file starts as, or nil.
func ByHead(head []byte) *Format {
	for _, f := range formats {
		if f.Starts(head) {
			return f
		}
	}
	return nil
}

// Is reports whether a file starts as a compressed file or a container does.
func Is(file io.ReaderAt) bool {
	head := make([]byte, HeadSize)
	n, _ := file.ReadAt(head, 0) // a file may be shorter, and a pipe gives nothing
	return ByHead(head[:n]) != nil
}
