package ingest

import (
	"strings"
	"testing"
)

// A pipe gives a long line in small pieces. The bytes that have been searched are overwritten here with line ends,
// which would be found if they were searched again.
func TestALongLineIsSearchedOnce(t *testing.T) {
	r := newBlockReader(recordFields{}, source{r: strings.NewReader("")})
	var data []byte
	for range 100 {
		data = append([]byte(strings.Repeat("\n", len(data))), "a piece"...)
		if n, _, _ := r.split(data, false); n != 0 {
			t.Fatalf("after %d bytes, it looks at earlier ones again", len(data))
		}
	}
	if n, _, _ := r.split(append(data, "end\nnext"...), false); n != len(data)+len("end\n") {
		t.Errorf("the line ends at %d, want %d", n, len(data)+len("end\n"))
	}
}
