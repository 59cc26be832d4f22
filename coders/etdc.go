package coders

import "slices"

// ETDC is the End-Tagged Dense Code: [SCDC] with 128 stoppers, so that the top bit marks a
// codeword's last byte. Here that bit is clear in the last byte, since stoppers are the low values
// in all these codes. In the papers it is set.
type ETDC struct{}

// Name implements [Coder].
func (ETDC) Name() string { return "etdc" }

// Sync implements [Coder].
func (ETDC) Sync() Sync { return StopperEnd }

// Assign implements [Coder].
func (e ETDC) Assign(classes ...[]uint32) (*Code, []uint32) {
	const stoppers = radix / 2
	r := rank(slices.Concat(classes...))
	return r.dense(e, denseLengths(nil, len(r.items), stoppers), stoppers)
}
