package wtc_test

import (
	"bytes"
	"context"
	"fmt"
	"log"
	"os"
	"path/filepath"
	"strings"

	"github.com/wtc/wtc"
)

func ExampleOpenReaderAt() {
	ctx := context.Background()
	dir, _ := os.MkdirTemp("", "example")
	defer os.RemoveAll(dir)
	path := filepath.Join(dir, "galaxy.wtc")
	text := strings.NewReader("LONG TIME AGO IN A GALAXY FAR FAR AWAY")
	if _, err := wtc.Build(ctx, path, []string{"-"}, wtc.WriteOptions{Stdin: text}); err != nil {
		log.Panic(err)
	}

	data, _ := os.ReadFile(path) // or bytes that the program embeds
	archive, err := wtc.OpenReaderAt(bytes.NewReader(data), int64(len(data)), "the galaxy")
	if err != nil {
		log.Panic(err)
	}
	defer archive.Close()
	fmt.Println(archive.Count(ctx, wtc.Query{Text: "FAR"}))
	// Output: 2 <nil>
}
