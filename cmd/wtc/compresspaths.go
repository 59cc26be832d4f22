package main

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"github.com/wtc/wtc/internal/base/access"
	"github.com/wtc/wtc/internal/storage/shards"
)

// This file decides which files wtc compress takes, and which it leaves alone. The rules and their statuses are gzip's.

// take does the run's work on a path. named says that the path is on the command line, and was not found in a folder.
func (g *gzipRun) take(path string, named bool) {
	if g.stopped != nil {
		return
	} else if path == shards.Stdin && named {
		g.stream(os.Stdin, path)
		return
	}
	link, err := os.Lstat(path)
	if errors.Is(err, fs.ErrNotExist) && g.mode != compressing && !hasSuffix(path) {
		path += shards.Extension
		link, err = os.Lstat(path)
	}
	info := link
	if err == nil && link.Mode().Type() == fs.ModeSymlink {
		if g.inPlace && !g.Force {
			err = fmt.Errorf("%s is a symbolic link; give --force to replace it", path)
		} else {
			info, err = os.Stat(path)
		}
	}
	switch {
	case !g.report(err):
	case info.IsDir() && link != info && !named: // it may lead in a circle, or out of the folder that was meant
		g.warn(path + " is a link to a folder, and is ignored")
	case info.IsDir():
		g.takeFolder(path)
	case g.inPlace && g.refusal(info) != "":
		g.warn(fmt.Sprintf("%s %s, and is ignored", path, g.refusal(info)))
	case !g.suffixSuits(path):
	case g.inPlace:
		g.replace(path)
	default:
		if f, err := os.Open(path); g.report(err) {
			g.stream(f, path)
			g.report(f.Close())
		}
	}
}

func (g *gzipRun) takeFolder(path string) {
	if !g.Bool("recursive") {
		g.warn(path + " is a folder, and is ignored; give -r for the files in it, or use wtc build")
		return
	}
	entries, err := os.ReadDir(path)
	g.report(err)
	for _, entry := range entries {
		g.take(filepath.Join(path, entry.Name()), false)
	}
}

// refusal returns why a file is not to be replaced, or "".
func (g *gzipRun) refusal(info fs.FileInfo) string {
	switch mode := info.Mode(); {
	case !mode.IsRegular():
		return "is not a regular file"
	case mode&(fs.ModeSetuid|fs.ModeSetgid) != 0:
		return "has the setuid or setgid bit"
	case g.Force:
		return ""
	case mode&fs.ModeSticky != 0:
		return "has the sticky bit"
	case access.HardLinks(info) > 1:
		return "has other hard links"
	default:
		return ""
	}
}

// suffixSuits reports whether a file's name suits what is to be done with it, and says so if it does not. In a folder,
// files of both kinds are to be expected.
func (g *gzipRun) suffixSuits(path string) bool {
	recursive := g.Bool("recursive")
	tell := g.Bool("verbose") || !recursive && !g.Bool("quiet")
	switch {
	case g.mode == compressing && g.inPlace && hasSuffix(path) && !g.Force:
		if tell {
			remark(g.Context, path+" already ends in "+shards.Extension+", and is unchanged")
		}
		return false
	case g.mode != compressing && !hasSuffix(path) && (g.inPlace || recursive && g.mode != decompressing):
		if tell {
			g.warn(path + " does not end in " + shards.Extension + ", and is ignored")
		}
		return false
	default:
		return true
	}
}

// hasSuffix reports whether a file's name is some other name and .wtc.
func hasSuffix(path string) bool {
	return strings.HasSuffix(path, shards.Extension) && filepath.Base(path) != shards.Extension
}
