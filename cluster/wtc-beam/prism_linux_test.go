package main

import (
	"bytes"
	"context"
	"errors"
	"net"
	"os"
	"os/exec"
	"strconv"
	"strings"
	"syscall"
	"testing"

	"golang.org/x/sys/unix"

	"github.com/apache/beam/sdks/v2/go/pkg/beam/runners/prism"
)

// isolated reports whether the test runs in a network of its own, which has only the loopback interface. Otherwise it
// runs the test again in such a network, and returns false.
func isolated(t *testing.T) bool {
	const marker = "WTC_TEST_ISOLATED"
	if os.Getenv(marker) != "" {
		socket, err := unix.Socket(unix.AF_INET, unix.SOCK_DGRAM, 0)
		check(t, err)
		loopback, err := unix.NewIfreq("lo")
		check(t, err)
		loopback.SetUint16(unix.IFF_UP)
		check(t, errors.Join(unix.IoctlIfreq(socket, unix.SIOCSIFFLAGS, loopback), unix.Close(socket)))
		return true
	}
	var output bytes.Buffer
	again := exec.CommandContext(t.Context(), os.Args[0], "-test.run=^"+t.Name()+"$", "-test.v")
	again.Env, again.Stdout, again.Stderr = append(os.Environ(), marker+"=1"), &output, &output
	again.SysProcAttr = &syscall.SysProcAttr{
		Cloneflags:  syscall.CLONE_NEWUSER | syscall.CLONE_NEWNET,
		UidMappings: []syscall.SysProcIDMap{{HostID: os.Getuid(), Size: 1}},
		GidMappings: []syscall.SysProcIDMap{{HostID: os.Getgid(), Size: 1}},
	}
	if err := again.Start(); err != nil {
		t.Skipf("this system gives a process no network of its own: %v", err)
	}
	if err := again.Wait(); err != nil || !strings.Contains(output.String(), "--- PASS: "+t.Name()) {
		t.Errorf("%v\n%s", err, &output)
	}
	return false
}

func TestJobServerWithLoopbackWorkers(t *testing.T) {
	if !isolated(t) { // Prism listens on every interface, and has no setting for that
		return
	}
	single, counts := prepare(t)
	free, err := net.Listen("tcp", "127.0.0.1:0")
	check(t, err)
	port := free.Addr().(*net.TCPAddr).Port
	check(t, free.Close())
	_, err = prism.CreateJobServer(context.WithoutCancel(t.Context()), prism.Options{Port: port})
	check(t, err)
	runner := []string{"--runner", "universal", "--endpoint", "127.0.0.1:" + strconv.Itoa(port), "--environment_type", "LOOPBACK"}
	expect(t, 0, "is complete", buildArgs("in/*", "out", runner...)...)
	checkShards(t, single, "out")
	checkCounts(t, counts, "out", runner...)
}
