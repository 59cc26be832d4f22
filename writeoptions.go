package wtc

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/wtc/wtc/coders"
	"github.com/wtc/wtc/internal/base/glob"
	"github.com/wtc/wtc/internal/base/parallel"
	"github.com/wtc/wtc/internal/corpus/manifest"
	"github.com/wtc/wtc/internal/text/charset"
	"github.com/wtc/wtc/internal/write/edit"
	"github.com/wtc/wtc/internal/write/ingest"
)

// WriteOptions are the settings of the functions that write an archive. The zero value
// is the default.
//
// Coder, Layout, Directory, SegmentSize, Pack and Parity are an archive's form, which changes no answer.
// The defaults given below are those of [Build]. By default [Compact] keeps the archive's form, and
// [Merge] takes the form of the first archive.
//
// One value can serve several functions. In this table, which also holds for variants such as [BuildFS] and
// [RemoveChosen], a function ignores the fields with a dash. It fails if a field marked "no" is set, or if one
// marked "same" asks for another form than the archive has. An invalid value is an error even where it is ignored.
//
//	                                Build   Add    Remove   Compact   Merge   Compare
//	Force                           yes     yes    yes      -         yes     -
//	Create, Sync                    -       yes    -        -         -       -
//	DryRun                          yes     yes    yes      no        yes     -
//	Coder, Layout, Directory        yes     same   same     yes       yes     -
//	SegmentSize, Pack, Parity       yes     same   same     yes       yes     -
//	Include, Exclude                yes     yes    no       no        no      yes
//	Encoding, ForceEncoding         yes     yes    -        -         -       yes
//	MaxExpansion, Stdin, StdinName  yes     yes    -        -         -       yes
//	Markup, Unpack, RemoveSources   yes     yes    -        -         -       -
//	TextField, TextFields           yes     yes    -        -         -       -
//	Stdout                          yes     -      -        -         yes     -
//	IDField, SkipBad, KeepPartial   yes     yes    -        -         -       -
//	KeepOld                         yes     yes    -        -         yes     -
//	Threads                         yes     yes    yes      yes       yes     -
//	Notice                          yes     yes    yes      yes       yes     yes
//	Report                          yes     yes    yes      -         yes     -
//	Progress                        yes     yes    -        yes       yes     -
type WriteOptions struct {
	// Force allows [Build] and [Merge] to replace a file at the output path. It also overrides the refusals of
	// Sync and of [RemoveChosen].
	Force bool
	// Create has [Add] make the archive, as Build would, if there is none.
	Create bool
	// DryRun has a change worked out and told to Report, but not made. It writes only to the temporary folder.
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
	// size. The default is 250, and then up to 8 GiB of repeated lines, as a log may have, do not count.
	MaxExpansion int
	// KeepPartial has such a file stored as far as it can be read, with a notice, if it is cut short or damaged. By
	// default that is an error. The file in which the fault lies is named NAME.partial. What the contents replace is
	// kept as under KeepOld, and RemoveSources leaves the damaged file on disk.
	KeepPartial bool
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
	// Stdout, if not nil, is where the output "-" goes, which is otherwise a file of that name. The archive is first
	// made in a temporary file. It cannot be given with RemoveSources.
	Stdout io.Writer

	// RemoveSources has Build and Add remove each regular file, once the archive is synced and the file's bytes have
	// been decoded from it and compared. If a file has to stay, Notice is told why, and the error says that the
	// archive is written all the same. Later changes treat such a file's document as if KeepOld were set, and Sync
	// never removes it.
	RemoveSources bool
	// KeepOld has a change drop no text. A document that would be replaced or removed is kept as NAME.~1~
	// and so on, unless a new file has the same bytes.
	KeepOld bool
	// Sync makes Add skip the files that the archive has with the same size, time and mode, and remove the
	// documents whose files are gone from the given folders. It removes only what was a file in such a folder, and
	// nothing that Include and Exclude would leave out. It fails if a folder has none of its documents left. A changed
	// file is read with the settings that it was stored with, as far as the options leave them open.
	Sync bool

	// Threads limits the goroutines at work; the default, 0, is one for each core.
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

// validate returns an error for the first field whose value no function accepts. Every function that takes the
// options calls it before it touches a file.
func (o *WriteOptions) validate() error {
	inRange := func(ok bool, what, remedy string) error {
		if ok {
			return nil
		}
		return fmt.Errorf("%s is %w; give %s", what, ErrOutOfRange, remedy)
	}
	percentage := func(what string, percent, none float64) error {
		return inRange(percent == none || percent >= 0 && percent <= 100, fmt.Sprintf("%s of %v%%", what, percent), "0 to 100")
	}
	encoding := func(name string) (err error) {
		if name != "" {
			_, err = charset.Lookup(name)
		}
		return err
	}
	var coderErr, fieldErr error
	if o.Coder != nil {
		coderErr = inRange(o.coder() != nil, fmt.Sprintf("the coder %q", o.Coder.Name()), "one of coders.All")
	}
	for _, path := range append(o.textFields(), o.IDField) {
		if strings.Contains(path, "\x00") { // an archive stores the paths with a NUL between them
			fieldErr = fmt.Errorf("the field name %q is invalid; give one with no NUL", path)
		}
	}
	_, globErr := glob.NewFilter(o.Include, o.Exclude)
	return cmp.Or(
		coderErr, fieldErr, globErr, encoding(o.Encoding), encoding(o.ForceEncoding), ingest.CheckName(cmp.Or(o.StdinName, defaultStdinName)),
		percentage("a directory", o.Directory, NoDirectory),
		percentage("a parity", o.Parity, NoParity),
		inRange(o.SegmentSize >= 0 && o.SegmentSize <= manifest.MaxSegmentSize, fmt.Sprintf("a segment size of %d bytes", o.SegmentSize), "up to 1 GiB"),
		inRange(o.Layout <= Flat, fmt.Sprintf("layout %d", o.Layout), "Tree or Flat"),
		inRange(o.Pack <= PackNone, fmt.Sprintf("packing %d", o.Pack), "PackAuto, PackAll or PackNone"),
		inRange(o.Unpack <= UnpackNone, fmt.Sprintf("unpacking %d", o.Unpack), "UnpackNamed, UnpackAll or UnpackNone"),
		inRange(o.MaxExpansion >= 0, fmt.Sprintf("an expansion of %d times", o.MaxExpansion), "1 or more, or 0 for the default"),
		inRange(o.Threads >= 0, fmt.Sprintf("a limit of %d threads", o.Threads), "1 or more, or 0 for one on each core"),
	)
}

// validateWithoutFiles is validate for the functions that read no files. It also refuses Include and Exclude, since
// such a function would keep what the caller meant to leave out.
func (o *WriteOptions) validateWithoutFiles() error {
	if len(o.Include)+len(o.Exclude) > 0 {
		return errors.New("only Build and Add take Include and Exclude; Remove takes documents out by name")
	}
	return o.validate()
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

// create starts the new archive output.
func (o *WriteOptions) create(ctx context.Context, output string, replace bool, form manifest.Form, total *int64) (*edit.Editor, error) {
	opts := o.editing(total)
	if o.streams(output) {
		output, opts.Stream = "standard output", o.Stdout
	}
	return edit.Create(ctx, output, replace, form, opts)
}

// streams reports whether an output is no file, but [WriteOptions].Stdout.
func (o *WriteOptions) streams(output string) bool { return output == "-" && o.Stdout != nil }
