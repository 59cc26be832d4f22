package extract

import (
	"os"
	"time"
)

// setOwnTime does nothing on Windows. A link, or a file whose time is out of the range of
// [os.Chtimes], keeps the time at which it was made.
func setOwnTime(*os.Root, string, time.Time) error { return nil }
