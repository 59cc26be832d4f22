package tree

import (
	"context"

	"github.com/wtc/wtc/coders"
	"github.com/wtc/wtc/internal/segment/table"
	"github.com/wtc/wtc/internal/store"
	"github.com/wtc/wtc/internal/token"
	"github.com/wtc/wtc/wt"
)

// Build scatters the codewords of a text into a tree, and returns the sections to store: the small ones,
// which describe the tree, and the large ones, which hold its bytes and directories. freqs and kinds are
// indexed by symbol.
func Build(ctx context.Context, code *coders.Code, freqs []uint32, kinds []token.Kind, text wt.Text, opts wt.Options) (small, large []store.Section, err error) {
	tree, err := wt.Build(ctx, code, freqs, text, opts)
	small = []store.Section{{Tag: table.TagNodes, Data: tree.Nodes}, {Tag: table.TagKinds, Data: kindsByFirstByte(code, kinds)}}
	return small, []store.Section{{Tag: table.TagDirectories, Data: tree.Directories}, {Tag: table.TagTree, Data: tree.Data}}, err
}

// kindsByFirstByte returns, for each byte that a codeword can start with, the kinds of all the symbols
// whose codewords start with that byte, ORed together. It works from the last node up to the root.
func kindsByFirstByte(code *coders.Code, kinds []token.Kind) []byte {
	below := make([]byte, code.Nodes())
	var branches []byte
	for i := len(below) - 1; i >= 0; i-- {
		n := code.Node(i)
		branches = branches[:0]
		for _, kind := range kinds[n.FirstSymbol:][:n.Stoppers] {
			branches = append(branches, byte(kind))
		}
		branches = append(branches, below[n.FirstChild:][:n.Continuers]...)
		for _, kinds := range branches {
			below[i] |= kinds
		}
	}
	return branches
}
