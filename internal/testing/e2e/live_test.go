package e2e_test

import (
	"errors"
	"math/rand/v2"
	"os"
	"strings"
	"testing"
	"time"

	"github.com/wtc/wtc"
)

// meanwhile returns options under which do is called once, when the first chunk of text has been read.
func meanwhile(t *testing.T, opts wtc.WriteOptions, do func() error) wtc.WriteOptions {
	opts.Progress = func(int64, int64) {
		if do != nil {
			check(reportOnly{t}, do())
		}
		do = nil
	}
	return opts
}

// writeAt writes into a.log.
func writeAt(text string, offset int) error {
	f, err := os.OpenFile("a.log", os.O_WRONLY, 0)
	if err != nil {
		return err
	}
	_, err = f.WriteAt([]byte(text), int64(offset))
	return errors.Join(err, f.Close())
}

func TestATornFileReplacesNothing(t *testing.T) {
	log := logLines(rand.New(rand.NewPCG(1, 2)), 1_500_000)
	for name, tear := range map[string]func() error{
		"emptied":              func() error { return os.Truncate("a.log", 0) },
		"cut ahead":            func() error { return os.Truncate("a.log", 1_000_000) },
		"emptied and refilled": func() error { return os.WriteFile("a.log", []byte(strings.ToUpper(log+log)), 0o644) },
		"emptied under a writer that keeps its offset": func() error { return errors.Join(os.Truncate("a.log", 0), writeAt("more\n", len(log))) },
		"changed in place": func() error { return writeAt("X", 10) },
		"changed within one tick of the clock": func() error {
			before := must(os.Stat("a.log"))(t).ModTime()
			return errors.Join(writeAt("X", 10), os.Chtimes("a.log", time.Time{}, before))
		},
		"the next file emptied": func() error { return os.Truncate("b.log", 0) },
	} {
		for _, path := range []string{"a.log", "-"} {
			t.Chdir(t.TempDir())
			writeFiles(t, "a.log", "whole", "b.log", "other")
			must(wtc.Build(contextOf(t), "a.wtc", []string{"a.log"}, wtc.WriteOptions{}))(t)
			writeFiles(t, "a.log", log)
			stdin := must(os.Open("a.log"))(t)
			_, err := wtc.Add(contextOf(t), "a.wtc", []string{path, "b.log"}, meanwhile(t, wtc.WriteOptions{Stdin: stdin, StdinName: "a.log"}, tear))
			check(t, stdin.Close())
			if text := must(cat(open(t, "a.wtc")))(t); err == nil || !strings.Contains(err.Error(), "cut or rewritten") || text != "whole" {
				t.Errorf("%s, read as %s: got %v, and %.20q", name, path, err, text)
			}
		}
	}
}

func TestAGrowingFileIsStoredAsFarAsItWas(t *testing.T) {
	records := strings.Repeat(`{"t":"a line of a log"}`+"\n", 400_000)
	const begun, rest = `{"t":"a line that is be`, `ing written"}` + "\n"
	for field, want := range map[string]string{"": records + begun, "t": records} {
		t.Chdir(t.TempDir())
		writeFiles(t, "a.log", records+begun)
		var notices noticeLog
		opts := wtc.WriteOptions{TextField: field, Notice: notices.add, Pack: wtc.PackNone}
		must(wtc.Build(contextOf(t), "a.wtc", []string{"a.log"}, meanwhile(t, opts, func() error { return writeAt(rest, len(records+begun)) })))(t)
		if got := must(cat(open(t, "a.wtc")))(t); got != want || !strings.Contains(notices.String(), "a.log grew") {
			t.Errorf("with the field %q: %d bytes of %d, and the notices %q", field, len(got), len(want), notices.String())
		}
	}
}

func TestASourceThatHasChangedIsNotRemoved(t *testing.T) {
	t.Chdir(t.TempDir())
	log := logLines(rand.New(rand.NewPCG(1, 2)), 1_000_000)
	writeFiles(t, "a.log", log, "b.log", "steady")
	grow := func() error { return writeAt("more", len(log)) }
	_, err := wtc.Build(contextOf(t), "a.wtc", []string{"a.log", "b.log"}, meanwhile(t, wtc.WriteOptions{RemoveSources: true}, grow))
	_, gone := os.Stat("b.log")
	if err == nil || !strings.Contains(err.Error(), "the archive is written") || string(must(os.ReadFile("a.log"))(t)) != log+"more" || gone == nil {
		t.Errorf("got %v, and for the other file %v", err, gone)
	}
}

func TestAZipFileWithOtherTextIsNotRemoved(t *testing.T) {
	zip := zipped(t, "a", "member")
	for file, stays := range map[string]bool{
		zip: false, "#!/bin/sh\n" + zip: true, zip + "after": true, zip[:len(zip)-2] + "\x07\x00comment": true,
	} {
		t.Chdir(t.TempDir())
		writeFiles(t, "a.zip", file)
		_, err := wtc.Build(contextOf(t), "a.wtc", []string{"a.zip"}, wtc.WriteOptions{RemoveSources: true})
		if _, gone := os.Stat("a.zip"); (err != nil) != stays || (gone == nil) != stays {
			t.Errorf("%q gives %v, and %v", file, err, gone)
		}
	}
}
