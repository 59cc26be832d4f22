package main

import (
	"context"

	"github.com/wtc/wtc"
)

func compactCommand() command {
	return command{
		summary:  "rewrite an archive as a fresh build would be, in the same form or another",
		examples: []string{"wtc compact", "wtc compact --directory 0"},
		flags:    readingFlags(append(formFlags(), jsonFlag())...),
		action:   compact,
	}
}

func compact(c *call) error {
	if err := noArguments(c); err != nil {
		return err
	}
	return withArchive(c, func(path string, out *output) error {
		return writing(c, out, func(ctx context.Context, opts wtc.WriteOptions) (written, error) {
			summary, err := wtc.Compact(ctx, path, opts)
			return written{Archive: path, Summary: summary, headline: "compacted " + path}, err
		})
	})
}
