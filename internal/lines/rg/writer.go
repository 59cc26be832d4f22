package rg

import (
	"bufio"
	"bytes"
	"strconv"

	"github.com/wtc/wtc/internal/base/terminal"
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
	Null                              bool    // a NUL follows a name
	MaxColumns                        int     // a line of more bytes is left out; 0 for no limit
	Replacement                       *string // for each match, or nil
	PathSeparator                     string  // in place of "/", unless it is empty
	ContextSeparator                  *string // between groups of lines, or nil
	// Terminal has control characters spelt out, and LineBuffered has each line written at once.
	Terminal, LineBuffered bool
}

// A writer is the output. After a failed write it does nothing more, and keeps the error.
type writer struct {
	*Format
	out              *bufio.Writer
	err              error
	crlf, showsNames bool
	// count is the bytes written so far, apart from colours, and fileStart what it was when the current file began.
	count, fileStart int
}

// The escape sequences that start a colour. Each first ends any other.
const (
	colorNone  = "\x1b[0m"
	colorName  = colorNone + "\x1b[35m"
	colorLine  = colorNone + "\x1b[32m"
	colorMatch = colorNone + "\x1b[1m\x1b[31m"
)

func (w *writer) color(sequence string) {
	if w.Color {
		_, w.err = w.out.WriteString(sequence)
	}
}

// raw writes the command's own text.
func (w *writer) raw(text string) {
	_, w.err = w.out.WriteString(text)
	w.count += len(text)
}

// text writes a document's text. It must not end in the middle of a character.
func (w *writer) text(text []byte) {
	w.count += len(text)
	if !w.Terminal {
		_, w.err = w.out.Write(text)
		return
	}
	inner := bytes.TrimSuffix(text, []byte{'\r'}) // which may be half of a line's end
	_, w.err = w.out.WriteString(terminal.Escape(string(inner), true) + string(text[len(inner):]))
}

func (w *writer) number(n int, color string) {
	w.color(color)
	w.digits(n)
	w.color(colorNone)
}

func (w *writer) digits(n int) {
	digits := strconv.AppendInt(w.out.AvailableBuffer(), int64(n), 10)
	_, w.err = w.out.Write(digits)
	w.count += len(digits)
}

func (w *writer) fileName(name string) {
	w.color(colorName)
	if w.Terminal {
		name = terminal.Escape(name, false)
	}
	w.raw(name)
	w.color(colorNone)
}

// nameField writes a name and a separator, if names are shown.
func (w *writer) nameField(name, separator string) {
	if !w.showsNames {
		return
	} else if w.Null {
		separator = "\x00"
	}
	w.fileName(name)
	w.raw(separator)
}

func (w *writer) nameLine(name string) {
	w.fileName(name)
	if w.Null {
		w.raw("\x00")
		w.lineDone()
	} else {
		w.endLine()
	}
}

func (w *writer) endLine() {
	if w.crlf {
		w.raw("\r")
	}
	w.raw("\n")
	w.lineDone()
}

func (w *writer) lineDone() {
	if w.LineBuffered {
		w.err = w.out.Flush()
	}
}
