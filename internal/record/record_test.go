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
	text, data = Split(nil, nil, line, len(before), len(before)+len(raw))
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
			if _, rest, _ := split(string(line[Offset(line, data, at) : len(line)-len(after)])); !bytes.Equal(rest, text[at:]) {
				t.Fatalf("in %s, byte %d of the text is put at %d", line, at, Offset(line, data, at))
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
		if _, data := Split(nil, nil, []byte(line), at, at+1); string(Fields(data)) != want {
			t.Errorf("%s has the fields %s, want %s", line, Fields(data), want)
		}
	}
}
