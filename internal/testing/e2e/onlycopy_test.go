package e2e_test

import (
	"fmt"
	"io/fs"
	"maps"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"pgregory.net/rapid"

	"github.com/wtc/wtc"
)

// A world is a few folders whose files have the same names, and an archive that is changed from any of them. Every
// file that is ever written has a text of its own, so a text can be followed wherever it goes.
type world struct {
	*rapid.T
	rng           *rand.Rand
	root, archive string
	written       int
	// foundAt has, for the name and the text of each document that was a file on disk, the paths of that file.
	foundAt map[held][]string
	// onlyCopy has the documents whose files were removed once they were stored.
	onlyCopy map[held]bool
}

// A held is a document, or a file that would become one.
type held struct{ name, text string }

var worldFolders = []string{".", "a", "b", "a/sub", "b/sub"}

func TestTextLeavesOnlyWhenAsked(t *testing.T) {
	t.Chdir(t.TempDir()) // which restores the working folder afterward
	rapid.Check(t, func(t *rapid.T) {
		rng := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0))
		if testing.Short() && rng.IntN(4) != 0 {
			return
		}
		dir := must(filepath.EvalSymlinks(writeDocs(t)))(t)
		w := &world{T: t, rng: rng, root: filepath.Join(dir, "root"), archive: filepath.Join(dir, "a.wtc"), foundAt: map[held][]string{}, onlyCopy: map[held]bool{}}
		for _, folder := range worldFolders {
			check(t, os.MkdirAll(filepath.Join(w.root, folder), 0o755))
			w.write(w.anyPathIn(folder))
			w.write(w.anyPathIn(folder))
		}
		must(wtc.Build(background, w.archive, nil, wtc.WriteOptions{Pack: wtc.PackNone}))(t)
		for range 14 {
			w.changeFiles()
			check(t, os.Chdir(filepath.Join(w.root, oneOf(rng, ".", ".", "a", "b"))))
			oneOf(rng, w.add, w.add, w.add, w.add, w.add, w.add, w.addStream, w.remove, w.merge, w.compact)()
		}
		check(t, open(t, w.archive).Verify(background))
	})
}

func (w *world) anyPathIn(folder string) string {
	return filepath.Join(w.root, folder, oneOf(w.rng, "x.log", "x.log.1", "y.log"))
}

func (w *world) newText() string {
	w.written++
	return fmt.Sprintf("text %04d\n", w.written)
}

func (w *world) write(path string) {
	check(w, os.WriteFile(path, []byte(w.newText()), 0o644))
	check(w, os.Chtimes(path, time.Time{}, time.Unix(1e9+int64(w.written), 1000)))
}

// changeFiles writes, deletes or rotates a file, or empties a folder as a failed mount would.
func (w *world) changeFiles() {
	folder := oneOf(w.rng, worldFolders...)
	switch path := w.anyPathIn(folder); w.rng.IntN(8) {
	case 0, 1, 2:
		w.write(path)
	case 3, 4:
		check(w, os.RemoveAll(path))
	case 5, 6:
		_ = os.Rename(filepath.Join(w.root, folder, "x.log"), filepath.Join(w.root, folder, "x.log.1")) // there may be none
		w.write(filepath.Join(w.root, folder, "x.log"))
	default:
		for _, path := range w.filesAt(filepath.Join(w.root, folder)) {
			check(w, os.Remove(path))
		}
	}
}

func (w *world) filesAt(path string) (files []string) {
	check(w, filepath.WalkDir(path, func(path string, entry fs.DirEntry, err error) error {
		if err == nil && !entry.IsDir() {
			files = append(files, path)
		}
		return err
	}))
	return files
}

func (w *world) holdings(archive string) (all []held) {
	a := must(tryOpen(w, archive))(w)
	defer a.Close()
	for _, doc := range must(collect(a.Documents(background)))(w) {
		all = append(all, held{doc.Name, must(cat(a, doc.Name))(w)})
	}
	return all
}

