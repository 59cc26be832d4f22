package e2e_test

import (
	"cmp"
	"go/build"
	"go/parser"
	gotoken "go/token"
	"io/fs"
	"maps"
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

// folderOf returns the folder directly under internal that a package lies in, or else the package's path.
func folderOf(path string) string {
	if rest, internal := strings.CutPrefix(path, "internal/"); internal {
		path, _, _ = strings.Cut(rest, "/")
	}
	return path
}

// mayUse returns, for each folder directly under internal, the folders and public packages that its comment allows.
func mayUse(t *testing.T, packages []projectPackage) map[string][]string {
	allowed := map[string][]string{}
	for _, p := range packages {
		if p.path == "internal/"+folderOf(p.path) {
			sentence := regexp.MustCompile(`(?m)^It may use (.*)\.$`).FindStringSubmatch(packageComment(t, p))
			if sentence == nil {
				t.Fatalf(`the comment of %s has no line "It may use ..."`, p.path)
			}
			allowed[folderOf(p.path)] = regexp.MustCompile(", | and ").Split(sentence[1], -1)
		}
	}
	return allowed
}

func packageComment(t *testing.T, p projectPackage) (comment string) {
	for _, name := range p.GoFiles {
		comment += must(parser.ParseFile(gotoken.NewFileSet(), filepath.Join(p.Dir, name), nil, parser.PackageClauseOnly|parser.ParseComments))(t).Doc.Text()
	}
	return comment
}

func TestFoldersUseOnlyWhatTheirCommentsAllow(t *testing.T) {
	t.Parallel()
	packages := projectPackages(t)
	allowed, comments := mayUse(t, packages), map[string]string{}
	if len(allowed) > 14 {
		t.Errorf("internal has %d folders, which is more than a reader takes in", len(allowed))
	}
	for _, p := range packages {
		folder := folderOf(p.path)
		if !strings.HasPrefix(p.path, "internal/") {
			continue
		}
		if p.path == "internal/"+folder {
			comments[folder] = packageComment(t, p)
		} else if !regexp.MustCompile(`(?m)(^\t|package )` + p.Name + `\b`).MatchString(comments[folder]) {
			t.Errorf("the comment of internal/%s does not say what %s is for", folder, p.Name)
		}
		for _, imported := range importsOf(p) {
			if used := folderOf(imported); used != folder && !slices.Contains(allowed[folder], used) {
				t.Errorf("%s imports %s, which the comment of internal/%s does not allow", p.path, imported, folder)
			}
		}
	}
}

func TestFoldersFormLayers(t *testing.T) {
	t.Parallel()
	left := mayUse(t, projectPackages(t))
	for before := 0; before != len(left); {
		before = len(left)
		maps.DeleteFunc(left, func(_ string, uses []string) bool {
			return !slices.ContainsFunc(uses, func(used string) bool { return left[used] != nil })
		})
	}
	if len(left) > 0 {
		t.Errorf("some of these folders may use each other: %v", slices.Sorted(maps.Keys(left)))
	}
}

func TestOnlySomePackagesMayImportTheEngine(t *testing.T) {
	t.Parallel()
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
