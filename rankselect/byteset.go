package rankselect

import (
	"iter"
	"math/bits"
)

// A ByteSet is a set of byte values. The zero value is empty.
type ByteSet struct {
	// rows has a bit for each byte value, arranged so that the kernels can look values up with byte
	// shuffles. A value's low nibble and top bit choose the row, and its other three bits choose
	// the bit in that row.
	rows [32]byte
}

func row(b byte) byte { return b>>7<<4 | b&15 }

// Add puts b in the set.
func (s *ByteSet) Add(b byte) { s.rows[row(b)] |= 1 << (b >> 4 & 7) }

// Has reports whether b is in the set.
func (s *ByteSet) Has(b byte) bool { return s.rows[row(b)]>>(b>>4&7)&1 != 0 }

// Empty reports whether the set has no member.
func (s *ByteSet) Empty() bool { return *s == ByteSet{} }

// members yields the set's members, in no useful order.
func (s *ByteSet) members() iter.Seq[byte] {
	return func(yield func(byte) bool) {
		for r, set := range s.rows {
			for ; set != 0; set &= set - 1 {
				if !yield(byte(r>>4<<7 | bits.TrailingZeros8(set)<<4 | r&15)) {
					return
				}
			}
		}
	}
}

// Mask returns a bit for each byte of data, set where the byte is in s: bit i%64 of word i/64
// stands for data[i]. It reuses the memory of buf.
func (s *ByteSet) Mask(buf []uint64, data []byte) []uint64 {
	whole, words := len(data)/lane, (len(data)+lane-1)/lane
	if cap(buf) < words {
		buf = make([]uint64, words)
	}
	buf = buf[:words]
	maskLanes(buf[:whole], data[:whole*lane], &s.rows)
	if whole < words && whole > 0 { // take the last 64 bytes, and drop those that the lane before has too
		maskLanes(buf[whole:], data[len(data)-lane:], &s.rows)
		buf[whole] >>= words*lane - len(data)
	} else if whole < words {
		var tail [lane]byte
		n := copy(tail[:], data[whole*lane:])
		maskLanes(buf[whole:], tail[:], &s.rows)
		buf[whole] &= 1<<n - 1
	}
	return buf
}

// count returns how many bytes of data are in s.
func (s *ByteSet) count(data []byte) int {
	var buf [32]uint64
	n := 0
	for len(data) > 0 {
		step := min(len(data), len(buf)*lane)
		for _, word := range s.Mask(buf[:], data[:step]) {
			n += bits.OnesCount64(word)
		}
		data = data[step:]
	}
	return n
}

// AppendBits appends base+i to dst for each set bit i of mask, ascending.
func AppendBits(dst []uint32, mask []uint64, base int) []uint32 {
	for i, word := range mask {
		for ; word != 0; word &= word - 1 {
			dst = append(dst, uint32(base+i*lane+bits.TrailingZeros64(word)))
		}
	}
	return dst
}
