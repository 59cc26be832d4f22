// Package harness gives the benchmarks a folder with the text in it, and times
// commands there.
package harness

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"time"
)

// The files that a workspace starts with.
const (
	Folder  = "text"    // the documents
	Joined  = "all.txt" // their concatenation
	Archive = "text.wtc"
)

// A Workspace is a temporary folder that commands run in.
type Workspace struct {
	WTC    string        // the wtc binary to measure
	Budget time.Duration // how long a race is repeated
	Rounds int           // how many times a race of one job is timed, at least; zero means [Queries]
	dir    string
	sink   *os.File // takes discarded output; not /dev/null, for which ugrep stops at the first match
}

// Open makes the temporary folder and fills it from source, which is a folder of text, a compressed
// tar file of such a folder, or a gzipped text. It first checks that the peers are installed.
func (w *Workspace) Open(source string, peers ...string) (err error) {
	if err := FindPeers(append(peers, "tar")); err != nil {
		return err
	}
	w.WTC, err = FindProgram(w.WTC)
	if err != nil {
		return err
	}
	w.sink, err = os.OpenFile("/dev/zero", os.O_WRONLY, 0)
	if err != nil {
		return err
	}
	w.dir, err = os.MkdirTemp("", "wtc-bench")
	if err != nil {
		return errors.Join(err, w.sink.Close())
	}
	if err := w.fill(source); err != nil {
		return errors.Join(err, w.Close())
	}
	return nil
}

// FindProgram returns a program's absolute path, by which it can be run in a workspace.
func FindProgram(name string) (string, error) {
	path, err := exec.LookPath(name)
	if err != nil {
		return "", err
	}
	return filepath.Abs(path)
}

// Close removes the folder.
func (w *Workspace) Close() error { return errors.Join(w.sink.Close(), os.RemoveAll(w.dir)) }

// FindPeers returns an error if any peers are missing. The error gives the command that installs
// them.
func FindPeers(peers []string) error {
	var missing []string
	for _, peer := range peers {
		if _, err := exec.LookPath(peer); err != nil {
			missing = append(missing, cmp.Or(map[string]string{"rg": "ripgrep", "agrep": "glimpse", "csearch": "codesearch"}[peer], peer))
		}
	}
	if list := strings.Join(missing, " "); list != "" {
		return fmt.Errorf("missing peers; on Debian, run: apt-get install %s", list)
	}
	return nil
}

func (w *Workspace) fill(source string) error {
	info, err := os.Stat(source)
	if err != nil {
		return fmt.Errorf("%w; name a folder of text or a .tar.gz, as in TEXT=books/", err)
	}
	source, err = filepath.Abs(source)
	if err != nil {
		return err
	}
	if info.IsDir() {
		err = os.Symlink(source, w.Path(Folder))
	} else {
		err = os.Mkdir(w.Path(Folder), 0o777)
		if err == nil && strings.Contains(info.Name(), ".tar") {
			_, err = w.Output(Command{"tar", "-xf", source, "-C", Folder})
		} else if err == nil {
			err = w.capture(Folder+"/text.txt", Command{"gzip", "-dc", source})
		}
	}
	if err != nil {
		return err
	}
	if _, err := w.Output(Command{w.WTC, "build", "-o", Archive, Folder}); err != nil {
		return err
	}
	return w.capture(Joined, Command{w.WTC, "cat", "-a", Archive})
}

// capture writes the output of c to a file.
func (w *Workspace) capture(name string, c Command) error {
	f, err := os.Create(w.Path(name))
	if err != nil {
		return err
	}
	_, err = w.Measure(c, f)
	// Sync now, since the kernel's writing in the background would disturb the first measurements.
	return errors.Join(err, f.Sync(), f.Close())
}

// Path returns where a file of the workspace is.
func (w *Workspace) Path(name string) string { return filepath.Join(w.dir, name) }

// SizeOf returns the size of a file of the workspace, or the total size of the files in a folder.
func (w *Workspace) SizeOf(name string) (size int64, err error) {
	err = w.EachFile(name, func(path string) error {
		info, err := os.Stat(path)
		if err == nil {
			size += info.Size()
		}
		return err
	})
	return size, err
}

// EachFile calls do with the path of a file of the workspace, or with that of each file in a
// folder.
func (w *Workspace) EachFile(name string, do func(path string) error) error {
	root, err := filepath.EvalSymlinks(w.Path(name))
	if err != nil {
		return err
	}
	return filepath.WalkDir(root, func(path string, entry fs.DirEntry, err error) error {
		if err != nil || !entry.Type().IsRegular() {
			return err
		}
		return do(path)
	})
}
