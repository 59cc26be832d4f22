package tree

import (
	"context"
	"encoding/binary"
	"slices"

	"github.com/wtc/wtc/coders"
	"github.com/wtc/wtc/internal/segment/table"
	"github.com/wtc/wtc/internal/storage/store"
	"github.com/wtc/wtc/internal/text/token"
	"github.com/wtc/wtc/rankselect"
	"github.com/wtc/wtc/wt"
)

// A Symbol is what a tree's tables say of one symbol.
type Symbol struct {
	Kind token.Kind
	// LineBreaks is the number of line breaks in the symbol's token, or [ManyLines] if it has that many
	// or more.
	LineBreaks byte
}

// Build scatters the codewords of a text into a tree, and returns the sections to store: the small ones,
// which describe the tree, and the large ones, which hold its bytes and directories. freqs and symbols are
// indexed by symbol.
func Build(ctx context.Context, code *coders.Code, freqs []uint32, symbols []Symbol, text wt.Text, opts wt.Options) (small, large []store.Section, err error) {
	tree, err := wt.Build(ctx, code, freqs, text, opts)
	var kinds, lines []byte
	for _, first := range byFirstByte(code, symbols) {
		kinds, lines = append(kinds, byte(first.Kind)), append(lines, first.LineBreaks)
	}
	small = []store.Section{{Tag: table.TagNodes, Data: tree.Nodes}, {Tag: table.TagKinds, Data: kinds}, {Tag: table.TagLines, Data: lines}}
	return small, []store.Section{{Tag: table.TagDirectories, Data: tree.Directories}, {Tag: table.TagTree, Data: tree.Data}}, err
}

// byFirstByte sums up, for each byte that a codeword can start with, all the symbols whose codewords start
// with that byte. Their kinds are ORed together, and their line breaks are [ManyLines] unless all agree. It
// works from the last node up to the root.
func byFirstByte(code *coders.Code, symbols []Symbol) []Symbol {
	below := make([]Symbol, code.Nodes())
	var branches []Symbol
	for i := len(below) - 1; i >= 0; i-- {
		n := code.Node(i)
		branches = append(append(branches[:0], symbols[n.FirstSymbol:][:n.Stoppers]...), below[n.FirstChild:][:n.Continuers]...)
		for _, s := range branches {
			below[i].Kind |= s.Kind
			below[i].LineBreaks = s.LineBreaks
		}
		if slices.ContainsFunc(branches, func(s Symbol) bool { return s.LineBreaks != below[i].LineBreaks }) {
			below[i].LineBreaks = ManyLines
		}
	}
	return branches
}

// nodeBounds returns where node i starts in a tree's data and in its directories, given its [wt.Stored].Nodes.
func nodeBounds(nodes []byte, i int) (data, directory int) {
	return int(binary.LittleEndian.Uint32(nodes[8*i:])), int(binary.LittleEndian.Uint32(nodes[8*i+4:]))
}

// BlockSize returns the size of the blocks of the root's directory, or 0 if the root has none. The arguments are
// sections from [Build].
func BlockSize(nodes, directories []byte) int {
	if _, end := nodeBounds(nodes, 1); end == 0 {
		return 0
	}
	return int(binary.LittleEndian.Uint32(directories))
}

// TransposeDirectories applies [rankselect.TransposeDirectory] to each node's directory. The arguments are sections
// from [Build].
func TransposeDirectories(nodes, directories []byte) error {
	for i := range len(nodes)/8 - 1 {
		start, from := nodeBounds(nodes, i)
		end, to := nodeBounds(nodes, i+1)
		if err := rankselect.TransposeDirectory(directories[from:to], end-start); err != nil {
			return err
		}
	}
	return nil
}

// ClearDirectories makes the section of nodes from [Build] that of a tree with no directories.
func ClearDirectories(nodes []byte) {
	for at := 4; at < len(nodes); at += 8 {
		clear(nodes[at : at+4])
	}
}
