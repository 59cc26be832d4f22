package segment

import "sort"

// A DocCursor finds the documents that tokens belong to. It keeps the last block
// of starts that it decoded. It is not safe for concurrent use.
type DocCursor struct {
	table  docTable
	first  int // the document that starts[0] belongs to
	starts []Mark
	at     int // in starts: the last answer
}

// DocCursor returns a cursor over the segment's documents.
func (s *Segment) DocCursor() DocCursor { return DocCursor{table: s.docs} }

// Find returns the index of the document that holds the token at pos, and its
// tokens' range in the segment. The index is -1 if it started in an earlier one.
func (c *DocCursor) Find(pos int) (index, lo, hi int) {
	if len(c.starts) == 0 || pos < c.starts[c.at].Token || pos >= c.starts[c.at+1].Token {
		c.move(pos)
	}
	return c.first + c.at, c.starts[c.at].Token, c.starts[c.at+1].Token
}

func (c *DocCursor) move(pos int) {
	starts, first := c.starts, c.first
	c.starts = nil // should the table be damaged, the block is not trusted again
	if len(starts) == 0 || pos < starts[0].Token || pos >= starts[len(starts)-1].Token {
		_, rows := c.table.index()
		if block := rows.lastBefore(pos); block < 0 {
			starts, first = append(starts[:0], Mark{}, rows.at(0)), -1
		} else {
			starts, _ = c.table.starts(starts[:0], block)
			first = block * docsPerBlock
		}
	}
	c.at = sort.Search(len(starts), func(i int) bool { return starts[i].Token > pos }) - 1
	c.starts, c.first = starts, first
}
