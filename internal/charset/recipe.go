package charset

import (
	"bufio"
	"encoding/binary"
	"errors"
	"hash/crc32"
	"io"
)

// A recipe is steps. Each stands for some of the text and some of the file, and after
// the last, the two are the same.
type step struct {
	op         int
	text, size int    // the bytes of each
	sum        uint32 // of the file's bytes, for opEncode
}

const (
	opCopy    = iota // the text is as it was in the file
	opEncode         // the text encodes to what was in the file
	opLiteral        // what was in the file follows
	opUse            // the name of the encoding follows, and stands for nothing

	opBits = 2
	// blockSize is the most of a file that any step but opCopy stands for.
	blockSize = 32 << 10
)

// ErrRecipe is the error for a recipe that does not fit its text.
var ErrRecipe = errors.New("a document's text does not give back its bytes")

// appendStep appends the step that makes file of so many bytes of text.
func appendStep(dst []byte, op, text int, file []byte) []byte {
	dst = binary.AppendUvarint(dst, uint64(text<<opBits|op))
	if op == opCopy {
		return dst
	}
	dst = binary.AppendUvarint(dst, uint64(len(file)))
	if op == opEncode {
		// Should an encoder ever change, the result is an error and not other bytes.
		return binary.LittleEndian.AppendUint32(dst, crc32.ChecksumIEEE(file))
	}
	return append(dst, file...)
}

// readStep reads a step, and into *buf the bytes that follow it. After the last, it
// returns [io.EOF].
func readStep(r *bufio.Reader, buf *[]byte) (step, error) {
	head, err := binary.ReadUvarint(r)
	s := step{op: int(head % (1 << opBits)), text: int(head >> opBits), size: int(head >> opBits)}
	if err != nil || s.op == opCopy {
		return s, err
	}
	size, err := binary.ReadUvarint(r)
	if err == nil && (size > blockSize || s.text > 5*blockSize) {
		err = ErrRecipe
	}
	s.size = int(size)
	if s.op == opEncode {
		size = 4
	}
	if err == nil {
		*buf = append((*buf)[:0], make([]byte, size)...)
		_, err = io.ReadFull(r, *buf)
	}
	if err == nil && s.op == opEncode {
		s.sum = binary.LittleEndian.Uint32(*buf)
	}
	return s, unexpected(err)
}

// unexpected returns err, or ErrRecipe for the end of what should go on.
func unexpected(err error) error {
	if errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF) {
		return ErrRecipe
	}
	return err
}

// Mark is the byte-order mark of UTF-8, and MarkRecipe that of a file which is its text
// with one before it. That is common enough to be restored without a [Restorer].
const (
	Mark       = "\xef\xbb\xbf"
	MarkRecipe = "\x02\x03" + Mark
)
