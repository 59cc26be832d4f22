//go:build linux

package main

import (
	"path/filepath"
	"testing"
)

func TestCheckRanking(t *testing.T) {
	files := map[string]map[string]bool{"far": {"a": true, "b": true, "c": true}, "away": {"a": true, "c": true, "d": true}}
	for output, right := range map[string]bool{
		"2.0\tc\n1.0\ta\n": true, "2.0\tc\n": false, "2.0\tc\n1.0\tb\n": false, "2.0\tc\n1.0\tc\n": false, "": false,
	} {
		if err := checkRanking(output, filepath.Clean, []string{"far", "away"}, files); (err == nil) != right {
			t.Errorf("%q: got %v", output, err)
		}
	}
}
