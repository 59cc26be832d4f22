package wtc

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"

	"github.com/wtc/wtc/coders"
	"github.com/wtc/wtc/internal/base/advice"
	"github.com/wtc/wtc/internal/base/glob"
	"github.com/wtc/wtc/internal/base/parallel"
	"github.com/wtc/wtc/internal/corpus/manifest"
	"github.com/wtc/wtc/internal/storage/pack"
	"github.com/wtc/wtc/internal/text/charset"
	"github.com/wtc/wtc/internal/text/document"
	"github.com/wtc/wtc/internal/write/edit"
	"github.com/wtc/wtc/internal/write/ingest"
)

// NoDirectory is the [WriteOptions].Directory that leaves out the rank/select directories. The
// archive is smaller, but queries must scan more of it.
const NoDirectory = -1

// NoParity is the [WriteOptions].Parity with which [Compact] and [Merge] leave out the parity that an archive has.
const NoParity = -1

// A Layout is how an archive's codewords are arranged. It changes no answer.
type Layout uint8

// The layouts.
const (
	// Tree scatters the codewords' bytes into a wavelet tree, which is an index.
	Tree Layout = iota + 1
	// Flat keeps the codewords in text order, so that every search is a [Scan].
	Flat
)

// String returns "tree" or "flat".
func (l Layout) String() string {
	if l == Flat {
		return "flat"
	}
	return "tree"
}

// A Packing says where an archive's pages are compressed a second time, with zstd. A packed page is
// unpacked when a query first needs it, so the archive is smaller and its searches are slower. It changes
// no answer.
type Packing uint8

// The packings.
const (
	// PackAuto packs where that pays: most text that is not prose, and all of a small archive.
	PackAuto Packing = iota + 1
	// PackAll gives the smallest archive.
	PackAll
	// PackNone gives the quickest searches.
	PackNone
)

// packModes has the engine's names for the public constants.
var packModes = [...]pack.Mode{PackAuto: pack.Auto, PackAll: pack.All, PackNone: pack.None}

// packingOf returns the public name of a mode.
func packingOf(mode pack.Mode) Packing {
	return PackAuto + Packing(slices.Index(packModes[PackAuto:], mode))
}

// String returns "auto", "all" or "none".
func (p Packing) String() string {
	switch p {
	case PackAll:
		return "all"
	case PackNone:
		return "none"
	default:
		return "auto"
	}
}

// An Unpacking says which .gz, .bz2, .xz, .zst, .tar and .zip files are opened, so that
// their contents become the documents. The others are stored as they are.
type Unpacking uint8

// The unpackings.
const (
	// UnpackNamed opens those that are given as paths, and standard input.
	UnpackNamed Unpacking = iota
	// UnpackAll also opens those in folders and in one another.
	UnpackAll
	// UnpackNone opens none.
	UnpackNone
)

