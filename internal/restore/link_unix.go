//go:build unix

package restore

import (
	"os"
	"time"

	"golang.org/x/sys/unix"
)

// setLinkTime sets the time of a link in dir, and not that of its target.
func setLinkTime(dir *os.Root, name string, t time.Time) error {
	stamp, err := unix.TimeToTimespec(t)
	if err != nil {
		return err
	}
	f, err := dir.Open(".")
	if err != nil {
		return err
	}
	defer f.Close()
	return unix.UtimesNanoAt(int(f.Fd()), name, []unix.Timespec{stamp, stamp}, unix.AT_SYMLINK_NOFOLLOW)
}
