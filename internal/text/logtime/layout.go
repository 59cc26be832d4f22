package logtime

import (
	"fmt"
	"strings"
)

// A Layout describes a time as strptime's formats do, such as %d/%m/%Y %H:%M:%S.
type Layout struct{ format string }

const conversions = "YymdebBhaAHkIlMSfpzZsntj%"

// ParseLayout returns the layout of a format, which must give a date.
func ParseLayout(format string) (*Layout, error) {
	spelt := strings.NewReplacer("%%", "%%", "%F", "%Y-%m-%d", "%D", "%m/%d/%y", "%T", "%H:%M:%S", "%R", "%H:%M", "%r", "%I:%M:%S %p", "%:z", "%z", "%-", "%").Replace(format)
	var used string
	for i := 0; i < len(spelt); i++ {
		if spelt[i] != '%' {
			continue
		} else if i++; i == len(spelt) || !strings.Contains(conversions, spelt[i:i+1]) {
			return nil, fmt.Errorf("the time format %q has %q, which is not one of strptime's %%Y, %%y, %%m, %%b, %%d, %%j, %%a, %%H, %%I, %%p, %%M, %%S, %%f, %%z, %%Z, %%s, %%F, %%T and their like", format, spelt[i-1:min(i+1, len(spelt))])
		}
		used += spelt[i : i+1]
	}
	has := func(letters string) bool { return strings.ContainsAny(used, letters) }
	if !has("s") && (!has("mbBh") || !has("de")) && (!has("j") || !has("Yy")) {
		return nil, fmt.Errorf("the time format %q gives no date; it needs a month and a day, as in %%d/%%m/%%Y %%H:%%M:%%S, or %%s", format)
	}
	return &Layout{spelt}, nil
}

// find returns the first stamp of the layout in a line. It does not start or end inside a number.
func (l *Layout) find(line []byte) Stamp {
	for at := range line {
		if at == 0 || !isDigit(line[at]) || !isDigit(line[at-1]) {
			if stamp := l.read(&scanner{text: line, at: at}); stamp.IsTime() {
				return stamp
			}
		}
	}
	return Stamp{}
}

func (l *Layout) read(s *scanner) Stamp {
	var epoch Stamp
	dayOfYear := 0
	for i := 0; i < len(l.format); i++ {
		ok := true
		switch b := l.format[i]; {
		case b == ' ':
			s.spaces()
		case b != '%':
			ok = s.one(l.format[i : i+1])
		case l.format[i+1] == 's':
			epoch, i = s.sinceEpoch(leastEpoch), i+1
			ok = epoch.IsTime()
		case l.format[i+1] == 'j':
			ok, i = s.digits(&dayOfYear, 1, 3) && dayOfYear > 0, i+1
		default:
			ok, i = s.convert(l.format[i+1]), i+1
		}
		if !ok {
			return Stamp{}
		}
	}
	switch {
	case s.at > 0 && isDigit(s.text[s.at-1]) && isDigit(s.peek(0)):
		return Stamp{}
	case epoch.IsTime():
		return epoch
	case dayOfYear > 0:
		s.month, s.day = 1, 1
		stamp := s.stamp()
		stamp.Nanos += int64(dayOfYear-1) * day
		return stamp
	default:
		return s.stamp()
	}
}

// convert takes what the letter after a % stands for.
func (s *scanner) convert(letter byte) bool {
	switch letter {
	case 'Y':
		s.hasYear = s.digits(&s.year, 4, 4)
		return s.hasYear
	case 'y': // 69 to 99 are before 2000, as in POSIX
		s.hasYear = s.digits(&s.year, 2, 2)
		s.year = 1969 + (s.year+31)%100
		return s.hasYear
	case 'm':
		return s.digits(&s.month, 1, 2)
	case 'd', 'e':
		return s.optional(' ') && s.digits(&s.day, 1, 2)
	case 'b', 'B', 'h':
		return s.name(&s.month, months)
	case 'a', 'A':
		return s.name(new(int), weekdays)
	case 'H', 'k', 'I', 'l':
		return s.optional(' ') && s.digits(&s.hour, 1, 2)
	case 'M':
		return s.digits(&s.minute, 1, 2)
	case 'S':
		return s.digits(&s.second, 1, 2)
	case 'f':
		return s.fraction()
	case 'p':
		return s.halfOfDay()
	case 'z', 'Z':
		return s.zone()
	case '%':
		return s.one("%")
	default: // %n and %t
		for s.one(" \t") {
			continue
		}
		return true
	}
}

// ParseISO returns the stamp of a text that is all ISO 8601 at any precision from a month on, such as 2026-03,
// 2026-03-14 14:02 or 20260314T1402+01. A year alone counts too if yearAlone is set.
func ParseISO(text string, yearAlone bool) Stamp {
	var buf [48]byte
	s := scanner{text: buf[:copy(buf[:], text)], month: 1, day: 1}
	// part takes a separator, if there is one, and two digits.
	part := func(separator byte, dst *int) bool {
		start := s.at
		if s.optional(separator) && s.digits(dst, 2, 2) {
			return true
		}
		s.at = start
		return false
	}
	if s.hasYear = s.digits(&s.year, 4, 4); !s.hasYear || len(text) == 4 && !yearAlone || len(text) == 6 {
		return Stamp{}
	}
	if part('-', &s.month) && part('-', &s.day) && s.one("Tt ") {
		if !s.digits(&s.hour, 1, 2) {
			return Stamp{}
		} else if part(':', &s.minute) && part(':', &s.second) && s.one(".,") && !s.fraction() {
			return Stamp{}
		}
	}
	if s.zone(); s.at != len(text) {
		return Stamp{}
	}
	return s.stamp()
}
