// Package present puts results into the forms that the command line and the server share, so that
// the two agree: objects for JSON, and a concordance as CSV.
package present

import (
	"encoding/json"
	"fmt"
	"time"

	"github.com/wtc/wtc"
	"github.com/wtc/wtc/internal/text/document"
)

// A File is the JSON form of the document that a result is in.
type File struct {
	Name string `json:"file"`
	// Fields is a record's JSON object without its text. It is empty for any other document.
	Fields json.RawMessage `json:"fields,omitempty"`
}

// FileOf returns the File of the document that has the given name and index.
func FileOf(a *wtc.Archive, name string, index int64) (File, error) {
	fields, err := a.Fields(index)
	return File{name, json.RawMessage(fields)}, err
}

// A Location is the JSON form of a position, with its document and line.
type Location struct {
	Pos int64 `json:"pos"`
	File
	Line   int64  `json:"line"`
	Offset *int64 `json:"offset,omitempty"`
}

// LocationOf returns the location of a position.
func LocationOf(a *wtc.Archive, pos int64) (Location, error) {
	place, err := a.Place(pos)
	if err != nil {
		return Location{}, err
	}
	return LocationAt(a, pos, place)
}

// LocationAt is like [LocationOf], for a position whose place is already known.
func LocationAt(a *wtc.Archive, pos int64, place wtc.Place) (Location, error) {
	file, err := FileOf(a, place.Name, place.Index)
	return Location{Pos: pos, File: file, Line: place.Line}, err
}

// A Row is the JSON form of one row of a concordance: a match and the text on either side of it.
type Row struct {
	Location
	Left  string `json:"left"`
	Match string `json:"match"`
	Right string `json:"right"`
}

// RowOf returns the JSON form of r, leaving the offset unset.
func RowOf(a *wtc.Archive, r wtc.Row) (Row, error) {
	l, err := LocationAt(a, r.Pos, r.Place)
	return Row{l, r.Left, r.Match, r.Right}, err
}

// A Document is the JSON form of a document in a listing.
type Document struct {
	File
	Source   string `json:"source,omitempty"`
	Kind     string `json:"kind"`
	Target   string `json:"target,omitempty"`
	Size     int64  `json:"size"`
	Mode     string `json:"mode"`
	Modified string `json:"modified,omitempty"`
	First    int64  `json:"first"`
	Tokens   int64  `json:"tokens"`
	Words    int64  `json:"words"`
}

// Modified returns a document's time in UTC, or "" if it has none.
func Modified(doc wtc.Document) string {
	if doc.ModTime.IsZero() {
		return ""
	}
	return doc.ModTime.UTC().Format(time.RFC3339)
}

// DocumentOf returns the JSON form of doc.
func DocumentOf(a *wtc.Archive, doc wtc.Document) (Document, error) {
	file, err := FileOf(a, doc.Name, doc.Index)
	d := Document{
		File: file, Source: doc.Source, Kind: "text", Target: doc.Target, Size: doc.Size, Mode: fmt.Sprintf("%04o", document.UnixMode(doc.Mode)),
		Modified: Modified(doc), First: doc.First, Tokens: doc.Tokens, Words: doc.Words,
	}
	switch {
	case doc.Mode.IsDir():
		d.Kind = "folder"
	case !doc.Mode.IsRegular():
		d.Kind = "link"
	case doc.Binary:
		d.Kind = "binary"
	case doc.Source != "":
		d.Kind = "record"
	}
	return d, err
}
