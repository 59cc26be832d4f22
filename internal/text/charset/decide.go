package charset

import (
	"bytes"
	"fmt"
	"unicode/utf8"

	"github.com/wtc/wtc/internal/base/advice"
)

// costOfChanceUTF8 is the head start that UTF-8 has against a guess, for each character that is valid in it.
// Against an encoding that the user has named, it has half as much.
const costOfChanceUTF8 bits = 3

// decide chooses the encoding, at the first byte that is not ASCII.
func (d *Decoder) decide() error {
	t, window, err := d.lookAhead()
	if err != nil {
		return err
	}
	d.mode = verbatim
	if t.stray == 0 && !mayBeUTF8ByChance(window) {
		return nil
	}
	sample := sampleOf(d.last, window)
	// beatsUTF8 reports whether an encoding in which the sample has the given cost is likelier than UTF-8.
	beatsUTF8 := func(cost, headStart bits) bool {
		if !t.mayBeUTF8() {
			return true
		}
		var inSample tally
		inSample.add(sample)
		asUTF8 := costIn(known(nameUTF8), bytes.ToValidUTF8(sample, []byte{' '})) + costOfStrayByte*bits(inSample.stray)
		return cost < asUTF8-headStart*bits(inSample.valid)
	}
	switch {
	case t.clearlyUTF8():
	case d.Given != nil && (4*t.stray > t.valid || beatsUTF8(costIn(d.Given, sample), costOfChanceUTF8/2)):
		d.use(d.Given)
		if t.stray == 0 {
			d.Doubt(fmt.Sprintf("is valid UTF-8, but is read as %s, which fits it better; %v utf-8 reads it as UTF-8", d.Given.name, advice.Encoding))
		}
	case d.Given == nil:
		name, cost := guess(sample)
		if beats := beatsUTF8(cost, costOfChanceUTF8); beats && t.stray > 0 {
			d.useGuess(name)
		} else if beats {
			d.Doubt(fmt.Sprintf("is read as UTF-8, but may be %s; %v names another encoding", name, advice.Encoding))
		}
	}
	if d.mode == verbatim && t.stray > 0 {
		d.Doubt(fmt.Sprintf("is read as UTF-8, but has bytes that are not, which count as separators; %v names another encoding", advice.ForceEncoding))
	}
	return nil
}

// lookAhead reads on until it has seen enough to tell UTF-8 from another encoding. It returns the unread
// bytes that it looked at, and their tally. If the first window that it reads is all valid UTF-8, it stops there
// and the tally is empty.
func (d *Decoder) lookAhead() (t tally, window []byte, _ error) {
	for seen := 0; ; seen = len(window) {
		if err := d.fill(max(headSize, 2*seen)); err != nil {
			return t, nil, err
		}
		window = d.unread
		if d.err == nil {
			window = window[:wholeRunes(window)]
		}
		if seen > 0 || !utf8.Valid(window) {
			t.add(window[seen:])
		}
		if d.err != nil || t.settled() || len(window) >= maxLookahead {
			return t, window, nil //nolint:nilerr // d.err is only the end of the file, since fill returns any other
		}
	}
}

func (d *Decoder) useGuess(name string) {
	d.use(known(name))
	d.Doubt(fmt.Sprintf("is not UTF-8, and is read as %s; %v names another", name, advice.Encoding))
}
