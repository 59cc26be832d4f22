package index

import (
	"github.com/wtc/wtc/internal/base/paged"
	"github.com/wtc/wtc/internal/text/token"
)

// FirstBytes are the first byte of each token's codeword, in text order. In a tree that is the root, which can be read
// without any other node.
type FirstBytes struct {
	*paged.Bytes
	// Branches says what each first byte stands for.
	Branches []Branch
	// Of returns the first byte of a symbol's codeword.
	Of func(symbol int) byte
}

// A Branch is the symbols whose codewords start with one byte.
type Branch struct {
	Kinds token.Kind // of all of them
	// The symbols from Lo up to Hi have codewords of one or two bytes. Deep says that there are longer ones too.
	Lo, Hi int
	Deep   bool
}
