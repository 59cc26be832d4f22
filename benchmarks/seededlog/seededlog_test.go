package seededlog

import (
	"encoding/json"
	"fmt"
	"strings"
	"testing"
	"time"
)

func written(t *testing.T, format Format, entries int, seed uint64) string {
	t.Helper()
	var log strings.Builder
	if err := Write(&log, format, entries, seed); err != nil {
		t.Fatal(err)
	}
	return log.String()
}

func TestSeedDecidesTheLog(t *testing.T) {
	first, again, other := written(t, Plain, 100, 1), written(t, Plain, 100, 1), written(t, Plain, 100, 2)
	if first != again || first == other {
		t.Errorf("the same seed gives the same log: %v; another seed does: %v", first == again, first == other)
	}
}

func TestFormatsHoldTheSameDay(t *testing.T) {
	const entries = 50_000
	var plain strings.Builder
	var first, latest time.Time
	ids := map[string]bool{}
	late, failures, stacks := 0, 0, 0
	for line := range strings.Lines(written(t, JSON, entries, 1)) {
		var e struct {
			Time                                                         time.Time
			Level, Service, Host, Client, User, Method, Path, Msg, Stack string
			Status, Bytes                                                int
			ID                                                           string `json:"request_id"`
			Duration                                                     int    `json:"duration_ms"`
		}
		if err := json.Unmarshal([]byte(line), &e); err != nil {
			t.Fatalf("%s: %v", line, err)
		}
		for _, value := range []*string{&e.Path, &e.Msg} {
			if strings.ContainsAny(*value, " =") {
				*value = `"` + *value + `"`
			}
		}
		fmt.Fprintf(&plain, "%s %s service=%s host=%s request_id=%s client=%s user=%s method=%s path=%s status=%d bytes=%d duration_ms=%d msg=%s\n",
			e.Time.Format("2006-01-02T15:04:05.000Z"), e.Level, e.Service, e.Host, e.ID, e.Client, e.User, e.Method, e.Path, e.Status, e.Bytes, e.Duration, e.Msg)
		if e.Stack != "" {
			plain.WriteString(e.Stack + "\n")
			stacks++
		}
		if first.IsZero() {
			first = e.Time
		}
		if e.Time.After(latest) {
			latest = e.Time
		} else if late++; latest.Sub(e.Time) > time.Minute {
			t.Errorf("%v follows %v", e.Time, latest)
		}
		if e.Status >= 500 {
			failures++
		}
		ids[e.ID] = true
	}
	if plain.String() != written(t, Plain, entries, 1) {
		t.Error("the plain log does not have the entries of the JSON")
	}
	if span := latest.Sub(first); span < 24*time.Hour-time.Minute || latest.Day() != first.Day() {
		t.Errorf("the log runs from %v to %v", first, latest)
	}
	if len(ids) != entries || late == 0 || stacks == 0 || failures < entries/300 || failures > entries/100 {
		t.Errorf("%d entries have %d ids, %d times out of order, %d stack traces and %d failures", entries, len(ids), late, stacks, failures)
	}
}
