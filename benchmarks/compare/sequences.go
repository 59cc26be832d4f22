//go:build linux

package main

import (
	"cmp"
	"context"
	"encoding/binary"
	"errors"
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"slices"
	"strconv"

	"github.com/wtc/wtc/benchmarks/harness"
	"github.com/wtc/wtc/benchmarks/report"
	"github.com/wtc/wtc/internal/segment/tree"
	"github.com/wtc/wtc/rankselect"
)

// A probe is a position of a sequence, the byte there, and its rank. sdsl/main.cpp reads them.
type probe struct{ Position, Byte, Rank uint32 }

const probeCount = 100_000

// A structure is one contender in the race. Asked "rank" or "select", it returns the sum of its
// answers to the probes. Asked anything else, it returns its size.
type structure struct {
	name string
	ask  func(request string) (string, error)
}

// sequences races rankselect against sdsl-lite, on the root of the archive's first tree.
func (b *bench) sequences() error {
	first, err := harness.OpenSegment(b.Path(archive))
	if err != nil {
		return err
	}
	defer first.Set.Close()
	var data []byte
	probes, sums, rng := make([]probe, probeCount), map[string]int{}, rand.New(rand.NewPCG(b.seed, 0))
	err = first.Set.Guard(func() error {
		nodes, isTree := first.Index.(*tree.Index)
		if !isTree {
			return errors.New("the archive is not a tree")
		}
		root := nodes.Root()
		data = slices.Clone(root.Slice(0, root.Len()))
		for i := range probes {
			at := rng.IntN(len(data))
			probes[i] = probe{uint32(at), uint32(data[at]), uint32(root.Rank(data[at], at))}
			sums["rank"], sums["select"] = sums["rank"]+int(probes[i].Rank), sums["select"]+at
		}
		return nil
	})
	encoded, encodeErr := binary.Append(nil, binary.LittleEndian, probes)
	if err = cmp.Or(err, encodeErr, os.WriteFile(b.Path("root"), data, 0o666), os.WriteFile(b.Path("probes"), encoded, 0o666)); err != nil {
		return err
	}
	if out, err := exec.Command("g++", "-O3", "-march=native", "-DNDEBUG", "-o", b.Path("sdsl"), "sdsl/main.cpp", "-lsdsl").CombinedOutput(); err != nil {
		return fmt.Errorf("building the peer, which needs libsdsl-dev: %w: %s", err, out)
	}
	var all []structure
	for _, block := range []int{16 << 10, 4 << 10, 1 << 10} {
		s, err := sampled(data, block, probes)
		all = append(all, s)
		if err != nil {
			return err
		}
	}
	for _, kind := range []string{"wt_huff", "wt_blcd", "wt_huff<bit_vector_il>", "wt_huff<rrr_vector>"} {
		session, err := b.Start(command{b.Path("sdsl"), kind, "root", "probes"})
		if err != nil {
			return err
		}
		defer session.Close()
		all = append(all, structure{"sdsl `" + kind + "`", session.Ask})
	}
	return b.raceStructures(all, sums, len(data))
}

func sampled(data []byte, block int, probes []probe) (structure, error) {
	directory, buildErr := rankselect.BuildDirectory(context.Background(), data, block, 0)
	s, err := rankselect.New(data, directory, nil)
	return structure{fmt.Sprintf("`rankselect`, blocks of %d KiB", block>>10), func(request string) (string, error) {
		sum := 0
		switch request {
		case "rank":
			for _, p := range probes {
				sum += s.Rank(byte(p.Byte), int(p.Position))
			}
		case "select":
			for _, p := range probes {
				sum += s.Select(byte(p.Byte), int(p.Rank))
			}
		default:
			sum = len(data) + len(directory)
		}
		return strconv.Itoa(sum), nil
	}}, cmp.Or(buildErr, err)
}

func (b *bench) raceStructures(all []structure, sums map[string]int, length int) error {
	var columns [][]string
	for _, request := range []string{"rank", "select"} {
		var racers []harness.Racer
		for _, s := range all {
			racers = append(racers, harness.Calling(func(int) error {
				answer, err := s.ask(request)
				if err == nil && answer != strconv.Itoa(sums[request]) {
					err = fmt.Errorf("%s sums each %s to %s, and not %d", s.name, request, answer, sums[request])
				}
				return err
			}))
			// sdsl builds its tree before its first answer, and the race would take it for slow.
			if _, err := racers[len(racers)-1](0); err != nil {
				return err
			}
		}
		times, err := b.Race(racers...)
		if err != nil {
			return err
		}
		for _, t := range times {
			for i := range t {
				t[i] *= 1e6 / probeCount
			}
		}
		columns = append(columns, cells(times))
	}
	b.Table(fmt.Sprintf("**Rank and select** at random in the %d bytes of the tree's root. wtc's default is the first row.", length), "Structure", "% of the bytes", "Rank, ns", "Select, ns")
	for i, s := range all {
		answer, askErr := s.ask("size")
		size, err := strconv.Atoi(answer)
		if err = cmp.Or(askErr, err); err != nil {
			return err
		}
		b.Row(s.name, report.Figure(100*float64(size)/float64(length)), columns[0][i], columns[1][i])
	}
	return nil
}
