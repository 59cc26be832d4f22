package vocab

import (
	"encoding/binary"
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/wtc/wtc/internal/base/paged"
	"github.com/wtc/wtc/internal/text/token"
)

// The bytes that these tests expect follow from the section "Vocabulary" of docs/format.md.

func word(text string) Entry      { return Entry{Text: []byte(text), Kind: token.Word} }
func oddWord(text string) Entry   { return Entry{Text: []byte(text), Kind: token.Word, Odd: true} }
func separator(text string) Entry { return Entry{Text: []byte(text), Kind: token.Separator} }
func lineBreak(text string) Entry { return Entry{Text: []byte(text), Kind: token.Break} }

// words returns an entry for each space-separated word of list.
func words(list string) (entries []Entry) {
	for text := range strings.FieldsSeq(list) {
		entries = append(entries, word(text))
	}
	return entries
}

// numbered returns n words in search order: prefix00, prefix01 and so on.
func numbered(prefix string, n int) (entries []Entry) {
	for i := range n {
		entries = append(entries, word(fmt.Sprintf("%s%02d", prefix, i)))
	}
	return entries
}

func describe(e Entry) string { return fmt.Sprintf("%q (kind %d, odd %t)", e.Text, e.Kind, e.Odd) }

// u32s returns the numbers as little-endian uint32s.
func u32s(numbers ...uint32) string {
	var out []byte
	for _, n := range numbers {
		out = binary.LittleEndian.AppendUint32(out, n)
	}
	return string(out)
}

// encode returns the stored vocabulary in which entries[i] has the symbol i.
func encode(t *testing.T, entries []Entry) []byte {
	t.Helper()
	order, err := SearchOrder(t.Context(), entries, token.Current, 1)
	if err != nil {
		t.Fatal(err)
	}
	return Encode(entries, order, order)
}

func load(t *testing.T, stored []byte) *Vocabulary {
	t.Helper()
	v, err := Load(paged.InPlace(stored, nil))
	if err != nil {
		t.Fatal(err)
	}
	return v
}

// checkEntries reads every symbol forwards and then backwards, since a Reader goes on from its
// last entry in one direction and starts the bucket again in the other.
func checkEntries(t *testing.T, v *Vocabulary, want []Entry) {
	t.Helper()
	if v.Len() != len(want) {
		t.Fatalf("the vocabulary has %d entries, want %d", v.Len(), len(want))
	}
	r := v.NewReader()
	check := func(symbol int) {
		if got := r.Entry(symbol); describe(got) != describe(want[symbol]) || v.Kind(symbol) != got.Kind {
			t.Errorf("symbol %d is %s of kind %d, want %s", symbol, describe(got), v.Kind(symbol), describe(want[symbol]))
		}
	}
	for symbol := range want {
		check(symbol)
	}
	for symbol := range slices.Backward(want) {
		check(symbol)
	}
}

func TestStoredForms(t *testing.T) {
	for _, c := range []struct {
		entry Entry
		want  string
	}{
		{word("wind"), "wind"},
		{word("Wind"), "wind\x01"},
		{word("WIND"), "wind\x02"},
		{word("I"), "i\x01"}, // both marks would fit, and the first is taken
		{word("B52"), "b52\x01"},
		{word("3D"), "3d\x02"},
		{word("1984"), "1984"},
		{word("McCoy"), "McCoy"},
		{word("iPod"), "iPod"},
		{word("Café"), "café\x01"},
		{word("CAFÉ"), "cafÉ\x02"}, // only ASCII letters are lowered
		{word("Émile"), "Émile"},
		{word("ÉMILE"), "Émile\x02"},
		{oddWord("本"), "本\x03"},
		{oddWord("Wind"), "wind\x01\x03"},
		{oddWord("WIND"), "wind\x02\x03"},
		{separator(", "), ", "},
		{separator("-\x01\x03"), "-\x01\x03"}, // in a separator, these bytes are not marks
		{lineBreak(".\r\n"), ".\r\n"},
	} {
		t.Run(describe(c.entry), func(t *testing.T) {
			// One group of one entry, one bucket, and an entry that shares nothing.
			want := u32s(1, 1, uint32(c.entry.Kind), 0, uint32(1+len(c.want))) + string([]byte{byte(len(c.want))}) + c.want
			if got := encode(t, []Entry{c.entry}); string(got) != want {
				t.Errorf("got %q, want %q", got, want)
			}
			checkEntries(t, load(t, []byte(want)), []Entry{c.entry})
		})
	}
}

