package vocab

import (
	"bytes"
	"slices"
	"testing"
)

func TestWalkLeapsOverRefusedBuckets(t *testing.T) {
	// The buckets start with a00, a16, SS00, ss16, ss32, ss47, ss63, ss79 and t00.
	entries := slices.Concat(numbered("a", 32), numbered("SS", 1), numbered("ss", 41)[1:], words("ß40x"), numbered("ss", 95)[41:], numbered("t", 16))
	refuse := func(prefix []byte) int {
		if bytes.HasPrefix(bytes.ToLower(prefix), []byte("s")) {
			return 1
		}
		return KeepWalking
	}
	bucketsRead := func(v *Vocabulary) (read []int) {
		v.Walk(0, len(entries), refuse, func(symbol int, _ []byte) int {
			read = append(read, symbol/BucketSize)
			return KeepWalking
		})
		return slices.Compact(read)
	}
	v := load(t, encode(t, entries))
	if got := bucketsRead(v); len(got) != 9 {
		t.Errorf("without a list of wide buckets, read only %v", got)
	}
	symbols := make([]uint32, len(entries))
	for i := range symbols {
		symbols[i] = uint32(i)
	}
	if err := v.SetWide(EncodeWide(entries, symbols)); err != nil || !v.WideHolds() {
		t.Fatalf("the list of wide buckets does not fit: %v", err)
	}
	// Bucket 4 has the ß, and nothing shows where in bucket 7 the s ends.
	if got, want := bucketsRead(v), []int{0, 1, 4, 7, 8}; !slices.Equal(got, want) {
		t.Errorf("read the buckets %v, want %v", got, want)
	}
	if err := v.SetWide(make([]byte, 8)); err != nil || v.WideHolds() {
		t.Errorf("a list that lacks the wide bucket holds (%v)", err)
	}
	if v.SetWide(make([]byte, 7)) == nil {
		t.Error("a short list is accepted")
	}
}
