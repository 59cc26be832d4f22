package ingest

import (
	"fmt"
	"strings"

	"github.com/wtc/wtc/internal/base/advice"
	"github.com/wtc/wtc/internal/text/charset"
	"github.com/wtc/wtc/internal/text/compressed"
	"github.com/wtc/wtc/internal/text/document"
)

// settings are a [document.Reading], with its names looked up.
type settings struct {
	document.Reading
	encoding   *charset.Encoding // nil unless the Reading names one
	textFields []string
}

// useSettingsFor chooses the settings for a file that is about to be opened. They are those that were asked for,
// and in a sync also those with which the archive's earlier copy, or the files beside it, were read.
func (r *Reader) useSettingsFor(name string) (err error) {
	reading := r.Asked
	if r.Sync != nil {
		reading = reading.Or(r.Sync.ReadingFor(name, compressed.Stem(name)))
	}
	if reading == r.Reading {
		return nil
	}
	r.settings = settings{Reading: reading}
	if reading.TextFields != "" {
		r.textFields = strings.Split(reading.TextFields, "\x00")
	}
	if reading.Encoding != "" {
		r.encoding, err = charset.Lookup(reading.Encoding)
	}
	return err
}

// difference returns a setting that a has and b lacks, or false if there is none.
func difference(a, b document.Reading) (advice.Term, bool) {
	switch {
	case a.TextFields != "" && a.TextFields != b.TextFields:
		return advice.TextField, true
	case a.IDField != "" && a.IDField != b.IDField:
		return advice.IDField, true
	case a.ForceEncoding && (!b.ForceEncoding || a.Encoding != b.Encoding):
		return advice.ForceEncoding, true
	case a.Encoding != "" && a.Encoding != b.Encoding:
		return advice.Encoding, true
	default:
		return advice.Markup, a.Markup && !b.Markup
	}
}

// checkEarlierSettings is called for a file that a sync is about to store. It tells the user, once, of a setting that
// was not asked for but applies. It fails if the file was stored as records with settings that are not recorded.
func (r *Reader) checkEarlierSettings(s source) error {
	if r.Sync == nil {
		return nil
	} else if r.TextFields == "" && r.Sync.HasRecords(s.Name) {
		return fmt.Errorf("%s has changed, and was stored as records; give the %v that it was stored with", s.where, advice.TextField)
	}
	if setting, isEarlier := difference(r.Reading, r.Asked); isEarlier {
		r.Notices.addOnce(earlierSetting, fmt.Sprintf("files such as %s are read with %v, as they or the files beside them were before; to change that, add them without %v", s.where, setting, advice.Sync))
	}
	return nil
}

// tellIfSettingIsUnused is called for a file that is skipped as unchanged. It tells the user, once, of a setting that was
// asked for, and that the file is not known to have been read with.
func (r *Reader) tellIfSettingIsUnused(name string) {
	if setting, isNew := difference(r.Asked, r.Sync.ReadingFor(name)); isNew {
		r.Notices.addOnce(unusedSetting, fmt.Sprintf("unchanged files are not read again, so a new %v does not apply to them; for that, add them without %v", setting, advice.Sync))
	}
}
