package record

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/tidwall/gjson"
)

// Space is the characters that JSON counts as white space.
const Space = " \t\r\n"

// An Object is a line of JSONL that has been parsed. It reads JSON as Python does: NaN and Infinity are
// values, and the last of several members of one name counts. The zero value is ready for [Object.Parse].
type Object struct {
	line     []byte
	skeleton skeleton // the JSON that members were parsed from, so their offsets are in the skeleton
	members  []member
	values   []gjson.Result
}

type member struct {
	name  string
	value gjson.Result
}

// Parse starts on a line, which must not be blank, or says what is wrong with it.
func (o *Object) Parse(line []byte) error {
	o.skeleton.set(line)
	standard, err := o.skeleton.json, check(o.skeleton.json)
	if err != nil {
		// Each stand-in is as long as its word, so that offsets hold, and is neither a string nor a number.
		standard = replaceNonFinite(standard, func(size int) string { return "[" + strings.Repeat(" ", size-2) + "]" })
		err = check(standard)
	}
	if err != nil {
		return err
	} else if bytes.TrimLeft(line, Space)[0] != '{' {
		return errors.New("the line is not a JSON object")
	}
	o.line, o.members = line, appendMembers(o.members[:0], gjson.Parse(string(standard)))
	return nil
}

// check returns an error that says why a line is not standard JSON, or nil.
func check(line []byte) error {
	// gjson is the faster, but has no limit on depth, and does not say what is wrong.
	const shallow = 1000
	if bytes.Count(line, []byte{'['})+bytes.Count(line, []byte{'{'}) <= shallow && gjson.ValidBytes(line) {
		return nil
	} else if bytes.IndexByte(line, 0) >= 0 {
		return errors.New("the line is not JSON in UTF-8")
	} else if err := json.Unmarshal(line, new(json.RawMessage)); err != nil {
		return fmt.Errorf("the line is not JSON (%w)", err)
	}
	return nil
}

// replaceNonFinite returns a copy of some JSON in which each NaN, Infinity and -Infinity outside the
// strings has given way to what standIn returns for its length.
func replaceNonFinite(text []byte, standIn func(size int) string) []byte {
	out, inString := make([]byte, 0, len(text)), false
	for len(text) > 0 {
		size := 1
		for _, word := range [...]string{"NaN", "Infinity", "-Infinity"} {
			if !inString && bytes.HasPrefix(text, []byte(word)) {
				size = len(word)
			}
		}
		switch {
		case size > 1:
			out, text = append(out, standIn(size)...), text[size:]
			continue
		case text[0] == '"':
			inString = !inString
		case text[0] == '\\':
			size = min(2, len(text))
		}
		out, text = append(out, text[:size]...), text[size:]
	}
	return out
}

func appendMembers(dst []member, object gjson.Result) []member {
	object.ForEach(func(name, value gjson.Result) bool {
		dst = append(dst, member{name.Str, value})
		return true
	})
	return dst
}

// appendInObject appends the values at a path among an object's members. If no member has the whole path
// as its name, the path's dots lead into the members.
func appendInObject(dst []gjson.Result, members []member, path string) []gjson.Result {
	last := func(name string) (value gjson.Result) {
		for _, m := range members {
			if m.name == name {
				value = m.value
			}
		}
		return value
	}
	if value := last(path); value.Exists() {
		return append(dst, value)
	}
	for i, before := 0, len(dst); i < len(path) && len(dst) == before; i++ {
		if path[i] == '.' {
			dst = appendInValue(dst, last(path[:i]), path[i+1:])
		}
	}
	return dst
}

// appendInValue appends the values at a path inside an object or an array. In an array, the path's first
// step is an element's number, from 0, or # for every element.
func appendInValue(dst []gjson.Result, outer gjson.Result, path string) []gjson.Result {
	if outer.IsObject() {
		return appendInObject(dst, appendMembers(nil, outer), path)
	} else if !outer.IsArray() {
		return dst
	}
	step, rest, deeper := strings.Cut(path, ".")
	outer.ForEach(func(number, element gjson.Result) bool {
		switch {
		case step != "#" && step != strconv.Itoa(int(number.Num)):
		case deeper:
			dst = appendInValue(dst, element, rest)
		default:
			dst = append(dst, element)
		}
		return true
	})
	return dst
}

// bounds returns where a value starts and ends in the line.
func (o *Object) bounds(v gjson.Result) (start, end int) {
	return o.skeleton.inLine(v.Index), o.skeleton.inLine(v.Index+len(v.Raw)-1) + 1
}

// written returns a value as the line has it.
func (o *Object) written(v gjson.Result) []byte {
	start, end := o.bounds(v)
	return o.line[start:end]
}

// A Field is a string of a line. Its contents, as they were written, are line[Start:End].
type Field struct {
	Start, End int
	Path       int // the index of a path that leads to it
}

// Text returns the decoded text of one of the object's fields.
func (o *Object) Text(f Field) string {
	text, _ := appendDecoded(nil, o.line[f.Start:f.End])
	return string(text)
}

// AppendFields appends the strings that the paths lead to, in the order of the line. There must be at
// least one. A path may lead nowhere or to null, and to an array or an object only if another path goes on
// from there.
func (o *Object) AppendFields(dst []Field, paths []string) ([]Field, error) {
	before, missing := len(dst), error(nil)
	for i, path := range paths {
		o.values = appendInObject(o.values[:0], o.members, path)
		for _, v := range o.values {
			if v.Type == gjson.String {
				start, end := o.bounds(v)
				dst = append(dst, Field{start + 1, end - 1, i})
				continue
			}
			missing = fmt.Errorf("the field %q is %.20s, and not a string", path, o.written(v))
			entered := v.Type == gjson.JSON && slices.ContainsFunc(paths, func(other string) bool { return strings.HasPrefix(other, path+".") })
			if v.Type != gjson.Null && !entered {
				return dst, missing
			}
		}
	}
	if len(dst) == before && missing == nil {
		return dst, fmt.Errorf("the record has no field %s", quoted(paths))
	} else if len(dst) == before {
		return dst, missing
	}
	slices.SortStableFunc(dst[before:], func(a, b Field) int { return a.Start - b.Start })
	return dst, nil
}

func quoted(paths []string) string {
	all := make([]string, len(paths))
	for i, path := range paths {
		all[i] = strconv.Quote(path)
	}
	return strings.Join(all, " or ")
}

// ID returns the string or the number that a path leads to, or "" unless there is just one.
func (o *Object) ID(path string) string {
	o.values = appendInObject(o.values[:0], o.members, path)
	switch {
	case len(o.values) != 1:
		return ""
	case o.values[0].Type == gjson.Number:
		return strings.Clone(o.values[0].Raw)
	case o.values[0].Type == gjson.String:
		return gjson.ParseBytes(o.written(o.values[0])).Str
	default:
		return ""
	}
}
