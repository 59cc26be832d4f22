package archivefs

import (
	"strings"

	"github.com/wtc/wtc/internal/base/glob"
	"github.com/wtc/wtc/internal/text/document"
)

// entry is [node.child] for a name that a user gave. If the folder has no entry of exactly that name, entry
// returns the one whose name has the same [document.Composed] form.
func (f *archiveFS) entry(folder node, name string) (node, bool) {
	n, found := folder.child(name)
	if found || glob.IsASCII(name) {
		return n, found
	}
	if stored := f.spellings()[folder.prefix+document.Composed(name)]; stored != "" {
		return folder.child(stored)
	}
	return n, false
}

// spellingsOf returns the stored name of each entry of a folder whose name is not ASCII. The key is the folder's
// prefix and the entry's composed name. If several entries have one key, the value is empty.
func spellingsOf(docs []document.Document) map[string]string {
	spellings := map[string]string{}
	for i := range docs {
		at := 0
		for element := range strings.SplitSeq(docs[i].Name, "/") {
			if !glob.IsASCII(element) {
				key := docs[i].Name[:at] + document.Composed(element)
				if other, seen := spellings[key]; !seen {
					spellings[key] = element
				} else if other != element {
					spellings[key] = ""
				}
			}
			at += len(element) + len("/")
		}
	}
	return spellings
}
