package main

import (
	"fmt"

	"github.com/urfave/cli/v2"

	"github.com/wtc/wtc"
)

func verifyCommand() *cli.Command {
	return &cli.Command{
		Name:   "verify",
		Usage:  "check every checksum, and decode all the text",
		Flags:  readingFlags(jsonFlag()),
		Action: reading(verify),
	}
}

func verify(c *cli.Context, a *wtc.Archive, out *output) error {
	if err := noArguments(c); err != nil {
		return err
	}
	if err := a.Verify(c.Context); err != nil {
		return err
	}
	s, err := a.Stats()
	if err != nil {
		return err
	}
	if out.json {
		return object(out, struct {
			OK bool `json:"ok"`
			wtc.Summary
		}{true, s.Summary})
	}
	return out.text(fmt.Sprintf("ok: %s, %s of text", plural(s.Documents, "document"), formatSize(s.TextBytes)))
}
