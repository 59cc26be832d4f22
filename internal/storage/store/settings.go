package store

import (
	"context"
	"os"

	"github.com/wtc/wtc/internal/storage/cache"
)

// Settings belong to one [File] or one [Writer], which takes them from the context that it is opened with. The
// zero value is the usual settings. Tests give others, and can run side by side since no two need share them.
type Settings struct {
	// Cache keeps the file's pages. If it is nil, [cache.Shared] does.
	Cache *cache.Cache
	// Piped has the copies of the archives that came through pipes, by the paths of the pipes. A pipe can be read only
	// once, and only in order, so opening such a path opens the copy.
	Piped map[string]*os.File
	// Seam carries out each change to the disk.
	Seam Seam
	// OnInternalError, unless it is nil, is called with each [InternalError], even if a caller such as salvage
	// then ignores the error.
	OnInternalError func(*InternalError)
	// PackedPageSize is, unless it is 0, the page size of every section of a segment that is packed, whether or
	// not the section shrinks. With small pages, even short texts cross the borders of pages.
	PackedPageSize int
}

type settingsKey struct{}

// WithSettings returns a context that carries s.
func WithSettings(ctx context.Context, s Settings) context.Context {
	return context.WithValue(ctx, settingsKey{}, s)
}

// SettingsOf returns the settings that ctx carries, or else the usual ones.
func SettingsOf(ctx context.Context) Settings {
	s, _ := ctx.Value(settingsKey{}).(Settings)
	return s
}
