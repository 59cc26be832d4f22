package harness

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"os/exec"
	"slices"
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

// Measure runs c and returns how long it took. With a nil stdout, its output
// goes to the null device. Status 1, nothing found, is no failure.
func (w *Workspace) Measure(c Command, stdout io.Writer) (time.Duration, error) {
	cmd := exec.Command(c[0], c[1:]...)
	var stderr bytes.Buffer
	cmd.Dir, cmd.Stdout, cmd.Stderr = w.dir, stdout, &stderr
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

// Output runs c and returns what it printed.
func (w *Workspace) Output(c Command) (string, error) {
	var out bytes.Buffer
	_, err := w.Measure(c, &out)
	return out.String(), err
}

// Times are a command's running times, ascending.
type Times []time.Duration

// Median returns the middle time.
func (t Times) Median() time.Duration { return t[len(t)/2] }

// String gives the median, and the quartiles around it.
func (t Times) String() string {
	ms := func(d time.Duration) string { return fmt.Sprintf("%.1f", d.Seconds()*1000) }
	return fmt.Sprintf("%s (%s–%s)", ms(t.Median()), ms(t[len(t)/4]), ms(t[len(t)*3/4]))
}

// Race runs the commands in turn, so that a machine whose speed drifts treats
// them alike. The first round only warms the cache.
func (w *Workspace) Race(commands []Command) ([]Times, error) {
	const leastRounds = 5
	results := make([]Times, len(commands))
	for round, start := 0, time.Now(); round <= leastRounds || time.Since(start) < w.Budget; round++ {
		for i, c := range commands {
			took, err := w.Measure(c, nil)
			if err != nil {
				return nil, err
			}
			if round > 0 {
				results[i] = append(results[i], took)
			}
		}
	}
	for _, t := range results {
		slices.Sort(t)
	}
	return results, nil
}

// Verdict gives a target, and whether it was met.
func Verdict(target float64, met bool) string {
	if met {
		return fmt.Sprintf("%g, met", target)
	}
	return fmt.Sprintf("%g, **missed**", target)
}

// A ByteCounter is a writer that only counts.
type ByteCounter int64

func (n *ByteCounter) Write(p []byte) (int, error) {
	*n += ByteCounter(len(p))
	return len(p), nil
}
