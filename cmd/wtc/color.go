package main

import (
	"os"

	"github.com/urfave/cli/v2"
)

// A style is the escape sequence that starts a colour. They are grep's.
type style string

const (
	styleMatch  style = "\x1b[01;31m"
	styleName   style = "\x1b[35m"
	styleNumber style = "\x1b[32m"
	styleMark   style = "\x1b[36m"
	styleNone   style = "\x1b[m"
)

func colorChoices() []string { return []string{"auto", "always", "never"} }

func colorFlag() cli.Flag {
	return textFlag("color", "colour the output `WHEN`: auto (on a terminal, unless NO_COLOR is set), always or never", "colour")
}

// setColor obeys the colorFlag.
func (o *output) setColor(c *cli.Context) error {
	if _, err := choice(c, "color", colorChoices()...); err != nil {
		return err
	}
	when := c.String("color")
	o.color = when == "always" || when != "never" && o.terminal && os.Getenv("NO_COLOR") == "" && os.Getenv("TERM") != "dumb"
	return nil
}

func (o *output) style(s style) {
	if o.color {
		o.raw(string(s))
	}
}

// styled writes a field in a style.
func (o *output) styled(s style, text string) {
	o.style(s)
	o.field(text)
	o.style(styleNone)
}
