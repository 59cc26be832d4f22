// Package coders turns frequencies into byte codewords, and codewords back into
// symbols.
//
// A code is a trie with up to 256 branches per node. In each node the low byte values are stoppers,
// which end a codeword, and the next values are continuers, which lead to a child node. Nodes and
// symbols are both numbered breadth first, so two numbers per node describe the whole code: its
// first symbol and its first child. With 300 symbols:
//
//	node 0   stoppers 00..fe: symbols 0..254      continuer ff: node 1
//	node 1   stoppers 00..2c: symbols 255..299
//
// Symbol 7 has the codeword 07, and symbol 256 has ff 01. The five coders differ only in how many
// stoppers and continuers they allow each node, except that [Tagged] also sets a tag bit in the
// first byte.
//
// Only the length of a codeword depends on frequency. Items whose codewords are equally long keep
// the order in which they were given. So a sorted vocabulary stays sorted within each length, and
// there a range of words is a range of codewords.
package coders

// A Coder builds codes of one family.
type Coder interface {
	// Name returns the family's short name, such as "plain".
	Name() string
	// Sync says how the start of a codeword can be recognised in coded text.
	Sync() Sync
	// Assign builds a code for items with the given frequencies, each at least 1. The items come in
	// up to 128 classes, with one slice for each class. The Huffman coders give each class first
	// bytes of its own, so a codeword's first byte tells its class. The other coders ignore the
	// classes.
	//
	// Assign also returns the symbol of each item, class after class. Symbols ascend by codeword
	// length, then by class, then in the order given.
	Assign(classes ...[]uint32) (code *Code, symbols []uint32)

	family() // unexported, because a stored code can name only the coders in All
}

func (Plain) family()  {}
func (Tagged) family() {}
func (ETDC) family()   {}
func (SCDC) family()   {}
func (RPBC) family()   {}

// All returns the coders. A stored code names its coder by its index in this list.
func All() []Coder { return []Coder{Plain{}, Tagged{}, ETDC{}, SCDC{}, RPBC{}} }

// A Sync is a way to recognise the start of a codeword in the middle of coded text.
type Sync uint8

const (
	// NoSync is for codes that must be decoded from a known start.
	NoSync Sync = iota
	// TaggedStart is for codes whose first bytes, and no others, have the top bit set.
	TaggedStart
	// StopperEnd is for codes whose last bytes, and no others, are stoppers of the root.
	StopperEnd
)
