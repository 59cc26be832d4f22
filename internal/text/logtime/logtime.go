// Package logtime finds the time in a line of a log.
//
// A line gives a [Stamp], which is only what is written: it may lack the zone or the year. A [Clock] supplies those.
//
//	line                                       stamp                         on a clock in Berlin, for a file of 2 January 2026
//	2025-12-31T23:30:00Z GET /                 2025-12-31 23:30 UTC          the same
//	[Wed Dec 31 23:30:00 2025] [notice]        2025-12-31 23:30              2025-12-31 22:30 UTC
//	Dec 31 23:30:00 web sshd[1]: Accepted      12-31 23:30                   2025-12-31 22:30 UTC
//	01/02/26 23:30:00 INFO                     unclear: which is the month?
//
// An archive stores the least and the greatest stamp of each stretch of a log. So a change to what [Usual] returns for
// any line needs a new [Version].
package logtime

import (
	"slices"
	"time"

	"github.com/wtc/wtc/internal/text/fields"
)

// Version numbers the rules of [Usual].
const Version = 1

// LongestLine is how many of a line's first bytes are searched for its time.
const LongestLine = 64 << 10

// A Kind says what a stamp has. An archive stores the numbers of Zoned, Local and Yearless.
type Kind uint8

// The kinds of stamp.
const (
	None          Kind = iota
	Zoned              // a date, a time of day and a zone
	Local              // no zone
	Yearless           // no zone and no year
	YearlessZoned      // a zone, but no year
	Unclear            // a date of numbers whose order is not known
)

// A Stamp is a time as a line gives it.
type Stamp struct {
	Kind Kind
	// Nanos counts from 1970. Unless the stamp is Zoned, it is the date and the time of day as if they were in UTC. If
	// there is no year, it is in [anyLeapYear].
	Nanos int64
	// offset is, for a YearlessZoned stamp, the zone's seconds east of UTC.
	offset int32
}

// anyLeapYear stands in for a missing year, and has room for 29 February.
const anyLeapYear = 2000

// IsTime reports whether the stamp gives a time.
func (s Stamp) IsTime() bool { return s.Kind != None && s.Kind != Unclear }

// A Finder finds the stamps of lines. The zero value knows only the [Usual] ones. It is safe for concurrent use.
type Finder struct {
	// Layout, unless it is nil, is tried before the usual formats.
	Layout *Layout
	// Field, unless it is nil, is the only place where a line's time may be.
	Field *fields.Path
}

// IsUsual reports whether the finder gives what [Usual] does.
func (f Finder) IsUsual() bool { return f == Finder{} }

// Find returns the stamp of a line.
func (f Finder) Find(line []byte) Stamp {
	line = line[:min(len(line), LongestLine)]
	if f.Field != nil {
		value, found := f.Field.In(line)
		if !found {
			return Stamp{}
		} else if line = []byte(value); f.Layout == nil && sinceEpoch(value, 0).IsTime() {
			return sinceEpoch(value, 0)
		}
	}
	if f.Layout != nil {
		if s := f.Layout.find(line); s.IsTime() {
			return s
		}
	}
	return Usual(line)
}

// Usual returns the stamp of a line in any of the formats that need no description. That of a JSON object is in the
// first of its members that has a name such as "time", and otherwise the line's first time counts.
func Usual(line []byte) Stamp {
	line = line[:min(len(line), LongestLine)]
	if fields.IsObject(line) {
		for name, value := range fields.All(line) {
			if isTimeName(name) {
				if s := InValue(value); s.IsTime() {
					return s
				} else if s := sinceEpoch(value, leastEpoch); s.IsTime() {
					return s
				}
			}
		}
	}
	return first(line)
}

// InValue returns the stamp with which a field's value starts.
func InValue(value string) Stamp {
	var buf [64]byte // which is longer than any time
	return stampAt(buf[:copy(buf[:], value)], 0)
}

// leastEpoch is the least number that is taken for seconds since 1970 without being asked to. It is in 1973, and a
// smaller "time" is a duration.
const leastEpoch = 100_000_000