// run tries a command as a dry run, and then for real. It holds the command to the rule: a text leaves the archive
// only if mayDrop allows that, and the command says so. It returns the documents afterward, and whether the command
// succeeded.
func (w *world) run(what string, opts wtc.WriteOptions, mayDrop func(held) bool, command func(wtc.WriteOptions) error) ([]held, bool) {
	w.Logf("in %s: %s, with sync %v, keep-old %v, force %v, remove-sources %v", must(os.Getwd())(w), what, opts.Sync, opts.KeepOld, opts.Force, opts.RemoveSources)
	before, file := w.holdings(w.archive), must(os.ReadFile(w.archive))(w)
	var foretold, done []wtc.Action
	var notices noticeLog
	opts.DryRun, opts.Report = true, func(a wtc.Action) { foretold = append(foretold, a) }
	dryErr := command(opts)
	if string(must(os.ReadFile(w.archive))(w)) != string(file) {
		w.Fatalf("the dry run has changed the archive")
	}
	opts.DryRun, opts.Report, opts.Notice = false, func(a wtc.Action) { done = append(done, a) }, notices.add
	err := command(opts)
	after := w.holdings(w.archive)
	w.Logf("it gives %v and %v, and leaves %q", err, done, after)
	if (err == nil) != (dryErr == nil) || !slices.Equal(foretold, done) {
		w.Fatalf("the dry run gave %v and %v", dryErr, foretold)
	} else if err != nil && !slices.Equal(before, after) {
		w.Fatalf("a command that failed has changed the documents")
	}
	for _, doc := range before {
		if slices.ContainsFunc(after, func(h held) bool { return h.text == doc.text }) {
			continue
		}
		reported := slices.Contains(done, wtc.Action{Kind: "replace", Name: doc.name}) || slices.Contains(done, wtc.Action{Kind: "remove", Name: doc.name})
		told := what == "rm" || strings.Contains(notices.String(), doc.name) || strings.Contains(notices.String(), " more")
		if !mayDrop(doc) || !reported || !told {
			w.Fatalf("%q has left: allowed %v, reported %v, after the notices %q", doc, mayDrop(doc), reported, notices.String())
		}
	}
	w.checkVersions(after)
	return after, err == nil
}

// checkVersions checks that no name occurs twice, and that the versions of a name ascend, and precede the name.
func (w *world) checkVersions(docs []held) {
	last := map[string]int{}
	for _, doc := range docs {
		base, number := doc.name, 1<<30
		if at := strings.Index(doc.name, ".~"); at >= 0 {
			base = doc.name[:at]
			must(fmt.Sscanf(doc.name[at:], ".~%d~", &number))(w)
		}
		if number <= last[base] {
			w.Fatalf("%s is out of order in %q", doc.name, docs)
		}
		last[base] = number
	}
}

func nameOf(path string) string {
	return strings.TrimPrefix(filepath.ToSlash(filepath.Clean(path)), "../")
}

func (w *world) add() {
	path := oneOf(w.rng, ".", ".", "sub", "../b")
	if must(os.Getwd())(w) == w.root {
		path = oneOf(w.rng, ".", "a", "b", "a/sub")
	}
	opts := wtc.WriteOptions{Sync: w.rng.IntN(3) > 0, KeepOld: w.rng.IntN(3) == 0, Force: w.rng.IntN(4) == 0}
	opts.RemoveSources = !opts.Sync && w.rng.IntN(3) == 0
	offered := map[held]string{}
	for _, file := range w.filesAt(path) {
		offered[held{nameOf(file), string(must(os.ReadFile(file))(w))}] = must(filepath.Abs(file))(w)
	}
	isOffered := func(name string) bool {
		return slices.ContainsFunc(slices.Collect(maps.Keys(offered)), func(h held) bool { return h.name == name })
	}
	// pathOf returns where the folder would have the file of a document, or "" if it is not under its name.
	pathOf := func(doc held) string {
		if rest, ok := strings.CutPrefix(doc.name, nameOf(path)+"/"); ok || path == "." {
			return must(filepath.Abs(filepath.Join(path, rest)))(w)
		}
		return ""
	}
	before := w.holdings(w.archive)
	after, ok := w.run("add "+path, opts, func(doc held) bool {
		return !opts.KeepOld && !w.onlyCopy[doc] && (isOffered(doc.name) || opts.Sync && slices.Contains(w.foundAt[doc], pathOf(doc)))
	}, func(opts wtc.WriteOptions) error {
		return errorOf(wtc.Add(background, w.archive, []string{path}, opts))
	})
	if !ok && (!opts.Sync || opts.Force) {
		w.Fatalf("only a sync may be refused")
	} else if !ok {
		return
	}
	if len(offered) == 0 && !opts.Force && !slices.Equal(before, after) {
		w.Fatalf("an empty folder has changed the archive")
	}
	for _, doc := range after {
		if opts.Sync && !isOffered(doc.name) && !w.onlyCopy[doc] && slices.Equal(w.foundAt[doc], []string{pathOf(doc)}) {
			w.Fatalf("%q stays, although its file is gone", doc)
		}
	}
	for doc, file := range offered {
		if _, err := os.Stat(file); !slices.Contains(after, doc) || (err != nil) != opts.RemoveSources {
			w.Fatalf("%q is not stored, or its file is in the wrong state: %v", doc, err)
		}
		w.foundAt[doc], w.onlyCopy[doc] = []string{file}, opts.RemoveSources
	}
}

