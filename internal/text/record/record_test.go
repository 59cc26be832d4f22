package record

import (
	"bytes"
	"encoding/json"
	"math/rand/v2"
	"strings"
	"testing"
	"unicode/utf8"
)

const before, after = `{"a":"\"x\"", "b\"" : "`, `" }` + "\r\n"

func split(raw string) (line, text, data []byte) {
	line = []byte(before + raw + after)
	text, data, _ = Split(nil, nil, nil, line, []Field{{Start: len(before), End: len(before) + len(raw)}})
	return line, text, data
}

func FuzzSplit(f *testing.F) {
	pieces := strings.Fields(`a é 😀 / < \/ \\ \" \n \b \u0008 \u001B \u001b \u00e9 \u00E9 \u0041 \u003c \u007f \u2028 \ud83d \ude00 \ud83d\ude00 \ufffd` + " \xff \x7f")
	rng := rand.New(rand.NewPCG(1, 2))
	for range 500 {
		var raw string
		for range rng.IntN(5) {
			raw += pieces[rng.IntN(len(pieces))]
		}
		f.Add(raw)
	}
	f.Fuzz(func(t *testing.T, raw string) {
		var want string
		if json.Unmarshal([]byte(`"`+raw+`"`), &want) != nil {
			t.Skip()
		}
		line, text, data := split(raw)
		if utf8.ValidString(raw) && string(text) != want || !bytes.Equal(Join(nil, text, data), line) || string(Fields(data)) != `{"a":"\"x\""}` {
			t.Fatalf("%s has the text %q and the fields %s, and comes back as %s", line, text, Fields(data), Join(nil, text, data))
		}
		for at := range string(text) {
			if _, rest, _ := split(string(line[NewOffsets(line, data, len(text)).InLine(at) : len(line)-len(after)])); !bytes.Equal(rest, text[at:]) {
				t.Fatalf("in %s, byte %d of the text is put at %d", line, at, NewOffsets(line, data, len(text)).InLine(at))
			}
		}
	})
}

func TestUsualWritersCostNoCopy(t *testing.T) {
	for _, raw := range []string{
		`é \"a/b\"\n\t\\ <\u001b\b`, `\u00e9\ud83d\ude00\u2028\u007f <a/b>`, `\u00E9\u001B`, `\u00e9 a\/b`, `é \u003cb\u003e \u0026 \u2028 \u0008`,
	} {
		if _, _, data := split(raw); len(data) != 3+len(before)+len(after) {
			t.Errorf("%s has the data %q", raw, data)
		}
	}
}

func TestFields(t *testing.T) {
	for line, want := range map[string]string{
		`{"t":"|"}`: `{}`, `{"t":"|","a":1}`: `{"a":1}`, "\ufeff\n {\"a\":1,\"t\":\"|\",\"b\":\"\xff\"}\n\n": "{\"a\":1,\"b\":\"\ufffd\"}",
		`{"a":{"b":[],"\\":"|"},"c":2}`: `{"a":{"b":[]},"c":2}`,
	} {
		at := strings.IndexByte(line, '|')
		if _, data, _ := Split(nil, nil, nil, []byte(line), []Field{{Start: at, End: at + 1}}); string(Fields(data)) != want {
			t.Errorf("%s has the fields %s, want %s", line, Fields(data), want)
		}
	}
}

