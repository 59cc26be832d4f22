package rg

import (
	_ "embed"
	"fmt"
	"slices"
	"strings"

	"github.com/wtc/wtc/internal/base/glob"
	"github.com/wtc/wtc/internal/text/document"
)

// Types has a line for each of ripgrep 15's file types, with its name and its globs.
//
//go:embed types.txt
var Types string

// A Filter chooses files by globs and types. The last glob that matches a file decides, or if none does, the
// last type. If some glob includes files, a file that matches no glob is left out, whatever its type. The zero
// value chooses all files.
type Filter struct {
	globs, types []rule
	// MaxDepth, if HasMaxDepth, is how far below a given folder a file may lie.
	MaxDepth    int
	HasMaxDepth bool
}

type rule struct {
	pattern                        glob.Pattern
	excludes, onlyFolders, anyCase bool
	// whole says that the pattern is for the whole name, and not for its last element.
	whole bool
}

// AddGlob adds a line in the syntax of .gitignore, except that a ! excludes.
func (f *Filter) AddGlob(line string, anyCase bool) error {
	text, excludes := strings.CutPrefix(line, "!")
	r := rule{excludes: excludes, anyCase: anyCase}
	if !strings.HasSuffix(text, `\ `) {
		text = strings.TrimRight(text, " \t")
	}
	if line == "" || line[0] == '#' {
		return nil
	}
	text, r.onlyFolders = strings.CutSuffix(text, "/")
	r.whole, text = strings.Contains(text, "/"), strings.TrimPrefix(text, "/")
	if strings.HasSuffix(text, "/**") { // which stands for what is in the folder, and not for the folder
		text += "/*"
	}
	if anyCase {
		text = strings.ToLower(text)
	}
	var valid bool
	if r.pattern, valid = glob.NewPattern(text); !valid {
		return fmt.Errorf("%q is not a valid glob; close its brackets, or escape them with \\", line)
	}
	f.globs = append(f.globs, r)
	return nil
}

// AddType chooses or excludes the files of a type, or with the name "all" those of any type.
func (f *Filter) AddType(name string, excludes bool) error {
	before := len(f.types)
	for line := range strings.Lines(Types) {
		if own, globs, _ := strings.Cut(strings.TrimSpace(line), ": "); own == name || name == "all" {
			for text := range strings.SplitSeq(globs, ", ") {
				pattern, _ := glob.NewPattern(text) // the types' globs are valid
				f.types = append(f.types, rule{pattern: pattern, excludes: excludes})
			}
		}
	}
	if len(f.types) == before {
		return fmt.Errorf("there is no file type %q", name)
	}
	return nil
}

// decisive returns the last rule that matches a name, or nil.
func decisive(rules []rule, name string, isFolder bool) *rule {
	base := name[strings.LastIndexByte(name, '/')+1:]
	for i, r := range slices.Backward(rules) {
		text := base
		if r.whole {
			text = name
		}
		if r.anyCase {
			text = strings.ToLower(text)
		}
		if (isFolder || !r.onlyFolders) && r.pattern.Matches(text) {
			return &rules[i]
		}
	}
	return nil
}

// below returns the test for the documents under a folder, or nil if all pass.
func (f *Filter) below(folder string) func(name string) bool {
	if len(f.globs)+len(f.types) == 0 && !f.HasMaxDepth {
		return nil
	}
	includes := func(r rule) bool { return !r.excludes }
	globsLimit, typesLimit := slices.ContainsFunc(f.globs, includes), slices.ContainsFunc(f.types, includes)
	lastParent, entered := folder, !f.HasMaxDepth || f.MaxDepth > 0
	return func(name string) bool {
		if parent := document.Parent(name); parent != lastParent {
			lastParent, entered = parent, f.enters(folder, parent)
		}
		if r := decisive(f.globs, name, false); r != nil || globsLimit {
			return entered && r != nil && !r.excludes
		} else if r = decisive(f.types, name, false); r != nil {
			return entered && !r.excludes
		}
		return entered && !typesLimit
	}
}

// enters reports whether a walk from the folder top reaches the files of another folder.
func (f *Filter) enters(top, folder string) bool {
	depth := 1
	for ; len(folder) > len(top); folder, depth = document.Parent(folder), depth+1 {
		if r := decisive(f.globs, folder, true); r != nil && r.excludes {
			return false
		}
	}
	return !f.HasMaxDepth || depth <= f.MaxDepth
}
