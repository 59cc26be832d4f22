package logtime

import "bytes"

// auditd comes before the seconds since 1970 in a line of Linux's audit log.
const auditd = "audit("

// first returns the first stamp that a line holds.
func first(line []byte) Stamp {
	if s := atLineStart(line[afterColours(line, 0):]); s.Kind != None {
		return s
	}
	for at := 0; at < len(line); at++ {
		if end := afterColours(line, at); end > at {
			at = end - 1
			continue
		} else if !isDigit(line[at]) && !isLetter(line[at]) {
			continue
		}
		// After a dot, a date is a part of a name, as in app.log.2026-03-14.
		if (line[at] <= 'Z' || line[at] == 't' || line[at] == 'a') && (at == 0 || line[at-1] != '.') {
			if s := stampAt(line, at); s.Kind != None {
				return s
			}
		}
		for at+1 < len(line) && (isDigit(line[at+1]) || isLetter(line[at+1])) {
			at++
		}
	}
	return Stamp{}
}

// afterColours returns the end of any escape sequences of a terminal, such as those for colours, that start at an offset.
func afterColours(line []byte, at int) int {
	for at+1 < len(line) && line[at] == '\x1b' && line[at+1] == '[' {
		for at += 2; at < len(line) && line[at] < '@'; {
			at++
		}
		at = min(at+1, len(line))
	}
	return at
}

// stampAt returns the stamp that starts at an offset of a text.
func stampAt(text []byte, at int) Stamp {
	start := scanner{text: text, at: at}
	s := start
	switch b := s.peek(0); {
	case b == 't':
		return s.afterKey()
	case b == 'a':
		if !bytes.HasPrefix(text[at:], []byte(auditd)) {
			return Stamp{}
		}
		s.at += len(auditd)
		return s.sinceEpoch(leastEpoch)
	case isDigit(b) && isDigit(s.peek(3)):
		if !s.yearFirst() {
			if s = start; !s.compact() {
				return Stamp{}
			}
		}
	case isDigit(b):
		if !s.dayFirst() {
			return Stamp{}
		}
	case isDigit(s.peek(1)):
		if !s.glog() {
			return Stamp{}
		}
	case !s.monthFirst():
		return Stamp{}
	}
	return s.stamp()
}

// timeOfDay takes hours, minutes, and seconds unless those may be left out, and then all that may follow them.
func (s *scanner) timeOfDay(needsSeconds bool) bool {
	if !s.number(&s.hour, 1, 2) {
		return false
	}
	separator := s.peek(0)
	if !s.one(":.") || !s.number(&s.minute, 2, 2) {
		return false
	}
	if s.peek(0) == separator && isDigit(s.peek(1)) {
		if s.at++; !s.number(&s.second, 2, 2) {
			return false
		}
	} else if needsSeconds || separator == '.' {
		return false
	}
	s.afterSeconds()
	return true
}

// yearFirst takes ISO 8601 and its like: 2026-03-14T10:00:00Z, log4j's 2026-03-14 10:00:00,123 and nginx's
// 2026/03/14 10:00:00.
func (s *scanner) yearFirst() bool {
	if !s.fullYear() {
		return false
	}
	separator := s.peek(0)
	if !s.one("-/.") || !s.number(&s.month, 1, 2) || s.peek(0) != separator || !s.one("-/.") || !s.number(&s.day, 1, 2) {
		return false
	}
	if !s.one("T-:\t") && (!s.optional(',') || !s.spaces() || s.one("-") && !s.spaces()) {
		return false
	}
	return s.timeOfDay(false)
}

// compact takes a date with no separators: 20260314T100000Z, 20260314 10:00:00 or 20260314-10:0:0:123.
func (s *scanner) compact() bool {
	s.hasYear = s.digits(&s.year, 4, 4)
	if !s.hasYear || s.year < 1970 || !s.digits(&s.month, 2, 2) || !s.number(&s.day, 2, 2) {
		return false
	}
	isISO := s.peek(0) == 'T'
	if !s.one("T- ") || !s.digits(&s.hour, 1, 2) {
		return false
	}
	if !s.one(":") {
		if !isISO || !s.digits(&s.minute, 2, 2) || !s.number(&s.second, 2, 2) {
			return false
		}
	} else if !s.number(&s.minute, 1, 2) || !s.one(":") || !s.number(&s.second, 1, 2) {
		return false
	} else if milliseconds := 0; s.one(":") && s.number(&milliseconds, 1, 3) {
		s.nanos = milliseconds * 1e6
	}
	s.afterSeconds()
	return true
}