func TestFrontCoding(t *testing.T) {
	a, b := func(n int) string { return strings.Repeat("a", n) }, func(n int) string { return strings.Repeat("b", n) }
	for _, c := range []struct{ name, first, second, want string }{
		{"nothing shared", "sea", "wind", "\x03sea" + "\x04wind"},
		{"a prefix", "wind", "window", "\x04wind" + "\x42ow"},
		{"a capital keeps the prefix", "wind", "Window", "\x04wind" + "\x43ow\x01"},
		{"no rest", "Window", "window", "\x07window\x01" + "\x60"},
		{"half a character shared", "è", "é", "\x02\xc3\xa8" + "\x11\xa9"},
		{"the longest that fit a nibble", a(14), a(14) + b(14), "\x0e" + a(14) + "\xee" + b(14)},
		{"a prefix of 15", a(15), a(15) + "b", "\x0f\x00" + a(15) + "\xf1\x00b"},
		{"a rest of 15", "a", "a" + b(15), "\x01a" + "\x1f\x00" + b(15)},
		{"both long", a(20), a(20) + b(17), "\x0f\x05" + a(20) + "\xff\x05\x02" + b(17)},
		// 143 = 15 + 128, and 315 = 15 + 2×128 + 0x2c.
		{"varints of two bytes", a(143), a(143) + b(315), "\x0f\x80\x01" + a(143) + "\xff\x80\x01\xac\x02" + b(315)},
		{"a difference after 64 bytes", a(70), a(64) + "b", "\x0f\x37" + a(70) + "\xf1\x31b"},
	} {
		t.Run(c.name, func(t *testing.T) {
			entries := []Entry{word(c.first), word(c.second)}
			want := u32s(1, 2, 1, 0, uint32(len(c.want))) + c.want
			if got := encode(t, entries); string(got) != want {
				t.Errorf("got %q, want %q", got, want)
			}
			checkEntries(t, load(t, []byte(want)), entries)
		})
	}
}

func TestGroupsAndBuckets(t *testing.T) {
	for _, c := range []struct {
		name    string
		entries []Entry
		want    string
	}{
		{"no entries", nil, u32s(0, 0)},
		{
			"a new kind starts a group", []Entry{word("a"), word("b"), separator(","), lineBreak(",\n")},
			u32s(3, 2, 1, 1, 2, 1, 4) + u32s(0, 8) + "\x01a" + "\x01b" + "\x01," + "\x11\n",
		},
		{
			"a step back in the order starts a group", words("the then than"),
			u32s(2, 2, 1, 1, 1) + u32s(0, 9) + "\x03the" + "\x31n" + "\x22an",
		},
		{
			"the 17th entry starts a bucket, and shares nothing", numbered("w", 18),
			u32s(1, 18, 1) + u32s(0, 35, 41) +
				"\x03w00" + "\x211\x212\x213\x214\x215\x216\x217\x218\x219" + "\x1210" + "\x211\x212\x213\x214\x215" +
				"\x03w16" + "\x217",
		},
	} {
		t.Run(c.name, func(t *testing.T) {
			if got := encode(t, c.entries); string(got) != c.want {
				t.Errorf("got %q, want %q", got, c.want)
			}
			checkEntries(t, load(t, []byte(c.want)), c.entries)
		})
	}
}

func TestSearchOrder(t *testing.T) {
	for name, want := range map[string][]Entry{
		"by kind first":                 {word("z"), separator("!"), lineBreak("\n")},
		"separators by bytes":           {separator("  "), separator(","), separator(", "), separator("—")},
		"case does not count in a key":  words("1st apple Banana cherry"),
		"accents do not count in a key": words("cafe café cafes Émile ezra"),
		"equal keys by bytes":           words("THE The tHe the"),
		"decomposed before composed":    words("cafe cafe\u0301 caf\u00e9"),
		"full case folding":             words("Straße strasse strast"),
		"keys that differ late":         words("internal Internally international INTERNATIONALE"),
		"an odd word after its twin":    {word("Go"), oddWord("Go"), word("go"), oddWord("go"), word("god")},
	} {
		t.Run(name, func(t *testing.T) {
			entries := slices.Clone(want)
			slices.Reverse(entries)
			order, err := SearchOrder(t.Context(), entries, token.Current, 2)
			if err != nil || len(order) != len(want) {
				t.Fatalf("got %v, %v", order, err)
			}
			for rank, i := range order {
				if describe(entries[i]) != describe(want[rank]) {
					t.Errorf("rank %d is %s, want %s", rank, describe(entries[i]), describe(want[rank]))
				}
			}
		})
	}
}

