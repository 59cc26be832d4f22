package main

import (
	"bufio"
	"encoding/json"
	"fmt"
	"iter"
	"os"
	"strconv"

	"github.com/urfave/cli/v2"
	"golang.org/x/term"

	"github.com/wtc/wtc"
	"github.com/wtc/wtc/internal/present"
	"github.com/wtc/wtc/internal/terminal"
)

// An output is the buffered standard output. After a failed write, every later
// one returns the same error, so only a line's last write needs checking.
type output struct {
	buf      *bufio.Writer
	terminal bool
	json     bool
	color    bool
	encoder  *json.Encoder
	archive  *wtc.Archive // that results are from
}

func newOutput(c *cli.Context) *output {
	return &output{buf: bufio.NewWriterSize(os.Stdout, 32<<10), terminal: isTerminal(os.Stdout), json: c.Bool("json")}
}

func isTerminal(f *os.File) bool { return term.IsTerminal(int(f.Fd())) }

// Write writes users' text, in pieces that end between characters.
func (o *output) Write(text []byte) (int, error) {
	if o.terminal {
		_, err := o.buf.WriteString(terminal.Escape(string(text), true))
		return len(text), err
	}
	return o.buf.Write(text)
}

// field writes users' text that must stay on its line.
func (o *output) field(text string) {
	if o.terminal {
		text = terminal.Escape(text, false)
	}
	o.raw(text)
}

// raw writes the command's own text.
func (o *output) raw(text string) { _, _ = o.buf.WriteString(text) }

func (o *output) digits(n int64) {
	_, _ = o.buf.Write(strconv.AppendInt(o.buf.AvailableBuffer(), n, 10))
}

// endLine ends a line, which a terminal is shown at once.
func (o *output) endLine() error {
	if err := o.buf.WriteByte('\n'); err != nil || !o.terminal {
		return err
	}
	return o.flush()
}

// text writes users' text as a line or several.
func (o *output) text(text string) error {
	_, err := o.Write([]byte(text + "\n"))
	return err
}

// row writes a line of fields with tabs between them.
func (o *output) row(fields ...string) error {
	for i, field := range fields {
		if i > 0 {
			o.raw("\t")
		}
		o.field(field)
	}
	return o.buf.WriteByte('\n')
}

func (o *output) number(n int64) error {
	o.digits(n)
	return o.buf.WriteByte('\n')
}

// printAll prints each of some results. It returns errNotFound if there are none.
func printAll[T any](results iter.Seq2[T, error], printOne func(T) error) error {
	outcome := errNotFound
	for result, err := range results {
		if err == nil {
			err = printOne(result)
		}
		outcome = err
		if err != nil {
			break
		}
	}
	return outcome
}

// object writes a line of JSON.
func object[T any](o *output, value T) error {
	if o.encoder == nil {
		o.encoder = json.NewEncoder(o)
		o.encoder.SetEscapeHTML(false)
	}
	return o.encoder.Encode(value)
}

// objectIn writes the line of JSON that shape makes of a result's document.
func objectIn[T any](o *output, name string, index int64, shape func(present.File) T) error {
	file, err := present.FileOf(o.archive, name, index)
	if err != nil {
		return err
	}
	return object(o, shape(file))
}

// name writes a document's name alone.
func (o *output) name(name string, index int64) error {
	if o.json {
		return objectIn(o, name, index, func(f present.File) present.File { return f })
	}
	o.styled(styleName, name)
	return o.endLine()
}

func (o *output) flush() error { return o.buf.Flush() }

// notice writes one line on standard error.
func notice(message string) { fmt.Fprintln(os.Stderr, "wtc:", terminal.Escape(message, false)) }
