package charset

import (
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/transform"
)

// A metered is an encoding that counts the bytes that its decoders read.
type metered struct {
	encoding.Encoding
	read *int
}

func (m metered) NewDecoder() *encoding.Decoder {
	return &encoding.Decoder{Transformer: meteredDecoder{m.Encoding.NewDecoder(), m.read}}
}

type meteredDecoder struct {
	transform.Transformer
	read *int
}

func (d meteredDecoder) Transform(dst, src []byte, atEOF bool) (nDst, nSrc int, err error) {
	nDst, nSrc, err = d.Transformer.Transform(dst, src, atEOF)
	*d.read += nSrc
	return nDst, nSrc, err
}

func TestAscendingOffsetsDecodeABlockOnce(t *testing.T) {
	for name, line := range map[string]string{
		fallback: french, utf16LE: everyone, utf32BE: everyone, "sjis": japan, "euc-jp": japan, "iso-2022-jp": japan,
		"gb18030": everyone, "hz-gb-2312": chinese, "big5": "大海\n", "euc-kr": "등대 a\n", iso2022KR: "등대 a\n",
	} {
		e := lookup(t, name)
		file := e.encode(nil, []byte(strings.Repeat(line, 30)))
		s := splitFile(t, file, name+"!")
		r, read := s.restorer(), 0
		if _, err := r.Offset(0); err != nil || r.size != len(file) {
			t.Fatalf("%s: the first block has %d of %d bytes, %v", name, r.size, len(file), err)
		}
		r.encoding, r.decoder = &Encoding{codec: metered{e.codec, &read}}, nil
		for range 2 {
			for at := range string(s.text) {
				if got, err := r.Offset(at); err != nil || got != e.offset(file, at) {
					t.Fatalf("%s: character %d is at %d, %v; want %d", name, at, got, err, e.offset(file, at))
				}
			}
		}
		if read == 0 || read > 2*len(file) {
			t.Errorf("%s: two rounds decode %d bytes of a file of %d", name, read, len(file))
		}
	}
}

// offset returns how many bytes of a block decode to the first n bytes of the block's text.
func (e *Encoding) offset(block []byte, n int) int {
	_, used, _ := e.codec.NewDecoder().Transform(make([]byte, n), block, true)
	return used
}
