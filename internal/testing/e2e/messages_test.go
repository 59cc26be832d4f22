package e2e_test

import (
	"go/ast"
	"go/parser"
	gotoken "go/token"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/wtc/wtc"
)

func TestErrorsNameOptions(t *testing.T) {
	t.Parallel()
	a, output := archiveOf(t, wtc.WriteOptions{}, "word"), filepath.Join(t.TempDir(), "a.wtc")
	records := wtc.WriteOptions{TextField: "text", Stdin: strings.NewReader("{bad\n{\"text\":\"good\"}\n")}
	for want, err := range map[string]error{
		"Query.Exact":            errorOf(a.Count(t.Context(), wtc.Query{Text: ", "})),
		"ScanAuto":               errorOf(a.Count(t.Context(), wtc.Query{Text: "word", Scan: wtc.ScanSunday})),
		"Archive.Documents":      errorOf(cat(a, "missing")),
		"WriteOptions.TextField": errorOf(wtc.Build(contextOf(t), output, nil, wtc.WriteOptions{SkipBad: true})),
		"WriteOptions.SkipBad":   errorOf(wtc.Build(contextOf(t), output, []string{"-"}, records)),
	} {
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want an error that names %s", err, want)
		}
	}
}

// A message that needs a flag or a command takes its name from package advice.
func TestTheLibrarySpellsOutNoFlag(t *testing.T) {
	t.Parallel()
	flagOrCommand := regexp.MustCompile(`(^|\W)--[a-z]|\bwtc (add|build|compact|extract|ls|merge|rm|verify)\b`)
	files := 0
	for _, p := range projectPackages(t) {
		if p.path == "internal/base/advice" || p.path == "internal/ui/web" || p.path == "cmd/wtc" {
			continue
		}
		for _, name := range p.GoFiles {
			files++
			ast.Inspect(must(parser.ParseFile(gotoken.NewFileSet(), filepath.Join(p.Dir, name), nil, 0))(t), func(n ast.Node) bool {
				if text, ok := n.(*ast.BasicLit); ok && flagOrCommand.MatchString(text.Value) {
					t.Errorf("%s/%s has the message %s", p.path, name, text.Value)
				}
				return true
			})
		}
	}
	if files == 0 {
		t.Error("no source file was read")
	}
}
