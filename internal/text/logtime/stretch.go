package logtime

import "bytes"

// A Stretch sums up the [Usual] stamps of some whole lines.
type Stretch struct {
	// The lines are the bytes from Start up to End. Timed is the start of the first line that has a stamp.
	Start, Timed, End int
	// Least and Greatest are of the kind None if no line has a stamp.
	Least, Greatest Stamp
	mixed           bool
}

// StretchOf returns the stretch of some lines that start at an offset.
func StretchOf(lines []byte, start int) Stretch {
	s := Stretch{Start: start, End: start}
	for line := range bytes.Lines(lines) {
		stamp := Usual(line)
		s = s.Join(Stretch{Start: s.End, Timed: s.End, End: s.End + len(line), Least: stamp, Greatest: stamp})
	}
	return s
}

// Join returns the stretch of s and of the lines that follow it.
func (s Stretch) Join(next Stretch) Stretch {
	s.End, s.mixed = next.End, s.mixed || next.mixed
	switch {
	case next.Least.Kind == None:
	case s.Least.Kind == None:
		s.Timed, s.Least, s.Greatest = next.Timed, next.Least, next.Greatest
	case s.Least.Kind != next.Least.Kind:
		s.mixed = true
	default:
		s.Least.Nanos, s.Greatest.Nanos = min(s.Least.Nanos, next.Least.Nanos), max(s.Greatest.Nanos, next.Greatest.Nanos)
	}
	return s
}

// IsRegular reports whether Least and Greatest bound all the stamps, which are all Zoned, all Local or all Yearless.
func (s Stretch) IsRegular() bool {
	return !s.mixed && Zoned <= s.Least.Kind && s.Least.Kind <= Yearless
}

// Moved returns the stretch with a number added to its offsets.
func (s Stretch) Moved(by int) Stretch {
	s.Start, s.Timed, s.End = s.Start+by, s.Timed+by, s.End+by
	return s
}
