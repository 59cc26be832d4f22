package restore

import (
	"os"
	"time"
)

// setLinkTime does nothing: links have the time at which they were made.
func setLinkTime(*os.Root, string, time.Time) error { return nil }
