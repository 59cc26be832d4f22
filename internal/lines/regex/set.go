package regex

import (
	"cmp"
	"iter"
	"slices"
	"sort"
	"unicode"
	"unicode/utf8"
)

// A Set is a set of characters, as ascending ranges that do not touch. It is never changed once it is made.
type Set []Range

// A Range is the characters from Lo to Hi, both included.
type Range struct{ Lo, Hi rune }

// rawByte is added to a byte beyond ASCII, which a pattern can ask for under (?-u), to make a member of a
// set.
const rawByte = unicode.MaxRune + 1

// largestOrbit is the most characters that differ only in case.
const largestOrbit = 4

func allCharacters() Set { return Set{{0, 0xd7ff}, {0xe000, unicode.MaxRune}} }
func allBytes() Set      { return Set{{0, 0x7f}, {rawByte + 0x80, rawByte + 0xff}} }

// setOf returns the set of some ranges in any order. It reuses their memory.
func setOf(ranges ...Range) Set {
	slices.SortFunc(ranges, func(a, b Range) int { return cmp.Compare(a.Lo, b.Lo) })
	set := ranges[:0]
	for _, r := range ranges {
		if last := len(set) - 1; last >= 0 && r.Lo <= set[last].Hi+1 {
			set[last].Hi = max(set[last].Hi, r.Hi)
		} else {
			set = append(set, r)
		}
	}
	return set
}

// Has reports whether r is a member.
func (s Set) Has(r rune) bool {
	i := sort.Search(len(s), func(i int) bool { return s[i].Hi >= r })
	return i < len(s) && s[i].Lo <= r
}

// Len returns the number of members.
func (s Set) Len() (n int) {
	for _, r := range s {
		n += int(r.Hi-r.Lo) + 1
	}
	return n
}

// Members yields the members, ascending.
func (s Set) Members() iter.Seq[rune] {
	return func(yield func(rune) bool) {
		for _, r := range s {
			for member := r.Lo; member <= r.Hi; member++ {
				if !yield(member) {
					return
				}
			}
		}
	}
}

// IsASCII reports whether every member is in ASCII.
func (s Set) IsASCII() bool { return len(s) == 0 || s[len(s)-1].Hi < utf8.RuneSelf }

// HasRawBytes reports whether some member is a byte beyond ASCII, and not a character.
func (s Set) HasRawBytes() bool { return len(s) > 0 && s[len(s)-1].Hi >= rawByte }

func (s Set) union(other Set) Set { return setOf(slices.Concat(s, other)...) }

func (s Set) intersection(other Set) Set { return s.without(s.without(other)) }

func (s Set) without(other Set) (left Set) {
	for _, r := range s {
		for len(other) > 0 && other[0].Hi < r.Lo {
			other = other[1:]
		}
		for _, cut := range other {
			if cut.Lo > r.Hi {
				break
			} else if cut.Lo > r.Lo {
				left = append(left, Range{r.Lo, cut.Lo - 1})
			}
			r.Lo = cut.Hi + 1
		}
		if r.Lo <= r.Hi {
			left = append(left, r)
		}
	}
	return left
}

// inAnyCase returns the set with the other cases of its members, under Unicode's simple case folding.
func (s Set) inAnyCase() Set {
	const cased = 3000 // about how many characters have a case
	ranges := slices.Clone(s)
	addOrbit := func(r rune) {
		orbit, wanted := len(ranges), s.Has(r)
		ranges = append(ranges, Range{r, r})
		for other := unicode.SimpleFold(r); other != r; other = unicode.SimpleFold(other) {
			ranges, wanted = append(ranges, Range{other, other}), wanted || s.Has(other)
		}
		if !wanted {
			ranges = ranges[:orbit]
		}
	}
	tried := s
	if s.Len() > cased {
		tried = nil
		for _, r := range unicode.CaseRanges {
			tried = append(tried, Range{rune(r.Lo), rune(r.Hi)})
		}
	}
	for r := range tried.Members() {
		addOrbit(r)
	}
	return setOf(ranges...)
}

// inAnyASCIICase is inAnyCase for the letters of ASCII alone.
func (s Set) inAnyASCIICase() Set {
	letters := Set{{'A', 'Z'}, {'a', 'z'}}
	return s.union(s.intersection(letters).inAnyCase().intersection(letters))
}
