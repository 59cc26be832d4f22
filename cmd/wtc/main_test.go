package main

import (
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"
)

func TestMain(m *testing.M) { testscript.Main(m, map[string]func(){"wtc": main}) }

func TestScripts(t *testing.T) {
	testscript.Run(t, testscript.Params{
		Dir: "testdata",
		// $V1 and $V2 are the folders of the archives of formats 1 and 2.
		Setup: func(env *testscript.Env) error {
			folder, err := filepath.Abs("../../testdata/v1")
			env.Setenv("V1", folder)
			env.Setenv("V2", filepath.Join(folder, "../v2"))
			return err
		},
		Cmds: map[string]func(*testscript.TestScript, bool, []string){
			"exits": exits,
			// patch FILE OFFSET BYTE changes one byte of a file.
			"patch": func(ts *testscript.TestScript, _ bool, args []string) {
				data := []byte(ts.ReadFile(args[0]))
				data[atoi(ts, args[1])] = byte(atoi(ts, args[2]))
				ts.Check(os.WriteFile(ts.MkAbs(args[0]), data, 0o644))
			},
		},
	})
}

func atoi(ts *testscript.TestScript, text string) int {
	n, err := strconv.Atoi(text)
	ts.Check(err)
	return n
}

// exits STATUS COMMAND... runs a command that must fail with that status: 1 with
// nothing on stderr, or 2 with one line.
func exits(ts *testscript.TestScript, _ bool, args []string) {
	want := atoi(ts, args[0])
	exit, ok := errors.AsType[*exec.ExitError](ts.Exec(args[1], args[2:]...))
	if lines := strings.Count(ts.ReadFile("stderr"), "\n"); !ok || exit.ExitCode() != want || lines != want-1 {
		ts.Fatalf("got %v with %d lines on stderr, want status %d", exit, lines, want)
	}
}
