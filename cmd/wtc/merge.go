package main

import (
	"context"

	"github.com/wtc/wtc"
)

func mergeCommand() command {
	return command{
		summary:   "make one archive of several, by default in the form of the first",
		arguments: "-o FILE ARCHIVE...",
		examples:  []string{"wtc merge -o all.wtc shards/*.wtc"},
		flags: append([]flag{textFlag("output", "write `FILE`", "o"), switchFlag("force", "replace the output if it exists")},
			append(formFlags(), jsonFlag())...),
		action: merge,
	}
}

func merge(c *call) error {
	path := c.text("output")
	if path == "" || c.NArg() == 0 {
		return misuse("merge", "give -o FILE and the archives to merge")
	}
	return writing(c, newOutput(c), func(ctx context.Context, opts wtc.WriteOptions) (written, error) {
		summary, err := wtc.Merge(ctx, path, c.Args(), opts)
		return written{Archive: path, Summary: summary, headline: "wrote " + path}, err
	})
}
