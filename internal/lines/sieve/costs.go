package sieve

import (
	"math"
)

// Rough costs in nanoseconds, on the scale of an [index.Estimate].
const (
	// ScanCost is that of decoding a token in a long run, and matching its text.
	ScanCost = 10
	// Walking an entry of the vocabulary. In a packed part that unpacks it, and counting what is found unpacks the leaves.
	walkCost, packedWalkCost = 10, 50
	lineCost                 = 1500
	// In a packed part, every few places unpack a page of the root, and each line pages of other nodes, until all
	// are unpacked. The last two costs are those of unpacking them all, for each token.
	packedHitCost, packedLineCost, packedRootCost, packedNodesCost = 7000, 25_000, 1.2, 1.8
	rootCost                                                       = 0.5 // of running a pattern on a first byte
	listedCost                                                     = 100 // of building its automaton, for each token that is listed
)

// costOf returns the cost of finding a choice's places, and decoding their lines.
func (p *planner) costOf(c *choice) int { return p.findingCost(c) + p.decodingCost(c.places) }

func (p *planner) findingCost(c *choice) int {
	return c.cost + p.unpackingCost(c.hits*packedHitCost, packedRootCost)
}

func (p *planner) decodingCost(places int) int {
	return places*(lineCost+(p.lines-1)*lineCost/4) + p.unpackingCost(places*packedLineCost, packedNodesCost)
}

// unpackingCost returns what some reads cost that would each unpack their own pages, given the cost for each token
// of unpacking all the pages that they may want.
func (p *planner) unpackingCost(alone int, perToken float64) int {
	if !p.packed {
		return 0
	}
	all := perToken * float64(p.part.Len())
	return int(all * -math.Expm1(-float64(alone)/all))
}

// walkingCost returns the cost of looking some pieces up in a walk of the vocabulary.
func (p *planner) walkingCost(pieces []*piece) int {
	cost := walkCost
	if p.packed {
		cost = packedWalkCost
	}
	return cost * p.entries.Sifted(kindsOf(pieces), hintsOf(pieces))
}
