package wtc

import (
	"cmp"
	"slices"

	"github.com/wtc/wtc/coders"
	"github.com/wtc/wtc/internal/corpus/manifest"
	"github.com/wtc/wtc/internal/storage/pack"
)

// NoDirectory is the [WriteOptions].Directory that leaves out the rank/select directories. The
// archive is smaller, but queries must scan more of it.
const NoDirectory = -1

// NoParity is the [WriteOptions].Parity with which [Compact] and [Merge] leave out the parity that an archive has.
const NoParity = -1

// A Layout is how an archive's codewords are arranged. It changes no answer.
type Layout uint8

// The layouts.
const (
	// Tree scatters the codewords' bytes into a wavelet tree, which is an index.
	Tree Layout = iota + 1
	// Flat keeps the codewords in text order, so that every search is a [Scan].
	Flat
)

// String returns "tree" or "flat".
func (l Layout) String() string {
	if l == Flat {
		return "flat"
	}
	return "tree"
}

// A Packing says where an archive's pages are compressed a second time, with zstd. A packed page is
// unpacked when a query first needs it, so the archive is smaller and its searches are slower. It changes
// no answer.
type Packing uint8

// The packings.
const (
	// PackAuto packs where that pays: most text that is not prose, and all of a small archive.
	PackAuto Packing = iota + 1
	// PackAll gives the smallest archive.
	PackAll
	// PackNone gives the quickest searches.
	PackNone
)

// packModes has the engine's names for the public constants.
var packModes = [...]pack.Mode{PackAuto: pack.Auto, PackAll: pack.All, PackNone: pack.None}

// packingOf returns the public name of a mode.
func packingOf(mode pack.Mode) Packing {
	return PackAuto + Packing(slices.Index(packModes[PackAuto:], mode))
}

// String returns "auto", "all" or "none".
func (p Packing) String() string {
	switch p {
	case PackAll:
		return "all"
	case PackNone:
		return "none"
	default:
		return "auto"
	}
}

var defaultForm = manifest.Form{Coder: coders.Plain{}, Directory: 0.01, SegmentSize: 256 << 20, Pack: pack.Auto}

// form returns base, with each setting that the options give in place of its own. The options must be valid.
func (o *WriteOptions) form(base manifest.Form) manifest.Form {
	if o.Pack != 0 {
		base.Pack = packModes[o.Pack]
	}
	if o.Coder != nil {
		base.Coder = o.coder()
	}
	base.Directory, base.Parity = fraction(o.Directory, base.Directory), fraction(o.Parity, base.Parity)
	base.SegmentSize = cmp.Or(int(o.SegmentSize), base.SegmentSize)
	base.Flat = o.Layout == Flat || o.Layout == 0 && base.Flat
	return base
}

// coder returns the one of [coders.All] that has the name of o.Coder, or nil.
func (o *WriteOptions) coder() coders.Coder {
	for _, c := range coders.All() {
		if c.Name() == o.Coder.Name() {
			return c
		}
	}
	return nil
}

// fraction turns a setting in percent into a fraction. A setting of 0 stands for usual, and [NoDirectory] or
// [NoParity] for none.
func fraction(percent, usual float64) float64 {
	if percent < 0 {
		return 0
	}
	return cmp.Or(percent/100, usual)
}
