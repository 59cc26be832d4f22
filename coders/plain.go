package coders

// Plain is Plain Huffman: the Huffman code whose digits are bytes. No code with
// whole-byte codewords and no first byte shared between classes is shorter.
type Plain struct{}

// Name implements [Coder].
func (Plain) Name() string { return "plain" }

// Sync implements [Coder].
func (Plain) Sync() Sync { return NoSync }

// Assign implements [Coder].
func (p Plain) Assign(classes ...[]uint32) (*Code, []uint32) { return huffman(p, radix, classes) }
