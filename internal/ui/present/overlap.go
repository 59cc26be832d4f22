package present

import (
	"fmt"

	"github.com/wtc/wtc"
	"github.com/wtc/wtc/internal/base/units"
	"github.com/wtc/wtc/internal/ui/list"
)

// An Overlap is how much an archive has of one item of a list: a line, or all the text fields of a record.
type Overlap struct {
	Longest int64  `json:"longest"`
	Covered int64  `json:"covered"`
	Words   int64  `json:"words"`
	Line    int    `json:"line"` // of the list
	Run     string `json:"run"`
	// Place is where the archive has the run. [Overlap.Locate] sets it.
	Place *Location `json:"place,omitempty"`

	pos int64
}

// OverlapsOf returns a row for each line that has texts, given the overlap of each text.
func OverlapsOf(texts []list.Query, overlaps []wtc.Overlap) (rows []Overlap) {
	for i, o := range overlaps {
		if i == 0 || texts[i].Line != texts[i-1].Line {
			rows = append(rows, Overlap{Line: texts[i].Line})
		}
		row := &rows[len(rows)-1]
		row.Covered, row.Words = row.Covered+o.Covered, row.Words+o.Words
		if o.Longest > row.Longest {
			row.Longest, row.Run, row.pos = o.Longest, o.Run, o.Pos
		}
	}
	return rows
}

// Locate sets o.Place, if there is a run.
func (o *Overlap) Locate(a *wtc.Archive) error {
	if o.Longest == 0 {
		return nil
	}
	place, err := LocationOf(a, o.pos)
	o.Place = &place
	return err
}

// Overlaps returns the table of overlaps.
func Overlaps() Table[Overlap] {
	return Table[Overlap]{[]string{"longest", "covered", "words", "line"}, func(o Overlap) []string {
		return []string{whole(o.Longest), whole(o.Covered), whole(o.Words), whole(int64(o.Line))}
	}}
}

// OverlapSummary returns one line on all the items. least is the length from which a run covers its words.
func OverlapSummary(rows []Overlap, least int) string {
	var touched, short, covered, words int64
	for _, row := range rows {
		touched, covered, words = touched+min(row.Covered, 1), covered+row.Covered, words+row.Words
		if row.Words < int64(least) {
			short++
		}
	}
	summary := fmt.Sprintf("%d of %d items have a run of %d words or more in the archive; such runs cover %d of their %d words (%s)",
		touched, len(rows), least, covered, words, units.Percent(covered, words))
	if short > 0 {
		summary += fmt.Sprintf("; %d items are too short to have one, so see their longest runs, or lower the minimum", short)
	}
	return summary
}
