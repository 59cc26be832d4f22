package table

// A DocCursor finds the documents that tokens belong to, most cheaply in ascending order. It
// keeps the last block of starts that it decoded. It is not safe for concurrent use.
type DocCursor struct {
	table  *docTable
	rows   *docIndex // made when first used
	first  int       // the document that starts[0] belongs to
	starts []start
	at     int // the index in starts of the last answer
}

// Find returns the index of the document that holds the token at pos, and the range of that
// document's tokens in the segment. The index is -1 if the document started in an earlier segment.
func (c *DocCursor) Find(pos int) (index, lo, hi int) {
	if len(c.starts) == 0 || pos < c.starts[c.at].token || pos >= c.starts[c.at+1].token {
		c.move(pos)
	}
	return c.first + c.at, c.starts[c.at].token, c.starts[c.at+1].token
}

// At returns the range of the tokens of the document at an index.
func (c *DocCursor) At(index int) (lo, hi int) {
	if first := index - index%docsPerBlock; len(c.starts) == 0 || first != c.first {
		starts := c.starts[:0]
		c.starts = nil // as in load
		c.starts, c.first = c.index().starts(starts, index/docsPerBlock), first
	}
	c.at = index - c.first
	return c.starts[c.at].token, c.starts[c.at+1].token
}

func (c *DocCursor) index() *docIndex {
	if c.rows == nil {
		c.rows = new(c.table.index())
	}
	return c.rows
}

// Words returns the number of words in the range that was last returned.
func (c *DocCursor) Words() int { return c.starts[c.at+1].word - c.starts[c.at].word }

func (c *DocCursor) move(pos int) {
	if len(c.starts) == 0 || pos < c.starts[0].token || pos >= c.starts[len(c.starts)-1].token {
		c.load(pos)
	} else if pos < c.starts[c.at].token {
		c.at = 0
	}
	at := c.at
	for starts := c.starts; starts[at+1].token <= pos; {
		at++
	}
	c.at = at
}

// load decodes the block that holds pos.
func (c *DocCursor) load(pos int) {
	starts, block := c.starts, 0
	c.starts, c.at = nil, 0 // should the table be damaged, the block is not trusted again
	rows := c.index()
	if len(starts) > 0 && pos >= starts[0].token {
		block = rows.lastFrom(pos, (c.first+docsPerBlock)/docsPerBlock)
	} else {
		block = rows.LastBefore(pos)
	}
	if block < 0 {
		starts = append(starts[:0], start{}, rows.startOf(0))
		c.starts, c.first = starts, -1
	} else {
		c.starts, c.first = rows.starts(starts[:0], block), block*docsPerBlock
	}
}

// DocCursor returns a cursor over the segment's documents.
func (shelf *Shelf) DocCursor() DocCursor { return DocCursor{table: &shelf.docs} }
