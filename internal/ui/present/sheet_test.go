package present

import "testing"

func TestNoCellIsAFormula(t *testing.T) {
	for _, sign := range "=+-@＝＋－＠" {
		for _, text := range []string{string(sign) + "A1", " " + string(sign)} {
			if got := cell(text); got != "'"+text {
				t.Errorf("%q becomes %q", text, got)
			}
		}
		if text := "a" + string(sign); cell(text) != text {
			t.Errorf("%q becomes %q", text, cell(text))
		}
	}
}