// dayFirst takes the 14/Mar/2026:10:00:00 +0100 of Apache and nginx, and the 14 Mar 2026 10:00:00 of log4j and mail.
func (s *scanner) dayFirst() bool {
	return s.number(&s.day, 1, 2) && s.one("/- ") && s.name(&s.month, months) && s.one("/- ") && s.fullYear() && (s.one(":") || s.optional(',') && s.spaces()) && s.timeOfDay(false)
}

// monthFirst takes syslog's Mar 14 10:00:00, Apache's Sat Mar 14 10:00:00 2026, and Java's Mar 14, 2026 10:00:00 AM.
func (s *scanner) monthFirst() bool {
	hasWeekday := s.name(new(int), weekdays)
	switch {
	case hasWeekday && (!s.optional(',') || !s.spaces()):
		return false
	case hasWeekday && isDigit(s.peek(0)):
		return s.dayFirst()
	case !s.name(&s.month, months) || !s.spaces() || !s.number(&s.day, 1, 2) || !s.optional(',') || !s.spaces():
		return false
	case s.fullYear():
		return s.optional(',') && s.spaces() && s.timeOfDay(false)
	case !s.timeOfDay(true):
		return false
	}
	// Without a weekday, what follows is syslog's name of a host. With one, a zone that is not known may come first.
	if hasWeekday && s.spaces() && !s.fullYear() && len(s.word()) <= 5 {
		s.at += len(s.word())
		_ = s.spaces() && s.fullYear()
	}
	return true
}

// glog takes I0314 10:00:00.123456, which may also have the year.
func (s *scanner) glog() bool {
	if !s.one("IWEF") {
		return false
	}
	s.hasYear = isDigit(s.peek(4)) && s.digits(&s.year, 4, 4)
	return s.digits(&s.month, 2, 2) && s.number(&s.day, 2, 2) && s.one(" ") && s.timeOfDay(true)
}

// afterKey takes a pair such as ts=1773482400.
func (s *scanner) afterKey() Stamp {
	key := s.word()
	if s.at += len(key); !s.one("=") || !isTimeName(string(key)) || s.at > len(key)+1 && s.text[s.at-len(key)-2] > ' ' {
		return Stamp{}
	}
	if stamp := s.sinceEpoch(leastEpoch); s.peek(0) <= ' ' {
		return stamp
	}
	return Stamp{}
}

// atLineStart returns the stamp with which a line starts, if it is in one of the forms that mean nothing elsewhere:
// squid's seconds since 1970, Android's 03-14 10:00:00.123, or a date that is [Unclear].
func atLineStart(line []byte) Stamp {
	s := scanner{text: line}
	s.optional('[')
	if !isDigit(s.peek(0)) || isDigit(s.peek(3)) && s.peek(4) == '-' { // the commonest, ISO 8601, is none of these
		return Stamp{}
	}
	start := s
	if stamp := s.sinceEpoch(10 * leastEpoch); stamp.IsTime() && bytes.IndexByte(line[:s.at], '.') >= 0 && s.one(" ]") {
		return stamp
	}
	if s = start; s.logcat() {
		return s.stamp()
	}
	if s = start; s.unclearDate() && s.optional(',') && s.one(" T-:") && s.timeOfDay(false) {
		return Stamp{Kind: Unclear}
	}
	if s = start; s.number(new(int), 6, 6) && s.one(" ") && s.number(new(int), 6, 6) {
		return Stamp{Kind: Unclear}
	}
	return Stamp{}
}

// logcat takes the start of a line of Android's log. The process and the level that follow tell it from any other
// log that might have the day first.
func (s *scanner) logcat() bool {
	if !s.number(&s.month, 2, 2) || !s.one("-") || !s.number(&s.day, 2, 2) || !s.one(" ") || s.peek(8) != '.' || !s.timeOfDay(true) || !s.spaces() {
		return false
	}
	if s.number(new(int), 1, 7) {
		return s.spaces() && s.number(new(int), 1, 7) && s.spaces() && s.one("VDIWEFA") && s.one(" ")
	}
	return s.one("VDIWEFA") && s.one("/")
}

// unclearDate takes a date such as 03/04/26, 03.04.2026 or 03-04.
func (s *scanner) unclearDate() bool {
	var n int
	if !s.number(&n, 1, 2) || !s.one("-/.") || !s.number(&n, 1, 2) {
		return false
	}
	return !s.one("-/.") || s.number(&n, 2, 4)
}
