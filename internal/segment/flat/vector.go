package flat

import "github.com/wtc/wtc/rankselect"

// A vector matcher compares 64 bytes at a time with the codewords' first bytes and
// second bytes.
type vector struct {
	whole, first, second rankselect.ByteSet // whole is for codewords of one byte
}

func newVector(words [][]byte) *vector {
	v := &vector{}
	for _, word := range words {
		if len(word) == 1 {
			v.whole.Add(word[0])
		} else {
			v.first.Add(word[0])
			v.second.Add(word[1])
		}
	}
	return v
}

func (v *vector) mark(marks []uint64, data []byte, cuts quarters) {
	n := cuts[4]
	if !v.whole.Empty() {
		v.whole.Mask(marks, data[:n])
	}
	var firsts, seconds [64]uint64
	for at := 0; at < n && !v.first.Empty(); at += 64 * len(firsts) {
		end := min(at+64*len(firsts), n)
		v.second.Mask(seconds[:], data[at+1:end+1])
		for i, first := range v.first.Mask(firsts[:], data[at:end]) {
			marks[at/64+i] |= first & seconds[i]
		}
	}
}
