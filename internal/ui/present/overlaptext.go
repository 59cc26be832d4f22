package present

import (
	"cmp"
	"context"
	"fmt"

	"github.com/wtc/wtc"
	"github.com/wtc/wtc/internal/base/advice"
)

// NeedText returns an error unless the globs pick a document that has words. Without any, every item of an overlap
// would pass for one that the archive does not have.
func NeedText(ctx context.Context, a *wtc.Archive, globs []string) error {
	picked, err := a.View(ctx, wtc.Filter{Globs: globs})
	if err != nil {
		return err
	}
	for doc, err := range picked.Documents(ctx) {
		if err != nil || doc.Words > 0 {
			return err
		}
	}
	onGlobs, globErr := a.GlobNotice(ctx, globs)
	unopened, err := a.UnopenedNotice(ctx, globs)
	reason := cmp.Or(unopened, onGlobs, fmt.Sprintf("no document to be searched has a word, and %v lists what the archive has", advice.List))
	return cmp.Or(globErr, err, fmt.Errorf("there is no text to compare the items with: %s", reason))
}
