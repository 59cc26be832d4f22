package webtest

import (
	"fmt"
	"log"
	"net/http/httptest"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/wtc/wtc"
	"github.com/wtc/wtc/internal/ui/web"
)

const (
	markup = `<img src=x onerror="document.title='run'"><script>document.title='run'</script>`
	// marked is the name of the document that holds the markup.
	marked = "<i onclick=x>&amp;.txt"
	// logLines is the number of lines in the document log.txt. They read like "line n7 of the log".
	logLines = 30_000
)

func documents() map[string]string {
	var lines strings.Builder
	for i := range logLines {
		fmt.Fprintf(&lines, "line n%d of the log\n", i+1)
	}
	return map[string]string{
		marked:       "Beware " + markup + " here.\n",
		"keeper.txt": "One lamp shone. A Lamp burned, and the lamp went out.\nThe lamplighter slept in the café.\n",
		"log.txt":    lines.String(),
		"sea.txt":    "A storm at sea, a storm on land, and no lamp.\n",
	}
}

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// serve starts a server for those documents, on loopback.
func serve(t *testing.T, token string) *httptest.Server {
	t.Helper()
	dir := t.TempDir()
	for name, text := range documents() {
		check(t, os.WriteFile(filepath.Join(dir, name), []byte(text), 0o644))
	}
	path := filepath.Join(t.TempDir(), "site.wtc")
	t.Chdir(dir)
	_, err := wtc.Build(t.Context(), path, []string{"."}, wtc.WriteOptions{})
	check(t, err)
	handler, err := web.New(web.Options{
		Name: "site.wtc", Open: func() (*wtc.Archive, error) { return wtc.Open(path) },
		Token: token, Timeout: time.Minute, Log: log.New(t.Output(), "", 0),
	})
	check(t, err)
	t.Cleanup(handler.Close)
	server := httptest.NewServer(handler)
	t.Cleanup(server.Close)
	return server
}
