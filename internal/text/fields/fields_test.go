package fields

import (
	"strings"
	"testing"
)

func TestTheFieldsOfALine(t *testing.T) {
	for line, want := range map[string]string{
		`{"a":"x\ny","b":1.50,"c":{"d":[1]},"e":null,"f":"g=1"}`: "a:x\ny b:1.50 c:{\"d\":[1]} e:null f:g=1",
		`10:02 a=1 msg="retry b=\"2\"" path=/x?q=1 c=`:           `a:1 msg:retry b="2" path:/x?q=1 c:`,
		`GET /x?q=1&r=2 (uid=0) [a=[1], b=2,c=3,4;d=5`:           "uid:0 a:[1] b:2 c:3,4 d:5",
		`x {y} a=1 { "b": true}`:                                 "a:1 b:true",
		`a="open == =b` + "\r":                                   `a:"open`,
		``:                                                       "",
	} {
		var got []string
		for name, value := range All([]byte(line)) {
			if again, found := NewPath(name).In([]byte(line)); !found || again != value {
				t.Errorf("%s: %s is both %q and %q", line, name, value, again)
			}
			got = append(got, name+":"+value)
		}
		if strings.Join(got, " ") != want {
			t.Errorf("%s has %q, want %s", line, got, want)
		}
	}
}

func TestPaths(t *testing.T) {
	const line = `{"http":{"status":503},"log.level":"warn","tags":["a","b"],"@timestamp":1,"a*":2}`
	for name, want := range map[string]string{"http.status": "503", "log.level": "warn", "tags.1": "b", "@timestamp": "1", "a*": "2", "h*": "", "status": ""} {
		if got, found := NewPath(name).In([]byte(line)); got != want || found != (want != "") {
			t.Errorf("%s is %q, want %q", name, got, want)
		}
	}
}
