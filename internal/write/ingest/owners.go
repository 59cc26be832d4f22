package ingest

import (
	"fmt"

	"github.com/wtc/wtc/internal/base/advice"
	"github.com/wtc/wtc/internal/text/document"
)

// owner returns the path of the file that has given, or will give, a document of that name. It
// returns "" if there is none.
func (r *Reader) owner(name string) string {
	if r.owners == nil {
		r.owners = make(map[string]string, len(r.files))
		for _, f := range r.files {
			if f.Kind == document.Folder {
				r.owners[f.Name] = anyFolder
			} else {
				r.owners[f.Name] = f.Path
			}
		}
	}
	return r.owners[name]
}

// anyFolder is recorded as the owner of every folder's name, since several inputs may hold the same folder
// without a clash.
const anyFolder = "a folder"

// claim takes a name for something that was unpacked. As in tar, the last member of a name wins,
// but a clash between two different files is an error.
func (r *Reader) claim(m document.Meta, s source) error {
	owner, claimant := r.owner(m.Name), s.origin
	if m.Kind == document.Folder {
		claimant = anyFolder
	}
	r.owners[m.Name] = claimant
	if owner != "" && owner != claimant {
		return fmt.Errorf("%s and %s would both take the name %s; leave one out, or give their folder with %v", owner, s.where, m.Name, advice.Unpack)
	} else if owner == s.origin && m.Name != document.Name(s.origin) && (s.origin != Stdin || m.Name != r.StdinName) {
		r.Notices.add(replacedMember, s.where+" replaces an earlier member of the same name")
	}
	return nil
}
