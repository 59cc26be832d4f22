package e2e_test

import (
	"errors"
	"fmt"
	"go/ast"
	"go/parser"
	gotoken "go/token"
	"io"
	"io/fs"
	"maps"
	"math"
	"os"
	"path/filepath"
	"reflect"
	"regexp"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/wtc/wtc"
	"github.com/wtc/wtc/coders"
)

type foreignCoder struct{ coders.Plain }

func (foreignCoder) Name() string { return "foreign" }

// writeOptionValues has, for each field of WriteOptions, a valid value that is not the default, and then invalid
// values. A field without the latter has none: every value of its type is valid.
func writeOptionValues(called func()) map[string][]wtc.WriteOptions {
	return map[string][]wtc.WriteOptions{
		"Force":         {{Force: true}},
		"Create":        {{Create: true}},
		"DryRun":        {{DryRun: true}},
		"Coder":         {{Coder: coders.All()[1]}, {Coder: foreignCoder{}}},
		"Layout":        {{Layout: wtc.Flat}, {Layout: wtc.Flat + 1}},
		"Directory":     {{Directory: wtc.NoDirectory}, {Directory: -2}, {Directory: 101}, {Directory: math.NaN()}},
		"SegmentSize":   {{SegmentSize: 1 << 30}, {SegmentSize: -1}, {SegmentSize: 1<<30 + 1}},
		"Pack":          {{Pack: wtc.PackNone}, {Pack: wtc.PackNone + 1}},
		"Parity":        {{Parity: 100}, {Parity: -0.5}, {Parity: math.Inf(1)}},
		"Include":       {{Include: []string{"*.txt"}}, {Include: []string{"["}}},
		"Exclude":       {{Exclude: []string{"*.log"}}, {Exclude: []string{""}}},
		"Encoding":      {{Encoding: "koi8-r"}, {Encoding: "nonsense"}},
		"ForceEncoding": {{ForceEncoding: "utf-16le"}, {ForceEncoding: "nonsense"}},
		"Markup":        {{Markup: true}},
		"Unpack":        {{Unpack: wtc.UnpackNone}, {Unpack: wtc.UnpackNone + 1}},
		"MaxExpansion":  {{MaxExpansion: 1}, {MaxExpansion: -1}},
		"TextField":     {{TextField: "text"}, {TextField: "a\x00b"}},
		"TextFields":    {{TextFields: []string{"text"}}, {TextFields: []string{"a", "\x00"}}},
		"IDField":       {{IDField: "id"}, {TextField: "text", IDField: "\x00"}},
		"SkipBad":       {{SkipBad: true}},
		"KeepPartial":   {{KeepPartial: true}},
		"Stdin":         {{Stdin: strings.NewReader("piped")}},
		"StdinName":     {{StdinName: "piped"}, {StdinName: ".."}, {StdinName: "a\x00"}, {StdinName: strings.Repeat("a", 5000)}},
		"Stdout":        {{Stdout: io.Discard}},
		"RemoveSources": {{RemoveSources: true}},
		"KeepOld":       {{KeepOld: true}},
		"Sync":          {{Sync: true}},
		"Threads":       {{Threads: 1}, {Threads: -1}},
		"Notice":        {{Notice: func(string) { called() }}},
		"Report":        {{Report: func(wtc.Action) { called() }}},
		"Progress":      {{Progress: func(_, _ int64) { called() }}},
	}
}

// optionsScene has a folder of JSONL files, which any valid options can read, and the bytes of an archive of it.
type optionsScene struct {
	*testing.T
	dir   string
	sound []byte
}

const optionsRecord = `{"id":1,"text":"café"}` + "\n"

func newOptionsScene(t *testing.T) optionsScene {
	dir := writeDocs(t, optionsRecord, optionsRecord)
	return optionsScene{t, dir, must(os.ReadFile(buildFile(t, wtc.WriteOptions{}, dir)))(t)}
}

