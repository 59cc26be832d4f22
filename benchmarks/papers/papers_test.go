//go:build unix

package main

import (
	"encoding/xml"
	"io"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/wtc/wtc/benchmarks/report"
	"github.com/wtc/wtc/internal/testing/oracle"
)

// Every comparison also checks that its answers agree.
func TestExperimentsRunOnASmallText(t *testing.T) {
	for _, peer := range []string{"rg", "agrep"} {
		if _, err := exec.LookPath(peer); err != nil {
			t.Skipf("needs a peer: %v", err)
		}
	}
	text, bin := t.TempDir(), filepath.Join(t.TempDir(), "wtc")
	check(os.WriteFile(filepath.Join(text, "a.txt"), []byte(oracle.Prose(rand.New(rand.NewPCG(1, 2)), 20_000, 5000)), 0o644))
	if out, err := exec.Command("go", "build", "-C", "../..", "-o", bin, "./cmd/wtc").CombinedOutput(); err != nil {
		t.Fatalf("%v: %s", err, out)
	}
	l := &lab{Page: report.Page{Dir: t.TempDir(), Echo: io.Discard}, queries: 2}
	l.WTC = bin
	if err := l.run(text, ""); err != nil {
		t.Fatal(err)
	}

	page := string(must(os.ReadFile(filepath.Join(l.Dir, "results.md"))))
	plots := regexp.MustCompile(`\((plots/\S+\.svg)\)`).FindAllStringSubmatch(page, -1)
	if strings.Count(page, "\n## ") != 5 || len(plots) != 6 || strings.Contains(page, "NaN") || strings.Contains(page, "Inf") {
		t.Errorf("the page is:\n%s", page)
	}
	for _, plot := range plots {
		var root struct{ XMLName xml.Name }
		if err := xml.Unmarshal(must(os.ReadFile(filepath.Join(l.Dir, plot[1]))), &root); err != nil || root.XMLName.Local != "svg" {
			t.Errorf("%s is no SVG: %v", plot[1], err)
		}
	}
}

func TestRaceRefusesAnswersThatDiffer(t *testing.T) {
	defer func() {
		if _, ok := recover().(failure); !ok {
			t.Error("the race went on")
		}
	}()
	race(0, func() int { return 1 }, func() int { return 2 })
}
