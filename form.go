package wtc

import (
	"cmp"
	"errors"
	"fmt"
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

// form returns base, with each setting that the options give in place of its own.
func (o *WriteOptions) form(base manifest.Form) (manifest.Form, error) {
	var directoryErr, parityErr error
	base.Directory, directoryErr = fraction("a directory", o.Directory, base.Directory)
	base.Parity, parityErr = fraction("a parity", o.Parity, base.Parity)
	if err := cmp.Or(directoryErr, parityErr); err != nil {
		return base, err
	}
	if o.SegmentSize < 0 || o.SegmentSize > manifest.MaxSegmentSize {
		return base, fmt.Errorf("a segment size of %d bytes is %w; give up to 1 GiB", o.SegmentSize, ErrOutOfRange)
	}
	if o.Layout > Flat {
		return base, fmt.Errorf("layout %d is %w; give Tree or Flat", o.Layout, ErrOutOfRange)
	}
	if o.Pack > PackNone {
		return base, fmt.Errorf("packing %d is %w; give PackAuto, PackAll or PackNone", o.Pack, ErrOutOfRange)
	} else if o.Pack != 0 {
		base.Pack = packModes[o.Pack]
	}
	if o.Coder != nil {
		i := slices.IndexFunc(coders.All(), func(c coders.Coder) bool { return c.Name() == o.Coder.Name() })
		if i < 0 {
			return base, fmt.Errorf("the coder %q is %w; give one of coders.All", o.Coder.Name(), ErrOutOfRange)
		}
		base.Coder = coders.All()[i]
	}
	base.SegmentSize = cmp.Or(int(o.SegmentSize), base.SegmentSize)
	base.Flat = o.Layout == Flat || o.Layout == 0 && base.Flat
	return base, nil
}

// fraction turns a setting in percent into a fraction. A setting of 0 stands for usual, and one of -1, which is
// [NoDirectory] or [NoParity], for none.
func fraction(what string, percent, usual float64) (float64, error) {
	switch {
	case percent == -1:
		return 0, nil
	case percent >= 0 && percent <= 100:
		return cmp.Or(percent/100, usual), nil
	default:
		return 0, fmt.Errorf("%s of %v%% is %w; give 0 to 100", what, percent, ErrOutOfRange)
	}
}

// keepsForm returns an error if the options ask for a form other than the one given.
func (o *WriteOptions) keepsForm(form manifest.Form) error {
	asked, err := o.form(form)
	if err == nil && asked != form {
		return errors.New("only Compact changes an archive's coder, layout, directory, segment size, packing or parity")
	}
	return err
}
