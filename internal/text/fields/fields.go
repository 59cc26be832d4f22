// Package fields finds the fields of a line of a log: the members of its JSON object, and its key=value pairs.
//
//	line                                          fields
//	{"level":"warn","http":{"status":503}}        level, http, http.status
//	10:02 WARN user=ann msg="retry status=503"    user, msg
//	10:02 stdout {"user":"ann"}                   user
package fields

import (
	"bytes"
	"iter"
	"strings"
	"unsafe"

	"github.com/tidwall/gjson"
)

// A Path names a field. Its dots may lead into nested objects and arrays, or be a part of the field's own name.
type Path struct {
	Name         string
	nested, flat string // for package gjson
}

// NewPath returns the path of a name.
func NewPath(name string) *Path {
	steps := strings.Split(name, ".")
	for i, step := range steps {
		steps[i] = gjson.Escape(step)
	}
	return &Path{name, strings.Join(steps, "."), gjson.Escape(name)}
}

// In returns the field's value in a line: a string's contents, or any other value as it is written. The result may
// share the line's memory.
func (p *Path) In(line []byte) (value string, found bool) {
	if !IsObject(line) {
		for key, value := range pairs(view(line)) {
			if key == p.Name {
				return unquoted(value), true
			}
		}
	}
	object := objectIn(line)
	member := gjson.Get(object, p.nested)
	if !member.Exists() && p.flat != p.nested {
		member = gjson.Get(object, p.flat)
	}
	return valueOf(member), member.Exists()
}

// All yields the names and values of a line's fields, other than the nested ones. They may share the line's memory.
func All(line []byte) iter.Seq2[string, string] {
	return func(yield func(name, value string) bool) {
		if !IsObject(line) {
			for key, value := range pairs(view(line)) {
				if !yield(key, unquoted(value)) {
					return
				}
			}
		}
		if object := objectIn(line); object != "" {
			gjson.Parse(object).ForEach(func(key, value gjson.Result) bool { return yield(key.Str, valueOf(value)) })
		}
	}
}

// IsObject reports whether a line starts as a JSON object does.
func IsObject(line []byte) bool { return len(line) > 0 && line[0] == '{' && opensObject(line) }

func opensObject(text []byte) bool {
	rest := bytes.TrimLeft(text[1:], " \t")
	return len(rest) > 0 && rest[0] == '"'
}

// objectIn returns a line from its first JSON object on, or "".
func objectIn(line []byte) string {
	for {
		at := bytes.IndexByte(line, '{')
		if at < 0 {
			return ""
		} else if opensObject(line[at:]) {
			return view(line[at:])
		}
		line = line[at+1:]
	}
}

func valueOf(member gjson.Result) string {
	if member.Type == gjson.String {
		return member.Str
	}
	return member.Raw
}

// view returns a line as a string, without the copy that would take as long as finding a field.
func view(line []byte) string { return unsafe.String(unsafe.SliceData(line), len(line)) }

func isKeyByte(b byte) bool {
	return 'a' <= b|0x20 && b|0x20 <= 'z' || '0' <= b && b <= '9' || b == '_' || b == '.' || b == '-' || b == '@' || b >= 0x80
}

// pairs yields a line's key=value pairs. A value in double quotes keeps them.
func pairs(line string) iter.Seq2[string, string] {
	return func(yield func(key, value string) bool) {
		for at := 0; ; {
			n := strings.IndexByte(line[at:], '=')
			if n < 0 {
				return
			}
			start, equals := at+n, at+n
			for start > at && isKeyByte(line[start-1]) {
				start--
			}
			at = equals + 1
			if start == equals || start > 0 && strings.IndexByte(" \t,;|[({", line[start-1]) < 0 { // as in a URL's query
				continue
			}
			value := firstValue(line[at:])
			at += len(value)
			if !yield(line[start:equals], value) {
				return
			}
		}
	}
}

// firstValue returns the value with which a text starts. Unless it is in quotes, it ends at white space, at the next pair
// of a list, or at a bracket that it did not open.
func firstValue(text string) string {
	if strings.HasPrefix(text, `"`) {
		for i := 1; i < len(text); i++ {
			switch text[i] {
			case '"':
				return text[:i+1]
			case '\\':
				i++
			}
		}
	}
	depth := 0
	for i := range len(text) {
		switch text[i] {
		case ' ', '\t', '\r', '\n':
			return text[:i]
		case '[', '(', '{':
			depth++
		case ']', ')', '}':
			if depth--; depth < 0 {
				return text[:i]
			}
		case ',', ';', '|':
			if depth == 0 && endsValue(text[i+1:]) {
				return text[:i]
			}
		}
	}
	return text
}

// endsValue reports whether what follows a comma shows that the comma is no part of a value.
func endsValue(rest string) bool {
	n := 0
	for n < len(rest) && isKeyByte(rest[n]) {
		n++
	}
	return rest == "" || rest[0] <= ' ' || n > 0 && n < len(rest) && rest[n] == '='
}

// unquoted takes the quotes off a value, and decodes its escapes if they are all JSON's.
func unquoted(value string) string {
	if len(value) < 2 || value[0] != '"' || value[len(value)-1] != '"' {
		return value
	} else if strings.Contains(value, `\`) && gjson.Valid(value) {
		return gjson.Parse(value).Str
	}
	return value[1 : len(value)-1]
}
