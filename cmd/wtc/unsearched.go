package main

import (
	"cmp"
	"fmt"

	"github.com/urfave/cli/v2"

	"github.com/wtc/wtc"
	"github.com/wtc/wtc/internal/base/units"
	"github.com/wtc/wtc/internal/text/compressed"
	"github.com/wtc/wtc/internal/text/document"
)

// remarkOnDocuments writes the notices on the documents that a search's globs and names pick: that a glob
// matches nothing, that they pick no text, that they pick files whose text is not searched, or that they
// leave out earlier versions.
func remarkOnDocuments(c *cli.Context, a *wtc.Archive, globs []string, names ...string) error {
	if c.Bool("quiet-notices") {
		return nil
	}
	onGlobs, globErr := a.GlobNotice(c.Context, globs)
	unopened, err := a.UnopenedNotice(c.Context, globs, names...)
	versions, versionsErr := a.VersionsNotice(c.Context, globs, names...)
	if err := cmp.Or(globErr, err, versionsErr); err != nil {
		return err
	}
	if onGlobs != unopened { // they are the same if the globs pick only such files
		remark(c, onGlobs)
	}
	remark(c, unopened)
	remark(c, versions)
	return remarkOnNames(c, a, names, globs, unopened != "")
}

// remarkOnNames writes a notice if one of the names is that of a link or a binary file, which grep does not
// search, or if the globs pick no text among the named documents. toldOfUnopened says that the compressed files
// among them have had their notice.
func remarkOnNames(c *cli.Context, a *wtc.Archive, names, globs []string, toldOfUnopened bool) error {
	if len(names) == 0 {
		return nil
	}
	view, err := a.View(c.Context, wtc.Filter{Names: names})
	if err != nil {
		return err
	}
	named := map[string]bool{}
	for _, name := range names {
		named[document.Composed(document.Name(name))] = true
	}
	var unsearched units.Sample
	for doc, err := range view.Documents(c.Context) {
		if err != nil {
			return err
		}
		told := toldOfUnopened && doc.Binary && compressed.IsName(doc.Name)
		if !isText(doc) && !told && named[document.Composed(doc.Name)] {
			unsearched.Add(doc.Name)
		}
	}
	if unsearched.Count > 0 {
		remark(c, fmt.Sprintf("not searched: %v; name a link's target, and search a binary file with wtc rg --text", &unsearched))
		return nil
	} else if toldOfUnopened {
		return nil
	}
	view, err = view.View(c.Context, wtc.Filter{Globs: globs})
	if err != nil {
		return err
	}
	for doc, err := range view.Documents(c.Context) {
		if err != nil || isText(doc) {
			return err
		}
	}
	remark(c, "no text is searched under those names; check any globs against wtc ls")
	return nil
}

// remarkOnWithin writes a notice if --within names an element that no searched document has. It is for a query
// that may have matched nothing.
func remarkOnWithin(c *cli.Context, a *wtc.Archive, q wtc.Query, names ...string) error {
	if c.Bool("quiet-notices") {
		return nil
	}
	message, err := a.WithinNotice(c.Context, q, names...)
	remark(c, message)
	return err
}
