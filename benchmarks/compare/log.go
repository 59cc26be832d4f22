//go:build linux

package main

import (
	"errors"
	"math/rand/v2"
	"os"
	"path/filepath"
	"regexp"

	"github.com/wtc/wtc/benchmarks/seededlog"
)

func (s *settings) measuresLog() bool { return s.logEntries > 0 && s.makes("log") }

// eachSeededLog writes the seeded log to a temporary folder in each format, and has it measured there.
func (s *settings) eachSeededLog(measure func(b *bench, source string) error) error {
	for _, format := range []seededlog.Format{seededlog.Plain, seededlog.JSON} {
		dir, err := os.MkdirTemp("", "wtc-bench-log")
		if err != nil {
			return err
		}
		err = seededlog.WriteFile(filepath.Join(dir, format.FileName()), format, s.logEntries, s.seed)
		if err == nil {
			err = measure(&bench{name: "The seeded log, " + either(format == seededlog.JSON, "as JSON lines", "plain"), logFormat: &format}, dir)
		}
		if err := errors.Join(err, os.RemoveAll(dir)); err != nil {
			return err
		}
	}
	return nil
}

// seededLog writes the log's two tables: its stores, and the searches for one request and for the server's failures.
func (b *bench) seededLog() error {
	id, err := b.drawRequestID()
	if err != nil {
		return err
	}
	if _, _, _, err := b.storeTable(b.storesAt(archive, earlierArchive, usualZstd, smallZstd, gzipped)); err != nil {
		return err
	}
	failures := either(*b.logFormat == seededlog.JSON, `"status":5\d\d`, `status=5\d\d`)
	_, err = b.regexpTable("**Searching the log** for one request's id, and for the server's failures, in ms for the whole process.",
		b.regexpPeers(), []command{{id}, {failures}})
	return err
}

// drawRequestID returns the id of a request from a random place in the log.
func (b *bench) drawRequestID() (string, error) {
	text, err := os.Open(b.Path(joined))
	if err != nil {
		return "", err
	}
	defer text.Close()
	window := make([]byte, 4096) // longer than any entry
	at := rand.New(rand.NewPCG(b.seed, 30)).Int64N(max(1, b.size-int64(len(window))))
	size, _ := text.ReadAt(window, at) // it may be cut short by the end
	found := regexp.MustCompile(`request_id\W+([0-9a-f]{16})`).FindSubmatch(window[:size])
	if found == nil {
		return "", errors.New("the log has no request's id")
	}
	return string(found[1]), nil
}
