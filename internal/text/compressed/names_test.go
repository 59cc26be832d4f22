package compressed

import (
	"strings"
	"testing"
)

func TestNamesOfCompressedFiles(t *testing.T) {
	for want, names := range map[bool]string{
		true:  "a.gz,d/a.log.2.GZ,a.tgz,a.bz2,a.zip,a.log.gz.1,a.bz2.10,a.gz-2026-01-01,a.xz.~2~,a.zip.bak,a.zst~,a.zip (1),a.7z,a.lz4.1",
		false: "a.png,gz,.gz,a.1,a.gz/b,a.tar.gz.sig,a.zip.png,a.docx,lib.so.1,a.bak",
	} {
		for name := range strings.SplitSeq(names, ",") {
			if IsName(name) != want {
				t.Errorf("IsName(%q) is not %v", name, want)
			}
		}
	}
}
