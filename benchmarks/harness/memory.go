package harness

import (
	"fmt"
	"os"
	"os/exec"
	"strings"
	"time"
)

// Memory is what a running process has resident, in MB.
type Memory struct {
	Total float64
	// Anonymous leaves out the mapped files, which the system can drop at any time.
	Anonymous float64
}

// MemoryOf returns the memory of a process on Linux. It is zero for a process that has ended.
func MemoryOf(pid int) (m Memory) {
	status, _ := os.ReadFile(fmt.Sprintf("/proc/%d/status", pid))
	for line := range strings.Lines(string(status)) {
		var kib float64
		if _, err := fmt.Sscanf(line, "VmRSS: %f", &kib); err == nil {
			m.Total = kib * 1024 / 1e6
		} else if _, err := fmt.Sscanf(line, "RssAnon: %f", &kib); err == nil {
			m.Anonymous = kib * 1024 / 1e6
		}
	}
	return m
}

// PeakAnonymous runs c, and returns the most anonymous memory that it was seen to have, in MB. Linux keeps
// no such peak, so this looks every few milliseconds.
func (w *Workspace) PeakAnonymous(c Command) (peak float64, _ error) {
	cmd := exec.Command(c[0], c[1:]...)
	cmd.Dir, cmd.Stdout = w.dir, w.sink
	if err := cmd.Start(); err != nil {
		return 0, err
	}
	done := make(chan error)
	go func() { done <- cmd.Wait() }()
	for tick := time.Tick(2 * time.Millisecond); ; {
		select {
		case err := <-done:
			if err != nil {
				return 0, fmt.Errorf("%v: %w", c, err)
			}
			return peak, nil
		case <-tick:
			peak = max(peak, MemoryOf(cmd.Process.Pid).Anonymous)
		}
	}
}
