package wtc

import (
	"context"

	"github.com/wtc/wtc/internal/restore/salvage"
)

// A Damage says which documents of an archive are affected. All other documents can be read as
// usual.
type Damage struct {
	// Lost names the documents that cannot be restored.
	Lost []string
	// Salvageable names the documents that only [Salvage] can restore. Only [Assess] fills it in.
	Salvageable []string
	// Incomplete says that the list of documents is itself damaged. More documents may be lost,
	// whose names are not known, and some removed documents may be back.
	Incomplete bool
	// Whole is the number of documents that are not lost, of those that were asked for.
	Whole int64
	// Partial lists the files that Salvage has made of lost documents. See [ExtractOptions].Partial.
	Partial []PartialFile
}

// A PartialFile holds what is left of a lost document, or of the lost records of a JSONL file. Its field File
// is its name, and Of the name of the file whose remains it has. Bytes is the size of the lost text, and
// Unreadable how much of that is missing.
type PartialFile = salvage.Partial

// Assess reads every document of an archive and says which are affected by damage. The archive may
// be damaged anywhere or cut short, even so badly that [Open] fails.
func Assess(ctx context.Context, archive string) (Damage, error) {
	damage, err := salvage.Assess(ctx, archive)
	return Damage(damage), err
}

// Salvage is [Archive.Extract] for an archive that may be damaged anywhere or cut short.
// It mends what the archive's parity allows, passes over the documents that are lost, and
// restores all others. No file that it writes under a document's name is wrong or partial, but a
// JSONL file lacks the records that are lost.
func Salvage(ctx context.Context, archive, dir string, opts ExtractOptions) (Damage, error) {
	damage, err := salvage.Extract(ctx, archive, dir, opts.Names, opts.Partial, opts.restoring())
	return Damage(damage), err
}
