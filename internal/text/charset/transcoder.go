package charset

import (
	"bytes"
	"slices"
)

// A transcoder decodes blocks of a file, and writes the recipe that turns the text back into those
// blocks. It trusts no encoder: it encodes each block's text again, and keeps the original bytes in
// the recipe wherever the result differs.
type transcoder struct {
	encoding *Encoding
	recipe   []byte
	copied   int // unchanged bytes since the last step; they get an opCopy only if another step follows
	encoded  []byte
}

// transcode is like [Encoding.decode], but also adds to the recipe, and always uses at least one
// byte.
func (t *transcoder) transcode(dst, block []byte, last bool) (text []byte, used int) {
	text, used = t.encoding.decode(dst, block, last)
	if used == 0 {
		text, used = t.encoding.decode(dst, block, true)
	}
	t.record(text[len(dst):], block[:used])
	return text, used
}

// record adds the steps that turn text back into block.
func (t *transcoder) record(text, block []byte) {
	const least = 64 // a block up to this size is kept whole, and not split to find the bad bytes
	if bytes.Equal(text, block) {
		t.copied += len(text)
		return
	}
	op := opEncode
	t.encoded = t.encoding.encode(t.encoded[:0], text)
	if !bytes.Equal(t.encoded, block) {
		if len(block) > least && bytes.Count(text, []byte("\ufffd"))*least < len(block) && t.split(text, block) {
			return
		}
		op = opLiteral
	}
	if t.copied > 0 {
		t.recipe, t.copied = appendStep(t.recipe, opCopy, t.copied, nil), 0
	}
	t.recipe = appendStep(t.recipe, op, len(text), block)
}

// split records the two halves of a block separately, and reports whether it could: each half must
// decode correctly on its own.
func (t *transcoder) split(text, block []byte) bool {
	front, used := t.encoding.decode(nil, block[:len(block)/2], false)
	both, _ := t.encoding.decode(slices.Clip(front), block[used:], true)
	if used == 0 || !bytes.Equal(both, text) {
		return false
	}
	t.record(front, block[:used])
	t.record(text[len(front):], block[used:])
	return true
}
