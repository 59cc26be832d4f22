package onefile

import (
	"context"
	"errors"
	"fmt"
	"os"

	"github.com/wtc/wtc/internal/storage/store"
	"github.com/wtc/wtc/internal/write/compare"
)

// replaceFile has convert make the file at to from the regular file at from. The new file gets the old one's owner,
// permissions and time. The old file is removed once the new one is synced, unless that could lose something.
func replaceFile(ctx context.Context, from, to string, opts Options, convert func(dst, src *os.File) (Sizes, error)) (sizes Sizes, _ error) {
	before, err := os.Lstat(from)
	if err != nil {
		return sizes, err
	}
	info, err := os.Stat(from) // before it is opened, since opening a pipe would wait for a writer
	if err != nil {
		return sizes, err
	} else if !info.Mode().IsRegular() {
		return sizes, fmt.Errorf("%s is not a regular file", from)
	}
	src, err := os.Open(from)
	if err != nil {
		return sizes, err
	}
	var mustKeep error
	err = store.WriteFileLike(ctx, to, opts.Force, from, info, func(dst *os.File) (err error) {
		sizes, err = convert(dst, src)
		if errors.Is(err, ErrKeepSource) {
			mustKeep, err = err, nil
		}
		return err
	})
	if err := errors.Join(err, src.Close()); err != nil || opts.Keep && mustKeep == nil {
		return sizes, err
	} else if mustKeep != nil {
		return sizes, fmt.Errorf("%w; %s is written, and %s is not removed", mustKeep, to, from)
	}
	if err := compare.RemoveUnchanged(store.SettingsOf(ctx).Seam, from, before); err != nil {
		return sizes, keepSource(fmt.Sprintf("%s is written, but %s is not removed: %v", to, from, err))
	}
	return sizes, nil
}