// call calls a function that takes WriteOptions, with a fresh copy of the archive. It returns the call's result, and
// the files that it leaves.
func (s optionsScene) call(function string, opts wtc.WriteOptions) (result string, files map[string]string, err error) {
	ctx, out := s.Context(), s.TempDir()
	old, fresh, paths := filepath.Join(out, "old.wtc"), filepath.Join(out, "new.wtc"), []string{s.dir}
	check(s.T, os.WriteFile(old, s.sound, 0o644))
	fsys := fstest.MapFS{"a": {Data: []byte(optionsRecord)}}
	inputs := func(yield func(wtc.Input, error) bool) {
		yield(wtc.Input{Name: "a", Body: strings.NewReader(optionsRecord)}, nil)
	}
	names := []string{filepath.Join(s.dir, docName(0))}
	switch function {
	case "Build":
		result, err = printed(wtc.Build(ctx, fresh, paths, opts))
	case "BuildFS":
		result, err = printed(wtc.BuildFS(ctx, fresh, fsys, opts))
	case "BuildFrom":
		result, err = printed(wtc.BuildFrom(ctx, fresh, inputs, opts))
	case "Add":
		result, err = printed(wtc.Add(ctx, old, paths, opts))
	case "AddFS":
		result, err = printed(wtc.AddFS(ctx, old, fsys, opts))
	case "AddFrom":
		result, err = printed(wtc.AddFrom(ctx, old, inputs, opts))
	case "Remove":
		result, err = printed(wtc.Remove(ctx, old, names, opts))
	case "RemoveChosen":
		result, err = printed(wtc.RemoveChosen(ctx, []string{old}, wtc.Filter{Names: names}, opts))
	case "Compact":
		result, err = printed(wtc.Compact(ctx, old, opts))
	case "Merge":
		result, err = printed(wtc.Merge(ctx, fresh, []string{old}, opts))
	case "Compare":
		result, err = printed(open(s.T, old).Compare(ctx, paths, opts))
	default:
		s.Fatalf("%s takes WriteOptions, so add it here", function)
	}
	files = map[string]string{}
	for _, entry := range must(os.ReadDir(out))(s.T) {
		files[entry.Name()] = string(must(os.ReadFile(filepath.Join(out, entry.Name())))(s.T))
	}
	if len(must(os.ReadDir(s.dir))(s.T)) != 2 {
		s.Fatalf("%s has removed a file", function)
	}
	return result, files, err
}

func printed[T wtc.Summary | wtc.Change | wtc.Comparison](result T, err error) (string, error) {
	return fmt.Sprint(result), err
}

// functionsTaking returns the names of the library's exported functions and methods that have a parameter of a type.
func functionsTaking(t *testing.T, typeName string) (names []string) {
	for _, path := range must(filepath.Glob(filepath.Join(moduleRoot, "*.go")))(t) {
		for _, decl := range must(parser.ParseFile(gotoken.NewFileSet(), path, nil, 0))(t).Decls {
			if f, ok := decl.(*ast.FuncDecl); ok && f.Name.IsExported() {
				ast.Inspect(f.Type.Params, func(n ast.Node) bool {
					if id, ok := n.(*ast.Ident); ok && id.Name == typeName {
						names = append(names, f.Name.Name)
					}
					return true
				})
			}
		}
	}
	if len(names) == 0 {
		t.Fatalf("no function takes %s", typeName)
	}
	return names
}

// documentedUse returns the cell that the table in the comment of WriteOptions has for a field and a function.
func documentedUse(t *testing.T, comment, field, function string) string {
	columns := strings.Fields(regexp.MustCompile(`Build +Add .*`).FindString(comment))
	row := regexp.MustCompile(`(?m)^//\t(?:\w+, )*` + field + `(?:, \w+)* +(.*)$`).FindStringSubmatch(comment)
	column := slices.IndexFunc(columns, func(name string) bool { return strings.HasPrefix(function, name) })
	if row == nil || column < 0 {
		t.Fatalf("the comment of WriteOptions does not say what %s does with %s", function, field)
	}
	return strings.Fields(row[1])[column]
}