func TestWithKeyAndWithPrefix(t *testing.T) {
	v := load(t, encode(t, slices.Concat(
		words("the wind"),                      // 0 and 1: the first group
		words("CAFÉ cafe café cafes"),          // 2 to 5: the second group starts inside a bucket
		numbered("m", 8),                       // 6 to 13
		words("STRASSE Straße strasse street"), // 14 to 17: one key on both sides of a bucket's start
		numbered("t", 40),                      // 18 to 57
		words("WIND Wind wind windy 本"),        // 58 to 62
		[]Entry{oddWord("本"), separator(",")},  // 63, and 64 in the third group
	)))
	groups := []Group{{0, 2, token.Word}, {2, 64, token.Word}, {64, 65, token.Separator}}
	if !slices.Equal(v.Groups(), groups) {
		t.Fatalf("the groups are %v, want %v", v.Groups(), groups)
	}
	r := v.NewReader()
	for _, c := range []struct {
		group               int
		key                 string
		withKey, withPrefix [2]int
	}{
		{0, "wind", [2]int{1, 2}, [2]int{1, 2}},
		{0, "cafe", [2]int{0, 0}, [2]int{0, 0}},
		{0, "zoo", [2]int{2, 2}, [2]int{2, 2}},
		{1, "", [2]int{2, 2}, [2]int{2, 64}},
		{1, "a", [2]int{2, 2}, [2]int{2, 2}},
		{1, "caf", [2]int{2, 2}, [2]int{2, 6}},
		{1, "cafe", [2]int{2, 5}, [2]int{2, 6}},
		{1, "strasse", [2]int{14, 17}, [2]int{14, 17}},
		{1, "str", [2]int{14, 14}, [2]int{14, 18}},
		{1, "t13", [2]int{31, 32}, [2]int{31, 32}}, // a bucket's last entry
		{1, "t14", [2]int{32, 33}, [2]int{32, 33}}, // the next bucket's first
		{1, "t1", [2]int{28, 28}, [2]int{28, 38}},
		{1, "t", [2]int{18, 18}, [2]int{18, 58}},
		{1, "the", [2]int{58, 58}, [2]int{58, 58}}, // it is only in the other group
		{1, "wind", [2]int{58, 61}, [2]int{58, 62}},
		{1, "winds", [2]int{61, 61}, [2]int{61, 61}},
		{1, "本", [2]int{62, 64}, [2]int{62, 64}},
		{1, "語", [2]int{64, 64}, [2]int{64, 64}},
	} {
		if start, end := r.WithKey(groups[c.group], token.Current, []byte(c.key)); [2]int{start, end} != c.withKey {
			t.Errorf("WithKey(group %d, %q) = %d, %d; want %v", c.group, c.key, start, end, c.withKey)
		}
		if start, end := r.WithPrefix(groups[c.group], token.Current, []byte(c.key)); [2]int{start, end} != c.withPrefix {
			t.Errorf("WithPrefix(group %d, %q) = %d, %d; want %v", c.group, c.key, start, end, c.withPrefix)
		}
	}
}

func TestOfKind(t *testing.T) {
	v := load(t, encode(t, []Entry{word("the"), separator(","), lineBreak("\n"), word("a"), word("b"), separator("!")}))
	for kinds, want := range map[token.Kind][]int{
		0: nil, token.Word: {0, 3, 4}, token.Break: {2}, token.Separator | token.Break: {1, 2, 5},
	} {
		if got := slices.Collect(v.OfKind(kinds)); !slices.Equal(got, want) {
			t.Errorf("OfKind(%d) = %v, want %v", kinds, got, want)
		}
	}
}

