//go:build unix && !linux

package store

import "os"

// inheritACL does nothing. On macOS an access control list lies beside the permissions, and does not change
// what they mean.
func inheritACL(*os.File, string) (ok bool) { return true }
