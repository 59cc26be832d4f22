package ingest

import (
	"bytes"
	"io"
	"path"
	"slices"
	"strconv"
	"strings"

	"github.com/wtc/wtc/internal/text/document"
)

// A wrapping is a format that holds other files.
type wrapping struct {
	// suffixes are the endings of such files' names. Each of tarSuffixes also implies a tar file inside.
	suffixes, tarSuffixes []string
	// magics are the ways in which such a file starts. In each, a ? stands for any byte.
	magics []string
	// decompress is nil for a container, which has members.
	decompress func(io.Reader) (io.ReadCloser, error)
}

// sniffSize is how much of a file shows its wrapping.
const sniffSize = tarBlock

var (
	tarWrapping = &wrapping{suffixes: []string{".tar"}}
	// The last two magics are the markers of a zip file that was to be split, but fitted in one part.
	zipWrapping = &wrapping{suffixes: []string{".zip"}, magics: []string{zipMagic, "PK\x05\x06", "PK\x07\x08" + zipMagic, "PK00" + zipMagic}}
	wrappings   = []*wrapping{
		tarWrapping, zipWrapping,
		{[]string{".gz", ".gzip", ".bgz"}, []string{".tgz"}, []string{"\x1f\x8b\x08"}, readGzip},
		{[]string{".bz2", ".bzip2"}, []string{".tbz2", ".tbz"}, []string{"BZh?1AY&SY", "BZh?\x17rE8P\x90"}, readBzip2},
		{[]string{".xz"}, []string{".txz"}, []string{"\xfd7zXZ\x00"}, readXZ},
		// The second magic is that of a skippable frame, such as pzstd starts with.
		{[]string{".zst", ".zstd"}, []string{".tzst"}, []string{"\x28\xb5\x2f\xfd", "?\x2a\x4d\x18"}, readZstd},
	}
)

// agreesWith compares head with the wrapping's magics. agrees says that head matches some magic up to the end
// of the shorter of the two, and wholly that head starts with a complete magic.
func (w *wrapping) agreesWith(head []byte) (agrees, wholly bool) {
	for _, magic := range w.magics {
		n := 0
		for n < min(len(magic), len(head)) && (magic[n] == head[n] || magic[n] == '?') {
			n++
		}
		agrees, wholly = agrees || n == min(len(magic), len(head)), wholly || n == len(magic)
	}
	return agrees, wholly
}

func (w *wrapping) starts(head []byte) bool {
	if w == tarWrapping {
		return startsTar(head)
	}
	_, wholly := w.agreesWith(head)
	return wholly
}

// isStump reports whether a file looks like one of this wrapping that was cut short within its first few
// bytes. It is asked about files that have the wrapping's suffix, but not its magic or its header.
func (w *wrapping) isStump(file []byte) bool {
	if w == tarWrapping { // a header starts with a name, and is filled with NULs
		return len(file) > 0 && len(file) < tarBlock && (bytes.IndexByte(file, 0) >= 0 || !bytes.ContainsAny(file, " \n"))
	}
	agrees, _ := w.agreesWith(file)
	return agrees
}

// startsTar goes by the header's checksum, since the oldest tar files have no magic.
func startsTar(head []byte) bool {
	const sumAt, sumEnd = 148, 156
	if len(head) < tarBlock || bytes.IndexByte(head, 0) < 0 {
		return false
	}
	want, err := strconv.ParseInt(strings.Trim(string(head[sumAt:sumEnd]), " \x00"), 8, 64)
	sum := int64(' ' * (sumEnd - sumAt))
	for _, b := range slices.Concat(head[:sumAt], head[sumEnd:tarBlock]) {
		sum += int64(b)
	}
	return err == nil && sum == want
}

// wrappingByName returns the wrapping that a name claims, or nil.
func wrappingByName(name string) *wrapping {
	name, _ = cutRotation(name)
	return wrappingBySuffix(name)
}

// cutRotation splits a name such as a.log.gz.1, which the rotation of a log or a repeated download gives, into
// a.log.gz and .1. It returns any other name whole. A number with a leading zero, as in a.gz.001, is not cut off,
// since it marks one part of a file that was split.
func cutRotation(name string) (base, number string) {
	base, _ = document.CutVersion(name)
	for range 4 { // enough for a.gz.2024-01-31-1
		at := strings.LastIndexAny(base, ".-_")
		if at < 0 || wrappingBySuffix(base) != nil || at+1 == len(base) || strings.Trim(base[at+1:], "0123456789") != "" {
			break
		}
		base = base[:at]
	}
	number = name[len(base):]
	if wrappingBySuffix(base) == nil || len(number) > 2 && number[1] == '0' {
		return name, ""
	}
	return base, number
}

// isRotated reports whether a name has a number after the suffix of a wrapping. So has the man page git.tar.1,
// and so such a name alone proves nothing.
func isRotated(name string) bool {
	_, number := cutRotation(name)
	return number != ""
}

// what says in words what a file of this wrapping is.
func (w *wrapping) what() string {
	if w.decompress == nil {
		return "a " + w.suffixes[0][1:] + " file"
	}
	return "compressed as a " + w.suffixes[0] + " file is"
}

func wrappingBySuffix(name string) *wrapping {
	suffix := strings.ToLower(path.Ext(name))
	for _, p := range wrappings {
		if slices.Contains(p.suffixes, suffix) || slices.Contains(p.tarSuffixes, suffix) {
			return p
		}
	}
	return nil
}

// wrappingByHead returns the wrapping that a file starts as, or nil.
func wrappingByHead(head []byte) *wrapping {
	for _, p := range wrappings {
		if p.starts(head) {
			return p
		}
	}
	return nil
}

// IsWrapped reports whether a file starts as a compressed file or a container does.
func IsWrapped(file io.ReaderAt) bool {
	head := make([]byte, sniffSize)
	n, _ := file.ReadAt(head, 0) // a file may be shorter, and a pipe gives nothing
	return wrappingByHead(head[:n]) != nil
}

// innerName returns the name of what is in a wrapped file, such as a.tar for a.tgz, or a.log.1 for
// a.log.gz.1. For a container
// the result serves only to name the archive.
func innerName(name string) string {
	if base, number := cutRotation(name); number != "" {
		return innerName(base) + number
	}
	p, suffix := wrappingByName(name), path.Ext(name)
	switch {
	case p == nil || strings.Trim(strings.TrimSuffix(path.Base(name), suffix), ".") == "":
		return name
	case slices.Contains(p.suffixes, strings.ToLower(suffix)):
		return strings.TrimSuffix(name, suffix)
	default:
		return strings.TrimSuffix(name, suffix) + ".tar"
	}
}

// Stem returns a file's name without the suffixes of wrappings.
func Stem(name string) string {
	for inner := innerName(name); inner != name; inner = innerName(name) {
		name = inner
	}
	return name
}
