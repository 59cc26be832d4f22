package main

import (
	"context"
	"fmt"

	"github.com/urfave/cli/v2"

	"github.com/wtc/wtc"
)

// changing returns the action of add or rm. usage is the error for a line with no
// arguments. headline is the format of the report, whose operands are the number of
// documents added, the number removed, and the archive's path.
func changing(usage string, change func(context.Context, string, []string, wtc.WriteOptions) (wtc.Change, error), headline string) cli.ActionFunc {
	return func(c *cli.Context) error {
		if c.NArg() == 0 {
			return misuse(c.Command.Name, usage)
		}
		return withArchive(c, func(path string, out *output) error {
			return writing(c, out, func(ctx context.Context, opts wtc.WriteOptions) (written, error) {
				done, err := change(ctx, path, c.Args().Slice(), opts)
				return written{path, done.Summary, &done.Added, &done.Removed, done.Gone, fmt.Sprintf(headline, done.Added, done.Removed-done.Gone, path)}, err
			})
		})
	}
}
