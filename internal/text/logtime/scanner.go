package logtime

import (
	"bytes"
	"strconv"
	"strings"
	"time"
)

// A scanner reads the parts of one time from a text. Each method reports whether its part is next, and only then
// moves past it. To try something that may fail halfway, copy the scanner first.
type scanner struct {
	text []byte
	at   int

	year, month, day, hour, minute, second, nanos int
	hasYear, hasZone                              bool
	offset                                        int // the zone's seconds east of UTC
}

func isDigit(b byte) bool  { return '0' <= b && b <= '9' }
func isLetter(b byte) bool { return 'a' <= b|0x20 && b|0x20 <= 'z' }

// peek returns the byte that is n past the next, or 0.
func (s *scanner) peek(n int) byte {
	if s.at+n < len(s.text) {
		return s.text[s.at+n]
	}
	return 0
}

// one takes one of some bytes.
func (s *scanner) one(of string) bool {
	for i := range len(of) {
		if s.peek(0) == of[i] {
			s.at++
			return true
		}
	}
	return false
}

// optional takes a byte if it is next, and always reports true.
func (s *scanner) optional(b byte) bool {
	if s.peek(0) == b {
		s.at++
	}
	return true
}

// spaces takes one or more spaces.
func (s *scanner) spaces() bool {
	start := s.at
	for s.peek(0) == ' ' {
		s.at++
	}
	return s.at > start
}

// digits takes a number of fewest to most digits, which may be followed by more.
func (s *scanner) digits(dst *int, fewest, most int) bool {
	n, value := 0, 0
	for ; n < most && isDigit(s.peek(n)); n++ {
		value = 10*value + int(s.peek(n)-'0')
	}
	if n < fewest {
		return false
	}
	*dst, s.at = value, s.at+n
	return true
}

// number is digits for a number that ends there.
func (s *scanner) number(dst *int, fewest, most int) bool {
	start, value := s.at, 0
	if !s.digits(&value, fewest, most) || isDigit(s.peek(0)) {
		s.at = start
		return false
	}
	*dst = value
	return true
}

func (s *scanner) fullYear() bool {
	s.hasYear = s.number(&s.year, 4, 4)
	return s.hasYear
}

// fraction takes the digits after a second's point.
func (s *scanner) fraction() bool {
	start := s.at
	for scale := int(time.Second) / 10; isDigit(s.peek(0)); scale /= 10 {
		s.nanos, s.at = s.nanos+scale*int(s.peek(0)-'0'), s.at+1
	}
	return s.at > start
}

// word returns the letters that are next.
func (s *scanner) word() []byte {
	n := 0
	for isLetter(s.peek(n)) {
		n++
	}
	return s.text[s.at:][:n]
}

var (
	months   = []string{"january", "february", "march", "april", "may", "june", "july", "august", "september", "october", "november", "december"}
	weekdays = []string{"monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday"}
)

// name takes one of some English names, in full or by its first three letters, and sets *dst to its number from 1.
func (s *scanner) name(dst *int, names []string) bool {
	word := s.word()
	for i, name := range names {
		if (len(word) == 3 || len(word) == len(name)) && word[0]|0x20 == name[0] && strings.EqualFold(string(word), name[:len(word)]) {
			*dst, s.at = i+1, s.at+len(word)
			return true
		}
	}
	return false
}

// halfOfDay takes AM or PM, and puts the hour on the clock of 24.
func (s *scanner) halfOfDay() bool {
	word := s.word()
	isPM := bytes.EqualFold(word, []byte("pm"))
	if !isPM && !bytes.EqualFold(word, []byte("am")) || s.hour < 1 || s.hour > 12 {
		return false
	}
	s.hour, s.at = s.hour%12, s.at+len(word)
	if isPM {
		s.hour += 12
	}
	return true
}

// zoneHours has the abbreviations that stand for only one offset. CST, IST and BST stand for several.
func zoneHours(name []byte) (hours int, known bool) {
	switch string(name) {
	case "Z", "UTC", "GMT", "WET":
		return 0, true
	case "CET", "WEST":
		return 1, true
	case "CEST", "EET":
		return 2, true
	case "EEST", "MSK":
		return 3, true
	case "JST", "KST":
		return 9, true
	case "AEST":
		return 10, true
	case "AEDT":
		return 11, true
	case "EDT":
		return -4, true
	case "EST", "CDT":
		return -5, true
	case "MDT":
		return -6, true
	case "MST", "PDT":
		return -7, true
	case "PST":
		return -8, true
	default:
		return 0, false
	}
}

