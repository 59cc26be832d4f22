package rg

import (
	"bufio"

	"github.com/wtc/wtc/internal/lines/printer"
)

// A When says whether something is printed.
type When uint8

// The values of a When.
const (
	Auto When = iota
	Always
	Never
)

// A Format is how results are printed.
type Format struct {
	Names                             When // by default, unless only one file is searched
	Heading                           bool // a file's name is a line of its own
	LineNumbers, Columns, ByteOffsets bool
	OnlyMatching, Vimgrep             bool
	IncludeZero                       bool // among the counts
	Color                             bool
	Styles                            Styles             // which only count with Color
	Trim                              bool               // a line's leading white space is left out
	Null                              bool               // a NUL follows a name
	MaxColumns                        int                // a line of more bytes is left out; 0 for no limit
	Preview                           bool               // the start of such a line is printed all the same
	Replacement                       *string            // for each match, or nil
	PathSeparator                     string             // in place of "/", unless it is empty
	ContextSeparator                  *string            // between groups of lines, or nil
	FieldSeparators                   printer.Separators // for lines, and not for counts
	// Terminal has control characters spelt out, and LineBuffered has each line written at once.
	Terminal, LineBuffered bool
}

func (f *Format) colorsMatches() bool { return f.Color && f.Styles.match != (style{}) }

// tint returns the colour of a selected line outside its matches, or "" if it has none.
func (f *Format) tint() string {
	if !f.Color || f.Styles.highlight == (style{}) {
		return ""
	}
	return f.Styles.highlight.sequence()
}

// newPrinter returns a printer for some options. Whether it shows names is settled once the paths are known.
func newPrinter(opts *Options, out *bufio.Writer) printer.Printer {
	f := &opts.Format
	p := printer.Printer{
		Out: out, Shows: printer.Fields{Line: f.LineNumbers, Column: f.Columns, Offset: f.ByteOffsets},
		Terminal: f.Terminal, LineBuffered: f.LineBuffered, CRLF: opts.Syntax.CRLF && opts.Mode != Files, Null: f.Null,
	}
	if opts.Mode == Lines {
		p.Separators = &f.FieldSeparators
	}
	if f.Color {
		p.Colors = f.Styles.palette()
	}
	return p
}
