package ingest

import (
	"bytes"
	"fmt"

	"github.com/wtc/wtc/internal/base/advice"
	"github.com/wtc/wtc/internal/text/charset"
	"github.com/wtc/wtc/internal/text/document"
	"github.com/wtc/wtc/internal/text/markup"
)

// bodyOf returns the body of s, on which r.decoder must have been reset. The body is the decoder itself, or
// with r.Markup, for HTML and XML, a filter that moves the tags from the decoder's text to the data.
func (r *Reader) bodyOf(s source) document.Body {
	head := r.decoder.Head()
	switch claims := markup.Claims(s.Name, head); {
	case s.Kind != document.TextFile:
	case !r.Markup && claims:
		r.Notices.addOnce(tagged, fmt.Sprintf("the tags of HTML and XML, such as %s, are searched as words; %v searches the text that a reader sees", s.where, advice.Markup))
	case r.Markup && (claims || markup.Resembles(s.Name, head)):
		if declared, err := charset.Lookup(markup.DeclaredEncoding(head)); err == nil && r.encoding == nil {
			r.decoder.Expect(declared)
		}
		r.untagged.Reset(&r.decoder)
		return &r.untagged
	case r.Markup && bytes.Contains(head, []byte("</")):
		r.Notices.addOnce(tagged, fmt.Sprintf("files such as %s are not HTML or XML by name or by their start, so any tags in them are searched as words", s.where))
	}
	return &r.decoder
}
