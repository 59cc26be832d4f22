package where

import (
	"cmp"
	"fmt"
	"math/big"
	"slices"
	"strconv"
	"strings"
	"sync/atomic"

	"github.com/wtc/wtc/internal/lines/regex"
	"github.com/wtc/wtc/internal/text/logtime"
)

// A condition is FIELD OP VALUE.
type condition struct {
	*field
	op    string
	value string
	// What else the value is, if anything.
	isNumber bool
	number   float64
	stamp    logtime.Stamp
	pattern  *regex.Regex // for ~ and !~
	// misfit is a value that was put in order with a number, although it is none.
	misfit atomic.Pointer[string]
}

// operators has each before any that it starts with.
var operators = []string{"!=", "!~", "<=", ">=", "==", "=", "<", ">", "~"}

func (f *Filter) parseCondition(text string) (*condition, error) {
	at := max(strings.IndexAny(text, "!<>=~"), 0)
	name := strings.TrimSpace(text[:at])
	i := slices.IndexFunc(operators, func(op string) bool { return strings.HasPrefix(text[at:], op) })
	if name == "" || i < 0 {
		return nil, fmt.Errorf("the condition %q is invalid; give a field, one of = != < <= > >= ~ !~, and a value, as in 'status>=500'", text)
	}
	c := &condition{field: f.fieldNamed(name), op: operators[i], value: strings.TrimSpace(text[at+len(operators[i]):])}
	if c.op == "==" {
		c.op = "="
	}
	if strings.HasSuffix(c.op, "~") {
		var err error
		c.pattern, err = regex.Compile([]string{c.value}, regex.Options{Multiline: true})
		return c, err
	}
	if n := len(c.value); n >= 2 && c.value[0] == '"' && c.value[n-1] == '"' { // as a log has a value with spaces
		c.value = c.value[1 : n-1]
	}
	if c.number, c.isNumber = numberOf(c.value); !c.isNumber {
		c.stamp = logtime.ParseISO(c.value, false)
	}
	return c, nil
}

// numberOf reads a decimal number, such as -1.5e3.
func numberOf(text string) (_ float64, ok bool) {
	for i := range len(text) {
		if b := text[i]; (b < '0' || b > '9') && b != '.' && b != '-' && b != '+' && b|0x20 != 'e' {
			return 0, false
		}
	}
	n, err := strconv.ParseFloat(text, 64)
	return n, err == nil
}

// compare compares a field's value with the condition's: two numbers as numbers, two times as times, and all else as text.
func (c *condition) compare(value string, clock func() *logtime.Clock) int {
	const exactDigits = 15 // of a float64; an id may have more
	if c.isNumber {
		switch n, ok := numberOf(value); {
		case ok && n == c.number && n != 0 && max(len(value), len(c.value)) > exactDigits:
			a, _ := new(big.Rat).SetString(value)
			b, _ := new(big.Rat).SetString(c.value)
			if a != nil && b != nil {
				return a.Cmp(b)
			}
		case ok:
			return cmp.Compare(n, c.number)
		case c.op != "=" && c.op != "!=" && c.misfit.Load() == nil:
			c.misfit.Store(new(strings.Clone(value)))
		}
	} else if c.stamp.IsTime() {
		stamp := logtime.ParseISO(value, false)
		if !stamp.IsTime() {
			stamp = logtime.InValue(value)
		}
		if stamp.IsTime() {
			return cmp.Compare(clock().Instant(stamp), clock().Instant(c.stamp))
		}
	}
	return strings.Compare(value, c.value)
}

// holds reports whether the result of compare meets the condition.
func (c *condition) holds(order int) bool {
	switch c.op {
	case "=":
		return order == 0
	case "!=":
		return order != 0
	case "<":
		return order < 0
	case "<=":
		return order <= 0
	case ">":
		return order > 0
	default:
		return order >= 0
	}
}

// implied returns a pattern that matches in every line whose own field meets the condition, or nil. A line has such a
// value's letters and digits as they are, unless it writes them as escapes.
func (c *condition) implied() *regex.Regex {
	if c.op != "=" || c.isNumber || c.stamp.IsTime() || c.kind != inLine && c.kind != group {
		return nil
	}
	runs := strings.FieldsFunc(c.value, func(r rune) bool { return (r|0x20 < 'a' || r|0x20 > 'z') && (r < '0' || r > '9') })
	if len(runs) == 0 {
		return nil
	}
	longest := slices.MaxFunc(runs, func(a, b string) int { return len(a) - len(b) })
	re, _ := regex.Compile([]string{longest[:min(len(longest), 200)], `\u00`}, regex.Options{Fixed: true}) // any strings are valid
	return re
}
