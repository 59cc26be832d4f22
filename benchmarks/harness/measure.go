package harness

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"slices"
	"strconv"
	"strings"
	"time"
)

// A Command is a program and its arguments.
type Command []string

// String gives the command as it would be typed.
func (c Command) String() string {
	words := slices.Clone(c)
	for i, word := range words {
		if strings.ContainsAny(word, ` \*()[]|`) {
			words[i] = "'" + word + "'"
		}
	}
	return strings.Join(words, " ")
}

// Measure runs c and returns how long it took. With a nil stdout, its output is
// discarded. Status 1, nothing found, is no failure.
func (w *Workspace) Measure(c Command, stdout io.Writer) (time.Duration, error) {
	cmd := exec.Command(c[0], c[1:]...)
	var stderr bytes.Buffer
	cmd.Dir, cmd.Stdout, cmd.Stderr = w.dir, stdout, &stderr
	if stdout == nil {
		cmd.Stdout = w.sink
	}
	start := time.Now()
	err := cmd.Run()
	took := time.Since(start)
	// agrep warns of many bytes of UTF-8, and searches all the same.
	complains := stderr.Len() > 0 && !strings.HasPrefix(stderr.String(), "Warning:")
	if exit, ok := errors.AsType[*exec.ExitError](err); err != nil && (!ok || exit.ExitCode() != 1 || complains) {
		return 0, fmt.Errorf("%v: %w: %s", c, err, &stderr)
	}
	return took, nil
}

// Peak is like Measure, and also returns the most memory that c had resident, in MB. It runs c
// under GNU time, because for a direct child of this process Linux would report at least this
// process's own peak.
func (w *Workspace) Peak(c Command) (time.Duration, float64, error) {
	took, err := w.Measure(slices.Concat(Command{"time", "-q", "-f", "%M", "-o", "peak"}, c), nil)
	text, readErr := os.ReadFile(w.Path("peak"))
	kib, parseErr := strconv.Atoi(strings.TrimSpace(string(text)))
	return took, float64(kib) * 1024 / 1e6, cmp.Or(err, readErr, parseErr)
}

// Output runs c and returns what it printed.
func (w *Workspace) Output(c Command) (string, error) {
	var out bytes.Buffer
	_, err := w.Measure(c, &out)
	return out.String(), err
}

// A ByteCounter is a writer that only counts.
type ByteCounter int64

func (n *ByteCounter) Write(p []byte) (int, error) {
	*n += ByteCounter(len(p))
	return len(p), nil
}
