package segment

import (
	"github.com/wtc/wtc/coders"
	"github.com/wtc/wtc/internal/segment/flat"
	"github.com/wtc/wtc/internal/segment/index"
	"github.com/wtc/wtc/internal/segment/table"
	"github.com/wtc/wtc/internal/segment/tree"
	"github.com/wtc/wtc/internal/segment/vocab"
	"github.com/wtc/wtc/internal/storage/store"
)

// Remains reads the tokens that damage has left of a segment. A [Segment] fails as soon as it meets a bad page,
// even one that only serves to find a place. Remains needs only the code, and for each token the bytes of its
// codeword and its entry in the vocabulary. It holds all those in memory, and is not safe for concurrent use.
type Remains struct {
	index.Remains
	entries []vocab.Entry
}

// LoadRemains reads what is left of a segment. It panics if not a token can be read.
func LoadRemains(shelf *table.Shelf) *Remains {
	e := shelf.Extent()
	code, err := coders.Load(e.Verified(table.TagCode))
	if err != nil {
		panic(store.Damaged(err.Error()))
	}
	r := &Remains{entries: vocab.Remains(e.Remains(table.TagVocabulary), code.Symbols())}
	if e.Has(table.TagFlat) {
		r.Remains = flat.Remains(e, code, int(shelf.Shape().Size.Token))
	} else {
		r.Remains = tree.Remains(e, code)
	}
	return r
}

// Token returns the token at pos. It has no text if it is lost.
func (r *Remains) Token(pos int) vocab.Entry {
	if symbol, ok := r.Symbol(pos); ok {
		return r.entries[symbol]
	}
	return vocab.Entry{}
}
