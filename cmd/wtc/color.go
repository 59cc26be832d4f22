package main

import (
	"os"

	"github.com/urfave/cli/v2"

	"github.com/wtc/wtc/internal/lines/printer"
)

// grepColors are the colours of GNU grep.
var grepColors = printer.Palette{Name: "\x1b[35m", Line: "\x1b[32m", Match: "\x1b[01;31m", Separator: "\x1b[36m", Reset: "\x1b[m"}

// A colorMode says when the output is coloured.
type colorMode uint8

const (
	colorAuto colorMode = iota
	colorAlways
	colorNever
)

func colorModes() []choice[colorMode] {
	return []choice[colorMode]{{"auto", colorAuto}, {"always", colorAlways}, {"never", colorNever}}
}

// colorFlag returns --color. As in grep, it may be spelt --colour, and given without a value.
func colorFlag() cli.Flag {
	flag := choiceFlag("color", "colour the output `WHEN`: auto (on a terminal, unless NO_COLOR is set), always or never", colorModes())
	flag.Aliases, flag.bare = []string{"colour"}, "auto"
	return flag
}

// setColor turns colours on or off, as --color asks.
func (o *output) setColor(c *cli.Context) error {
	mode, err := chosen(c, "color", colorModes(), colorAuto)
	if mode == colorAlways || mode == colorAuto && o.Terminal && os.Getenv("NO_COLOR") == "" && os.Getenv("TERM") != "dumb" {
		o.Colors = grepColors
	}
	return err
}
