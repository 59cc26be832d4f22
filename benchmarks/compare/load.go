//go:build linux

package main

import (
	"bufio"
	"cmp"
	"errors"
	"fmt"
	"io"
	"math/rand/v2"
	"net/http"
	"os/exec"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"
	"syscall"
	"time"

	"github.com/wtc/wtc/benchmarks/harness"
	"github.com/wtc/wtc/benchmarks/report"
)

const clients = 64

// load starts a server on loopback, and measures it under many clients. Each client sends its next
// request as soon as it has the previous answer.
func (b *bench) load() error {
	server := exec.Command(b.WTC, "serve", "-a", b.Path(archive), "--listen", "0", "--timeout", "10m")
	notices, err := server.StderrPipe()
	if err = cmp.Or(err, server.Start()); err != nil {
		return err
	}
	line, _ := bufio.NewReader(notices).ReadString('\n')
	api := regexp.MustCompile(`http://127\S+`).FindString(line) + "api/v1/"

	b.Table(fmt.Sprintf("**The server**, with %d clients that run on the same cores and ask for words of every frequency. The mix of four routes is run three times.", clients),
		"Routes", "Requests a second", "p50, ms", "p99, ms", "Errors", "Resident memory after, MB", "Of which anonymous")
	all := []string{"count", "kwic", "plot", "search"}
	for _, routes := range [][]string{all[:1], all[1:2], all[2:3], all[3:], all, all, all} {
		start := time.Now()
		times, failures := b.call(func(rng *rand.Rand) string {
			return api + pick(rng, routes) + "?q=" + pick(rng, pick(rng, b.bands).words)
		})
		took, memory := time.Since(start), harness.MemoryOf(server.Process.Pid)
		ms := func(percent int) string { return report.Figure(times[len(times)*percent/100].Seconds() * 1000) }
		b.Row("`"+strings.Join(routes, "`, `")+"`", report.Figure(float64(len(times))/took.Seconds()), ms(50), ms(99), strconv.Itoa(len(failures)), report.Figure(memory.Total), report.Figure(memory.Anonymous))
		if len(failures) > 0 {
			err = failures[0]
		}
	}
	return errors.Join(err, server.Process.Signal(syscall.SIGTERM), server.Wait())
}

// call runs the clients for the time b.Budget, and returns the requests' times in ascending order.
func (b *bench) call(address func(*rand.Rand) string) (times []time.Duration, failures []error) {
	client := http.Client{Transport: &http.Transport{MaxIdleConnsPerHost: clients}}
	defer client.CloseIdleConnections()
	var mu sync.Mutex
	var wg sync.WaitGroup
	end := time.Now().Add(b.Budget)
	for i := range uint64(clients) {
		wg.Go(func() {
			for rng, more := rand.New(rand.NewPCG(b.seed, i)), true; more; more = time.Now().Before(end) {
				start := time.Now()
				err := get(&client, address(rng))
				took := time.Since(start)
				mu.Lock()
				times = append(times, took)
				if err != nil {
					failures = append(failures, err)
				}
				mu.Unlock()
			}
		})
	}
	wg.Wait()
	slices.Sort(times)
	return times, failures
}

func get(client *http.Client, address string) error {
	response, err := client.Get(address)
	if err != nil {
		return err
	}
	defer response.Body.Close()
	_, err = io.Copy(io.Discard, response.Body)
	if response.StatusCode != http.StatusOK {
		return fmt.Errorf("%s: %s", address, response.Status)
	}
	return err
}

func pick[T any](rng *rand.Rand, from []T) T { return from[rng.IntN(len(from))] }