func TestWalk(t *testing.T) {
	for _, c := range []struct {
		name       string
		entries    []Entry
		start, end int
		ruleOut    map[string]int // what the visitor returns for a word, if not KeepWalking
		want       string
	}{
		{"case is restored", words("SEA Sea sea"), 0, 3, nil, "SEA Sea sea"},
		{"an odd word has no mark", []Entry{oddWord("Go"), oddWord("本")}, 0, 2, nil, "Go 本"},
		{"an empty range", words("a b"), 1, 1, nil, ""},
		{"a range across buckets", numbered("w", 40), 14, 18, nil, "w14 w15 w16 w17"},
		{"a prefix is skipped", words("want wanted wants win"), 0, 4, map[string]int{"want": 4}, "want win"},
		{"a shorter prefix", words("wand want was win"), 0, 4, map[string]int{"wand": 3}, "wand was win"},
		{"skipping crosses buckets", append(numbered("w", 40), word("x")), 0, 41, map[string]int{"w00": 1}, "w00 x"},
		{"skipping stops at the end", append(numbered("w", 40), word("x")), 3, 20, map[string]int{"w03": 1}, "w03"},
		{"other capitals are not ruled out", words("want Wanted wanted WANTS wants"), 0, 5, map[string]int{"want": 4}, "want Wanted WANTS"},
		{"capitals have their own rule", words("Want Wanted wanted Wants"), 0, 4, map[string]int{"Want": 4}, "Want wanted"},
		{"an accent may combine with the prefix", words("cafe cafe\u0301 cafes"), 0, 3, map[string]int{"cafe": 4}, "cafe cafe\u0301"},
		{"a word after skipped ones is whole", words("wand wander wandering was"), 0, 4, map[string]int{"wand": 4}, "wand was"},
		{"a prefix longer than the word is ignored", words("wan want"), 0, 2, map[string]int{"wan": 4}, "wan want"},
	} {
		t.Run(c.name, func(t *testing.T) {
			// Walk skips only where it can read 16 bytes ahead, as it can inside an archive.
			v := load(t, append(encode(t, c.entries), make([]byte, 32)...))
			var visited []string
			v.Walk(c.start, c.end, nil, func(symbol int, text []byte) int {
				if string(text) != string(c.entries[symbol].Text) {
					t.Errorf("symbol %d is %q, want %q", symbol, text, c.entries[symbol].Text)
				}
				visited = append(visited, string(text))
				if n, ok := c.ruleOut[string(text)]; ok {
					return n
				}
				return KeepWalking
			})
			if got := strings.Join(visited, " "); got != c.want {
				t.Errorf("visited %q, want %q", got, c.want)
			}
		})
	}
}

func TestLoadRefusesBadLayouts(t *testing.T) {
	for name, stored := range map[string]string{
		"nothing":                        "",
		"part of the number of groups":   "\x01\x00\x00",
		"a missing group":                u32s(1),
		"half a group":                   u32s(1, 1),
		"four billion groups":            u32s(1<<32-1, 1, 1, 0, 2),
		"no offset for the end":          u32s(0),
		"one offset for one bucket":      u32s(1, 1, 1, 0),
		"two offsets for two buckets":    u32s(1, 17, 1, 0, 2),
		"four billion entries, no room":  u32s(1, 1<<32-1, 1, 0, 2) + "\x01a",
		"groups that add up to too many": u32s(2, 16, 1, 1, 2, 0, 2),
	} {
		if _, err := Load(paged.InPlace([]byte(stored), nil)); !errors.Is(err, errLayout) {
			t.Errorf("%s: got %v, want %v", name, err, errLayout)
		}
	}
}

// Load verifies the tables, and leaves each bucket to be verified when it is read.
func TestVerifierSeesOnlyWhatIsRead(t *testing.T) {
	stored := encode(t, numbered("w", 18))
	var seen []byte
	v, err := Load(paged.InPlace(stored, func(part []byte) { seen = append(seen, part...) }))
	if want := u32s(1, 18, 1, 0, 35, 41); err != nil || string(seen) != want {
		t.Fatalf("Load verified %q, with the error %v; want %q", seen, err, want)
	}
	seen = nil
	v.NewReader().Entry(17)
	if want := "\x03w16\x217"; string(seen) != want {
		t.Errorf("Entry verified %q, want %q", seen, want)
	}
}
