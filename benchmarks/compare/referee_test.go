//go:build linux

package main

import (
	"os"
	"reflect"
	"testing"
)

func TestReferee(t *testing.T) {
	t.Chdir(t.TempDir())
	r := referee{files: []string{"a", "b"}, split: map[string][]string{}, counts: map[string]int{"far": 4, "fär": 1, "fa": 1, "farther": 1, "afar": 1}}
	for name, text := range map[string]string{"a": "far, far\r\naway_far字fär far\xe9\nfarther far", "b": "away fa afar"} {
		if err := os.WriteFile(name, []byte(text), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	for _, want := range []query{
		{text: "far", matches: 4, lines: 3}, {text: "far away", matches: 1, lines: 1}, {text: "away far", matches: 1, lines: 1},
		{text: "far*", matches: 5, lines: 3}, {text: "far", errors: 1, matches: 7, lines: 4}, {text: "absent"},
	} {
		got := query{text: want.text, errors: want.errors}
		err := r.answer([]*query{&got})
		got.lastLine = 0
		if err != nil || got != want {
			t.Errorf("got %+v, %v; want %+v", got, err, want)
		}
	}
}

func TestFilesWith(t *testing.T) {
	t.Chdir(t.TempDir())
	r := referee{files: []string{"a", "b", "c"}, split: map[string][]string{}, counts: map[string]int{"Far": 1, "far": 1, "away": 1, "afar": 1}}
	for name, text := range map[string]string{"a": "Far away", "b": "", "c": "afar far"} {
		if err := os.WriteFile(name, []byte(text), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	got, err := r.filesWith([]string{"far", "away", "absent"})
	if want := (map[string]map[string]bool{"far": {"a": true, "c": true}, "away": {"a": true}, "absent": {}}); err != nil || !reflect.DeepEqual(got, want) {
		t.Errorf("got %v, %v; want %v", got, err, want)
	}
}
