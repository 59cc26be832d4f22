package wtc

import (
	"context"

	"github.com/wtc/wtc/internal/salvage"
)

// A Damage says which documents of an archive are affected. All others can be read as usual.
type Damage struct {
	// Lost are those that cannot be restored.
	Lost []string
	// Salvageable are those that only [Salvage] can restore. It leaves this empty.
	Salvageable []string
	// Incomplete says that the list of documents is itself damaged. Others may be lost
	// whose names are not known, and some that were removed may be back.
	Incomplete bool
}

// Assess reads every document of an archive that may be damaged anywhere or cut short,
// even so that [Open] fails.
func Assess(ctx context.Context, archive string) (Damage, error) {
	damage, err := salvage.Assess(ctx, archive)
	return Damage(damage), err
}

// Salvage is [Archive.Extract] for an archive that may be damaged anywhere or cut short.
// It mends what the archive's parity allows, passes over the documents that are lost, and
// restores all others. No file that it writes is wrong or partial, but a JSONL file lacks the
// records that are lost.
func Salvage(ctx context.Context, archive, dir string, opts ExtractOptions) (Damage, error) {
	damage, err := salvage.Extract(ctx, archive, dir, opts.Names, opts.restoring())
	return Damage(damage), err
}
