package list

import (
	"slices"
	"strings"
	"testing"
)

func TestListsAsPeopleSaveThem(t *testing.T) {
	for _, text := range []string{
		"é\n\nb\n", "\ufeffé\r\n\r\nb", "é\r\rb\r", "\xff\xfe\xe9\x00\n\x00\n\x00b\x00", "\xfe\xff\x00\xe9\x00\r\x00\n\x00\n\x00b",
	} {
		var got []string
		for lines := Scanner(strings.NewReader(text)); lines.Scan(); {
			got = append(got, lines.Text())
		}
		if !slices.Equal(got, []string{"é", "", "b"}) {
			t.Errorf("%q is read as %q", text, got)
		}
	}
	if CheckEncoding("café") != nil || CheckEncoding("caf\xe9") == nil || CheckEncoding("a\x00") == nil {
		t.Error("only UTF-8 should pass")
	}
}
