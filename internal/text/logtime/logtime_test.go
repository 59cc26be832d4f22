package logtime

import (
	"math/rand/v2"
	"testing"
	"time"
	_ "time/tzdata"

	"github.com/wtc/wtc/internal/text/fields"
)

func berlin(t *testing.T) *Clock {
	zone, err := time.LoadLocation("Europe/Berlin")
	if err != nil {
		t.Fatal(err)
	}
	return &Clock{Zone: zone, Written: time.Date(2026, time.April, 1, 0, 0, 0, 0, time.UTC)}
}

// told returns a stamp's instant in UTC.
func told(c *Clock, s Stamp) string {
	if !s.IsTime() {
		return map[Kind]string{None: "none", Unclear: "unclear"}[s.Kind]
	}
	return time.Unix(0, c.Instant(s)).UTC().Format("2006-01-02 15:04:05.999999999")
}

// An archive stores what Usual returns. If an answer here has to change, so does Version.
func TestTheUsualFormats(t *testing.T) {
	for want, lines := range map[string][]string{
		"2026-03-14 09:02:03": {
			"2026-03-14T09:02:03Z x", "2026-03-14 10:02:03 - INFO", "x [2026-03-14T11:02:03+02:00]", "2026-03-14 04:02:03 -0500", "2026-03-14 14:32:03+0530", "2026-03-14 10:02:03+01 x",
			"2026-03-14 09:02:03 UTC [7]", "2026-03-14 02:02:03 PDT", "2026-03-14 10:02:03 -12 left", "2026-03-14 10:02:03 -1234", "2026-03-14 10:02:03, Info", "2026/03/14 10:02:03 [error]", "[GIN] 2026/03/14 - 10:02:03 |",
			"2026-03-14-10.02.03", "20260314T090203Z", "20260314-10:2:3|", "a.log.2026-03-15-00:00:00 2026-03-14 10:02:03", `level=info time="2026-03-14T09:02:03Z"`,
			`1.2.3.4 - - [14/Mar/2026:11:02:03 +0200] "GET /2020-01-01T00:00:00Z"`, "14 Mar 2026 10:02:03", "14-Mar-2026 10:02:03 INFO", "Date: Sat, 14 Mar 2026 09:02:03 GMT",
			"[Sat Mar 14 10:02:03 2026] x", "Sat Mar 14 10:02:03 IST 2026", "Mar 14 10:02:03 2001 sshd", "<34>Mar 14 10:02:03 host", "Mar 14, 2026 10:02:03 AM x", "Mar 14 09:02:03 UTC x",
			"I0314 10:02:03.000000 7 a.go:1]", "E20260314 10:02:03.000 x", "03-14 10:02:03.000  17  23 D Tag: x", "03-14 10:02:03.000 W/Tag( 17): x", "a=1 ts=1773478923 b", "1773478923.000 12 GET",
			`{"msg":"since 2020-01-01 00:00:00","time":"2026-03-14T09:02:03Z"}`, `{"time":12,"ts":1773478923}`, `{"timestamp":"1773478923000"}`, `{"__REALTIME_TIMESTAMP":"1773478923000000"}`,
			`{"ts":1773478923000000000}`, `{"t":{"$date":"2026-03-14T09:02:03Z"}}`, `{"at":"2026-03-14 10:02:03"}`,
		},
		"2026-03-14 21:02:03.25": {"2026-03-14 22:02:03,250", "2026-03-14 10:02:03.25 PM", "20260314-22:2:3:250|", `{"ts":1773522123.25}`, `{"ts":1.77352212325e+09}`, "type=X msg=audit(1773522123.250:12):", "\x1b[2m2026-03-14T21:02:03.25Z\x1b[0m", "x \x1b[1;32m\x1b[4mMar 14 22:02:03.25", "\x1b[m1773522123.25 x", `{"time":1773522123250}`, "[Sat Mar 14 22:02:03.250000 2026]"},
		"2026-03-14 09:02:00":    {"2026-03-14 10:02 x"},
		"2025-12-31 22:30:00":    {"Dec 31 23:30:00 host"},
		"2024-02-29 09:00:00":    {"Feb 29 10:00:00 host"},
		"2026-03-04 09:00:00":    {"Mar  4 10:00:00 host"},
		"2025-10-26 00:30:00":    {"2025-10-26 02:30:00 comes twice"},
		"2025-10-26 02:00:00":    {"2025-10-26 03:00:00"},
		"2026-03-29 01:30:00":    {"2026-03-29 02:30:00 never comes", "2026-03-29 03:30:00"},
		"unclear":                {"03/04/2026 10:02:03 2026-03-14 10:02:03", "[14.03 10:02:03]", "26/03/14 10:02:03 INFO", "260314 100203 7 INFO", "03-04 10:02:03.000 x"},
		"none": {
			"", "\tat a.B(B.java:12)", "2026-03-14", "10:02:03", "2026-02-30 10:00:00", "2026-03-14 24:00:00", "12026-03-14 10:00:00", "version 2026.3.14 1.2", "1773478923 is an id",
			`{"time":250}`, `{"ts":99999999999999999999}`, `{"ts":9999999999999999999}`, "elapsed_ts=1773478923", "time=1773478923ms", "May 14 10:02 x", "x 03/04/2026 10:02:03",
		},
	} {
		for _, line := range lines {
			if got := told(berlin(t), Usual([]byte(line))); got != want {
				t.Errorf("%s gives %s, want %s", line, got, want)
			}
		}
	}
}

