package shards

import (
	"path/filepath"
	"slices"
	"strings"
)

// Stdin is the path that stands for standard input.
const Stdin = "-"

// DocumentNames returns, for each of some archives that are read together, the name of a document that is stored in it
// with none. That is the archive's path from the deepest folder that holds them all, less the [Extension]. So
// logs/syslog.1.wtc gives syslog.1, and beside logs/web/syslog.1.wtc, which gives web/syslog.1, it still does.
func DocumentNames(archives []string) []string {
	paths := make([][]string, len(archives))
	var shared []string
	for i, path := range archives {
		if path == Stdin {
			path = "stdin"
		}
		if abs, err := filepath.Abs(path); err == nil {
			path = abs
		}
		paths[i] = strings.Split(filepath.ToSlash(path), "/")
		folder := paths[i][:len(paths[i])-1]
		if i == 0 {
			shared = folder
		}
		for len(shared) > len(folder) || !slices.Equal(shared, folder[:len(shared)]) {
			shared = shared[:len(shared)-1]
		}
	}
	names := make([]string, len(archives))
	for i, path := range paths {
		names[i] = strings.Join(path[len(shared):], "/")
		if stem := strings.TrimSuffix(path[len(path)-1], Extension); stem != "" && stem != "." && stem != ".." {
			names[i] = strings.TrimSuffix(names[i], Extension)
		}
	}
	return names
}
