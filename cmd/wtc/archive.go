package main

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/wtc/wtc"
	"github.com/wtc/wtc/internal/storage/shards"
	"github.com/wtc/wtc/internal/storage/store"
)

// reading returns the action of a command that reads archives. It opens the archives,
// and passes them to action with the output for its results.
func reading(action func(*cli.Context, *wtc.Archive, *output) error) cli.ActionFunc {
	return func(c *cli.Context) error {
		return withArchives(c, func(paths []string, out *output) (err error) {
			// The archives are never closed: the end of the process unmaps them faster.
			out.archive, err = openArchives(c.Context, paths...)
			if err != nil {
				return err
			}
			return action(c, out.archive, out)
		})
	}
}

// withArchives calls action with the paths of the archives, or folders of archives, that
// a command is to work on. It then flushes the output.
func withArchives(c *cli.Context, action func(paths []string, out *output) error) error {
	return withPaths(c, func(paths []string, out *output) error { return action(withSubfolders(c, paths...), out) })
}

// withSubfolders returns paths that take the subfolders of each folder too, if --recursive is given. Otherwise it
// returns the same paths, with a notice if that leaves archives out.
func withSubfolders(c *cli.Context, paths ...string) []string {
	if c.Bool("recursive") {
		paths = slices.Clone(paths)
		for i := range paths {
			paths[i] = wtc.Recursive(paths[i])
		}
	} else if message := wtc.FolderNotice(paths...); message != "" {
		if _, err := shards.Find(paths); err == nil { // or else the error says it
			remark(c, message)
		}
	}
	return paths
}

// withPaths is withArchives for the paths as they were given.
func withPaths(c *cli.Context, action func(paths []string, out *output) error) error {
	paths, err := archivePaths(c)
	if err != nil {
		return err
	}
	release, err := copyPiped(c, paths)
	if err != nil {
		return err
	}
	defer release()
	out := newOutput(c)
	err = action(paths, out)
	if missing, ok := errors.AsType[*fs.PathError](err); ok && missing.Op != "create" && slices.Contains(paths, missing.Path) && errors.Is(err, fs.ErrNotExist) {
		err = errNoArchive(missing.Path)
	}
	return cmp.Or(out.flush(), err)
}

func errNoArchive(path string) error {
	return fmt.Errorf("%s: no such archive; check the path, or make it with wtc build", path)
}

// withArchive is withArchives for a command that works on only one archive.
func withArchive(c *cli.Context, action func(path string, out *output) error) error {
	return withPaths(c, func(paths []string, out *output) error {
		if several(paths) {
			return fmt.Errorf("this works on one archive at a time, and not on %s; name one with -a", strings.Join(paths, " and "))
		}
		return action(paths[0], out)
	})
}

// several reports whether paths may stand for more than one archive.
func several(paths []string) bool { return len(paths) > 1 || shards.IsFolder(paths[0]) }

// takeArchives lets the user name an archive without -a: it reads "wtc count sea x.wtc" as "wtc count -a x.wtc
// sea". It takes each argument that ends in .wtc and is an archive on disk, but only if the command has the flag
// -a, and neither -a nor $WTC_ARCHIVE is set. If the command needs an argument, one argument is always left, since
// it may be a query, or a file to add.
func (l *commandLine) takeArchives() {
	isNamed := func(argument string) bool { return strings.HasSuffix(argument, shards.Extension) }
	if len(l.path) == 0 || !slices.ContainsFunc(l.arguments, isNamed) || os.Getenv("WTC_ARCHIVE") != "" {
		return
	}
	command := l.command()
	gives := func(name string) bool {
		return slices.ContainsFunc(l.settings, func(s setting) bool { return longName(s.flag) == name })
	}
	flag := findFlag(command.Flags, "--archive")
	if flag == nil || gives("archive") {
		return
	}
	spare := len(l.arguments)
	if command.ArgsUsage != "" && !strings.HasPrefix(command.ArgsUsage, "[") && !gives("file") && !gives("regexp") && !gives("files") {
		spare--
	}
	l.arguments = slices.DeleteFunc(l.arguments, func(argument string) bool {
		taken := spare > 0 && isNamed(argument) && store.IsArchive(argument)
		if taken {
			l.settings, spare = append(l.settings, setting{flag, argument}), spare-1
		}
		return taken
	})
}

// archivePaths returns the paths given with -a, or else $WTC_ARCHIVE, or else the only
// archive in the current folder.
func archivePaths(c *cli.Context) ([]string, error) {
	if named := c.StringSlice("archive"); len(named) > 0 {
		return named, nil
	}
	if path := os.Getenv("WTC_ARCHIVE"); path != "" {
		return []string{path}, nil
	}
	path, err := onlyArchive()
	for _, argument := range c.Args().Slice() {
		if _, statErr := os.Stat(argument); err != nil && strings.HasSuffix(argument, shards.Extension) && errors.Is(statErr, fs.ErrNotExist) {
			return nil, errNoArchive(argument)
		}
	}
	return []string{path}, err
}

func onlyArchive() (string, error) {
	entries, err := os.ReadDir(".")
	if err != nil {
		return "", fmt.Errorf("looking for an archive: %w; name one with -a", err)
	}
	var found []string
	for _, entry := range entries {
		if shards.IsArchive(entry.Name()) && !entry.IsDir() {
			found = append(found, entry.Name())
		}
	}
	const shown = 8
	switch n := len(found); {
	case n == 0:
		return "", errors.New("no *.wtc in this folder; name an archive with -a, or make one with wtc build")
	case n == 1:
		return found[0], nil
	case n > shown:
		found = append(found[:shown], fmt.Sprintf("and %d more", n-shown))
	}
	return "", fmt.Errorf("several archives in this folder (%s); choose one with -a FILE, or all with -a FOLDER", strings.Join(found, ", "))
}
