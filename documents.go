package wtc

import (
	"context"
	"io/fs"
	"iter"
	"time"

	"github.com/wtc/wtc/internal/restore/original"
	"github.com/wtc/wtc/internal/text/document"
)

// A Document is a file, a symbolic link or a record in an archive.
type Document struct {
	Name string
	// Index counts the documents and folders before it. Names may repeat, as records' ids can, but
	// no two documents have one Index.
	Index int64
	// Source is the JSONL file that a record is a line of. A record's Size is the length of that
	// line.
	Source string
	Size   int64
	// Mode has [fs.ModeSymlink] for a link, and [fs.ModeDir] for a folder.
	Mode    fs.FileMode
	ModTime time.Time // zero for a document that was read from a stream
	// Binary marks a file that is not text, and so is not searched.
	Binary bool
	Target string // of a link
	// First is the position of the document's first token, and Tokens the number of its tokens.
	// Words is how many of those tokens are words.
	First, Tokens, Words int64
}

// Documents yields the named documents, or with no names all of them in order.
// The name of a folder or of a JSONL file stands for all the documents in it. A name that stands for
// nothing is an error, which wraps [fs.ErrNotExist] and comes before any document.
func (a *Archive) Documents(ctx context.Context, names ...string) iter.Seq2[Document, error] {
	return a.list(ctx, names, false)
}

// Folders is like [Archive.Documents] for the folders whose modes and times are kept:
// those that were read as folders, and not just named in a path.
func (a *Archive) Folders(ctx context.Context, names ...string) iter.Seq2[Document, error] {
	return a.list(ctx, names, true)
}

func (a *Archive) list(ctx context.Context, names []string, folders bool) iter.Seq2[Document, error] {
	return func(yield func(Document, error) bool) {
		for batch, err := range a.named(ctx, names) {
			if err != nil {
				yield(Document{}, err)
				return
			}
			for _, d := range batch {
				if doc := a.describe(&d); doc.Mode.IsDir() == folders && !yield(doc, nil) {
					return
				}
			}
		}
	}
}

// DocumentAt returns the document that holds a position.
func (a *Archive) DocumentAt(pos int64) (doc Document, err error) {
	err = a.at(pos, func(token document.Pos) { doc = a.describe(a.documentAt(token)) })
	return doc, err
}

type indexedFields struct {
	index int64
	json  string
}

// Fields returns all the fields of a record except its text, as a JSON object. The record is given
// by its Index, which every result has. For a document that is not a record, Fields returns "".
func (a *Archive) Fields(index int64) (string, error) {
	if last := a.lastFields.Load(); last != nil && last.index == index {
		return last.json, nil
	}
	i, err := a.numbered(index)
	if err != nil {
		return "", err
	}
	fields := indexedFields{index: index}
	err = a.corpus.Guard(func() error {
		if a.corpus.End.Data > 0 { // an archive without data has no records
			fields.json = string(original.Fields(a.corpus, a.corpus.Documents(i, i+1)[0]))
		}
		a.lastFields.Store(&fields)
		return nil
	})
	return fields.json, err
}

func (a *Archive) describe(d *document.Document) Document {
	return Document{
		Name: d.Name, Index: a.corpus.Number(d.Index), Source: d.Source,
		Size: int64(d.Size()), Mode: document.ModeOf(*d), ModTime: d.ModTime, Binary: d.Kind == document.BinaryFile, Target: d.Target,
		First: a.corpus.Position(d.Start.Token), Tokens: int64(d.End.Token - d.Start.Token), Words: int64(d.End.Words - d.Start.Words),
	}
}

// FS returns the documents as a read-only file system, which is an [fs.ReadLinkFS]. A link is
// followed if it stays in the archive. Files are also [io.Seeker]s and [io.ReaderAt]s, and decode
// only what is read. The first use loads all the names. A file whose name is not UTF-8 cannot be opened.
//
// A record is a file of its own. If its id is no valid path, as a URL is not, the file's name is the id under
// [net/url.PathEscape]. Of several documents with one name the last has that name, and a folder goes before a file.
// Each of the others is named NAME#INDEX, with its [Document].Index. So a walk finds every document.
func (a *Archive) FS() fs.FS { return a.files }
