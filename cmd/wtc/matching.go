package main

import (
	"cmp"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/wtc/wtc"
	"github.com/wtc/wtc/internal/ui/settings"
	"github.com/wtc/wtc/internal/words/query"
)

// matchingFlags returns the flags of a command that takes a query: the command's own,
// followed by those that say how a query matches.
func matchingFlags(own ...cli.Flag) []cli.Flag {
	explain := switchFlag("explain", "also print the words matched, their codewords and the plan, on standard error")
	return readingFlags(slices.Concat(withSettings(own, settings.All), timeFlags(), []cli.Flag{explain, jsonFlag()})...)
}

// withSettings adds a flag for each of a query's settings in some groups. To give a setting other help than the
// table's, a command lists the flag among its own.
func withSettings(own []cli.Flag, groups settings.Group) []cli.Flag {
	flags := own
	for s := range settings.Of(settings.Command, groups) {
		if !slices.ContainsFunc(own, func(f cli.Flag) bool { return longName(f) == s.Name }) {
			flags = append(flags, settingFlag(s))
		}
	}
	return flags
}

func settingFlag(s *settings.Setting) cli.Flag {
	letter := strings.Fields(s.Letter) // one or none
	switch {
	case s.Switch != nil:
		return switchFlag(s.Name, s.Help, letter...)
	case s.Repeats:
		return listFlag(s.Name, s.Help, letter...)
	case s.ReadsFile:
		return pathFlag(s.Name, s.Help, letter...)
	case s.Choices != nil:
		return &enumFlag{StringFlag: cli.StringFlag{Name: s.Name, Aliases: letter, Usage: s.Help}, choices: s.Choices}
	default:
		return textFlag(s.Name, s.Help, letter...)
	}
}

// matchingOf returns a query with the settings that the command's flags give, and no text yet.
func matchingOf(c *cli.Context) (q wtc.Query, _ error) {
	for s := range settings.Of(settings.Command, settings.All) {
		if !c.IsSet(s.Name) {
			continue
		} else if err := applySetting(c, s, &q); err != nil {
			return q, err
		}
	}
	if len(q.Stopwords) > 0 {
		remark(c, query.StopwordsNotice(q.Stopwords, c.Command.Name == "words" || c.Command.Name == "keywords"))
	}
	return q, exclusive(c, "fixed-strings", "extended-regexp")
}

func applySetting(c *cli.Context, s *settings.Setting, q *wtc.Query) (err error) {
	switch {
	case s.Switch != nil:
		if c.Bool(s.Name) {
			s.Switch(q)
		}
	case s.Number != nil:
		var n int
		n, err = number(c, s.Name, 0, 0)
		s.Number(q, n)
	case s.Repeats:
		for _, text := range c.StringSlice(s.Name) {
			err = cmp.Or(err, s.Text(q, text))
		}
	case s.Choices != nil && !slices.Contains(s.Choices, c.String(s.Name)):
		err = notAChoice(s.Name, c.String(s.Name), s.Choices)
	default:
		err = s.Text(q, c.String(s.Name))
	}
	return err
}

// textNotice returns the notice on a text, as a query with the settings of q. It leaves out the notice on the stop
// list, which matchingOf has given.
func textNotice(q wtc.Query, text string) string {
	q.Text, q.Stopwords = text, nil
	return q.Notice()
}
