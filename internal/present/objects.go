package present

import (
	"fmt"
	"time"

	"github.com/wtc/wtc"
	"github.com/wtc/wtc/internal/segment"
)

// A Location is a position, as JSON gives it.
type Location struct {
	Pos    int64  `json:"pos"`
	File   string `json:"file"`
	Line   int64  `json:"line"`
	Offset *int64 `json:"offset,omitempty"`
}

// LocationOf returns the location of a position.
func LocationOf(a *wtc.Archive, pos int64) (Location, error) {
	place, err := a.Place(pos)
	return Location{Pos: pos, File: place.Name, Line: place.Line}, err
}

// A Row is one of a concordance, as JSON gives it.
type Row struct {
	Location
	Left  string `json:"left"`
	Match string `json:"match"`
	Right string `json:"right"`
}

// RowOf returns r without its offset.
func RowOf(r wtc.Row) Row {
	return Row{Location{Pos: r.Pos, File: r.Name, Line: r.Line}, r.Left, r.Match, r.Right}
}

// A Document is one as JSON gives it.
type Document struct {
	File     string `json:"file"`
	Kind     string `json:"kind"`
	Target   string `json:"target,omitempty"`
	Size     int64  `json:"size"`
	Mode     string `json:"mode"`
	Modified string `json:"modified,omitempty"`
	First    int64  `json:"first"`
	Tokens   int64  `json:"tokens"`
	Words    int64  `json:"words"`
}

// DocumentOf converts doc.
func DocumentOf(doc wtc.Document) Document {
	d := Document{
		File: doc.Name, Kind: "text", Target: doc.Target, Size: doc.Size, Mode: fmt.Sprintf("%04o", segment.UnixMode(doc.Mode)),
		First: doc.First, Tokens: doc.Tokens, Words: doc.Words,
	}
	if !doc.ModTime.IsZero() {
		d.Modified = doc.ModTime.UTC().Format(time.RFC3339)
	}
	switch {
	case doc.Mode.IsDir():
		d.Kind = "folder"
	case !doc.Mode.IsRegular():
		d.Kind = "link"
	case doc.Binary:
		d.Kind = "binary"
	}
	return d
}
