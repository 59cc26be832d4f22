package main

import (
	"cmp"
	"fmt"
	"os"
	"slices"
	"strings"
	"time"

	"github.com/urfave/cli/v2"

	"github.com/wtc/wtc"
	"github.com/wtc/wtc/internal/base/units"
	"github.com/wtc/wtc/internal/text/logtime"
)

// timeFlags returns the flags that limit a command to a span of time, and that say how times are read.
func timeFlags() []cli.Flag {
	return []cli.Flag{
		textFlag("since", "take only the lines of logs from `TIME` on, such as 2026-03-14, '2026-03-14 14:02' or 2h for two hours ago"),
		textFlag("until", "take only the lines from before `TIME`"),
		textFlag("time-format", "read the times that are not recognised by strptime's `LAYOUT`, such as '%d/%m/%Y %H:%M:%S'"),
		textFlag("time-field", "take each line's time from its field `NAME`"),
	}
}

func whereFlag() cli.Flag {
	return listFlag("where", "select only lines whose field meets a `CONDITION`, such as service=billing, 'status>=500' or 'path~^/api'; may be repeated")
}

// timeFilter reads the timeFlags.
func timeFilter(c *cli.Context) (f wtc.Filter, _ error) {
	f = wtc.Filter{TimeFormat: c.String("time-format"), TimeField: c.String("time-field"), Notice: func(message string) { remark(c, message) }}
	now := time.Now()
	var sinceErr, untilErr error
	f.Since, sinceErr = timeOf(c, "since", now)
	f.Until, untilErr = timeOf(c, "until", now)
	if !slices.ContainsFunc([]string{"since", "until", "where", "by", "sort"}, c.IsSet) {
		if f.TimeFormat+f.TimeField != "" {
			remark(c, "--time-format and --time-field have no effect without --since or --until")
		}
	} else if zone := os.Getenv("TZ"); time.Local.String() == "UTC" && !slices.Contains([]string{"", "UTC", "UTC0", "GMT0"}, strings.TrimPrefix(zone, ":")) && c.String("sort") != "path" {
		// Go takes a zone that it cannot load for UTC.
		remark(c, fmt.Sprintf("TZ=%s names no zone that is known here, so times with no zone are in UTC; give a name such as Europe/Berlin", zone))
	}
	return f, cmp.Or(sinceErr, untilErr)
}

// timeOf returns the value of a flag that takes a time or an age, or the zero time if the flag is not given.
func timeOf(c *cli.Context, flag string, now time.Time) (time.Time, error) {
	if !c.IsSet(flag) {
		return time.Time{}, nil
	} else if age, ok := units.ParseAge(c.String(flag)); ok {
		return now.Add(-age), nil
	}
	stamp, clock := logtime.ParseISO(c.String(flag), true), logtime.Clock{Zone: time.Local}
	if !stamp.IsTime() {
		return time.Time{}, fmt.Errorf("--%s takes a date from 1900 to 2199 and any time of day, such as 2026-03-14 or '2026-03-14 14:02', or an age such as 2h or 90d, not %q", flag, c.String(flag))
	}
	instant := clock.Instant(stamp)
	if clock.Repeats(instant) {
		remark(c, fmt.Sprintf("the clocks go back around the time of --%s; a time that comes twice and has no zone, here or in a log, is taken as the first", flag))
	}
	return time.Unix(0, instant), nil
}

// inSpan returns the archive, or if any of the timeFlags is given its view of the lines that they pick. The globs and the
// names say which documents the command will search, so that no others are read.
func inSpan(c *cli.Context, a *wtc.Archive, globs []string, names ...string) (*wtc.Archive, error) {
	if !slices.ContainsFunc([]string{"since", "until", "time-format", "time-field", "where"}, c.IsSet) {
		return a, nil
	}
	f, err := timeFilter(c)
	if err != nil {
		return nil, err
	}
	f.Globs, f.Names = globs, names
	return a.View(c.Context, f)
}

// toSearch gives the notices on the documents that a search will cover, and returns what inSpan does.
func toSearch(c *cli.Context, a *wtc.Archive, globs []string, names ...string) (*wtc.Archive, error) {
	if err := remarkOnDocuments(c, a, globs, names...); err != nil {
		return nil, err
	}
	return inSpan(c, a, globs, names...)
}
