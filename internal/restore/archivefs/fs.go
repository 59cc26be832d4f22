// Package archivefs shows the documents of a corpus as a read-only file system.
//
// An archive has no tree of folders, only documents with names. But when the names are sorted, with
// a slash after the name of each folder, all that lies in a folder is one run of the list, and a
// binary search finds it:
//
//	a.txt
//	src/             a stored folder, followed by the two documents in it
//	src/lib/x.go     implies the folder src/lib, which need not be stored
//	src/main.go
//
// Links are followed within the archive. A link that leads outside it is treated as leading
// nowhere.
package archivefs

import (
	"cmp"
	"context"
	"io"
	"io/fs"
	"net/url"
	"path"
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/wtc/wtc/internal/base/parallel"
	"github.com/wtc/wtc/internal/corpus"
	"github.com/wtc/wtc/internal/restore/original"
	"github.com/wtc/wtc/internal/text/document"
)

// An archiveFS implements [fs.ReadLinkFS].
type archiveFS struct {
	corpus *corpus.Corpus
	byName func() ([]document.Document, error)
	// spellings returns the result of [spellingsOf] for the documents of byName.
	spellings func() map[string]string
}

// New returns the file system of some documents. It loads all their names when it is first used.
func New(s *corpus.Selection) fs.FS {
	byName := parallel.Lazy(func() ([]document.Document, error) { return sortByName(s) })
	return &archiveFS{s.Corpus, byName, sync.OnceValue(func() map[string]string {
		docs, _ := byName() // find has reported any error before it asks
		return spellingsOf(docs)
	})}
}

// sortByName returns the documents sorted by the names that they have in the file system. A folder's name gets a
// final slash, so each folder comes right before its contents. No file or record is left out: a record whose id is no
// valid path has it escaped, and a document that another would hide gets "#" and its public index after its name.
func sortByName(s *corpus.Selection) ([]document.Document, error) {
	var docs []document.Document
	err := document.Each(s.Batches(context.Background()), func(d *document.Document) error {
		if d.Kind == document.Folder {
			d.Name += "/"
		} else if d.IsRecord() && (!fs.ValidPath(d.Name) || d.Name == ".") {
			d.Name = escape(d.Name)
		}
		docs = append(docs, *d)
		return nil
	})
	for renamed := true; renamed && err == nil; { // a new name may be taken too
		slices.SortFunc(docs, func(a, b document.Document) int {
			return cmp.Or(strings.Compare(a.Name, b.Name), cmp.Compare(b.Index, a.Index))
		})
		docs = slices.CompactFunc(docs, func(a, b document.Document) bool { return a.Name == b.Name && a.Kind == document.Folder })
		renamed = false
		previous := ""
		for i := range docs {
			d, name := &docs[i], docs[i].Name
			if name == previous || isAlsoFolder(name, docs[i:]) {
				d.Name, renamed = name+"#"+strconv.FormatInt(s.Corpus.Number(d.Index), 10), true
			}
			previous = name
		}
	}
	return docs, err
}

// escape returns a record's id as one element of a path, which [url.PathUnescape] turns back into the id.
func escape(id string) string {
	if id == "." || id == ".." {
		return strings.Repeat("%2E", len(id))
	}
	return url.PathEscape(id)
}

// isAlsoFolder reports whether any of some sorted documents lies in a folder of a name.
func isAlsoFolder(name string, sorted []document.Document) bool {
	i, _ := searchName(sorted, name+"/")
	return i < len(sorted) && strings.HasPrefix(sorted[i].Name, name+"/")
}

func searchName(sorted []document.Document, name string) (int, bool) {
	return slices.BinarySearchFunc(sorted, name, func(d document.Document, name string) int { return strings.Compare(d.Name, name) })
}

// A node is a stored document, or a folder that the names of documents imply.
type node struct {
	document.Document
	prefix string              // for a folder: what the names of the documents below it start with
	inside []document.Document // for a folder: the documents below it, at any depth, sorted
}

// child returns the entry of the folder n that has the given name, and whether there is one.
func (n node) child(name string) (node, bool) {
	search := func(name string) (int, bool) { return searchName(n.inside, n.prefix+name) }
	if i, found := search(name); found {
		return node{Document: n.inside[i]}, true
	}
	lo, stored := search(name + "/")
	hi, _ := search(name + string(rune('/'+1)))
	if stored {
		return node{n.inside[lo], n.prefix + name + "/", n.inside[lo+1 : hi]}, true
	}
	return impliedFolder(n.prefix+name+"/", n.inside[lo:hi]), lo < hi
}

func impliedFolder(prefix string, inside []document.Document) node {
	return node{document.Document{Meta: document.Meta{Kind: document.Folder, Mode: 0o555}}, prefix, inside}
}

// find returns the node at the path name. It follows the links on the way there. If the path ends
// in a link, it follows that link only if follow is true.
func (f *archiveFS) find(op, name string, follow bool) (node, error) {
	const maxLinks = 40
	fail := func(err error) (node, error) { return node{}, &fs.PathError{Op: op, Path: name, Err: err} }
	if !fs.ValidPath(name) {
		return fail(fs.ErrInvalid)
	}
	docs, err := f.byName()
	if err != nil {
		return fail(err)
	}
	trail, left := []node{impliedFolder("", docs)}, strings.Split(name, "/")
	for links := 0; len(left) > 0; {
		element := left[0]
		left = left[1:]
		switch n, found := f.entry(trail[len(trail)-1], element); {
		case element == "" || element == ".":
		case element == ".." && len(trail) > 1:
			trail = trail[:len(trail)-1]
		case !found || n.Kind == document.Link && (follow || len(left) > 0) && (path.IsAbs(n.Target) || links == maxLinks):
			return fail(fs.ErrNotExist)
		case n.Kind == document.Link && (follow || len(left) > 0):
			left, links = append(strings.Split(n.Target, "/"), left...), links+1
		default:
			trail = append(trail, n)
		}
	}
	return trail[len(trail)-1], nil
}

func (f *archiveFS) Open(name string) (fs.File, error) {
	n, err := f.find("open", name, true)
	if err != nil {
		return nil, err
	} else if n.Kind == document.Folder {
		return &folder{n, n.info(name), n.inside}, nil
	}
	return &file{io.NewSectionReader(&lockedReader{at: original.Open(f.corpus, n.Document)}, 0, int64(n.Size())), n.info(name)}, nil
}

func (f *archiveFS) Lstat(name string) (fs.FileInfo, error) {
	n, err := f.find("lstat", name, false)
	if err != nil {
		return nil, err
	}
	return n.info(name), nil
}

func (f *archiveFS) ReadLink(name string) (string, error) {
	n, err := f.find("readlink", name, false)
	if err == nil && n.Kind != document.Link {
		err = &fs.PathError{Op: "readlink", Path: name, Err: fs.ErrInvalid}
	}
	return n.Target, err
}

func (n node) info(name string) fileInfo {
	return fileInfo{path.Base(name), int64(n.Size()), document.ModeOf(n.Document), n.ModTime}
}
