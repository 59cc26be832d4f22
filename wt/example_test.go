package wt_test

import (
	"context"
	"fmt"
	"log"

	"github.com/wtc/wtc/coders"
	"github.com/wtc/wtc/wt"
)

func Example() {
	// With so few words every codeword is one byte, and so the symbols are the
	// words' own numbers. In general, Assign's second result renumbers them.
	words := []string{"A", "AGO", "AWAY", "FAR", "GALAXY", "IN", "LONG", "TIME"}
	freqs := []uint32{1, 1, 1, 2, 1, 1, 1, 1}
	text := wt.Symbols{6, 7, 1, 5, 0, 4, 3, 3, 2}
	code, _ := coders.Plain{}.Assign(freqs)

	stored, err := wt.Build(context.Background(), code, freqs, text, wt.Options{})
	if err != nil {
		log.Fatal(err)
	}
	tree, err := wt.Load(code, stored, nil)
	if err != nil {
		log.Fatal(err)
	}

	const away, far = 2, 3
	fmt.Println(words[tree.Access(5)], tree.Count(far), tree.Select(away, 0))
	fmt.Println(tree.NewSet([]int{away, far}).Find(nil, 0, tree.Len()))

	run := make([]uint32, 2)
	tree.NewReader().Read(run, 0)
	fmt.Println(words[run[0]], words[run[1]])
	// Output:
	// GALAXY 2 8
	// [6 7 8]
	// LONG TIME
}
