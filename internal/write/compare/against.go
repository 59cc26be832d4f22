package compare

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/wtc/wtc/internal/base/units"
	"github.com/wtc/wtc/internal/corpus"
	"github.com/wtc/wtc/internal/text/compressed"
	"github.com/wtc/wtc/internal/text/document"
	"github.com/wtc/wtc/internal/write/ingest"
)

// Against compares the files that a lister has found with a corpus. It returns the differences, first in the order of
// the files, and then for the documents under the lister's folders that have no file. It also returns how many
// files are the same on both sides.
func Against(ctx context.Context, c *corpus.Corpus, r *ingest.Reader, files []ingest.File, folders []ingest.Folder) (all []Difference, same int, _ error) {
	k, err := newComparer(ctx, c, false)
	if err != nil {
		return nil, 0, err
	}
	unread := map[string]bool{}
	err = k.run(r, files, func(o outcome) error {
		all = append(all, o.differences...)
		if !o.whole && o.err == nil && len(o.differences) == 0 {
			all = append(all, Difference{o.Name, PartlyArchived})
		}
		if o.err != nil {
			all, unread[o.Name], unread[compressed.Stem(o.Name)] = append(all, Difference{o.Name, Unreadable}), true, true
			r.Notices.Tell(o.err.Error())
		}
		return nil
	})
	if err != nil {
		return nil, 0, err
	}
	var versions units.Sample
	for _, f := range k.stored.All {
		state, compared := k.states[f.Name]
		_, version := document.CutVersion(f.Name)
		inFolder := slices.ContainsFunc(folders, func(dir ingest.Folder) bool { return dir.Name == "" || strings.HasPrefix(f.Name, dir.Name+"/") })
		switch {
		case k.stored.Named(f.Name) != f:
			r.Notices.Tell("several archives have " + f.Name + ", and only the last is compared")
		case compared && state == "":
			same++
		case compared || f.Kind == document.Folder || unread[f.Name] || !inFolder || !r.Selects(f.Name):
		case k.states[strings.TrimSuffix(f.Name, document.PartialSuffix)] == PartlyArchived: // it is listed under the file's name
		case version > 0:
			versions.Add(f.Name)
		default:
			all = append(all, Difference{f.Name, NotOnDisk})
		}
	}
	if versions.Count > 0 {
		r.Notices.Tell(fmt.Sprintf("earlier versions have no file to be compared with: %v", &versions))
	}
	return slices.Compact(all), same, nil
}
