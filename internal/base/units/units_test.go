package units

import (
	"testing"
	"time"
)

func TestParseSize(t *testing.T) {
	for text, want := range map[string]int64{
		"100": 100, "7b": 7, "64k": 64 << 10, "1.5MiB": 3 << 19, "2 MB": 2e6, "1G": 1 << 30,
		"": 0, "0": 0, "-1": 0, "M": 0, "1T": 0, "1MM": 0, "NaN": 0, "1e30": 0,
	} {
		if got, ok := ParseSize(text); got != want || ok != (want > 0) {
			t.Errorf("ParseSize(%q) = %d, %v; want %d", text, got, ok, want)
		}
	}
}

func TestParseAge(t *testing.T) {
	for text, want := range map[string]time.Duration{
		"90d": 90 * 24 * time.Hour, "1.5h": 90 * time.Minute, "30m": 30 * time.Minute, "2w": 336 * time.Hour, "1y": 8760 * time.Hour,
		"90": 0, "d": 0, "-1d": 0, "3M": 0, "1e2d": 0, "2dd": 0, "1000y": 0, "": 0,
	} {
		if got, ok := ParseAge(text); got != want || ok != (want > 0) {
			t.Errorf("%q gives %v, %v", text, got, ok)
		}
	}
}
