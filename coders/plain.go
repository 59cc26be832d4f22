package coders

// Plain is Plain Huffman: the Huffman code whose digits are bytes. It is the shortest of all codes
// whose codewords are whole bytes and whose classes share no first byte.
type Plain struct{}

// Name implements [Coder].
func (Plain) Name() string { return "plain" }

// Sync implements [Coder].
func (Plain) Sync() Sync { return NoSync }

// Assign implements [Coder].
func (p Plain) Assign(classes ...[]uint32) (*Code, []uint32) { return huffman(p, radix, classes) }
