//go:build unix

package harness

import "testing"

func TestNothingFoundIsNoFailure(t *testing.T) {
	for script, fails := range map[string]bool{
		"exit 1": false, "echo Warning: odd bytes >&2; exit 1": false, "echo bad pattern >&2; exit 1": true, "exit 2": true,
	} {
		if _, err := new(Workspace).Measure(Command{"sh", "-c", script}, nil); (err != nil) != fails {
			t.Errorf("%s: got %v", script, err)
		}
	}
}