func TestEveryWriteOptionIsValidatedAndDocumented(t *testing.T) {
	comment := string(must(os.ReadFile(filepath.Join(moduleRoot, "writeoptions.go")))(t))
	for _, function := range functionsTaking(t, "WriteOptions") {
		t.Run(function, func(t *testing.T) {
			t.Parallel()
			s, calls := newOptionsScene(t), 0
			values, untouched := writeOptionValues(func() { calls++ }), map[string]string{"old.wtc": string(s.sound)}
			usualResult, usualFiles, err := s.call(function, wtc.WriteOptions{})
			check(t, err)
			for field := range reflect.TypeFor[wtc.WriteOptions]().Fields() {
				cases := values[field.Name]
				if len(cases) == 0 || slices.ContainsFunc(cases, func(o wtc.WriteOptions) bool { return reflect.ValueOf(o).FieldByIndex(field.Index).IsZero() }) {
					t.Fatalf("writeOptionValues needs values for %s", field.Name)
				} else if kind := field.Type.Kind(); len(cases) == 1 && kind != reflect.Bool && kind != reflect.Func && field.Name != "Stdin" && field.Name != "Stdout" {
					t.Fatalf("writeOptionValues needs an invalid value for %s", field.Name)
				}
				refused := cases[1:]
				switch use := documentedUse(t, comment, field.Name, function); use {
				case "no", "same":
					refused = cases
				case "-":
					if result, files, err := s.call(function, cases[0]); err != nil || result != usualResult || !maps.Equal(files, usualFiles) || calls > 0 {
						t.Errorf("%s is not ignored: got %s, %v", field.Name, result, err)
					}
				}
				for _, opts := range refused {
					if _, files, err := s.call(function, opts); err == nil || !maps.Equal(files, untouched) {
						t.Errorf("%s = %.50v gives %v, and leaves %v", field.Name, reflect.ValueOf(opts).FieldByIndex(field.Index), err, slices.Sorted(maps.Keys(files)))
					}
				}
			}
		})
	}
}

// Of ExtractOptions, only a name can be invalid.
func TestEveryExtractOptionIsValidated(t *testing.T) {
	t.Parallel()
	for field := range reflect.TypeFor[wtc.ExtractOptions]().Fields() {
		if kind := field.Type.Kind(); kind != reflect.Bool && kind != reflect.Func && field.Name != "Names" {
			t.Errorf("%s can have invalid values, so refuse them and test that here", field.Name)
		}
	}
	archive := buildFile(t, wtc.WriteOptions{}, writeDocs(t, "text"))
	for _, function := range functionsTaking(t, "ExtractOptions") {
		for _, name := range []string{"", "absent", "a\x00"} {
			out, opts := filepath.Join(t.TempDir(), "out"), wtc.ExtractOptions{Names: []string{name}}
			var err error
			switch function {
			case "Extract":
				err = open(t, archive).Extract(t.Context(), out, opts)
			case "Salvage":
				_, err = wtc.Salvage(t.Context(), archive, out, opts)
			default:
				t.Fatalf("%s takes ExtractOptions, so add it here", function)
			}
			if _, statErr := os.Stat(out); !errors.Is(err, fs.ErrNotExist) || statErr == nil {
				t.Errorf("%s of %q gives %v, and the folder %v", function, name, err, statErr)
			}
		}
	}
}

// The files are read again before they are removed, and a zip file's names must then be decoded as before.
func TestRemoveSourcesReadsNamesInAForcedEncoding(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	source := filepath.Join(dir, "a.zip")
	check(t, os.WriteFile(source, []byte(zipped(t, "\xf0\xd2", "text")), 0o644))
	must(wtc.Build(t.Context(), filepath.Join(dir, "a.wtc"), []string{source}, wtc.WriteOptions{ForceEncoding: "koi8-r", RemoveSources: true}))(t)
	if _, err := os.Stat(source); !errors.Is(err, fs.ErrNotExist) {
		t.Errorf("the zip file is still there: %v", err)
	}
}
