package terminal

import "testing"

func TestEscape(t *testing.T) {
	const text = "a\x1b[2J\u009b\xff\t\r\n\ré"
	if got, want := Escape(text, true), `a\x1b[2J\u009b\xff`+"\t\r\n"+`\x0dé`; got != want {
		t.Errorf("as text: got %q, want %q", got, want)
	}
	if got, want := Escape(text, false), `a\x1b[2J\u009b\xff\x09\x0d\x0a\x0dé`; got != want {
		t.Errorf("as a name: got %q, want %q", got, want)
	}
}
