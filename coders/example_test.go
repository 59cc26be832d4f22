package coders_test

import (
	"fmt"

	"github.com/wtc/wtc/coders"
)

// There are more items than byte values, so the rarest get two bytes.
func Example() {
	freqs := make([]uint32, 300)
	for i := range freqs {
		freqs[i] = uint32(1000 - i)
	}
	code, symbols := coders.Plain{}.Assign(freqs)

	coded := code.Append(nil, int(symbols[7]))
	coded = code.Append(coded, int(symbols[256]))
	fmt.Printf("% x\n", coded)
	fmt.Println(code.Decode(coded[1:]))
	// Output:
	// 07 ff 01
	// 256 2
}
