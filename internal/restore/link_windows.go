package restore

import (
	"os"
	"time"
)

// setOwnTime does nothing: such a file keeps the time at which it was made.
func setOwnTime(*os.Root, string, time.Time) error { return nil }
