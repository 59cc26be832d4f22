package vocab

import (
	"bytes"
	"encoding/binary"
	"slices"

	"github.com/wtc/wtc/internal/text/token"
)

// A search by regular expression must know of the separators that hold a control: a NUL, an escape, or a CR
// that no LF follows. A segment lists them, since source code has too many separators to look at each time.

func hasControl(separator []byte) bool {
	return bytes.IndexByte(separator, 0) >= 0 || bytes.IndexByte(separator, '\x1b') >= 0 || token.LineBreaks(separator) > bytes.Count(separator, []byte{'\n'})
}

// EncodeControls returns the stored list of the entries that hold a control. symbols has the symbol of each
// entry.
func EncodeControls(entries []Entry, symbols []uint32) (stored []byte) {
	var found []uint32
	for i, e := range entries {
		if e.Kind != token.Word && hasControl(e.Text) {
			found = append(found, symbols[i])
		}
	}
	slices.Sort(found)
	for _, symbol := range found {
		stored = binary.LittleEndian.AppendUint32(stored, symbol)
	}
	return stored
}

// DecodeControls returns the symbols in a list that [EncodeControls] stored, ascending.
func DecodeControls(stored []byte) (symbols []int) {
	for number := range slices.Chunk(stored, 4) {
		symbols = append(symbols, int(binary.LittleEndian.Uint32(number)))
	}
	return symbols
}

// FindControls returns the symbols of the separators that hold a control, ascending, by reading every separator.
func (v *Vocabulary) FindControls() (symbols []int) {
	r := v.NewReader()
	for symbol := range v.OfKind(token.Separator | token.Break) {
		if hasControl(r.Entry(symbol).Text) {
			symbols = append(symbols, symbol)
		}
	}
	return symbols
}
