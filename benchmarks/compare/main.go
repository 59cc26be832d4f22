//go:build unix

// Command compare times the wtc command beside its peers, whole process and with
// a warm cache, and prints Markdown tables. "make bench" runs it.
package main

import (
	"flag"
	"fmt"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"runtime"
	"strings"
	"time"
)

// A bench is one run of the comparison.
type bench struct {
	wtc    string // the binary
	work   string // the folder that commands run in
	budget time.Duration
	only   *regexp.Regexp
	words  queries
}

// queries are what is searched for. The defaults suit English.
type queries struct{ rare, middling, common, fuzzy, prefix, phrase, pair string }

func main() {
	log.SetFlags(0)
	log.SetPrefix("compare: ")
	var b bench
	text := flag.String("text", "", "a `folder` of text, or a .tar.gz of one")
	only := flag.String("only", "", "run only the rows that match this `regexp`")
	flag.StringVar(&b.wtc, "wtc", "wtc", "the `binary` to measure")
	flag.DurationVar(&b.budget, "time", 5*time.Second, "how long to repeat each row")
	flag.StringVar(&b.words.rare, "rare", "lighthouse", "a rare `word`")
	flag.StringVar(&b.words.common, "common", "the", "the commonest `word`")
	flag.StringVar(&b.words.phrase, "phrase", "in the middle of", "a `phrase`")
	flag.StringVar(&b.words.middling, "middling", "window", "a `word` that is neither")
	flag.StringVar(&b.words.fuzzy, "fuzzy", "surgery", "a `word` to find with two errors")
	flag.StringVar(&b.words.prefix, "prefix", "wind", "the `start` of some words")
	flag.StringVar(&b.words.pair, "pair", "of the", "a `phrase` of two common words")
	flag.Parse()
	if err := b.run(*text, *only); err != nil {
		log.Fatal(err)
	}
}

func (b *bench) run(text, only string) (err error) {
	if b.only, err = regexp.Compile(only); err != nil {
		return err
	}
	if err := findPeers(); err != nil {
		return err
	}
	if b.wtc, err = exec.LookPath(b.wtc); err != nil {
		return err
	}
	if b.wtc, err = filepath.Abs(b.wtc); err != nil {
		return err
	}
	if b.work, err = os.MkdirTemp("", "wtc-bench"); err != nil {
		return err
	}
	defer os.RemoveAll(b.work)
	size, err := b.prepare(text)
	if err != nil {
		return err
	}
	fmt.Printf("%d bytes of text; %d cores; %s/%s\n", size, runtime.NumCPU(), runtime.GOOS, runtime.GOARCH)
	if err := b.sizes(size); err != nil {
		return err
	}
	if err := b.speeds(); err != nil {
		return err
	}
	return b.memory(size)
}

// findPeers names the peers that are missing, with the command that installs them.
func findPeers() error {
	var missing []string
	for _, peer := range [][2]string{{"rg", "ripgrep"}, {"agrep", "glimpse"}, {"zstd", "zstd"}, {"gzip", "gzip"}, {"tar", "tar"}} {
		if _, err := exec.LookPath(peer[0]); err != nil {
			missing = append(missing, peer[1])
		}
	}
	if list := strings.Join(missing, " "); list != "" {
		return fmt.Errorf("missing peers; on Debian, run: apt-get install %s", list)
	}
	return nil
}
