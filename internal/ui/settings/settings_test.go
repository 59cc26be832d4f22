package settings

import (
	"reflect"
	"strings"
	"testing"

	"github.com/wtc/wtc"
)

func TestEachProgramHasItsOwnSettings(t *testing.T) {
	for program, want := range map[Program]string{
		Command: "fixed-strings extended-regexp ignore-case ignore-accents exact errors cost word-errors slop any-order stopwords join-hyphens within glob scan",
		Server:  "syntax ignore-case ignore-accents exact errors word-errors slop any-order stopwords join-hyphens within glob",
		Beam:    "fixed-strings ignore-case ignore-accents errors",
	} {
		var names []string
		for s := range Of(program, All) {
			names = append(names, s.Name)
			if program == Server && s.ReadsFile {
				t.Errorf("with %s, a client could have the server read a file", s.Name)
			}
		}
		if got := strings.Join(names, " "); got != want {
			t.Errorf("program %d has %s, want %s", program, got, want)
		}
	}
}

func TestTheCommandCanSetEveryFieldOfAQuery(t *testing.T) {
	texts := map[string]string{"cost": "1,2,3", "stopwords": "en", "within": "line", "glob": "*.txt", "scan": "filter"}
	q := wtc.Query{Text: "sea"}
	for s := range Of(Command, All) {
		switch {
		case s.Switch != nil:
			s.Switch(&q)
		case s.Number != nil:
			s.Number(&q, 1)
		default:
			if err := s.Text(&q, texts[s.Name]); err != nil {
				t.Fatal(err)
			}
		}
	}
	for field, value := range reflect.ValueOf(q).Fields() {
		if field.IsExported() && value.IsZero() {
			t.Errorf("no setting sets Query.%s", field.Name)
		}
	}
}
