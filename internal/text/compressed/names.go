package compressed

import (
	"path"
	"slices"
	"strings"
	"unicode"

	"github.com/wtc/wtc/internal/text/document"
)

// IsName reports whether a name is that of a compressed file or a container. Its suffix may be
// followed by what rotation or a backup adds, as in a.log.gz.1, a.gz-20260101, a.gz.~2~ and a.zip.bak.
func IsName(name string) bool {
	for name = path.Base(name); Stem(name) == name; {
		at := strings.LastIndexAny(name, ".-_~ ")
		if at <= 0 {
			return false
		}
		switch ending := strings.ToLower(name[at:]); ending {
		case ".7z", ".rar", ".lz4", ".lz", ".lzma", ".lzo", ".br", ".z": // wtc cannot open these
			return true
		case ".bak", ".old", ".orig":
		default:
			if strings.ContainsFunc(ending, unicode.IsLetter) {
				return false
			}
		}
		name = name[:at]
	}
	return true
}

// ByName returns the format that a name stands for, or nil.
func ByName(name string) *Format {
	name, _ = cutRotation(name)
	return bySuffix(name)
}

// cutRotation splits a name such as a.log.gz.1, which the rotation of a log or a repeated download gives, into
// a.log.gz and .1. It returns any other name whole. A number with a leading zero, as in a.gz.001, is not cut off,
// since it marks one part of a file that was split.
func cutRotation(name string) (base, number string) {
	base, _ = document.CutVersion(name)
	for range 4 { // enough for a.gz.2024-01-31-1
		at := strings.LastIndexAny(base, ".-_")
		if at < 0 || bySuffix(base) != nil || at+1 == len(base) || strings.Trim(base[at+1:], "0123456789") != "" {
			break
		}
		base = base[:at]
	}
	number = name[len(base):]
	if bySuffix(base) == nil || len(number) > 2 && number[1] == '0' {
		return name, ""
	}
	return base, number
}

// IsRotated reports whether a name has a number after the suffix of a format, as a.gz.1 has. So has the man
// page git.tar.1, and so such a name alone proves nothing.
func IsRotated(name string) bool {
	_, number := cutRotation(name)
	return number != ""
}

func bySuffix(name string) *Format {
	suffix := strings.ToLower(path.Ext(name))
	for _, f := range formats {
		if slices.Contains(f.suffixes, suffix) || slices.Contains(f.tarSuffixes, suffix) {
			return f
		}
	}
	return nil
}

// InnerName returns the name of what is in a compressed file, such as a.tar for a.tgz, or a.log.1 for
// a.log.gz.1. For a container the result serves only to name the archive.
func InnerName(name string) string {
	if base, number := cutRotation(name); number != "" {
		return InnerName(base) + number
	}
	f, suffix := ByName(name), path.Ext(name)
	switch {
	case f == nil || strings.Trim(strings.TrimSuffix(path.Base(name), suffix), ".") == "":
		return name
	case slices.Contains(f.suffixes, strings.ToLower(suffix)):
		return strings.TrimSuffix(name, suffix)
	default:
		return strings.TrimSuffix(name, suffix) + ".tar"
	}
}

// Stem returns a file's name without the suffixes of compressions and containers.
func Stem(name string) string {
	for inner := InnerName(name); inner != name; inner = InnerName(name) {
		name = inner
	}
	return name
}
