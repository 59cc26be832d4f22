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
	var notices strings.Builder
	server.Env, server.Stderr = append(os.Environ(), "WTC_TOKEN=s3cret"), &notices
	out, err := server.StdoutPipe()
	check(t, err)
	check(t, server.Start())
	var at struct{ URL string }
	if err := json.NewDecoder(out).Decode(&at); err != nil || !regexp.MustCompile(`^http://127\.0\.0\.1:\d+/$`).MatchString(at.URL) {
		t.Fatalf("it serves at %q: %v", at.URL, err)
	}
	for token, want := range map[string]string{"s3cret": `^{"count":3}`, "other": "needs its token"} {
		request, _ := http.NewRequestWithContext(t.Context(), http.MethodGet, at.URL+"api/v1/count?q=lamp", nil)
		request.Header.Set("Authorization", "Bearer "+token)
		response, err := http.DefaultClient.Do(request)
		check(t, err)
		body, _ := io.ReadAll(response.Body)
		response.Body.Close()
		if !regexp.MustCompile(want).Match(body) {
			t.Errorf("with the token %s it answers %s", token, body)
		}
	}
	err = server.Process.Signal(syscall.SIGTERM)
	if err == nil {
		err = server.Wait()
	}
	if err != nil {
		t.Fatalf("it ends with %v", err)
	}
	if first, _, _ := strings.Cut(notices.String(), "\n"); !strings.Contains(first, at.URL) {
		t.Errorf("its first notice is %q, without %s", first, at.URL)
	}
}
