package main

import (
	"io/fs"
	"testing"
)

func TestModeString(t *testing.T) {
	for mode, want := range map[fs.FileMode]string{
		0o644: "-rw-r--r--", fs.ModeSymlink | 0o777: "lrwxrwxrwx", fs.ModeDir | fs.ModeSticky | 0o777: "drwxrwxrwt",
		fs.ModeSetuid | fs.ModeSetgid | 0o740: "-rwsr-S---",
	} {
		if got := modeString(mode); got != want {
			t.Errorf("%v is spelt %s, want %s", mode, got, want)
		}
	}
}
