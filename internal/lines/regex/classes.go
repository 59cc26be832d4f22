package regex

import (
	"strings"
	"sync"
	"unicode"
)

// asciiClasses has the classes that are written as [:name:]. Each two characters are a range.
var asciiClasses = [...][2]string{
	{"alnum", "09AZaz"}, {"alpha", "AZaz"}, {"ascii", "\x00\x7f"}, {"blank", "\t\t  "}, {"cntrl", "\x00\x1f\x7f\x7f"},
	{"digit", "09"}, {"graph", "!~"}, {"lower", "az"}, {"print", " ~"}, {"punct", "!/:@[`{~"}, {"space", "\t\r  "},
	{"upper", "AZ"}, {"word", "09AZ__az"}, {"xdigit", "09AFaf"},
}

// asciiClass returns the class of a name, or nil.
func asciiClass(name string) (set Set) {
	for _, class := range &asciiClasses {
		for pairs := class[1]; class[0] == name && pairs != ""; pairs = pairs[2:] {
			set = append(set, Range{rune(pairs[0]), rune(pairs[1])})
		}
	}
	return set
}

// perlClass returns the set of \d, \s or \w, given that letter.
func perlClass(letter rune, inUnicode bool) Set {
	switch {
	case !inUnicode:
		return asciiClass(map[rune]string{'d': "digit", 's': "space", 'w': "word"}[letter])
	case letter == 'd':
		return setOfTables(unicode.Nd)
	case letter == 's':
		return setOfTables(unicode.White_Space)
	default:
		return wordCharacters()
	}
}

var wordCharacters = sync.OnceValue(func() Set {
	return setOfTables(append(alphabetic(), unicode.M, unicode.Nd, unicode.Pc, unicode.Join_Control)...)
})

func alphabetic() []*unicode.RangeTable {
	return []*unicode.RangeTable{unicode.L, unicode.Nl, unicode.Other_Alphabetic, unicode.Other_Lowercase, unicode.Other_Uppercase}
}

func setOfTables(tables ...*unicode.RangeTable) Set {
	var ranges []Range
	add := func(lo, hi, stride rune) {
		for ; stride > 1 && lo < hi; lo += stride {
			ranges = append(ranges, Range{lo, lo})
		}
		ranges = append(ranges, Range{lo, hi})
	}
	for _, t := range tables {
		for _, r := range t.R16 {
			add(rune(r.Lo), rune(r.Hi), rune(r.Stride))
		}
		for _, r := range t.R32 {
			add(rune(r.Lo), rune(r.Hi), rune(r.Stride))
		}
	}
	return setOf(ranges...).intersection(allCharacters())
}

// looseName returns a property's name as Unicode compares it.
func looseName(name string) string {
	return strings.TrimPrefix(strings.ToLower(strings.NewReplacer(" ", "", "_", "", "-", "").Replace(name)), "is")
}

// property returns the characters that \p{key=name} stands for, or \p{name} if key is empty.
func property(key, name string) (_ Set, found bool) {
	name = looseName(name)
	var tables []*unicode.RangeTable
	search := func(named map[string]*unicode.RangeTable) {
		for other, table := range named {
			if tables == nil && strings.EqualFold(strings.ReplaceAll(other, "_", ""), name) {
				tables = append(tables, table)
			}
		}
	}
	key = looseName(key)
	if key == "" || key == "gc" || key == "generalcategory" {
		for alias, category := range unicode.CategoryAliases {
			if looseName(alias) == name {
				name = category
			}
		}
		search(unicode.Categories)
	}
	if key == "" || key == "sc" || key == "script" {
		const codes = " latn latin grek greek cyrl cyrillic arab arabic hebr hebrew hani han hira hiragana kana katakana hang hangul deva devanagari "
		if _, rest, isCode := strings.Cut(codes, " "+name+" "); isCode && len(name) == 4 {
			name, _, _ = strings.Cut(rest, " ")
		}
		search(unicode.Scripts)
	}
	if key == "" && tables == nil {
		search(unicode.Properties)
		if set := derivedProperty(name); set != nil {
			return set, true
		}
	}
	return setOfTables(tables...), tables != nil
}

// derivedProperty returns a set that package unicode has no table for, or nil.
func derivedProperty(name string) Set {
	switch name {
	case "any":
		return allCharacters()
	case "ascii":
		return asciiClass(name)
	case "assigned":
		return allCharacters().without(setOfTables(unicode.Cn))
	case "alphabetic", "alpha":
		return setOfTables(alphabetic()...)
	case "uppercase", "upper":
		return setOfTables(unicode.Lu, unicode.Other_Uppercase)
	case "lowercase", "lower":
		return setOfTables(unicode.Ll, unicode.Other_Lowercase)
	case "math":
		return setOfTables(unicode.Sm, unicode.Other_Math)
	case "space", "wspace":
		return setOfTables(unicode.White_Space)
	default:
		return nil
	}
}
