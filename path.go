package wtc

// A Step is a node of the wavelet tree that holds one byte of a token's codeword.
type Step struct {
	// The node is Length bytes long. Byte stands at Offset in it, and Count times in all.
	Length, Offset, Count int64
	Byte                  byte
}

// Path returns the way of the token at a position through its segment's tree, from the root.
// Each step's Count is the Length of the next, and the last is how often the segment has the
// token, in removed documents too. In a [Flat] archive it returns none.
func (a *Archive) Path(pos int64) (steps []Step, err error) {
	err = a.at(pos, func(token int) {
		part := a.corpus.PartAt(token)
		if tree := part.Segment().Tree; tree != nil {
			for node, i := range tree.Path(token - part.Start.Token) {
				b := node.At(i)
				steps = append(steps, Step{int64(node.Len()), int64(i), int64(node.Rank(b, node.Len())), b})
			}
		}
	})
	if err != nil {
		return nil, err
	}
	return steps, nil
}
