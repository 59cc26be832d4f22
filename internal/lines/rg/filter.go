package rg

import (
	"fmt"
	"slices"
	"strings"

	"github.com/wtc/wtc/internal/base/glob"
	"github.com/wtc/wtc/internal/base/terminal"
	"github.com/wtc/wtc/internal/text/document"
)

// A Filter chooses files by globs and types. The last glob that matches a file decides, or if none does, the
// last type. If some glob includes files, a file that matches no glob is left out, whatever its type. The zero
// value chooses all files.
type Filter struct {
	globs, types []rule
	// MaxDepth, if HasMaxDepth, is how far below a given folder a file may lie.
	MaxDepth    int
	HasMaxDepth bool
	// MaxSize, if HasMaxSize, is the most bytes that a file in a folder may have.
	MaxSize    int
	HasMaxSize bool
	// NoHidden leaves out the files and folders whose names start with a dot, unless a glob or a type includes them.
	NoHidden bool
}

type rule struct {
	text                           string // as it was given
	pattern                        glob.Pattern
	excludes, onlyFolders, anyCase bool
	// whole says that the pattern is for the whole name, and not for its last element.
	whole bool
}

// AddGlob adds a line in the syntax of .gitignore, except that a ! excludes.
func (f *Filter) AddGlob(line string, anyCase bool) error {
	text, excludes := strings.CutPrefix(line, "!")
	r := rule{text: line, excludes: excludes, anyCase: anyCase}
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
		return badGlobError(line)
	}
	f.globs = append(f.globs, r)
	return nil
}

func badGlobError(text string) error {
	return fmt.Errorf("%q is not a valid glob; close its brackets, or escape them with \\", text)
}

// noteFolderGlobs gives a notice for each glob such as old/, which stands for a folder's files in the other
// commands, but for none of them in ripgrep.
func (f *Filter) noteFolderGlobs(notice func(string)) {
	for _, r := range f.globs {
		if r.onlyFolders && !r.excludes {
			files := strings.TrimRight(r.text, " \t") + "**"
			if !r.whole {
				files = "**/" + files
			}
			notice(fmt.Sprintf("as in ripgrep, the glob %s matches only the folder itself; for the files in it, give %s", r.text, terminal.CommandLine(files)))
		}
	}
}

func (r *rule) matches(name string, isFolder bool) bool {
	if !r.whole {
		name = name[strings.LastIndexByte(name, '/')+1:]
	}
	return (isFolder || !r.onlyFolders) && r.pattern.Matches(r.cased(name))
}

func (r *rule) cased(name string) string {
	if r.anyCase {
		return strings.ToLower(name)
	}
	return name
}

// decisive returns the last rule that matches a document, or nil. A record is matched by its file's name or its
// own, and as package glob has it, a rule without a slash also takes the whole of an id.
func decisive(rules []rule, d glob.Document, isFolder bool) *rule {
	for i := len(rules) - 1; i >= 0; i-- {
		r := &rules[i]
		if d.File != "" && r.matches(d.File, false) || r.matches(d.Name, isFolder) || d.IsID && !r.whole && !r.onlyFolders && r.pattern.MatchesID(r.cased(d.Name)) {
			return r
		}
	}
	return nil
}

// below returns the test for the names of the documents under a folder, or nil if all pass.
func (f *Filter) below(folder string) func(*document.Meta) bool {
	if len(f.globs)+len(f.types) == 0 && !f.HasMaxDepth && !f.NoHidden {
		return nil
	}
	includes := func(r rule) bool { return !r.excludes }
	globsLimit, typesLimit := slices.ContainsFunc(f.globs, includes), slices.ContainsFunc(f.types, includes)
	globsExclude := slices.ContainsFunc(f.globs, func(r rule) bool { return r.excludes })
	lastParent, entered := folder, !f.HasMaxDepth || f.MaxDepth > 0
	return func(m *document.Meta) bool {
		if parent := document.Parent(m.File()); parent != lastParent {
			lastParent, entered = parent, f.enters(folder, parent)
		}
		passes := entered
		if passes && m.ByID && globsExclude { // an id may look like a path, whose folders a glob may exclude
			for name := document.Parent(m.Name); name != "" && passes; name = document.Parent(name) {
				r := decisive(f.globs, glob.Document{Name: name}, true)
				passes = r == nil || !r.excludes
			}
		}
		if r := decisive(f.globs, m.ForGlobs(), false); r != nil || globsLimit {
			return passes && r != nil && !r.excludes
		} else if r = decisive(f.types, m.ForGlobs(), false); r != nil {
			return passes && !r.excludes
		}
		return passes && !typesLimit && !f.hides(m.File())
	}
}

// enters reports whether a walk down from the folder top comes to the files of another folder.
func (f *Filter) enters(top, folder string) bool {
	depth := 1
	for ; len(folder) > len(top); folder, depth = document.Parent(folder), depth+1 {
		if f.skipsFolder(folder) {
			return false
		}
	}
	return !f.HasMaxDepth || depth <= f.MaxDepth
}

func (f *Filter) skipsFolder(name string) bool {
	if r := decisive(f.globs, glob.Document{Name: name}, true); r != nil {
		return r.excludes
	}
	return f.hides(name)
}

func (f *Filter) hides(name string) bool {
	return f.NoHidden && strings.HasPrefix(name[strings.LastIndexByte(name, '/')+1:], ".")
}