// zone takes a zone's name, its offset, or both. After a space, where other numbers may stand, an offset needs its minutes.
func (s *scanner) zone() bool {
	start := s.at
	spaced := s.one(" ")
	hours, named := zoneHours(s.word())
	if named && (!spaced || len(s.word()) > 1) {
		s.at, s.offset, s.hasZone, spaced = s.at+len(s.word()), hours*3600, true, false
		start = s.at
	}
	sign, minutes := s.peek(0), 0
	if s.one("+-") && s.digits(&hours, 2, 2) {
		end := s.at
		hasMinutes := s.optional(':') && s.number(&minutes, 2, 2)
		if !hasMinutes {
			s.at = end
		}
		if (hasMinutes || !spaced) && !isDigit(s.peek(0)) && !isLetter(s.peek(0)) && hours <= 14 && minutes%15 == 0 && minutes < 60 {
			s.offset, s.hasZone, start = hours*3600+minutes*60, true, s.at
			if sign == '-' {
				s.offset = -s.offset
			}
		}
	}
	s.at = start
	return s.hasZone
}

// afterSeconds takes what may follow a time's seconds: a fraction, AM or PM, and a zone.
func (s *scanner) afterSeconds() {
	if (s.peek(0) == '.' || s.peek(0) == ',') && isDigit(s.peek(1)) {
		s.at++
		s.fraction()
	}
	if start := s.at; !s.optional(' ') || !s.halfOfDay() {
		s.at = start
	}
	s.zone()
}

// The years that a stamp may have. Nanoseconds since 1970 fit in 64 bits only until 2262.
const firstYear, lastYear = 1900, 2199

// stamp returns what has been read, or no stamp if there is no such date or time of day.
func (s *scanner) stamp() Stamp {
	if !s.hasYear {
		s.year = anyLeapYear
	}
	if s.year < firstYear || s.year > lastYear || s.month < 1 || s.month > 12 || s.day < 1 || s.hour > 23 || s.minute > 59 || s.second > 60 {
		return Stamp{}
	}
	date := time.Date(s.year, time.Month(s.month), s.day, 0, 0, 0, 0, time.UTC)
	if s.day > 28 && date.Day() != s.day {
		return Stamp{}
	}
	nanos := date.UnixNano() + int64((s.hour*60+s.minute)*60+min(s.second, 59))*int64(time.Second) + int64(s.nanos) // a leap second stays in its minute
	switch {
	case s.hasYear && s.hasZone:
		return Stamp{Kind: Zoned, Nanos: nanos - int64(s.offset)*int64(time.Second)}
	case s.hasYear:
		return Stamp{Kind: Local, Nanos: nanos}
	case s.hasZone:
		return Stamp{YearlessZoned, nanos, int32(s.offset)}
	default:
		return Stamp{Kind: Yearless, Nanos: nanos}
	}
}

// sinceEpoch takes a number of seconds, milliseconds, microseconds or nanoseconds since 1970. Its size tells which.
func (s *scanner) sinceEpoch(least int) Stamp {
	const latest = 7_000_000_000 // in seconds, in 2191
	var n int
	if s.peek(0) > '6' && isDigit(s.peek(18)) || !s.number(&n, 1, 19) || n < least {
		return Stamp{}
	} else if s.peek(0) == '.' && isDigit(s.peek(1)) {
		s.at++
		s.fraction()
	}
	for unit := int(time.Second); unit > 0; unit /= 1000 {
		if perSecond := int(time.Second) / unit; n/perSecond < latest && n/perSecond >= least {
			return Stamp{Kind: Zoned, Nanos: int64(n*unit + s.nanos/perSecond)}
		}
	}
	return Stamp{}
}

// sinceEpoch returns the stamp of a value that is only a number.
func sinceEpoch(value string, least int) Stamp {
	if strings.ContainsAny(value, "eE") { // JSON allows an exponent
		if n, err := strconv.ParseFloat(value, 64); err == nil {
			value = strconv.FormatFloat(n, 'f', -1, 64)
		}
	}
	var buf [32]byte
	s := scanner{text: buf[:copy(buf[:], value)]}
	if stamp := s.sinceEpoch(least); s.at == len(value) {
		return stamp
	}
	return Stamp{}
}
