package e2e_test

import (
	"bytes"
	"testing"

	"golang.org/x/sys/unix"

	"github.com/wtc/wtc"
)

func TestAReplacedArchiveKeepsItsACL(t *testing.T) {
	t.Chdir(t.TempDir())
	writeFiles(t, "a", "secret")
	must(wtc.Build(background, "a.wtc", []string{"a"}, wtc.WriteOptions{}))(t)
	// user::rw-, user:65534:rw-, group::---, mask::rw-, other::---
	const name = "system.posix_acl_access"
	list := []byte(unhex(t, "02000000"+"01000600ffffffff"+"02000600feff0000"+"04000000ffffffff"+"10000600ffffffff"+"20000000ffffffff"))
	if err := unix.Setxattr("a.wtc", name, list, 0); err != nil {
		t.Skip("this file system has no ACLs:", err)
	}
	must(wtc.Compact(background, "a.wtc", wtc.WriteOptions{}))(t)
	must(wtc.Build(background, "a.wtc", []string{"a"}, wtc.WriteOptions{Force: true}))(t)
	got := make([]byte, 100)
	if got = got[:must(unix.Getxattr("a.wtc", name, got))(t)]; !bytes.Equal(got, list) {
		t.Errorf("the list is %x, want %x", got, list)
	}
}
