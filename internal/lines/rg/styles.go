package rg

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/wtc/wtc/internal/lines/printer"
)

// Styles say how each part of coloured output looks. The highlight is for a selected line outside its matches.
type Styles struct{ path, line, column, match, highlight style }

// UsualStyles returns the styles that ripgrep starts from.
func UsualStyles() Styles {
	return Styles{path: style{fg: "magenta"}, line: style{fg: "green"}, match: style{fg: "red", bold: true}}
}

type style struct {
	fg, bg                           color
	bold, intense, italic, underline bool
}

// A color is one of colorNames, or the end of an escape sequence that gives a colour by its numbers, or empty.
type color string

// colorNames are in the order of the terminal's numbers for them.
var colorNames = []color{"black", "red", "green", "yellow", "blue", "magenta", "cyan", "white"}

const reset = "\x1b[0m"

// Set applies a value of --colors, such as match:fg:blue, line:style:bold or path:none.
func (s *Styles) Set(spec string) (err error) {
	fields := strings.Split(spec, ":")
	if len(fields) < 2 || len(fields) > 3 {
		return errors.New("write PART:fg:COLOR, PART:bg:COLOR, PART:style:STYLE or PART:none")
	}
	part := map[string]*style{"path": &s.path, "line": &s.line, "column": &s.column, "match": &s.match, "highlight": &s.highlight}[strings.ToLower(fields[0])]
	if part == nil {
		return errors.New("the parts are path, line, column, match and highlight")
	}
	value := strings.Join(fields[2:], "")
	switch strings.ToLower(fields[1]) {
	case "none":
		*part = style{}
	case "fg":
		part.fg, err = parseColor(value)
	case "bg":
		part.bg, err = parseColor(value)
	case "style":
		name, off := strings.CutPrefix(strings.ToLower(value), "no")
		setting := map[string]*bool{"bold": &part.bold, "intense": &part.intense, "italic": &part.italic, "underline": &part.underline}[name]
		if setting == nil {
			return errors.New("the styles are bold, intense, italic and underline, and the same after no, as in nobold")
		}
		*setting = !off
	default:
		return errors.New("after the part comes fg, bg, style or none")
	}
	return err
}

// parseColor reads a colour's name, its number among 256, or its amounts of red, green and blue.
func parseColor(text string) (color, error) {
	if name := color(strings.ToLower(text)); slices.Contains(colorNames, name) {
		return name, nil
	}
	numbers := strings.Split(text, ",")
	code, valid := map[int]string{1: "5", 3: "2"}[len(numbers)]
	for _, number := range numbers {
		base := 10
		if digits, isHex := strings.CutPrefix(number, "0x"); isHex {
			number, base = digits, 16
		}
		n, err := strconv.ParseUint(strings.TrimPrefix(number, "+"), base, 8)
		code, valid = fmt.Sprintf("%s;%d", code, n), valid && err == nil
	}
	if !valid {
		return "", errors.New("a colour is black, red, green, yellow, blue, magenta, cyan, white, a number up to 255, or three such numbers with commas")
	}
	return color(code), nil
}

// sequence returns the escape sequences that end any other style and start this one.
func (s style) sequence() string {
	text := reset
	if s.bold {
		text += "\x1b[1m"
	}
	if s.italic {
		text += "\x1b[3m"
	}
	if s.underline {
		text += "\x1b[4m"
	}
	return text + s.fg.sequence('3', s.intense) + s.bg.sequence('4', s.intense)
}

// sequence returns the escape sequence that gives the colour to a layer: '3' is the text, and '4' its background.
func (c color) sequence(layer byte, intense bool) string {
	switch n := slices.Index(colorNames, c); {
	case c == "":
		return ""
	case n < 0:
		return fmt.Sprintf("\x1b[%c8;%sm", layer, c)
	case intense:
		return fmt.Sprintf("\x1b[%c8;5;%dm", layer, len(colorNames)+n)
	default:
		return fmt.Sprintf("\x1b[%c%dm", layer, n)
	}
}

func (s *Styles) palette() printer.Palette {
	return printer.Palette{
		Name: s.path.sequence(), Line: s.line.sequence(), Match: s.match.sequence(), Offset: s.column.sequence(), Reset: reset, JoinsMatches: true,
	}
}
