package main

import (
	"math/rand/v2"
	"testing"

	"github.com/rivo/uniseg"
)

func TestNarrowCharactersTakeOneColumnEach(t *testing.T) {
	for r := range rune(0x3000) {
		text := "a" + string(r) + string(r) + " "
		if r != ' ' && isNarrow(r) && (oneLine(text) != text || uniseg.StringWidth(text) != 4 || uniseg.GraphemeClusterCount(text) != 4) {
			t.Errorf("%U is not narrow", r)
		}
	}
}

func TestShortCutsFitTextAsTheFullWayDoes(t *testing.T) {
	pieces := []string{"a", "sea", "the open sea", "lighthouse", "~", "\x7f", " ", " ", "\r\n", "  ", "é", "“", "\t", "\u0301", "本", "\x1b", "\xff", "\u0600", "\u00a0"}
	rng := rand.New(rand.NewPCG(1, 2))
	for range 20_000 {
		text, limit := "", rng.IntN(24)
		for range rng.IntN(8) {
			text += pieces[rng.IntN(len(pieces))]
		}
		want, wantWidth := firstColumns(oneLine(text), limit)
		if got, width := appendFirst([]byte("|"), text, limit); string(got) != "|"+want || width != wantWidth {
			t.Fatalf("the first %d columns of %q: got %q and %d, want %q and %d", limit, text, got, width, want, wantWidth)
		}
		want, wantWidth = lastColumns(oneLine(text), limit)
		if got, width := appendLast([]byte("|"), text, limit); string(got) != "|"+want || width != wantWidth {
			t.Fatalf("the last %d columns of %q: got %q and %d, want %q and %d", limit, text, got, width, want, wantWidth)
		}
	}
}
