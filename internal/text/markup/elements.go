package markup

import (
	"bytes"
	"path"
	"slices"
	"strings"
)

// isInline reports whether an element of HTML or TEI may start or end in the middle of a word.
func isInline(name string) bool {
	switch name {
	case "a", "abbr", "acronym", "b", "bdi", "bdo", "big", "cite", "code", "del", "dfn", "em", "font", "i", "ins", "kbd", "mark", "nobr",
		"q", "ruby", "s", "samp", "small", "span", "strike", "strong", "sub", "sup", "time", "tt", "u", "var", "wbr":
		return true
	case "add", "am", "anchor", "c", "choice", "corr", "damage", "distinct", "emph", "emphasis", "ex", "expan", "foreign", "g", "hi", "mentioned", "orig",
		"orgname", "persname", "placename", "ptr", "ref", "reg", "rs", "seg", "sic", "socalled", "subst", "supplied", "term", "unclear":
		return true
	default:
		return false
	}
}

// isReading reports whether an element of TEI is one of several readings of a place: alternative wordings, such as
// an error in <sic> and its correction in <corr>.
func isReading(name string) bool {
	return slices.Contains([]string{"sic", "corr", "orig", "reg", "abbr", "expan", "del", "add"}, name)
}

func holdsNoText(name string) bool { return name == "script" || name == "style" }

// saysNoBreak reports whether a tag is one of TEI's, such as <lb break="no"/>, in the middle of a word.
func saysNoBreak(tag []byte) bool {
	return bytes.Contains(tag, []byte(`break="no"`)) || bytes.Contains(tag, []byte(`break='no'`))
}

// Claims reports whether a file says that it is HTML or XML, by its name or by its first bytes.
func Claims(name string, head []byte) bool {
	switch strings.ToLower(path.Ext(name)) {
	case ".html", ".htm", ".xhtml", ".xml", ".tei":
		return true
	}
	start := bytes.TrimLeft(head[:min(len(head), 256)], space)
	return slices.ContainsFunc([]string{"<?xml", "<!doctype", "<html", "<tei"}, func(prefix string) bool {
		return len(start) >= len(prefix) && strings.EqualFold(string(start[:len(prefix)]), prefix)
	})
}

// Resembles reports whether a file looks like HTML or XML, although [Claims] is false of it. Such a file has a
// closing tag in its head, and either starts with a tag or has a name with no extension or with .txt.
func Resembles(name string, head []byte) bool {
	suffix := strings.ToLower(path.Ext(name))
	return bytes.Contains(head, []byte("</")) && (suffix == "" || suffix == ".txt" || bytes.HasPrefix(bytes.TrimLeft(head, space), []byte("<")))
}

// DeclaredEncoding returns the encoding that the first bytes of HTML or XML name, or "".
func DeclaredEncoding(head []byte) string {
	head = bytes.ToLower(head[:min(len(head), 1024)])
	inComment := false
	for piece := range bytes.SplitSeq(head, []byte("<")) {
		key := "charset="
		switch {
		case inComment || bytes.HasPrefix(piece, []byte("!--")):
			inComment = !bytes.Contains(piece, []byte("-->"))
			continue
		case bytes.HasPrefix(piece, []byte("?xml")):
			key = "encoding="
		case !bytes.HasPrefix(piece, []byte("meta")):
			continue
		}
		_, value, _ := bytes.Cut(piece, []byte(key))
		value = bytes.TrimLeft(value, `"' `)
		if end := bytes.IndexAny(value, `"';/?>`+space); end > 0 {
			return string(value[:end])
		}
	}
	return ""
}
