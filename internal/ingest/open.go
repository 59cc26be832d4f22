package ingest

import (
	"cmp"
	"context"
	"errors"
	"io"
	"iter"

	"github.com/wtc/wtc/internal/charset"
	"github.com/wtc/wtc/internal/document"
	"github.com/wtc/wtc/internal/glob"
	"github.com/wtc/wtc/internal/untag"
)

// An Unpacking says which compressed files and containers are opened.
type Unpacking uint8

// The unpackings.
const (
	UnpackNamed Unpacking = iota // the files that were given by their own paths
	UnpackAll
	UnpackNone
)

// A Reader reads the files that a [Lister] found.
type Reader struct {
	glob.Filter
	Records
	Unpacking    Unpacking
	MaxExpansion int
	// Encoding, unless it is nil, is the encoding of text that is not UTF-8 and has no byte-order mark.
	// ForceEncoding says that every file is text in Encoding. See [charset.Decoder].
	Encoding      *charset.Encoding
	ForceEncoding bool
	// Markup says that in HTML and XML only the text that a person would see is searched, and no tags.
	Markup    bool
	Stdin     io.Reader
	StdinName string // the name of the document that is read from Stdin
	// Unchanged, unless it is nil, is asked about each file, link and folder. If it returns true, the Reader
	// skips that input. The size is negative if it is not known.
	Unchanged func(m document.Meta, size int) bool
	// LeftOut is as in a [Lister]. Those files count as unopened for [Reader.MayBeWrapped].
	LeftOut []string
	Notices *Notices

	ctx      context.Context
	yield    func(document.Input, error) bool
	files    []File
	decoder  charset.Decoder
	untagged untag.Body
	count    int
	// owners has, for each document's name, the path of the file that the document comes from. It
	// is made when first needed.
	owners map[string]string
	links  hardLinks
	// unopened has the name and the [Stem] of each wrapped file that was not opened. It is filled only if
	// Unchanged is set, for [Reader.MayBeWrapped].
	unopened map[string]bool
}

// A source is a file that is open, or a file inside one.
type source struct {
	document.Meta
	r      io.Reader
	at     io.ReaderAt // nil unless the source can be read at an offset
	size   int         // 0 if the size is not known
	where  string      // what messages call the source
	origin string      // the path of the outermost file
	// named and stream are as in [File].
	named, stream bool
	decompressed  bool
	included      bool // an including glob has matched this wrapped file, or one around it
	// kept, for a wrapped file that is stored unopened, is the end of the notice that says why.
	kept string
	// folder is the name that goes before the members' names, if the file is a container.
	folder string
	depth  int // how many wrappings lie around it
	budget *budget
}

// errStop unwinds the reader when its inputs are no longer wanted.
var errStop = errors.New("stopped")

// MayUnpack reports whether any of files may be opened, so that the number and the size of the
// documents are not known in advance.
func (r *Reader) MayUnpack(files []File) bool {
	for _, f := range files {
		if r.opens(f.Named) && f.Kind == document.TextFile && (f.Stream || wrappingByName(f.Name) != nil) {
			return true
		}
	}
	return false
}

// opens reports whether a wrapped file is to be opened, given whether it was named by its own path.
func (r *Reader) opens(named bool) bool {
	return r.Unpacking == UnpackAll || r.Unpacking == UnpackNamed && named
}

// Inputs yields the documents of files that were listed in a file system. It opens each file when
// its turn comes.
func (r *Reader) Inputs(ctx context.Context, from FileSystem, files []File) iter.Seq2[document.Input, error] {
	r.files = files
	return r.yielding(ctx, func() error {
		for _, name := range r.LeftOut {
			r.noteIfUnopened(name)
		}
		for _, f := range files {
			if err := r.open(from, f); err != nil {
				return err
			}
		}
		return nil
	})
}

// yielding returns the documents that read passes to r.yield, and then any error of read.
func (r *Reader) yielding(ctx context.Context, read func() error) iter.Seq2[document.Input, error] {
	return func(yield func(document.Input, error) bool) {
		r.ctx, r.yield, r.decoder.Forced = ctx, yield, r.ForceEncoding
		if err := read(); err != nil && !errors.Is(err, errStop) {
			yield(document.Input{}, err)
		}
	}
}

// open yields the documents of one file.
func (r *Reader) open(from FileSystem, f File) error {
	s := source{Meta: f.Meta, size: f.Size, where: f.Path, origin: f.Path, named: f.Named, stream: f.Stream}
	if !f.Named {
		s.folder = f.Name
	}
	switch {
	case f.Kind != document.TextFile:
		return r.emitBare(document.Input{Meta: f.Meta}, s)
	case f.Stream:
		if f.Path == Stdin {
			s.where = "standard input"
		}
		stream := interruptible(r.ctx, func(w io.Writer) error { return copyStream(w, f.Path, r.Stdin) })
		defer stream.Close()
		s.r = stream
	default:
		file, err := from.open(f.Path)
		if err != nil {
			return err
		}
		defer file.Close()
		s.r = &outermost{r: file, path: f.Path}
		s.at, _ = file.(io.ReaderAt)
	}
	return r.read(s)
}

func (r *Reader) wants(s source) bool {
	r.Notices.Idle.Offer(s.Name, false)
	return (s.included || r.Includes(s.Name)) && !r.Excludes(s.Name, false)
}

// store yields a file as a document.
func (r *Reader) store(s source) error {
	size := s.size
	if s.decompressed {
		size = unknownSize
	}
	r.noteIfUnopened(s.Name)
	switch {
	case !s.named && !r.wants(s): // the file got this far only in case it held wanted members
		return nil
	case r.skips(s.Meta, size):
		r.noteUnread()
		return nil
	case r.holdsRecords(&s):
		return r.storeRecords(s)
	}
	r.decoder.Doubt = func(remark string) { r.Notices.add(guessed, s.where+" "+remark) }
	r.decoder.Given = r.Encoding
	isText, err := r.decoder.Reset(located{s.r, s.where})
	if err != nil {
		return err
	} else if !isText {
		s.Kind = document.BinaryFile
	}
	r.tellIfUnsearched(s, r.decoder.Head(), isText)
	return r.emit(document.Input{Meta: s.Meta, Size: s.size, Body: r.bodyOf(s)}, s)
}

// emitBare yields an input that has no body: a symbolic link, a hard link or a folder.
func (r *Reader) emitBare(in document.Input, s source) error {
	if r.skips(in.Meta, unknownSize) {
		return nil
	}
	return r.emit(in, s)
}

func (r *Reader) emit(in document.Input, s source) error {
	err := r.admit(in.Meta, s)
	if err == nil && !r.yield(in, nil) {
		return errStop
	}
	return err
}

// admit counts a file, and returns an error if there are too many. For a file that was unpacked, it also
// checks the name and claims it.
func (r *Reader) admit(m document.Meta, s source) error {
	r.count++
	if r.count > maxFiles {
		return errTooMany()
	} else if s.depth > 0 {
		return cmp.Or(checkNames(m, s.where), r.claim(m, s))
	}
	return nil
}
