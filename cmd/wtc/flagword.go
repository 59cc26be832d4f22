package main

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/urfave/cli/v2"
)

// A setting is one use of a flag on the command line. A switch alone has the value "true".
type setting struct {
	flag  cli.Flag
	value string
}

// isFlag reports whether a word starts with a dash. A dash alone is an argument.
func isFlag(word string) bool { return len(word) > 1 && word[0] == '-' }

// readFlagWord reads words[0], which is one long flag or a run of short ones. It
// returns their settings, and the number of words used: 2 if the next word is a value.
func readFlagWord(words []string, known []cli.Flag) (settings []setting, used int, err error) {
	if strings.HasPrefix(words[0], "--") {
		return readLongFlag(words, known)
	}
	for letters := words[0][1:]; letters != ""; letters = letters[1:] {
		letter, _ := utf8.DecodeRuneInString(letters)
		typed, rest := "-"+string(letter), letters[1:]
		flag := findFlag(known, typed)
		var last setting
		switch {
		case flag == nil && '1' <= letter && letter <= '9' && findFlag(known, "--level") != nil: // -9, as gzip has it
			settings = append(settings, setting{findFlag(known, "--level"), string(letter)})
			continue
		case flag == nil:
			return settings, 0, unknownFlagError{typed, letters}
		case len(rest) > 1 && rest[0] == '=': // -k=1
			last, used = setting{flag, rest[1:]}, 1
		case isSwitch(flag):
			settings = append(settings, setting{flag, "true"})
			continue
		case rest != "": // -k1
			last, used = setting{flag, rest}, 1
		case len(words) > 1: // -k 1
			last, used = setting{flag, words[1]}, 2
		default:
			return settings, 0, missingValueError{typed, flag}
		}
		return append(settings, last), used, last.check()
	}
	return settings, 1, nil
}

func readLongFlag(words []string, known []cli.Flag) (settings []setting, used int, err error) {
	typed, value, attached := strings.Cut(words[0], "=")
	if typed == "--" || strings.HasPrefix(typed, "---") {
		return nil, 0, fmt.Errorf("bad flag syntax: %s", words[0])
	}
	flag := findFlag(known, typed)
	used = 1
	switch {
	case flag == nil:
		return nil, 0, unknownFlagError{typed: typed}
	case attached:
	case isSwitch(flag):
		value = "true"
	case bareValue(flag) != "" && (len(words) == 1 || !slices.Contains(choicesOf(flag), words[1])):
		value = bareValue(flag)
	case len(words) > 1:
		value, used = words[1], 2
	default:
		return nil, 0, missingValueError{typed, flag}
	}
	s := setting{flag, value}
	return []setting{s}, used, s.check()
}

// check refuses a switch's value that is neither true nor false. The values of other
// flags are checked by the command that reads them.
func (s setting) check() error {
	if !isSwitch(s.flag) {
		return nil
	}
	if _, err := strconv.ParseBool(s.value); err != nil {
		return fmt.Errorf("invalid argument %q for %q flag: %w", s.value, spelling(s.flag), err)
	}
	return nil
}

// An unknownFlagError is a flag that the command does not have.
type unknownFlagError struct {
	typed   string // with its dashes
	letters string // of a short flag: its letter and the rest of its word
}

func (e unknownFlagError) Error() string { return "unknown flag " + e.typed }

// detailed returns the message that wtc help and wtc completion give for the flag. For a short flag, it also shows
// the run of letters from that flag on.
func (e unknownFlagError) detailed() string {
	if e.letters == "" {
		return "unknown flag: " + e.typed
	}
	return fmt.Sprintf("unknown shorthand flag: '%s' in -%s", e.typed[1:], e.letters)
}

// A missingValueError is a flag that takes a value, with no word after it.
type missingValueError struct {
	typed string // with its dashes
	flag  cli.Flag
}

func (e missingValueError) Error() string { return e.typed + " needs a value" }