// WriteOptions are the settings of the functions that write an archive. The zero value
// is the default.
//
// Coder, Layout, Directory, SegmentSize, Pack and Parity are an archive's form, which changes no answer.
// The defaults given below are those of [Build]. By default [Compact] keeps the archive's form, and
// [Merge] takes the form of the first archive. [Add] and [Remove] cannot change the form.
//
// The fields from Include to StdinName are for reading files, in Build, Add and their variants. The
// other functions refuse Include and Exclude, and have no use for the rest.
type WriteOptions struct {
	// Force allows [Build] and [Merge] to replace a file at the output path. It also overrides the refusals of
	// Sync and of [RemoveChosen].
	Force bool
	// Create has [Add] make the archive, as Build would, if there is none.
	Create bool
	// DryRun has a change worked out and told to Report, but not made. It writes only to the temporary folder.
	// [Compact] refuses it.
	DryRun bool

	// Coder makes the codewords. The default is [coders.Plain], which is the smallest.
	Coder coders.Coder
	// Layout is [Tree] by default.
	Layout Layout
	// Directory is the most that a tree's rank/select directories may take, in
	// percent of the text, up to 100. The default is 1. See also [NoDirectory].
	Directory float64
	// SegmentSize is the most text and binary data in one segment, up to 1 GiB. The default
	// is 256 MiB. It bounds the memory for writing.
	SegmentSize int64
	// Pack is [PackAuto] by default.
	Pack Packing
	// Parity, in percent, up to 100, adds about that much to the archive. [Salvage] can then mend any one run of
	// bad bytes of up to that share of a segment, or a cut of that length at the file's end. By default, it can
	// mend only a few pages of 4 KiB. See also [NoParity].
	Parity float64

	// Include, unless empty, keeps only the files of a folder or a container that match one of its
	// globs. Exclude leaves out the files and folders that match one. Globs are written as in a
	// [Query].
	Include, Exclude []string
	// Encoding is the encoding of any text that is not UTF-8 and has no byte-order mark, by a name
	// that IANA, HTML, Python or iconv knows. By default it is guessed for each file, with a notice.
	Encoding string
	// ForceEncoding is the encoding of every file, even one that looks binary or like UTF-8, or has
	// another encoding's byte-order mark. It cannot be given with Encoding.
	ForceEncoding string
	// Markup has HTML and XML searched as the text that a reader sees: without tags, comments, scripts and
	// styles, and with entities decoded. The files still come back byte for byte. It cannot be given with
	// TextField.
	Markup bool
	// Unpack says which compressed files and containers are opened.
	Unpack Unpacking
	// MaxExpansion limits how far such a file may expand: to 64 MiB, plus this many times its own
	// size. The default is 250.
	MaxExpansion int
	// TextField, unless it is empty, has files read as JSONL, plain or compressed. Each record is a
	// document, whose text is the string in the field of that name. Dots in the name lead into
	// nested objects and arrays. A record is named FILE#LINE, or by the value of its field IDField. A line
	// that has no such record is an error, unless SkipBad is set. docs/datasets.md has the rules.
	TextField, IDField string
	SkipBad            bool
	// TextFields names more fields, or stands in for TextField. All are searched, and no match runs
	// from one into the next.
	TextFields []string
	// Stdin is what the path "-" reads. The default is [os.Stdin].
	Stdin io.Reader
	// StdinName is the name of the document that "-" gives. The default is "stdin".
	StdinName string

	// RemoveSources has Build and Add remove each regular file, once the archive is synced and the file's bytes have
	// been decoded from it and compared. If a file has to stay, Notice is told why, and the error says that the
	// archive is written all the same. Later changes treat such a file's document as if KeepOld were set, and Sync
	// never removes it.
	RemoveSources bool
	// KeepOld has [Add] and [Merge] drop no text. A document that would be replaced or removed is kept as NAME.~1~
	// and so on, unless a new file has the same bytes.
	KeepOld bool
	// Sync makes Add skip the files that the archive has with the same size, time and mode, and remove the
	// documents whose files are gone from the given folders. It removes only what was a file in such a folder, and
	// nothing that Include and Exclude would leave out. It fails if a folder has none of its documents left. A changed
	// file is read with the settings that it was stored with, as far as the options leave them open.
	Sync bool

	// Threads limits the goroutines at work; the default is one for each core.
	// It does not change the archive.
	Threads int
	// Notice, if not nil, is told what a user should know: of files that are skipped,
	// guessed at or left unopened, and of a wait for another writer.
	Notice func(message string)
	// Report, if not nil, is told each thing that a change does, once the change has taken effect.
	Report func(Action)
	// Progress, if not nil, is told the bytes stored so far and the bytes expected, which is 0 if
	// that is not known. Calls to Progress and to Notice come one at a time.
	Progress func(done, total int64)
}

var defaultForm = manifest.Form{Coder: coders.Plain{}, Directory: 0.01, SegmentSize: 256 << 20, Pack: pack.Auto}

// form returns base, with each setting that the options give in place of its own.
func (o *WriteOptions) form(base manifest.Form) (manifest.Form, error) {
	var directoryErr, parityErr error
	base.Directory, directoryErr = fraction("a directory", o.Directory, base.Directory)
	base.Parity, parityErr = fraction("a parity", o.Parity, base.Parity)
	if err := cmp.Or(directoryErr, parityErr); err != nil {
		return base, err
	}
	if o.SegmentSize < 0 || o.SegmentSize > manifest.MaxSegmentSize {
		return base, fmt.Errorf("a segment size of %d bytes is %w; give up to 1 GiB", o.SegmentSize, ErrOutOfRange)
	}
	if o.Layout > Flat {
		return base, fmt.Errorf("layout %d is %w; give Tree or Flat", o.Layout, ErrOutOfRange)
	}
	if o.Pack > PackNone {
		return base, fmt.Errorf("packing %d is %w; give PackAuto, PackAll or PackNone", o.Pack, ErrOutOfRange)
	} else if o.Pack != 0 {
		base.Pack = packModes[o.Pack]
	}
	if o.Coder != nil {
		i := slices.IndexFunc(coders.All(), func(c coders.Coder) bool { return c.Name() == o.Coder.Name() })
		if i < 0 {
			return base, fmt.Errorf("the coder %q is %w; give one of coders.All", o.Coder.Name(), ErrOutOfRange)
		}
		base.Coder = coders.All()[i]
	}
	base.SegmentSize = cmp.Or(int(o.SegmentSize), base.SegmentSize)
	base.Flat = o.Layout == Flat || o.Layout == 0 && base.Flat
	return base, nil
}