func TestPaths(t *testing.T) {
	const chat = `{"m":[{"c":"a\u00e9"},{"c":null},{"c":[{"t":"b"}]},{"c":"\u0063"}],"k":1}`
	for _, c := range []struct{ line, paths, text, fields string }{
		{`{"q":"x y","n":1,"a":"z"}`, "a q", "x y|z", `{"n":1}`},
		{`{"q":"","a":"z"}`, "q a q missing", "|z", `{}`},
		{chat, "m.0.c", "aé", `{"m":[{},{"c":null},{"c":[{"t":"b"}]},{"c":"\u0063"}],"k":1}`},
		{chat, "m.#.c m.#.c.#.t", "aé|b|c", `{"m":[{},{"c":null},{"c":[{}]},{}],"k":1}`},
		{`{"tags":["a", "b" ,"c"],"x":[["d"]]}`, "tags.# x.0.0", "a|b|c|d", `{"tags":[],"x":[[]]}`},
		{`{"t":"old","t":"new"}`, "t", "new", `{"t":"old"}`},
		{`{"a":{"t":"old"},"a":{"t":"new"}}`, "a.t", "new", `{"a":{"t":"old"},"a":{}}`},
		{`{"a":{"b":"inner"},"a.b":"whole"}`, "a.b", "whole", `{"a":{"b":"inner"}}`},
		{` {"s":[NaN,-Infinity],"t":"NaN\"","u":Infinity}`, "t", `NaN"`, `{"s":[null,null],"u":null}`},
		{chat, "m.#.c", `the field "m.#.c" is [{"t":"b"}], and not a string`, ""},
		{chat, "m.4.c m.c", `the record has no field "m.4.c" or "m.c"`, ""},
		{`{"t":NaN}`, "t", `the field "t" is NaN, and not a string`, ""},
	} {
		var o Object
		line := []byte(c.line)
		if err := o.Parse(line); err != nil {
			t.Fatal(err)
		}
		fields, err := o.AppendFields(nil, strings.Fields(c.paths))
		if err != nil {
			if err.Error() != c.text {
				t.Errorf("%s in %s gives the error %v", c.paths, line, err)
			}
			continue
		}
		text, data, fences := Split(nil, nil, nil, line, fields)
		shown := bytes.Clone(text)
		for _, at := range fences {
			shown[at] = '|'
		}
		if string(shown) != c.text || !bytes.Equal(Join(nil, text, data), line) || string(Fields(data)) != c.fields {
			t.Errorf("%s in %s has the text %q and the fields %s, and comes back as %s", c.paths, line, shown, Fields(data), Join(nil, text, data))
		}
		for at, char := range string(shown) {
			if b := line[NewOffsets(line, data, len(text)).InLine(at)]; rune(b) != char && b != '\\' && (b != '"' || char != '|') {
				t.Errorf("in %s, %c is put at %c", line, char, b)
			}
		}
	}
}

// Long strings are emptied before the JSON library sees a line, which must change no verdict and no value.
func TestLongStringsAreReadAsShortOnesAre(t *testing.T) {
	long := strings.Repeat("long ", 7)
	pieces := []string{long, long, long, "é", `\"`, `\\`, `\n`, `\u00e9`, "{[", "/", `\x`, `\u00g9`, `\u00`, "\t", `"`, `\`}
	rng := rand.New(rand.NewPCG(1, 2))
	draw := func() (raw string) {
		for range rng.IntN(4) {
			raw += pieces[rng.IntN(len(pieces))]
		}
		return raw
	}
	var o Object
	valid := 0
	for range 3000 {
		line := `{"other":["` + draw() + `"], "` + long + `" : "` + draw() + `","id":"` + draw() + `"}`
		var want struct {
			Text string `json:"long long long long long long long "`
			ID   string
		}
		err, wantErr := o.Parse([]byte(line)), json.Unmarshal([]byte(line), &want)
		if (err == nil) != (wantErr == nil) {
			t.Fatalf("%s: got %v, want %v", line, err, wantErr)
		} else if err != nil {
			continue
		}
		valid++
		fields, err := o.AppendFields(nil, []string{long})
		if err != nil || o.Text(fields[0]) != want.Text || o.ID("id") != want.ID {
			t.Fatalf("%s has the fields %v and the id %q (%v)", line, fields, o.ID("id"), err)
		}
	}
	if valid < 300 {
		t.Errorf("only %d lines were valid", valid)
	}
}