// addStream stores standard input, or the member of a tar file, under a name that a file might have.
func (w *world) addStream() {
	name, text := oneOf(w.rng, "z.log", "a/z.log", "sub/y.log"), w.newText()
	opts, path := wtc.WriteOptions{StdinName: name, KeepOld: w.rng.IntN(2) == 0}, "-"
	if w.rng.IntN(2) == 0 {
		path = filepath.Join(filepath.Dir(w.archive), "some.tar")
		writeFiles(w, path, tarred(w, name, text))
	}
	mayDrop := func(doc held) bool { return doc.name == name && !opts.KeepOld && !w.onlyCopy[doc] }
	after, _ := w.run("add "+path, opts, mayDrop, func(opts wtc.WriteOptions) error {
		opts.Stdin = strings.NewReader(text)
		return errorOf(wtc.Add(background, w.archive, []string{path}, opts))
	})
	if !slices.Contains(after, held{name, text}) {
		w.Fatalf("%s is not stored", name)
	}
}

func (w *world) remove() {
	name := oneOf(w.rng, "a", "sub", "x.log", "b/y.log")
	isNamed := func(doc held) bool { return doc.name == name || strings.HasPrefix(doc.name, name+"/") }
	hadAny := len(w.holdings(w.archive)) > 0
	after, ok := w.run("rm", wtc.WriteOptions{}, isNamed, func(opts wtc.WriteOptions) error {
		return errorOf(wtc.RemoveChosen(background, []string{w.archive}, wtc.Filter{Names: []string{name}}, opts))
	})
	if ok && (hadAny && len(after) == 0 || slices.ContainsFunc(after, isNamed)) {
		w.Fatalf("removing %s leaves %q", name, after)
	}
}

// merge joins to the archive another, which has versions of its own.
func (w *world) merge() {
	other, name := filepath.Join(filepath.Dir(w.archive), "other.wtc"), oneOf(w.rng, "x.log", "a/x.log")
	check(w, os.RemoveAll(other))
	for range 1 + w.rng.IntN(3) {
		must(wtc.Add(background, other, []string{"-"}, wtc.WriteOptions{Create: true, KeepOld: true, Pack: wtc.PackNone, StdinName: name, Stdin: strings.NewReader(w.newText())}))(w)
	}
	theirs, opts := w.holdings(other), wtc.WriteOptions{Force: true, KeepOld: w.rng.IntN(4) > 0}
	if !opts.KeepOld {
		// Versions of the same number replace one another, which need leave no order of age.
		theirs = theirs[len(theirs)-1:]
		must(wtc.Build(background, other, []string{"-"}, wtc.WriteOptions{Force: true, Pack: wtc.PackNone, StdinName: name, Stdin: strings.NewReader(theirs[0].text)}))(w)
	}
	mayDrop := func(doc held) bool { return doc.name == name && !opts.KeepOld && !w.onlyCopy[doc] }
	after, _ := w.run("merge", opts, mayDrop, func(opts wtc.WriteOptions) error {
		return errorOf(wtc.Merge(background, w.archive, []string{w.archive, other}, opts))
	})
	if !slices.EqualFunc(after[len(after)-len(theirs):], theirs, func(a, b held) bool { return a.text == b.text }) {
		w.Fatalf("the merge does not end with %q", theirs)
	}
}

func (w *world) compact() {
	before := w.holdings(w.archive)
	must(wtc.Compact(background, w.archive, wtc.WriteOptions{}))(w)
	if !slices.Equal(w.holdings(w.archive), before) {
		w.Fatalf("compacting has changed the documents")
	}
}
