// Package units parses and formats amounts in the way that people write them, such as "256M", "30.1
// MB" and "3 documents".
package units

import (
	"fmt"
	"math"
	"strconv"
	"strings"
	"time"
)

// ParseSize reads a number of bytes with an optional unit. K, M and G are powers
// of 1,024, with or without "iB"; KB, MB and GB are powers of 1,000.
func ParseSize(text string) (int64, bool) {
	upper := strings.ToUpper(text)
	digits := strings.TrimRight(upper, "KMGIB ")
	unit := strings.TrimSpace(upper[len(digits):])
	scale := 0.0
	if unit == "" || unit == "B" {
		scale = 1
	}
	for i, prefix := range []string{"K", "M", "G"} {
		switch unit {
		case prefix, prefix + "IB":
			scale = math.Pow(1024, float64(i+1))
		case prefix + "B":
			scale = math.Pow(1000, float64(i+1))
		}
	}
	n, err := strconv.ParseFloat(digits, 64)
	n *= scale
	if err == nil && n >= 1 && n < math.MaxInt64 {
		return int64(n), true
	}
	return 0, false
}

// Size formats a number of bytes in powers of 1,000, such as "30.1 MB".
func Size(bytes int64) string {
	if bytes < 1000 {
		return strconv.FormatInt(bytes, 10) + " B"
	}
	size, units := float64(bytes)/1000, "kMGTPE"
	for size >= 999.95 {
		size, units = size/1000, units[1:]
	}
	return fmt.Sprintf("%.1f %cB", size, units[0])
}

// Plural formats a number with its noun, such as "1 file" or "2 files".
func Plural(n int64, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return strconv.FormatInt(n, 10) + " " + noun
}

// Percent formats part as a percentage of whole, or returns a dash if whole is 0.
func Percent(part, whole int64) string {
	if whole == 0 {
		return "-"
	}
	return fmt.Sprintf("%.2f%%", 100*float64(part)/float64(whole))
}

// A Sample names the first few of many things, and counts the rest. The zero value is empty.
type Sample struct {
	first []string
	Count int
}

// Add adds a thing's name.
func (s *Sample) Add(name string) {
	const named = 5
	if s.Count < named {
		s.first = append(s.first, name)
	}
	s.Count++
}

// String returns a list such as "a, b, c, d, e and 2 more".
func (s *Sample) String() string {
	if rest := s.Count - len(s.first); rest > 0 {
		return fmt.Sprintf("%s and %d more", strings.Join(s.first, ", "), rest)
	}
	return strings.Join(s.first, ", ")
}

// ParseAge reads a length of time as a number and a unit, such as 90d. The units are s, m, h, d, w and y, which is
// 365 days.
func ParseAge(text string) (time.Duration, bool) {
	const day = 24 * time.Hour
	digits := strings.TrimRight(text, "smhdwy")
	unit := map[string]time.Duration{"s": time.Second, "m": time.Minute, "h": time.Hour, "d": day, "w": 7 * day, "y": 365 * day}[text[len(digits):]]
	n, err := strconv.ParseFloat(digits, 64)
	age := n * float64(unit)
	if err != nil || unit == 0 || strings.Trim(digits, "0123456789.") != "" || age >= math.MaxInt64 {
		return 0, false
	}
	return time.Duration(age), true
}
