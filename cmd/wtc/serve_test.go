//go:build unix

package main

import (
	"encoding/json"
	"io"
	"net/http"
	"os"
	"os/exec"
	"regexp"
	"strings"
	"syscall"
	"testing"
)

func TestServeAnswersUntilItIsTerminated(t *testing.T) {
	server := exec.CommandContext(t.Context(), "wtc", "serve", "-a", "../../testdata/v1/plain-tree.wtc", "--listen", "0", "--json")
	server.Env = append(os.Environ(), "WTC_TOKEN=s3cret")
	out, err := server.StdoutPipe()
	if err == nil {
		err = server.Start()
	}
	if err != nil {
		t.Fatal(err)
	}
	var at struct{ URL string }
	if err := json.NewDecoder(out).Decode(&at); err != nil || !strings.HasPrefix(at.URL, "http://127.0.0.1:") {
		t.Fatalf("it serves at %q: %v", at.URL, err)
	}
	for token, want := range map[string]string{"s3cret": `^{"count":3}`, "other": "needs its token"} {
		request, _ := http.NewRequestWithContext(t.Context(), http.MethodGet, at.URL+"api/v1/count?q=lamp", nil)
		request.Header.Set("Authorization", "Bearer "+token)
		response, err := http.DefaultClient.Do(request)
		if err != nil {
			t.Fatal(err)
		}
		body, _ := io.ReadAll(response.Body)
		if response.Body.Close(); !regexp.MustCompile(want).Match(body) {
			t.Errorf("with the token %s it answers %s", token, body)
		}
	}
	if err = server.Process.Signal(syscall.SIGTERM); err == nil {
		err = server.Wait()
	}
	if err != nil {
		t.Errorf("it ends with %v", err)
	}
}
