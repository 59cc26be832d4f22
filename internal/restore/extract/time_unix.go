//go:build unix

package extract

import (
	"os"
	"path/filepath"
	"time"

	"golang.org/x/sys/unix"
)

// setOwnTime sets the time of a file in dir. For a link it sets the time of the link itself, and
// not that of the link's target.
func setOwnTime(dir *os.Root, name string, t time.Time) error {
	stamp, err := unix.TimeToTimespec(t)
	if err != nil {
		return err
	}
	f, err := dir.Open(filepath.Dir(name))
	if err != nil {
		return err
	}
	defer f.Close()
	return unix.UtimesNanoAt(int(f.Fd()), filepath.Base(name), []unix.Timespec{stamp, stamp}, unix.AT_SYMLINK_NOFOLLOW)
}
