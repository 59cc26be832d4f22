package ingest

import (
	"path"
	"strings"
	"unicode"
)

// NamesCompressedFile reports whether a name is that of a compressed file or a container. Its suffix may be
// followed by what rotation or a backup adds, as in a.log.gz.1, a.gz-20260101, a.gz.~2~ and a.zip.bak.
func NamesCompressedFile(name string) bool {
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
