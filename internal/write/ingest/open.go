package ingest

import (
	"context"
	"errors"
	"io"
	"io/fs"
	"iter"

	"github.com/wtc/wtc/internal/base/access"
	"github.com/wtc/wtc/internal/base/glob"
	"github.com/wtc/wtc/internal/text/compressed"
	"github.com/wtc/wtc/internal/text/convert"
	"github.com/wtc/wtc/internal/text/document"
)

// A Reader reads the files that a [Lister] found.
type Reader struct {
	glob.Filter
	// Asked is the settings that the user gave.
	Asked document.Reading
	// SkipBad says that a line of JSONL which is no record is passed over.
	SkipBad bool
	// KeepPartial says that a compressed file with a fault is no error, and is stored as far as it can be read.
	KeepPartial bool
	// MaxExpansion is how many times a compressed file may expand, or 0 for the default limits.
	MaxExpansion int
	Stdin        io.Reader
	StdinName    string // the name of the document that is read from Stdin
	// OnlyCopies says that the files will be removed once they are stored.
	OnlyCopies bool
	// Sync is nil unless unchanged files are to be skipped.
	Sync Sync
	// LeftOut lists the files and folders that globs excluded. A sync keeps the documents that came from them earlier.
	LeftOut []string
	Notices *Notices
	// Converters are offered each file before those of package convert are.
	Converters []*convert.Converter

	settings  // for the file that is being read
	ctx       context.Context
	yield     func(document.Input, error) bool
	comparing *comparing // set in place of yield by [Reader.Contents]
	files     []File
	file      convert.File
	count     int
	// owners has, for each document's name, the path of the file that the document comes from. It
	// is made when first needed.
	owners map[string]string
	links  hardLinks
	// passedOver is for [Reader.PassedOver], in a sync. It has LeftOut, and the name and the [compressed.Stem] of
	// each compressed file that was not opened, or not read to its end.
	passedOver map[string]bool
	// faulty has the paths of the files in which a fault was passed over. wholeFiles counts the files and links so far
	// that no fault has cut short.
	faulty     map[string]bool
	wholeFiles int
}

// A source is a file that is open, or a file inside one.
type source struct {
	document.Meta
	r      io.Reader
	at     io.ReaderAt   // nil unless the source can be read at an offset
	size   int           // 0 if the size is not known
	where  string        // what messages call the source
	origin string        // the path of the outermost file
	stable *stableReader // the reader of the outermost file, or nil if that is not on disk
	// route, base and readers are for the documents that come of the source. See [document.Input].
	route   document.Route
	base    uint32
	readers access.Readers
	// named says that the file was given by its own path, and stream that it is standard input or a pipe.
	named, stream bool
	decompressed  bool
	partial       bool // a fault has cut it short, and its name says so
	included      bool // an including glob has matched this compressed file, or one around it
	// whyUnopened, for a compressed file that is stored unopened, is the end of the notice that says why.
	whyUnopened string
	// folder is the name that goes before the members' names, if the file is a container.
	folder string
	depth  int // how many compressed files and containers it lies in
	budget *budget
}

// errStop unwinds the reader when its inputs are no longer wanted.
var errStop = errors.New("stopped")

// MayUnpack reports whether any of files may be opened, so that the number and the size of the
// documents are not known in advance.
func (r *Reader) MayUnpack(files []File) bool {
	for _, f := range files {
		if opens(r.Asked.Unpacking, f.Named) && f.Kind == document.TextFile && (f.Stream || compressed.ByName(f.Name) != nil) {
			return true
		}
	}
	return false
}

// opens reports whether a compressed file is to be opened, given whether it was named by its own path.
func opens(u document.Unpacking, named bool) bool {
	return u == document.UnpackAll || u == document.UnpackNamed && named
}

// Inputs yields the documents of files that were listed in a file system. It opens each file when
// its turn comes.
func (r *Reader) Inputs(ctx context.Context, from FileSystem, files []File) iter.Seq2[document.Input, error] {
	r.files = files
	return r.yielding(ctx, func() error {
		for i := 0; i < len(r.LeftOut) && r.Sync != nil; i++ {
			r.passOver(r.LeftOut[i])
			r.noteIfUnopened(r.LeftOut[i])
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
		r.ctx, r.yield = ctx, yield
		if err := read(); err != nil && !errors.Is(err, errStop) {
			yield(document.Input{}, err)
		}
	}
}

// open yields the documents of one file.
func (r *Reader) open(from FileSystem, f File) error {
	if err := r.useSettingsFor(f.Name); err != nil {
		return err
	}
	s := source{Meta: f.Meta, size: f.Size, where: f.Path, origin: f.Path, named: f.Named, stream: f.Stream, route: r.routeOf(f), base: f.base, readers: f.readers}
	if !f.Named {
		s.folder = f.Name
	}
	switch {
	case f.Kind != document.TextFile:
		return r.emitWithoutBody(document.Input{Meta: f.Meta}, s)
	case f.Stream:
		stdin := r.Stdin
		if f.Path == Stdin {
			s.where, s.stable = "standard input", newStableReader(stdin)
		}
		if s.stable != nil { // standard input is a file
			stdin, s.readers = s.stable, access.Of("/dev/stdin", s.stable.opened)
			s.Mode &= s.stable.opened.Mode() | 0o600
		}
		stream := interruptible(r.ctx, func(w io.Writer) error { return copyStream(w, f.Path, stdin) })
		defer stream.Close()
		s.r = stream
	default:
		file, err := from.open(f.Path)
		if err != nil {
			return err
		}
		defer file.Close()
		if err := s.readFrom(file); err != nil {
			return err
		}
	}
	if err := r.read(s); err != nil {
		return err
	}
	r.tellIfGrown(s)
	return nil
}

// readFrom makes s read a file that was listed earlier, and has just been opened.
func (s *source) readFrom(file fs.File) error {
	s.r, s.stable = &outermostReader{r: file, path: s.where}, newStableReader(file)
	s.at, _ = file.(io.ReaderAt)
	if s.stable == nil {
		return nil
	}
	// If a log was rotated since it was listed, its text is now in a file that may not be on the list.
	opened := s.stable.opened
	if int(opened.Size()) < s.size {
		return readFailure(s.where, errRewritten)
	}
	s.r, s.size, s.ModTime = &outermostReader{r: s.stable, path: s.where}, int(opened.Size()), opened.ModTime()
	return nil
}

func (r *Reader) routeOf(f File) document.Route {
	switch {
	case f.Stream:
		return document.NoFile
	case r.OnlyCopies && f.Kind == document.TextFile:
		return document.OnlyCopy
	case f.Named:
		return document.NamedFile
	default:
		return document.FileInFolder
	}
}
