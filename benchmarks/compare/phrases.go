//go:build linux

package main

import (
	"cmp"
	"errors"
	"fmt"
	"math/rand/v2"
	"os"
	"runtime"
	"strings"
	"sync"
	"time"
)

// manyPhrases times count -f beside FTS5, which gets a process for each core and runs once.
func (b *bench) manyPhrases() error {
	const length = 8
	phrases, err := b.drawPhrases(b.phrases, length)
	rng := rand.New(rand.NewPCG(b.seed, 1))
	for i := 1; i < len(phrases); i += 2 { // replace a word of every second phrase, so that nearly all of those are absent
		words := strings.Fields(phrases[i])
		words[rng.IntN(length)] = strings.Fields(phrases[i-1])[rng.IntN(length)]
		phrases[i] = strings.Join(words, " ")
	}
	if err = cmp.Or(err, b.need(paragraphsArchive, paragraphsDB), os.WriteFile(b.Path("phrases.txt"), []byte(strings.Join(phrases, "\n")), 0o666)); err != nil {
		return err
	}
	ours := command{b.WTC, "count", "-a", paragraphsArchive, "-i", "-f", "phrases.txt"}
	counts, err := b.Output(ours)
	if err != nil {
		return err
	}
	start := time.Now()
	theirs, err := b.askFTS5(phrases)
	took, absent := time.Since(start), 0
	if err != nil {
		return err
	}
	for i, line := range strings.Split(strings.TrimSpace(counts), "\n") { // FTS5 counts documents, and not matches
		if none := strings.HasPrefix(line, "0\t"); none != (theirs[i] == "0") {
			return fmt.Errorf("wtc prints %q, and FTS5 finds it in %s documents", line, theirs[i])
		} else if none {
			absent++
		}
	}
	times, err := b.RaceOneJob(b.Running(ours))
	if err != nil {
		return err
	}
	b.Printf("\n**Many phrases.** `count -f` takes %v ms for %d phrases of %d words, of which %d are absent. FTS5 takes %.0f s, with a process on each core.\n",
		times[0], len(phrases), length, absent, took.Seconds())
	b.headline(headline{
		job: fmt.Sprintf("`count -f` %d phrases", len(phrases)), peer: "FTS5",
		ours: times[0].Median(), theirs: took.Seconds() * 1000, format: duration,
	})
	return nil
}

// askFTS5 returns the number of documents that have each phrase.
func (b *bench) askFTS5(phrases []string) ([]string, error) {
	cores := runtime.NumCPU()
	outputs, failures := make([]string, cores), make([]error, cores)
	var wg sync.WaitGroup
	for i := range cores {
		wg.Go(func() {
			part, name := phrases[i*len(phrases)/cores:(i+1)*len(phrases)/cores], fmt.Sprintf("phrases%d.txt", i)
			failures[i] = os.WriteFile(b.Path(name), []byte(strings.Join(part, "\n")+"\n"), 0o666)
			if failures[i] == nil {
				outputs[i], failures[i] = b.Output(command{
					"sqlite3", paragraphsDB, "pragma cache_size = -1000000", "create temp table phrases(phrase)", ".import " + name + " phrases",
					`select (select count(*) from docs where docs match '"' || phrase || '"') from phrases`,
				})
			}
		})
	}
	wg.Wait()
	return strings.Fields(strings.Join(outputs, "")), errors.Join(failures...)
}
