//go:build !linux

package access

import "os"

// These systems keep access control lists in ways of their own, which are left alone.

func hasACL(string) bool { return false }

func removeACL(*os.File) (ok bool) { return true }

func inheritACL(*os.File, string) (ok bool) { return true }
