package ingest

import (
	"errors"
	"fmt"
	"io"

	"github.com/wtc/wtc/internal/base/units"
	"github.com/wtc/wtc/internal/text/compressed"
	"github.com/wtc/wtc/internal/text/document"
)

// With [Reader].KeepPartial, a compressed file that is cut short or damaged is read up to the fault. A part of a file
// never gets that file's name, so nothing takes it for the whole, and it replaces no whole copy:
//
//	on disk                    stored
//	a.log.gz, cut              a.log.partial
//	b.tar.gz, cut in 2.log     b.tar.gz/1.log and b.tar.gz/2.log.partial

// passableFault returns the fault of a compressed file that err tells of, if the reading is to go on after such a
// fault. Otherwise it returns nil.
func (r *Reader) passableFault(err error) *unpackError {
	if fault, ok := errors.AsType[*unpackError](err); ok && r.KeepPartial {
		return fault
	}
	return nil
}

// read yields a file's documents, as [Reader.unpack] does, and passes over a fault in the file if it may.
func (r *Reader) read(s source) error {
	before := r.wholeFiles
	err := r.unpack(s)
	fault := r.passableFault(err)
	if fault == nil {
		return err
	}
	outcome := "nothing of it is stored"
	if n := r.wholeFiles - before; n > 0 {
		outcome = fmt.Sprintf("it is stored up to the fault, with %s read to the end but unchecked, and any later files are missing", units.Plural(int64(n), "file"))
	}
	r.noteFault(s, fault, outcome)
	return nil
}

// storeWhatCanBeRead is [Reader.convert] for a file that comes out of a compressed file, and may end in a fault. It
// first copies the file, since a document's name must be known before its bytes.
func (r *Reader) storeWhatCanBeRead(s source) error {
	copied := &spool{ctx: r.ctx}
	defer copied.close()
	size, err := io.Copy(copied, locatingReader{s.r, s.where})
	if fault := r.passableFault(err); fault != nil {
		r.wholeFiles--
		if size == 0 {
			r.noteFault(s, fault, "nothing of it is stored")
			return nil
		}
		r.noteFault(s, fault, fmt.Sprintf("what could be read, %s, is stored unchecked as %s", units.Size(size), s.Name+document.PartialSuffix))
		s.Name, s.size, s.partial = s.Name+document.PartialSuffix, int(size), true
		if r.Sync != nil && r.Sync.Unchanged(s.Meta, s.size) {
			return nil
		}
	} else if err != nil {
		return err
	}
	if s.r, err = copied.reader(); err != nil {
		return err
	}
	return r.convert(s)
}

// noteFault gives the notice for a fault that is passed over, which ends with the outcome. It also keeps a sync from
// taking the documents that lie beyond the fault for gone.
func (r *Reader) noteFault(s source, fault *unpackError, outcome string) {
	r.Notices.add(partlyRead, fault.problem()+"; "+outcome)
	if r.faulty == nil {
		r.faulty = map[string]bool{}
	}
	r.faulty[s.origin] = true
	r.noteIfUnopened(s.folder)
	r.noteIfUnopened(s.Name)
	r.passOver(compressed.Stem(s.Name) + document.PartialSuffix)
}

// Unchecked reports whether the stored file of a name came out of a compressed file that has a fault. Its bytes may
// then be wrong even if it was read to its end, since a checksum may cover many files. It must be called after all the
// files have been read.
func (r *Reader) Unchecked(name string) bool { return r.faulty[r.owners[name]] }
