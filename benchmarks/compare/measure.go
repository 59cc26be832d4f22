//go:build unix

package main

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

type command []string

// String gives the command as it would be typed.
func (c command) String() string {
	words := slices.Clone(c)
	for i, word := range words {
		if strings.ContainsAny(word, ` \*()[]|`) {
			words[i] = "'" + word + "'"
		}
	}
	return strings.Join(words, " ")
}

// measure runs c and returns how long it took. With a nil stdout, its output
// goes to the null device. Status 1, nothing found, is no failure.
func (b *bench) measure(c command, stdout io.Writer) (time.Duration, error) {
	cmd := exec.Command(c[0], c[1:]...)
	var stderr bytes.Buffer
	cmd.Dir, cmd.Stdout, cmd.Stderr = b.work, stdout, &stderr
	start := time.Now()
	err := cmd.Run()
	took := time.Since(start)
	if exit, ok := errors.AsType[*exec.ExitError](err); err != nil && (!ok || exit.ExitCode() != 1 || stderr.Len() > 0) {
		return 0, fmt.Errorf("%v: %w: %s", c, err, &stderr)
	}
	return took, nil
}

func (b *bench) output(c command) (string, error) {
	var out bytes.Buffer
	_, err := b.measure(c, &out)
	return out.String(), err
}

// times are a command's running times, ascending.
type times []time.Duration

func (t times) median() time.Duration { return t[len(t)/2] }

// String gives the median, and the quartiles around it.
func (t times) String() string {
	ms := func(d time.Duration) string { return fmt.Sprintf("%.1f", d.Seconds()*1000) }
	return fmt.Sprintf("%s (%s–%s)", ms(t.median()), ms(t[len(t)/4]), ms(t[len(t)*3/4]))
}

// race runs the commands in turn, so that a machine whose speed drifts treats
// them alike. The first round only warms the cache.
func (b *bench) race(commands []command) ([]times, error) {
	const leastRounds = 5
	results := make([]times, len(commands))
	for round, start := 0, time.Now(); round <= leastRounds || time.Since(start) < b.budget; round++ {
		for i, c := range commands {
			took, err := b.measure(c, nil)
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