func TestLayoutsAndFields(t *testing.T) {
	for _, c := range []struct{ format, field, line, want string }{
		{"%d/%m/%Y %T", "", "x 03/04/2025 12:00:00", "2025-04-03 10:00:00"},
		{"%D %r %z", "", "03/04/99 12:00:01 AM +0000", "1999-03-04 00:00:01"},
		{"%y%m%d %H%M%S", "", "081109 203615 148", "2008-11-09 19:36:15"},
		{"[%m.%d %T.%f]", "", "[10.30 16:49:06.5]", "2025-10-30 15:49:06.5"},
		{"%Y.%j %R", "", "2026.032 01:00", "2026-02-01 00:00:00"},
		{"%s", "", "134 node-246 1077804742 1", "2004-02-26 14:12:22"},
		{"%d/%m/%y", "", "103/04/25 03/04/251", "none"},
		{"%d/%m/%y", "", "2026-03-14T09:00:00Z", "2026-03-14 09:00:00"},
		{"", "a.b", `{"time":1773478923,"a":{"b":60}}`, "1970-01-01 00:01:00"},
		{"", "end", `2026-03-14T09:00:00Z start=1`, "none"},
		{"%d.%m.%Y", "end", `start=01.01.2026 end=02.01.2026`, "2026-01-01 23:00:00"},
	} {
		var f Finder
		if c.format != "" {
			var err error
			if f.Layout, err = ParseLayout(c.format); err != nil {
				t.Fatal(err)
			}
		}
		if c.field != "" {
			f.Field = fields.NewPath(c.field)
		}
		if got := told(berlin(t), f.Find([]byte(c.line))); got != c.want {
			t.Errorf("%+v gives %s", c, got)
		}
	}
	for _, format := range []string{"%H:%M", "%d/%m %Q", "%d/%m %", "dd/MM/yyyy", "%%d %m"} {
		if _, err := ParseLayout(format); err == nil {
			t.Errorf("%s is accepted", format)
		}
	}
}

func TestISOAtAnyPrecision(t *testing.T) {
	for text, want := range map[string]string{
		"2026": "2025-12-31 23:00:00", "2026-03": "2026-02-28 23:00:00", "2026-03-14Z": "2026-03-14 00:00:00", "2026-03-14T14": "2026-03-14 13:00:00", "2026-03-14 14:02": "2026-03-14 13:02:00",
		"20260314T1402+02": "2026-03-14 12:02:00", "2026-03-14T14:02:03.5-01:00": "2026-03-14 15:02:03.5", "2026-03-14 14:02 UTC": "2026-03-14 14:02:00",
		"2026-13": "none", "14:02": "none", "2026-03-14T": "none", "2026-03-14 14:2": "none", "2026-03-14 x": "none", "260314": "none", "": "none",
	} {
		if got := told(berlin(t), ParseISO(text, true)); got != want {
			t.Errorf("%s gives %s, want %s", text, got, want)
		}
	}
}

func TestBoundsHoldEveryStampBetween(t *testing.T) {
	rng, c, tight := rand.New(rand.NewPCG(1, 2)), berlin(t), 0
	const rounds = 20_000
	for range rounds {
		kind, year := Local, 2025
		if rng.IntN(2) == 0 {
			kind, year = Yearless, anyLeapYear
		}
		start := time.Date(year, []time.Month{2, 3, 10}[rng.IntN(3)], 24, 0, 0, 0, 0, time.UTC).UnixNano() + rng.Int64N(12*day)
		length := 1 + rng.Int64N(day>>rng.IntN(6)*3)
		first, last, ok := c.Bounds(Stamp{Kind: kind, Nanos: start}, Stamp{Kind: kind, Nanos: start + length})
		if instant := c.Instant(Stamp{Kind: kind, Nanos: start + rng.Int64N(length)}); ok && (instant < first || instant > last) {
			t.Fatalf("%v from %v for %v", kind, time.Unix(0, start).UTC(), time.Duration(length))
		} else if ok && last-first == length {
			tight++
		}
	}
	if tight < rounds/2 {
		t.Errorf("only %d bounds are tight", tight)
	}
}

func FuzzUsual(f *testing.F) {
	for _, line := range []string{"2026-03-14T09:02:03.1+01:00", "Sat Mar 14 10:02:03 IST 2026", `{"ts":1773522123.25}`, "ts=1773478923", "03-14 10:02:03.000 W/a"} {
		f.Add(line)
	}
	f.Fuzz(func(t *testing.T, line string) {
		if s := Usual([]byte(line)); s.IsTime() && time.Unix(0, berlin(t).Instant(s)).Year() < firstYear-1 {
			t.Errorf("%q gives %v", line, s)
		}
	})
}
