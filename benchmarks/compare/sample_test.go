//go:build linux

package main

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
)

func TestKindsOfPattern(t *testing.T) {
	text := strings.Repeat("goto fail\n", 5) + strings.Repeat("static int, struct\n", 20) + strings.Repeat("dev->ID.7 = A1 B1 C1 D1 E1;\n", 6) +
		"a.b.c\nA1_B1_C1 B1_C1_D1 C1_D1_E1 D1_E1_A1 A1_B1_odd Torvalds 0x12345678 repeated repeated"
	want := [][]string{
		{`[a-z]+->[A-Z]+\.\d+`},
		{"goto.*fail", "int.*struct", "static.*int", "static.*struct"},
		{"goto fail"},
		{"A1_B1_C1", "B1_C1_D1", "C1_D1_E1", "D1_E1_A1"},
		{"A1_B1_C1", "A1_B1_odd", "B1_C1_D1", "C1_D1_E1", "D1_E1_A1", "Torvalds"},
	}
	for i, k := range patternKinds() {
		draw := func(n int) []string { return k.draw(newSample(text, rand.New(rand.NewPCG(1, 2))), n) }
		if got := slices.Sorted(strings.SplitSeq(strings.Join(draw(10), "|"), "|")); !slices.Equal(got, want[i]) {
			t.Errorf("%s: got %q, want %q", k.name, got, want[i])
		}
		if first, again := draw(1), draw(1); len(first) != 1 || !slices.Equal(first, again) {
			t.Errorf("%s: one seed draws %q, and then %q", k.name, first, again)
		}
	}
}

func TestMedianRatio(t *testing.T) {
	for want, results := range map[string][]result{
		"2.00":   {{ratio: 9}, {ratio: 1}, {ratio: 2}},
		"1.50 †": {{ratio: 2, differs: true}, {ratio: 1}},
		"fails":  {{ratio: 2}, {fails: true}},
	} {
		if got := medianRatio(results); got != want {
			t.Errorf("%v: got %s, want %s", results, got, want)
		}
	}
}
