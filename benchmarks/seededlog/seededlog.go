// Package seededlog makes up one day's log of a web shop, for the benchmarks. A seed and a number of entries
// decide every byte, and the two formats hold the same entries:
//
//	2026-03-14T14:02:07.123Z INFO service=cart host=cart-2 request_id=9f3c… client=84.17.3.201 user=u48213 method=GET path=/api/cart/77 status=200 bytes=913 duration_ms=12 msg="request completed"
//	{"time":"2026-03-14T14:02:07.123Z","level":"INFO","service":"cart","host":"cart-2","request_id":"9f3c…",…,"status":200,…}
//
// An entry has the time at which its request began, and is written when the request ends, so the times are only
// nearly in order. Traffic peaks in the afternoon. About 0.5% of the requests have a status of 500 or more, as do
// half of those to the service "billing" from 14:02 to 14:05 UTC. An entry with status 500 has a stack trace: on
// lines of its own in the plain format, and in the member "stack" in JSON.
package seededlog

import (
	"bufio"
	"errors"
	"io"
	"os"
	"strconv"
	"strings"
)

// DefaultEntries gives about 310 MB in the plain format, and 390 MB as JSON.
const DefaultEntries = 1_400_000

// A Format is a way to write the entries.
type Format int

// The formats.
const (
	Plain Format = iota // a time, a level, and key=value pairs
	JSON                // an object on each line
)

// FileName returns the usual name of a log in the format.
func (f Format) FileName() string { return [...]string{Plain: "shop.log", JSON: "shop.jsonl"}[f] }

// Write writes a log with the given number of entries, which are spread over one day however many they are.
func Write(w io.Writer, format Format, entries int, seed uint64) error {
	out, traffic := bufio.NewWriterSize(w, 1<<20), newTraffic(seed)
	l := line{json: format == JSON}
	for i := range entries {
		l.set(traffic.next(float64(i) / float64(entries)))
		if _, err := out.Write(l.text); err != nil {
			return err
		}
	}
	return out.Flush()
}

// WriteFile is [Write] to a file, which it creates or replaces.
func WriteFile(path string, format Format, entries int, seed uint64) error {
	f, err := os.Create(path)
	if err != nil {
		return err
	}
	return errors.Join(Write(f, format, entries, seed), f.Close())
}

// A line is the text of one entry. Only a stack trace has characters that JSON must escape.
type line struct {
	json bool
	text []byte
}

func (l *line) set(e entry) {
	const layout = "2006-01-02T15:04:05.000Z"
	l.text = l.text[:0]
	if l.json {
		l.add(`{"time":"`)
		l.text = e.time.AppendFormat(l.text, layout)
		l.add(`","level":"`, e.level, `"`)
	} else {
		l.text = e.time.AppendFormat(l.text, layout)
		l.add(" ", e.level)
	}
	l.field("service", e.service)
	l.field("host", e.host)
	l.field("request_id", e.id)
	l.field("client", e.address)
	l.field("user", e.user)
	l.field("method", e.method)
	l.field("path", e.path)
	l.number("status", e.status)
	l.number("bytes", e.bytes)
	l.number("duration_ms", e.milliseconds)
	l.field("msg", e.message)
	switch {
	case l.json && e.stack != nil:
		l.add(`,"stack":"`, strings.Join(e.stack, `\n\t`), "\"}\n")
	case l.json:
		l.add("}\n")
	case e.stack != nil:
		l.add("\n", strings.Join(e.stack, "\n\t"), "\n")
	default:
		l.add("\n")
	}
}

func (l *line) add(parts ...string) {
	for _, part := range parts {
		l.text = append(l.text, part...)
	}
}

func (l *line) key(name string) {
	if l.json {
		l.add(`,"`, name, `":`)
	} else {
		l.add(" ", name, "=")
	}
}

func (l *line) field(name, value string) {
	l.key(name)
	if l.json || strings.ContainsAny(value, " =") {
		l.add(`"`, value, `"`)
	} else {
		l.add(value)
	}
}

func (l *line) number(name string, value int) {
	l.key(name)
	l.text = strconv.AppendInt(l.text, int64(value), 10)
}
