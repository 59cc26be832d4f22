// Command writelog writes the benchmarks' seeded log to a folder, as shop.log and shop.jsonl.
package main

import (
	"flag"
	"log"
	"os"
	"path/filepath"

	"github.com/wtc/wtc/benchmarks/seededlog"
)

func main() {
	log.SetFlags(0)
	log.SetPrefix("writelog: ")
	entries := flag.Int("entries", seededlog.DefaultEntries, "how many requests the day has")
	seed := flag.Uint64("seed", 1, "which requests are drawn")
	flag.Parse()
	if flag.NArg() != 1 || *entries < 1 {
		log.Fatal("usage: writelog [-entries N] [-seed N] FOLDER, with at least one entry")
	}
	if err := os.MkdirAll(flag.Arg(0), 0o777); err != nil {
		log.Fatal(err)
	}
	for _, format := range []seededlog.Format{seededlog.Plain, seededlog.JSON} {
		if err := seededlog.WriteFile(filepath.Join(flag.Arg(0), format.FileName()), format, *entries, *seed); err != nil {
			log.Fatal(err)
		}
	}
}
