package charset

import (
	"bufio"
	"encoding/binary"
	"errors"
	"hash/crc32"
	"io"
)

// A recipe is a sequence of steps. Each step stands for a stretch of the text and a stretch of the
// file. After the last step, the rest of the file is the same as the rest of the text.
type step struct {
	op         int
	text, size int    // how many bytes of the text, and of the file, the step stands for
	sum        uint32 // for opEncode, the checksum of the file's bytes
}

const (
	opCopy    = iota // the file has the text unchanged
	opEncode         // the file has the text in the current encoding
	opLiteral        // the file's bytes follow in the recipe
	opUse            // the name of the encoding for later steps follows in the recipe

	opBits = 2
	// blockSize is the most bytes of a file that one step stands for. An opCopy has no limit.
	blockSize = 32 << 10
)

// ErrRecipe is the error for a recipe that does not fit its text.
var ErrRecipe = errors.New("a document's text does not give back its bytes")

// appendStep appends a step that turns the given number of bytes of text into the bytes file.
func appendStep(dst []byte, op, text int, file []byte) []byte {
	dst = binary.AppendUvarint(dst, uint64(text<<opBits|op))
	if op == opCopy {
		return dst
	}
	dst = binary.AppendUvarint(dst, uint64(len(file)))
	if op == opEncode {
		// With this checksum, an encoder that has changed gives an error instead of wrong bytes.
		return binary.LittleEndian.AppendUint32(dst, crc32.ChecksumIEEE(file))
	}
	return append(dst, file...)
}

// readStep reads a step, and puts the bytes that follow it in the recipe into *buf. After the last
// step, it returns [io.EOF].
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

// unexpected turns an unexpected end of input into ErrRecipe, and returns any other error as it is.
func unexpected(err error) error {
	if errors.Is(err, io.EOF) || err == io.ErrUnexpectedEOF { //nolint:errorlint // one that is wrapped is a failed read, and not the data's end
		return ErrRecipe
	}
	return err
}

// Mark is the byte-order mark of UTF-8. MarkRecipe is the recipe of a file that consists of that
// mark and then its text. Such files are common enough to be restored without a [Restorer].
const (
	Mark       = "\xef\xbb\xbf"
	MarkRecipe = "\x02\x03" + Mark
)
