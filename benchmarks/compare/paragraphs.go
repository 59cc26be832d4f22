//go:build linux

package main

import (
	"bufio"
	"bytes"
	"encoding/json"
	"errors"
	"os"
	"strings"
)

// These two files hold the text with each paragraph as a document. One is JSONL, and the other has
// ASCII's record separator after each paragraph.
const paragraphsJSONL, paragraphsASCII = "paragraphs.jsonl", "paragraphs.txt"

// cutParagraphs writes the two files of paragraphs, unless it has already. A paragraph is a run of
// lines that are not blank.
func (b *bench) cutParagraphs() error {
	if b.built[paragraphsJSONL] {
		return nil
	}
	b.built[paragraphsJSONL] = true
	records, err := os.Create(b.Path(paragraphsJSONL))
	if err != nil {
		return err
	}
	defer records.Close()
	plain, err := os.Create(b.Path(paragraphsASCII))
	if err != nil {
		return err
	}
	defer plain.Close()
	asJSON, asASCII := bufio.NewWriter(records), bufio.NewWriter(plain)
	encoder, clean := json.NewEncoder(asJSON), strings.NewReplacer("\x00", " ", "\x1e", " ", "\x1f", " ")
	for _, path := range b.referee.files {
		text, err := os.ReadFile(path)
		if err != nil {
			return err
		}
		var paragraph []byte
		for line := range bytes.Lines(append(text, "\n\n"...)) {
			if len(bytes.TrimSpace(line)) > 0 {
				paragraph = append(paragraph, line...)
			} else if len(paragraph) > 0 {
				body := clean.Replace(strings.ToValidUTF8(string(paragraph), " "))
				_, _ = asASCII.WriteString(body + "\x1e") // Flush reports any error
				_, paragraph = encoder.Encode(map[string]string{"text": body}), paragraph[:0]
			}
		}
	}
	return errors.Join(asJSON.Flush(), asASCII.Flush())
}
