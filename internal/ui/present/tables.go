package present

import (
	"encoding/csv"
	"io"
	"iter"
	"strconv"

	"github.com/wtc/wtc"
)

// A Table is how a list is printed in columns, with tabs or as CSV.
type Table[T any] struct {
	Columns []string
	Cells   func(T) []string
}

// WriteCSV writes the names of the columns, and then the rows, until an error. It writes nothing if the
// error comes first.
func (t Table[T]) WriteCSV(w io.Writer, rows iter.Seq2[T, error]) error {
	sheet := csv.NewWriter(w)
	_ = sheet.Write(t.Columns) // it is only buffered
	for row, err := range rows {
		if err != nil {
			return err
		}
		cells := t.Cells(row)
		for i, column := range t.Columns {
			if column == "file" || column == "value" { // a word never starts as a formula does
				cells[i] = cell(cells[i])
			}
		}
		if err := sheet.Write(cells); err != nil {
			return err
		}
	}
	sheet.Flush()
	return sheet.Error()
}

// Rows yields a list, or else an error.
func Rows[T any](list []T, err error) iter.Seq2[T, error] {
	return func(yield func(T, error) bool) {
		if err != nil {
			var none T
			yield(none, err)
			return
		}
		for _, row := range list {
			if !yield(row, nil) {
				return
			}
		}
	}
}

func whole(n int64) string { return strconv.FormatInt(n, 10) }

func decimal(x float64) string { return strconv.FormatFloat(x, 'f', 4, 64) }

// Words returns the table of a plain list of words.
func Words() Table[wtc.WordCount] {
	return Table[wtc.WordCount]{[]string{"count", "word"}, func(w wtc.WordCount) []string { return []string{whole(w.Count), w.Word} }}
}

// WordStats returns the table of words with their rates and dispersion.
func WordStats() Table[wtc.WordStats] {
	return Table[wtc.WordStats]{[]string{"count", "word", "per_million", "documents", "dp"}, func(w wtc.WordStats) []string {
		return []string{whole(w.Count), w.Word, decimal(w.PerMillion), whole(w.Documents), decimal(w.DP)}
	}}
}

// Collocates returns the table of collocates that are ranked by a measure.
func Collocates(m wtc.Measure) Table[wtc.Collocate] {
	if m == wtc.Frequency {
		return Table[wtc.Collocate]{Words().Columns, func(c wtc.Collocate) []string { return []string{whole(c.Count), c.Word} }}
	}
	return Table[wtc.Collocate]{[]string{"score", "count", "word"}, func(c wtc.Collocate) []string {
		return []string{decimal(c.Score(m)), whole(c.Count), c.Word}
	}}
}

// Keywords returns the table of keywords.
func Keywords() Table[wtc.Keyword] {
	return Table[wtc.Keyword]{[]string{"score", "count", "other", "word"}, func(k wtc.Keyword) []string {
		return []string{decimal(k.Score), whole(k.Count), whole(k.Other), k.Word}
	}}
}

// NGrams returns the table of runs of words.
func NGrams() Table[wtc.NGram] {
	return Table[wtc.NGram]{[]string{"count", "words"}, func(g wtc.NGram) []string { return []string{whole(g.Count), g.Words} }}
}

// FieldCounts returns the table of a field's values.
func FieldCounts() Table[wtc.FieldCount] {
	return Table[wtc.FieldCount]{[]string{"count", "value"}, func(c wtc.FieldCount) []string { return []string{whole(c.Lines), c.Value} }}
}

// Hits are the matches of a query in one document.
type Hits struct {
	File       string  `json:"file"`
	Count      int64   `json:"count"`
	Words      int64   `json:"words"` // of the document
	PerMillion float64 `json:"per_million"`
	Before     int64   `json:"before"` // the matches in earlier documents
}

// HitsByDocument returns the table of each document's matches.
func HitsByDocument() Table[Hits] {
	return Table[Hits]{[]string{"count", "file", "words", "per_million"}, func(h Hits) []string {
		return []string{whole(h.Count), h.File, whole(h.Words), decimal(h.PerMillion)}
	}}
}
