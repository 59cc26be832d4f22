package main

import (
	"os"

	"github.com/urfave/cli/v2"
)

// A style is the escape sequence that starts a colour. The colours are grep's.
type style string

const (
	styleMatch  style = "\x1b[01;31m"
	styleName   style = "\x1b[35m"
	styleNumber style = "\x1b[32m"
	styleMark   style = "\x1b[36m"
	styleNone   style = "\x1b[m"
)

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
	if err != nil {
		return err
	}
	o.color = mode == colorAlways || mode == colorAuto && o.terminal && os.Getenv("NO_COLOR") == "" && os.Getenv("TERM") != "dumb"
	return nil
}

func (o *output) style(s style) {
	if o.color {
		o.raw(string(s))
	}
}

// styled is [output.field] in a colour, if colours are on.
func (o *output) styled(s style, text string) {
	o.style(s)
	o.field(text)
	o.style(styleNone)
}
