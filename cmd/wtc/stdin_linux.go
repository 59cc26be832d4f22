package main

import (
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/sys/unix"
)

// pipeIsFed reports whether the pipe on standard input has text waiting, or is part of a shell's pipeline.
//
// An empty pipe may come from a command that is slow to write, or from an editor or a scheduler that will never
// write. Waiting cannot tell those apart, but the pipe's maker can: a shell makes a pipe only if its user asks
// for one. The maker is the nearest ancestor of this process that has another standard input.
func pipeIsFed(pipe fs.FileInfo) bool {
	if waiting, err := unix.IoctlGetInt(unix.Stdin, unix.TIOCINQ); err == nil && waiting > 0 {
		return true
	}
	maker := process("/proc/" + strconv.Itoa(os.Getppid()))
	for maker.has("0", pipe) {
		maker = maker.parent()
	}
	return maker.isShell() && !maker.writesTo(pipe)
}

// A process is the path of a process's folder in /proc. If that folder is missing or closed to this user, every
// question about the process is answered with no.
type process string

func (p process) path(name string) string { return string(p) + "/" + name }

// has reports whether one of the process's descriptors is a certain file.
func (p process) has(descriptor string, file fs.FileInfo) bool {
	info, err := os.Stat(p.path("fd/" + descriptor))
	return err == nil && os.SameFile(info, file)
}

func (p process) parent() process {
	status, _ := os.ReadFile(p.path("status"))
	_, rest, _ := strings.Cut(string(status), "\nPPid:\t")
	id, _, _ := strings.Cut(rest, "\n")
	return process("/proc/" + id)
}

func (p process) isShell() bool {
	program, _ := os.Readlink(p.path("exe"))
	name := strings.TrimRight(strings.TrimSuffix(filepath.Base(program), " (deleted)"), "0123456789.-")
	return slices.Contains([]string{"sh", "ash", "bash", "busybox", "csh", "dash", "elvish", "fish", "ksh", "mksh", "nu", "pwsh", "tcsh", "yash", "zsh"}, name)
}

// writesTo reports whether the process holds a pipe open for writing. A shell that has started a pipeline does
// not, but one that keeps a named pipe open does.
func (p process) writesTo(pipe fs.FileInfo) bool {
	descriptors, _ := os.ReadDir(p.path("fd"))
	return slices.ContainsFunc(descriptors, func(d fs.DirEntry) bool {
		link, err := d.Info() // whose permissions tell how the descriptor was opened
		return err == nil && link.Mode()&0o200 != 0 && p.has(d.Name(), pipe)
	})
}
