//go:build !linux

package main

import "io/fs"

// pipeIsFed takes any pipe for one that has text to come, since only Linux shows who made a pipe.
func pipeIsFed(pipe fs.FileInfo) bool { return pipe.Mode()&fs.ModeNamedPipe != 0 }
