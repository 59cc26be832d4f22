package e2e_test

import (
	"crypto/sha256"
	"fmt"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"testing/fstest"
	"time"

	"github.com/wtc/wtc"
	"github.com/wtc/wtc/internal/storage/pack"
	"github.com/wtc/wtc/internal/storage/store"
	"github.com/wtc/wtc/internal/testing/oracle"
	"github.com/wtc/wtc/internal/text/document"
	"github.com/wtc/wtc/internal/text/logtime"
	"github.com/wtc/wtc/internal/text/token"
)

// Archives store these numbers, or are read by them. A new one may be added, but none may change.
func TestStoredNumbersAreFrozen(t *testing.T) {
	t.Parallel()
	for want, got := range map[string]string{
		"stamps 1 2 3":        fmt.Sprintf("stamps %d %d %d", logtime.Zoned, logtime.Local, logtime.Yearless),
		"2 2 2 2 3 3 3 3 3 3": fmt.Sprint(store.PackedSections, store.Markup, store.SeveralTextFields, store.RefinedWordRule, store.Origins, store.RecoveryRecords, store.DerivedText, store.PackingForSearch, store.SmallArchives, store.LineTimes),
		"routes 0 1 2 3 4":    fmt.Sprintf("routes %d %d %d %d %d", document.Unrecorded, document.NoFile, document.NamedFile, document.FileInFolder, document.OnlyCopy),
		"unpackings 0 1 2":    fmt.Sprintf("unpackings %d %d %d", document.UnpackNamed, document.UnpackAll, document.UnpackNone),
		"packings 0 1 2":      fmt.Sprintf("packings %d %d %d", pack.None, pack.Auto, pack.All),
		"tokens 1 2 4":        fmt.Sprintf("tokens %d %d %d", token.Word, token.Separator, token.Break),
	} {
		if got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

// The archives have every kind of document, in every code and layout. None has anything that zstd has compressed,
// since zstd's output may change with its library.
func TestFormat3IsFrozen(t *testing.T) {
	t.Parallel()
	when := time.Unix(1_700_000_000, 5)
	files := fstest.MapFS{
		"folder":            {Mode: fs.ModeDir | 0o750, ModTime: when},
		"folder/prose":      {Data: []byte(oracle.Prose(rand.New(rand.NewPCG(1, 2)), 20_000, 5000)), Mode: 0o644, ModTime: when},
		"folder/prose.~1~":  {Data: []byte("an older\rtext, \x1b[1mbold, 灯台\r\n"), Mode: 0o600},
		"folder/binary":     {Data: []byte("\x00\x01\x02"), Mode: fs.ModeSetuid | 0o755, ModTime: when},
		"folder/link":       {Data: []byte("prose"), Mode: fs.ModeSymlink | 0o777, ModTime: when},
		"folder/page.html":  {Data: []byte("<p>fish &amp; <b>chips</b></p>"), Mode: 0o644},
		"folder/utf-16.txt": {Data: []byte("\xff\xfea\x00\xe9\x00"), Mode: 0o644},
	}
	sum := sha256.New()
	for _, opts := range everyForm(wtc.WriteOptions{Pack: wtc.PackNone, Markup: true, Parity: 2}) {
		path := filepath.Join(t.TempDir(), "a.wtc")
		must(wtc.BuildFS(background, path, files, opts))(t)
		records := strings.NewReader(`{"id":"a","text":"sea"}` + "\n" + `{"id":"b","text":"sky"}` + "\n")
		must(wtc.Add(background, path, []string{"-"}, wtc.WriteOptions{Stdin: records, TextField: "text", IDField: "id"}))(t)
		must(wtc.Remove(background, path, []string{"a"}, wtc.WriteOptions{}))(t)
		sum.Write(must(os.ReadFile(path))(t))
	}
	if got := fmt.Sprintf("%.8x", sum.Sum(nil)); got != "fd42c66a4855dc2f" {
		t.Errorf("the archives' bytes have changed: their sum is %s", got)
	}
}
