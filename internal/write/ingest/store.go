package ingest

import (
	"cmp"
	"strings"

	"github.com/wtc/wtc/internal/text/convert"
	"github.com/wtc/wtc/internal/text/document"
)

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
		r.tellIfSettingIsUnused(s.Name)
		return nil
	case r.comparing != nil:
		return r.comparing.visit(Content{Meta: s.Meta, Bytes: locatingReader{s.r, s.where}})
	}
	if err := r.checkEarlierSettings(s); err != nil {
		return err
	} else if r.KeepPartial && s.depth > 0 {
		return r.storeWhatCanBeRead(s)
	}
	return r.convert(s)
}

// convert yields the document or the records that a file's converter makes of it.
func (r *Reader) convert(s source) error {
	name := s.Name
	if s.partial { // the file's own suffix shows its format
		name = strings.TrimSuffix(name, document.PartialSuffix)
	}
	r.file.Reset(convert.Source{
		Name: name, Bytes: locatingReader{s.r, s.where}, Named: s.named, Unopened: s.whyUnopened != "", Reading: r.Reading, Given: r.encoding,
		Doubt: func(remark string) { r.Notices.add(guessedEncoding, s.where+" "+remark) },
	})
	defer r.file.Close()
	c, err := convert.Choose(&r.file, r.Converters)
	if err != nil {
		return err
	}
	r.tellIfUnsearched(s, c)
	if c.Lines != nil {
		if s.r, err = c.Lines(&r.file); err != nil {
			return conversionFailure(s.where, err)
		}
		return r.storeRecords(s)
	}
	body, err := c.Split(&r.file)
	if err != nil {
		return conversionFailure(s.where, err)
	}
	s.Kind = c.Tag.Kind
	return r.emit(document.Input{Meta: s.Meta, Size: s.size, Body: body, Derived: c.Tag == convert.Derived.Tag}, s)
}

// emitWithoutBody yields an input that has no body: a symbolic link, a hard link or a folder.
func (r *Reader) emitWithoutBody(in document.Input, s source) error {
	if r.skips(in.Meta, unknownSize) {
		return nil
	} else if r.comparing != nil {
		return r.comparing.visit(Content{Meta: in.Meta, Same: in.Same})
	}
	return r.emit(in, s)
}

func (r *Reader) emit(in document.Input, s source) error {
	err := r.admit(in.Meta, s)
	in.Origin, in.Readers = r.originOf(s), s.readers
	if err == nil && !r.yield(in, nil) {
		return errStop
	}
	return err
}

func (r *Reader) originOf(s source) document.Origin {
	if s.route == document.NoFile || s.route == document.OnlyCopy {
		s.base = 0
	}
	return document.Origin{Route: s.route, Base: s.base, Reading: r.Reading}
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
