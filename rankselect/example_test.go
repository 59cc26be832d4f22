package rankselect_test

import (
	"context"
	"fmt"
	"log"

	"github.com/wtc/wtc/rankselect"
)

func Example() {
	data := []byte("banana")
	dir, err := rankselect.BuildDirectory(context.Background(), data, 4, 1)
	if err != nil {
		log.Fatal(err)
	}
	s, err := rankselect.New(data, dir, nil)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(s.Rank('a', 4), s.Select('a', 2), s.Select('a', 3))
	// Output: 2 5 -1
}

func ExampleByteSet_Mask() {
	var vowels rankselect.ByteSet
	for _, b := range []byte("aeiou") {
		vowels.Add(b)
	}
	mask := vowels.Mask(nil, []byte("wavelet"))
	fmt.Println(rankselect.AppendBits(nil, mask, 0))
	// Output: [1 3 5]
}
