package coders

// tagBit marks the first byte of a [Tagged] codeword.
const tagBit = 0x80

// Tagged is Tagged Huffman: the Huffman code whose digits have seven bits. The
// eighth marks a codeword's first byte, so coded text can be searched directly.
type Tagged struct{}

// Name implements [Coder].
func (Tagged) Name() string { return "tagged" }

// Sync implements [Coder].
func (Tagged) Sync() Sync { return TaggedStart }

// Assign implements [Coder].
func (t Tagged) Assign(classes ...[]uint32) (*Code, []uint32) { return huffman(t, tagBit, classes) }
