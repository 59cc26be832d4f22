//go:build unix

package main

import (
	"fmt"
	"os"
	"os/exec"
	"runtime"
	"syscall"
	"time"

	"github.com/wtc/wtc/benchmarks/harness"
)

func (b *bench) sizes(text int64) error {
	if !b.only.MatchString("size") {
		return nil
	}
	fmt.Print("\n| File | Bytes | % of the text | Target |\n| --- | --- | --- | --- |\n")
	share := func(size int64) float64 { return 100 * float64(size) / float64(text) }
	for _, ours := range []struct {
		directory string
		target    float64
	}{{"1", 32.7}, {"0", 31.7}} {
		if _, err := b.Output(command{b.WTC, "build", "--force", "-o", "sized.wtc", "--directory", ours.directory, folder}); err != nil {
			return err
		}
		size, err := b.SizeOf("sized.wtc")
		if err != nil {
			return err
		}
		fmt.Printf("| `wtc build --directory %s` | %d | %.2f | %s |\n", ours.directory, size, share(size), harness.Verdict(ours.target, share(size) <= ours.target))
	}
	for _, peer := range []command{{"gzip", "-6"}, {"zstd", "-3"}, {"zstd", "-9"}} {
		var size harness.ByteCounter
		if _, err := b.Measure(append(peer, "-c", joined), &size); err != nil {
			return err
		}
		fmt.Printf("| `%v` | %d | %.2f | |\n", peer, size, share(int64(size)))
	}
	return nil
}

// memory measures the build's peak on the text, and on 1 GB of copies of it.
func (b *bench) memory(text int64) error {
	const target = 600 // MB
	if !b.only.MatchString("memory") || text == 0 {
		return nil
	}
	fmt.Print("\n| `build -j 2` of | Seconds | Peak memory, MB | Target |\n| --- | --- | --- | --- |\n")
	for _, copies := range []int64{1, (1e9 + text - 1) / text} {
		cmd := exec.Command(b.WTC, "build", "-j", "2", "--force", "-o", "sized.wtc")
		cmd.Dir = b.Path(".")
		for i := range copies {
			name := fmt.Sprintf("copy%d-%d", copies, i)
			if err := os.Symlink(folder, b.Path(name)); err != nil {
				return err
			}
			cmd.Args = append(cmd.Args, name)
		}
		start := time.Now()
		if out, err := cmd.CombinedOutput(); err != nil {
			return fmt.Errorf("%v: %w: %s", command(cmd.Args), err, out)
		}
		took, peak := time.Since(start), peakBytes(cmd.ProcessState)/1e6
		fmt.Printf("| %d MB | %.2f | %d | %s |\n", copies*text/1e6, took.Seconds(), peak, harness.Verdict(target, peak < target))
	}
	return nil
}

func peakBytes(state *os.ProcessState) int64 {
	usage, _ := state.SysUsage().(*syscall.Rusage)
	if runtime.GOOS == "darwin" {
		return usage.Maxrss
	}
	return usage.Maxrss * 1024
}
