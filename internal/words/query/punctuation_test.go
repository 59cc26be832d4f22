package query

import (
	"strings"
	"testing"

	"github.com/wtc/wtc/internal/words/pattern"
)

func TestOnlySurprisingSignsGetANotice(t *testing.T) {
	for syntax, notices := range map[pattern.Syntax]map[string]string{
		pattern.Wildcards: {
			"don't": "", "well-known": "", `"Go, then!" he said.`: "", "wind* *ness": "", "¿Qué?": "", "灯台。海": "", "a — b": "", "(aside)": "", "==": "",
			"err == nil": "==", "sea|ocean": "a|b", `sea\|ocean`: "a|b", "^error": "^", "wom?n": "any one character", "as * as": "* alone",
			"C++": "++", "a.b": ".", "snake_case": "_", "$5": "$",
		},
		pattern.Fixed:  {"wind*": "*", "a b": ""},
		pattern.Regexp: {"gr(a|e)y": "", "a|b": "", "(a|b) c": "", "on disk|on net": "not between phrases", "a == b": "=="},
	} {
		for text, want := range notices {
			if got := Notice(text, syntax, false); !strings.Contains(got, want) || (got == "") != (want == "") {
				t.Errorf("%q in syntax %d has the notice %q", text, syntax, got)
			}
		}
	}
	if got := Notice("err == nil", pattern.Fixed, true); got != "" {
		t.Errorf("an exact query has the notice %q", got)
	}
}
