package wtc

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/wtc/wtc/internal/base/access"
	"github.com/wtc/wtc/internal/corpus"
	"github.com/wtc/wtc/internal/storage/shards"
	"github.com/wtc/wtc/internal/text/document"
	"github.com/wtc/wtc/internal/write/edit"
)

// Remove takes documents out of an archive. Names are as for [Archive.Documents], but a name that
// stands for every document, as "/" does, is refused without opts.Force. No answer includes the documents
// again, but their bytes may stay in the file until [Compact]. See also [RemoveChosen].
func Remove(ctx context.Context, archive string, names []string, opts WriteOptions) (Change, error) {
	return remove(ctx, []string{archive}, edit.Choice{Filter: corpus.Filter{Names: names}, AllowAll: true}, &opts)
}

// RemoveChosen is like [Remove], for the documents that a filter picks in some archives or folders of archives.
// A filter with no condition picks none here. Without opts.Force, it refuses a choice of every document, and one with a glob that excludes none.
//
// It checks the choice against all the archives before it changes any. Each archive's change then takes effect
// whole or not at all. The result adds up all the archives.
func RemoveChosen(ctx context.Context, archives []string, filter Filter, opts WriteOptions) (Change, error) {
	if !filter.Since.IsZero() || !filter.Until.IsZero() {
		return Change{}, errors.New("Since and Until pick lines, and only whole documents can be removed; give ModifiedBefore") //nolint:staticcheck // they are names
	}
	paths, err := shards.Find(archives)
	if err != nil {
		return Change{}, err
	}
	return remove(ctx, paths, edit.Choice{Filter: filter.ofDocuments(), AllowAll: opts.Force}, &opts)
}

func remove(ctx context.Context, paths []string, choice edit.Choice, opts *WriteOptions) (total Change, err error) {
	if err := opts.validateWithoutFiles(); err != nil {
		return Change{}, err
	}
	if i := slices.IndexFunc(choice.Names, func(name string) bool { return name != "" && document.Name(name) == "" }); i >= 0 && !opts.Force {
		return Change{}, fmt.Errorf("%q stands for every document; name those to remove, or delete the archive", choice.Names[i])
	}
	// Every command locks the archives in one order, so that no two wait for each other.
	paths = slices.SortedFunc(slices.Values(paths), func(a, b string) int { return strings.Compare(access.Resolve(a), access.Resolve(b)) })
	var editors []*edit.Editor
	defer func() {
		for _, e := range editors {
			err = errors.Join(err, e.Close())
		}
	}()
	for _, path := range paths {
		e, err := opts.edit(ctx, path, new(int64))
		if err != nil {
			return Change{}, err
		}
		editors = append(editors, e)
	}
	chosen, err := resolve(ctx, paths, choice, opts.notice)
	if err != nil {
		return Change{}, err
	}
	var first document.Index
	for i, e := range editors {
		own := document.Range{Lo: first, Hi: first + e.Indexes()}
		first = own.Hi
		done, err := change(ctx, e, func() (int, error) { return e.Remove(ctx, own.Clip(chosen)) })
		if err != nil && total.Removed > 0 && !opts.DryRun {
			return total, fmt.Errorf("%w; %d documents have been removed from the archives before %s", err, total.Removed, paths[i])
		} else if err != nil {
			return Change{}, err
		}
		total.Summary, total.Removed = total.plus(done.Summary), total.Removed+done.Removed
	}
	return total, nil
}

// resolve returns the documents that a choice takes from some archives, numbered through them all.
func resolve(ctx context.Context, paths []string, choice edit.Choice, notice func(string)) ([]document.Range, error) {
	if len(choice.Names)+len(choice.Globs) == 0 && choice.ModifiedBefore.IsZero() {
		return nil, nil
	}
	c, err := corpus.Open(ctx, paths...)
	if err != nil {
		return nil, err
	}
	defer c.Close() // it is only read
	return choice.Resolve(ctx, c, notice)
}

func (s Summary) plus(t Summary) Summary {
	return Summary{
		Documents: s.Documents + t.Documents, Binaries: s.Binaries + t.Binaries, Links: s.Links + t.Links, Folders: s.Folders + t.Folders,
		Segments: s.Segments + t.Segments, Tokens: s.Tokens + t.Tokens, Words: s.Words + t.Words,
		TextBytes: s.TextBytes + t.TextBytes, BinaryBytes: s.BinaryBytes + t.BinaryBytes, ArchiveBytes: s.ArchiveBytes + t.ArchiveBytes,
	}
}
