package e2e_test

import (
	"cmp"
	"go/build"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

const (
	module     = "github.com/wtc/wtc"
	moduleRoot = "../.."
)

// A projectPackage is a package of the main module. Its path is from the module's root, and is "wtc"
// for the root itself.
type projectPackage struct {
	*build.Package
	path string
}

func projectPackages(t *testing.T) (all []projectPackage) {
	check(t, fs.WalkDir(os.DirFS(moduleRoot), ".", func(dir string, entry fs.DirEntry, err error) error {
		if err != nil || !entry.IsDir() {
			return err
		}
		_, err = os.Stat(filepath.Join(moduleRoot, dir, "go.mod"))
		if isOtherModule := err == nil; dir != "." && (isOtherModule || strings.HasPrefix(entry.Name(), ".") || entry.Name() == "testdata") {
			return fs.SkipDir
		}
		if sources, _ := filepath.Glob(filepath.Join(moduleRoot, dir, "*.go")); len(sources) > 0 {
			all = append(all, projectPackage{must(build.ImportDir(filepath.Join(moduleRoot, dir), 0))(t), cmp.Or(strings.TrimPrefix(dir, "."), "wtc")})
		}
		return nil
	}))
	return all
}
