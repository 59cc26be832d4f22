package main

import (
	"bufio"
	"bytes"
	"encoding/json"
	"fmt"
	"iter"
	"os"

	"github.com/urfave/cli/v2"
	"golang.org/x/term"

	"github.com/wtc/wtc"
	"github.com/wtc/wtc/internal/base/terminal"
	"github.com/wtc/wtc/internal/lines/printer"
	"github.com/wtc/wtc/internal/ui/present"
)

// An output is the buffered standard output. After a failed write, every later
// write returns the same error, so only a line's last write needs checking.
//
// Text from an archive may hold control characters, so the methods that write such text
// escape it for a terminal. A pipe or a file gets the bytes themselves.
type output struct {
	printer.Printer
	json    bool
	encoder *json.Encoder
	pieces  *json.Encoder // jsonPiece's encoder, which writes to piece
	piece   bytes.Buffer
	archive *wtc.Archive // the archive that the results come from
}

// outputSize is the size of the buffer of an output.
const outputSize = 32 << 10

func newOutput(c *cli.Context) *output {
	onTerminal := isTerminal(os.Stdout) // where results should show as they are found
	return &output{Printer: printer.Printer{Out: bufio.NewWriterSize(os.Stdout, outputSize), Terminal: onTerminal, LineBuffered: onTerminal}, json: c.Bool("json")}
}

func isTerminal(f *os.File) bool { return term.IsTerminal(int(f.Fd())) }

// Write writes text from an archive. A call must not end in the middle of a character,
// or a terminal is shown the halves as invalid bytes.
func (o *output) Write(text []byte) (int, error) {
	if o.Terminal {
		_, err := o.Out.WriteString(terminal.Escape(string(text), true))
		return len(text), err
	}
	return o.Out.Write(text)
}

// endLine ends a line, and returns the error of any failed write.
func (o *output) endLine() error {
	o.EndLine()
	return o.Err()
}

// text writes text from an archive, which may have several lines, and then a newline.
func (o *output) text(text string) error {
	_, err := o.Write([]byte(text + "\n"))
	return err
}

// row writes a line of fields with tabs between them.
func (o *output) row(fields ...string) error {
	for i, field := range fields {
		if i > 0 {
			o.Raw("\t")
		}
		o.Field("", field)
	}
	return o.Out.WriteByte('\n')
}

func (o *output) number(n int64) error {
	o.Number("", n)
	return o.Out.WriteByte('\n')
}

// printAll calls printOne for each result, until an error. It returns errNotFound if
// there are no results.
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

// object writes a value as one line of JSON.
func object[T any](o *output, value T) error {
	if o.encoder == nil {
		o.encoder = json.NewEncoder(o)
		o.encoder.SetEscapeHTML(false)
	}
	return o.encoder.Encode(value)
}

// objectIn writes one line of JSON for a result in a document. It looks up the fields that name the document, and
// passes them to shape, which returns the whole object to print.
func objectIn[T any](o *output, name string, index int64, shape func(present.File) T) error {
	file, err := present.FileOf(o.archive, name, index)
	if err != nil {
		return err
	}
	return object(o, shape(file))
}

// name writes a result that is only a document's name.
func (o *output) name(name string, index int64) error {
	if o.json {
		return objectIn(o, name, index, func(f present.File) present.File { return f })
	}
	o.Name(name)
	return o.Err()
}

func (o *output) flush() error { return o.Out.Flush() }

// notice writes one line on standard error.
func notice(message string) { fmt.Fprintln(os.Stderr, "wtc:", terminal.Escape(message, false)) }

// remark writes a notice about something that the command skips or guesses, unless the message is empty or
// --quiet-notices is given.
func remark(c *cli.Context, message string) {
	if message != "" && !c.Bool("quiet-notices") {
		notice(message)
	}
}