var timeNames = []string{
	"time", "timestamp", "@timestamp", "ts", "t", "@t", "date", "datetime", "asctime", "created", "created_at", "eventTime", "event_time",
	"time_local", "time_iso8601", "timeMillis", "timeUnixNano", "_time", "Time", "Timestamp", "TimeStamp", "timeStamp", "__REALTIME_TIMESTAMP",
}

func isTimeName(name string) bool { return slices.Contains(timeNames, name) }

// A Clock turns stamps into instants, which are nanoseconds since 1970. It is not safe for concurrent use.
type Clock struct {
	// Zone is that of the stamps which have none.
	Zone *time.Location
	// Written is when the log was last written. A stamp with no year is in the last year that puts it before then.
	Written time.Time

	// The Nanos of Local stamps from steadyFrom up to steadyTo are their instants plus offset.
	steadyFrom, steadyTo, offset int64
}

const day = int64(24 * time.Hour)

// Instant returns the instant of a stamp that is a time. Where the zone's clocks go back and show a time twice, that
// is the first. A time that they skip is read by the offset that held before.
func (c *Clock) Instant(s Stamp) int64 {
	switch s.Kind {
	case Zoned:
		return s.Nanos
	case YearlessZoned:
		return c.withYear(s.Nanos) - int64(s.offset)*int64(time.Second)
	case Yearless:
		return c.inZone(c.withYear(s.Nanos))
	default:
		return c.inZone(s.Nanos)
	}
}

// withYear moves a date from anyLeapYear to its own.
func (c *Clock) withYear(wall int64) int64 {
	latest := c.Written.Add(48 * time.Hour).UTC() // since the log may be of any zone, and of a clock that is fast
	_, month, date := time.Unix(0, wall).UTC().Date()
	for year := latest.Year(); ; year-- {
		moved := time.Date(year, month, date, 0, 0, 0, int(wall%day), time.UTC)
		if moved.Day() == date && !moved.After(latest) || year < firstYear {
			return moved.UnixNano()
		}
	}
}

func (c *Clock) inZone(wall int64) int64 {
	if c.steadyFrom <= wall && wall < c.steadyTo {
		return wall - c.offset
	}
	before, after := c.offsetAt(wall-day), c.offsetAt(wall+day)
	if before == after {
		c.steadyFrom, c.steadyTo, c.offset = wall-day/4, wall+day/4, before
	} else if c.offsetAt(wall-before) != before && c.offsetAt(wall-after) == after {
		return wall - after
	}
	return wall - before
}

func (c *Clock) offsetAt(instant int64) int64 {
	_, seconds := time.Unix(0, instant).In(c.Zone).Zone()
	return int64(seconds) * int64(time.Second)
}

// Repeats reports whether the zone's clocks show the time of day of an instant twice on its day.
func (c *Clock) Repeats(instant int64) bool {
	step := c.offsetAt(instant-day) - c.offsetAt(instant+day)
	return step > 0 && c.offsetAt(instant-step) != c.offsetAt(instant+step)
}

// Bounds returns two instants between which, or at which, lie those of all the stamps of one kind from least to
// greatest. ok is false if such stamps may be of different years.
func (c *Clock) Bounds(least, greatest Stamp) (first, last int64, ok bool) {
	if least.Kind == Zoned {
		return least.Nanos, greatest.Nanos, true
	}
	first, last = least.Nanos, greatest.Nanos
	if least.Kind == Yearless {
		leapDay := time.Date(anyLeapYear, time.February, 29, 0, 0, 0, 0, time.UTC).UnixNano()
		if first, last = c.withYear(first), c.withYear(last); last-first != greatest.Nanos-least.Nanos || least.Nanos < leapDay+day && greatest.Nanos >= leapDay {
			return 0, 0, false
		}
	}
	if _, change := time.Unix(0, first-day).In(c.Zone).ZoneBounds(); !change.IsZero() && change.Before(time.Unix(0, last+day)) {
		return first - day, last + day, true // where the offset changes, a later stamp may be an earlier instant
	}
	return c.inZone(first), c.inZone(last), true
}
