package record

import (
	"strings"
	"testing"
)

func TestAnOffsetDecodesLittleOfALongLine(t *testing.T) {
	const raw, decoded = `caf\u00e9 \ud83d\ude00\n`, "café 😀\n"
	escapes, plain := strings.Repeat(raw, 500), strings.Repeat("x", 5000)
	line := []byte(`{"t":["` + escapes + `","","` + plain + strings.Repeat(`","a`, 500) + `","` + escapes + `"]}`)
	var o Object
	if err := o.Parse(line); err != nil {
		t.Fatal(err)
	}
	fields, err := o.AppendFields(nil, []string{"t.#"})
	if err != nil {
		t.Fatal(err)
	}
	text, data, _ := Split(nil, nil, nil, line, fields)
	offsets := NewOffsets(line, data, len(text))
	for at := range text {
		if from := offsets.markBefore(at).inText; at-from > markInterval+4 {
			t.Fatalf("byte %d of the text is decoded from byte %d", at, from)
		}
	}
	for n := 1; n <= 500; n++ {
		if got, want := offsets.InLine(len(text)-n*len(decoded)+len("café")), len(line)-len(`"]}`)-n*len(raw)+len(`caf\u00e9`); got != want {
			t.Fatalf("space %d from the end is put at %d, want %d", n, got, want)
		}
	}
}