// fraction turns a setting in percent into a fraction. A setting of 0 stands for usual, and one of -1, which is
// [NoDirectory] or [NoParity], for none.
func fraction(what string, percent, usual float64) (float64, error) {
	switch {
	case percent == -1:
		return 0, nil
	case percent >= 0 && percent <= 100:
		return cmp.Or(percent/100, usual), nil
	default:
		return 0, fmt.Errorf("%s of %v%% is %w; give 0 to 100", what, percent, ErrOutOfRange)
	}
}

// keepsForm returns an error if the options ask for a form other than the one given.
func (o *WriteOptions) keepsForm(form manifest.Form) error {
	asked, err := o.form(form)
	if err == nil && asked != form {
		return errors.New("only Compact changes an archive's coder, layout, directory, segment size, packing or parity")
	}
	return err
}

// filtersNothing returns an error if the options have Include or Exclude. It is for the functions
// that read no files, which would otherwise keep what the caller meant to leave out.
func (o *WriteOptions) filtersNothing() error {
	if len(o.Include)+len(o.Exclude) > 0 {
		return errors.New("only Build and Add take Include and Exclude; Remove takes documents out by name")
	}
	return nil
}

func (o *WriteOptions) notice(message string) {
	if o.Notice != nil {
		o.Notice(message)
	}
}

func (o *WriteOptions) report(a Action) {
	if o.Report != nil {
		o.Report(a)
	}
}

// editing returns the settings of an editor that is expected to store *total bytes.
func (o *WriteOptions) editing(total *int64) edit.Options {
	var done int64
	opts := edit.Options{Threads: parallel.Threads(o.Threads), DryRun: o.DryRun, Notice: o.notice, Progress: func(n int) {
		done += int64(n)
		if o.Progress != nil {
			o.Progress(done, *total)
		}
	}}
	if o.Report != nil {
		opts.Report = func(a edit.Action) { o.Report(Action(a)) }
	}
	return opts
}

// unpackings has the engine's names for the public constants.
var unpackings = [...]document.Unpacking{UnpackNamed: document.UnpackNamed, UnpackAll: document.UnpackAll, UnpackNone: document.UnpackNone}

// reader returns what turns files into documents, as the options say.
func (o *WriteOptions) reader() (r *ingest.Reader, err error) {
	unpack, fields := o.Unpack, o.textFields()
	switch {
	case int(o.Unpack) >= len(unpackings) || o.MaxExpansion < 0:
		return nil, fmt.Errorf("unpacking %d with an expansion of %d is %w", o.Unpack, o.MaxExpansion, ErrOutOfRange)
	case len(fields) == 0 && (o.IDField != "" || o.SkipBad):
		return nil, fmt.Errorf("%v and %v are for records; name their text with %v", advice.IDField, advice.SkipBad, advice.TextField)
	case o.Encoding != "" && o.ForceEncoding != "":
		return nil, fmt.Errorf("give %v or %v, not both", advice.Encoding, advice.ForceEncoding)
	case len(fields) > 0 && o.Markup:
		return nil, fmt.Errorf("%v is for files, and not for the text of records; give it or %v", advice.Markup, advice.TextField)
	case o.RemoveSources && o.Sync:
		return nil, fmt.Errorf("%v empties the folders that %v mirrors; give one of them", advice.RemoveSources, advice.Sync)
	case len(fields) > 0 && unpack == UnpackNamed:
		unpack = UnpackAll // a folder of compressed JSONL is the usual dataset
	}
	r = &ingest.Reader{
		Stdin: o.Stdin, StdinName: document.Name(cmp.Or(o.StdinName, "stdin")), SkipBad: o.SkipBad, OnlyCopies: o.RemoveSources,
		MaxExpansion: cmp.Or(o.MaxExpansion, ingest.DefaultExpansion),
		Asked: document.Reading{
			Encoding: cmp.Or(o.Encoding, o.ForceEncoding), ForceEncoding: o.ForceEncoding != "", Markup: o.Markup,
			TextFields: strings.Join(fields, "\x00"), IDField: o.IDField, Unpacking: unpackings[unpack],
		},
	}
	if r.Stdin == nil {
		r.Stdin = os.Stdin
	}
	r.Filter, err = glob.NewFilter(o.Include, o.Exclude)
	r.Notices = &ingest.Notices{Tell: o.notice, Idle: r.Idle()}
	if err == nil && r.Asked.Encoding != "" {
		_, err = charset.Lookup(r.Asked.Encoding) // so that a wrong name is an error even if there is no file
	}
	return r, err
}

// textFields returns the paths of a record's text, each once.
func (o *WriteOptions) textFields() (paths []string) {
	for _, path := range append([]string{o.TextField}, o.TextFields...) {
		if path != "" && !slices.Contains(paths, path) {
			paths = append(paths, path)
		}
	}
	return paths
}
