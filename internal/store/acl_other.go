//go:build unix && !linux

package store

import "os"

// inheritACL copies no list, and reports success. On macOS an access control list is separate from the
// permission bits and does not change what they mean, so the bits can be copied without it.
func inheritACL(*os.File, string) (ok bool) { return true }
