package ingest

import (
	"bytes"
	"compress/bzip2"
	"compress/gzip"
	"io"
	"path"
	"slices"
	"strconv"
	"strings"

	"github.com/klauspost/compress/zstd"
	"github.com/ulikunitz/xz"
)

// A wrapping is a format that holds other files.
type wrapping struct {
	// suffixes are the endings of such files' names. All but the first imply a tar file inside, as
	// .tgz does.
	suffixes []string
	starts   func(head []byte) bool
	// decompress is nil for a container, which has members.
	decompress func(io.Reader) (io.ReadCloser, error)
}

// sniffSize is how much of a file shows its wrapping.
const sniffSize = tarBlock

var (
	tarWrapping = &wrapping{suffixes: []string{".tar"}, starts: startsTar}
	wrappings   = []*wrapping{
		tarWrapping,
		{suffixes: []string{".zip"}, starts: startsWith("PK\x03\x04", "PK\x05\x06")},
		{[]string{".gz", ".tgz"}, startsWith("\x1f\x8b\x08"), func(r io.Reader) (io.ReadCloser, error) { return gzip.NewReader(r) }},
		{[]string{".bz2", ".tbz2", ".tbz"}, startsBzip2, func(r io.Reader) (io.ReadCloser, error) { return io.NopCloser(bzip2.NewReader(r)), nil }},
		{[]string{".xz", ".txz"}, startsWith("\xfd7zXZ\x00"), func(r io.Reader) (io.ReadCloser, error) {
			d, err := xz.NewReader(r)
			return io.NopCloser(d), err
		}},
		// The second magic number is that of a skippable frame, which pzstd starts with.
		{[]string{".zst", ".tzst"}, startsWith("\x28\xb5\x2f\xfd", "\x50\x2a\x4d\x18"), func(r io.Reader) (io.ReadCloser, error) {
			d, err := zstd.NewReader(r, zstd.WithDecoderConcurrency(1), zstd.WithDecoderMaxWindow(1<<31))
			if err != nil {
				return nil, err
			}
			return d.IOReadCloser(), nil
		}},
	}
)

func startsWith(magics ...string) func([]byte) bool {
	return func(head []byte) bool {
		return slices.ContainsFunc(magics, func(magic string) bool { return bytes.HasPrefix(head, []byte(magic)) })
	}
}

func startsBzip2(head []byte) bool {
	return len(head) > 4 && string(head[:3]) == "BZh" && startsWith("1AY&SY", "\x17rE8P\x90")(head[4:])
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
	suffix := path.Ext(name)
	for _, p := range wrappings {
		if slices.ContainsFunc(p.suffixes, func(s string) bool { return strings.EqualFold(s, suffix) }) {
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

// innerName returns the name of what is in a wrapped file, such as a.tar for a.tgz. For a container
// the result serves only to name the archive.
func innerName(name string) string {
	p, suffix := wrappingByName(name), path.Ext(name)
	switch {
	case p == nil || strings.Trim(strings.TrimSuffix(path.Base(name), suffix), ".") == "":
		return name
	case strings.EqualFold(suffix, p.suffixes[0]):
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
