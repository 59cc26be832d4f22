package e2e_test

import (
	"cmp"
	"go/build"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
)

const (
	module     = "github.com/wtc/wtc"
	moduleRoot = "../../.."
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

// importsOf returns the project's packages that p imports, outside its tests.
func importsOf(p projectPackage) (paths []string) {
	for _, path := range p.Imports {
		if rest, ours := strings.CutPrefix(path, module); ours {
			paths = append(paths, cmp.Or(strings.TrimPrefix(rest, "/"), "wtc"))
		}
	}
	return paths
}

// documentedRows returns the row that each package has in the table of docs/architecture.md.
func documentedRows(t *testing.T) map[string]int {
	_, section, _ := strings.Cut(string(must(os.ReadFile(filepath.Join(moduleRoot, "docs", "architecture.md")))(t)), "\n## Packages\n")
	section, _, _ = strings.Cut(section, "\n## ")
	rows := map[string]int{}
	for i, row := range regexp.MustCompile("(?m)^\\| `(.*?)` \\|").FindAllStringSubmatch(section, -1) {
		for path := range strings.SplitSeq(row[1], "`, `") {
			rows[path] = i + 1
		}
	}
	return rows
}

func TestImportsPointDownTheTableOfPackages(t *testing.T) {
	rows, packages := documentedRows(t), projectPackages(t)
	for _, p := range packages {
		if rows[p.path] == 0 {
			t.Errorf("docs/architecture.md does not list %s", p.path)
		}
		for _, imported := range importsOf(p) {
			if rows[imported] <= rows[p.path] {
				t.Errorf("%s imports %s, which docs/architecture.md does not list below it", p.path, imported)
			}
		}
	}
	if len(rows) != len(packages) {
		t.Errorf("docs/architecture.md lists %d packages, and there are %d", len(rows), len(packages))
	}
}

func TestOnlySomePackagesMayImportTheEngine(t *testing.T) {
	importers := map[string][]string{
		"internal/segment/tree":       {"internal/segment", "internal/segment/build"},
		"internal/segment/flat":       {"internal/segment", "internal/segment/build"},
		"wt":                          {"internal/segment/tree", "internal/segment/flat", "internal/segment/build"},
		"internal/segment":            {"internal/corpus"},
		"internal/segment/build":      {"internal/write/edit"},
		"internal/testing/corpustest": nil,
		"internal/testing/oracle":     nil,
	}
	for _, p := range projectPackages(t) {
		for _, imported := range importsOf(p) {
			if allowed, limited := importers[imported]; limited && !slices.Contains(allowed, p.path) {
				t.Errorf("%s imports %s, which only %v may", p.path, imported, allowed)
			}
		}
	}
}
