package store

import (
	"bytes"
	"crypto/subtle"
	"encoding/binary"
	"fmt"
	"math"
	"slices"
)

// A recovery record can mend one long run of bad bytes in the stretch of the file that lies before it, its
// span. An extent's own parity guards only the extent's body. A span takes in whole extents, with their labels
// and checksums, and the manifest too.
//
// The span's pages are dealt in turn to groups, and the record has a page of parity for each group: the XOR of
// the group's pages. The dealing goes on through the pages of parity, so a run that is shorter than one round
// hits no group twice, even if it reaches from the span into the record. With three groups:
//
//	        span             record
//	page    0 1 2 3 4        label, checksums   parity   checksums, label
//	group   0 1 2 0 1                           2 0 1
//
// The checksums of the span's pages show which pages are bad. They and the label are stored at both ends of
// the record, so that one copy survives the run.
type recovery struct {
	from, to int // the span, at whose end the record starts
	groups   int
	checksum uint32 // of the pages' checksums
}

const (
	recoveryTag       = "rcvr"
	recoveryLabelSize = 32
	// longestSpan bounds the memory for parity. A span ends with the first extent that takes it past this size.
	longestSpan = 256 << 20
)

// newRecovery returns a record, without its checksum, that can mend a run of the given length.
func newRecovery(from, to, run int) recovery {
	// A run that is not aligned touches one more page, and the span's last page may be short.
	return recovery{from: from, to: to, groups: (run+pageSize-1)/pageSize + 2}
}

func (r recovery) pages() int { return (r.to - r.from + pageSize - 1) / pageSize }

// sumsSize returns the size of one copy of the checksums, with its padding.
func (r recovery) sumsSize() int { return align(recoveryLabelSize+4*r.pages()) - recoveryLabelSize }

func (r recovery) parityAt() int { return r.to + recoveryLabelSize + r.sumsSize() }

func (r recovery) end() int {
	return r.parityAt() + r.groups*pageSize + r.sumsSize() + recoveryLabelSize
}

// groupAt returns the offset, within the parity, of the parity of a page's group.
func (r recovery) groupAt(page int) int {
	return (r.groups - 1 - (r.pages()-1-page)%r.groups) * pageSize
}

func (r recovery) label() []byte {
	le := binary.LittleEndian
	label := le.AppendUint64(le.AppendUint64([]byte(recoveryTag), uint64(r.from)), uint64(r.to))
	label = le.AppendUint32(le.AppendUint32(label, uint32(r.groups)), r.checksum)
	return le.AppendUint32(label, checksum(label))
}

// parseRecovery returns the record whose first or last label is at the start of data, which lies at an offset
// in a file of the given size. A label that belongs elsewhere, as in an archive that is stored in this one,
// does not count.
func parseRecovery(data []byte, offset, fileSize int) (recovery, bool) {
	if len(data) < recoveryLabelSize || string(data[:tagSize]) != recoveryTag {
		return recovery{}, false
	}
	le := binary.LittleEndian
	r := recovery{int(le.Uint64(data[4:])), int(le.Uint64(data[12:])), int(le.Uint32(data[20:])), le.Uint32(data[24:])}
	// A cut may have taken all the parity, but there is never more of that than of the file before it.
	plausible := headerSize <= r.from && r.from < r.to && r.to <= fileSize && 0 < r.groups && r.groups <= r.to/pageSize+3
	return r, plausible && bytes.HasPrefix(data, r.label()) && (offset == r.to || offset == r.end()-recoveryLabelSize)
}

// addTo XORs a page of the span into the parity of its group.
func (r recovery) addTo(parity []byte, page int, data []byte) {
	group := parity[r.groupAt(page):][:pageSize]
	subtle.XORBytes(group, group, data)
}

// compute reads the span, and returns the record's bytes, in parts.
func (r recovery) compute(read readFunc) [][]byte {
	sums, parity := make([]byte, r.sumsSize()), make([]byte, r.groups*pageSize)
	read.eachPage(r.from, r.to, func(page int, data []byte) {
		binary.LittleEndian.PutUint32(sums[4*page:], checksum(data))
		r.addTo(parity, page, data)
	})
	r.checksum = checksum(sums)
	return [][]byte{r.label(), sums, parity, sums, r.label()}
}

// rebuild returns each bad page of the span that is the only bad page of its group, as it was written.
func (r recovery) rebuild(read readFunc) (patches []patch) {
	sums, parity := make([]byte, r.sumsSize()), make([]byte, r.groups*pageSize)
	for _, at := range [...]int{r.to + recoveryLabelSize, r.parityAt() + len(parity)} {
		if checksum(sums) != r.checksum {
			sums = read(at, at+len(sums), &sums)
		}
	}
	matches := pageSums(sums).matches
	copy(parity, read(r.parityAt(), r.parityAt()+len(parity), &parity))
	var bad []int
	read.eachPage(r.from, r.to, func(page int, data []byte) {
		if matches(page, data) {
			r.addTo(parity, page, data)
		} else {
			bad = append(bad, page)
		}
	})
	for _, page := range bad {
		at := r.from + page*pageSize
		if rebuilt := parity[r.groupAt(page):][:min(pageSize, r.to-at)]; matches(page, rebuilt) {
			patches = append(patches, patch{at, rebuilt})
		}
	}
	return patches
}

// SetParity has the writer end each commit with a recovery record, unless share is 0. A record can mend a run
// of that share of its span, or of the archive's largest extent if that is more, so that a small change does
// not leave the file's end unguarded. largest is the size of the largest extent that the archive has already.
func (w *Writer) SetParity(share float64, largest int) { w.parity, w.largest = share, largest }

// protect appends a recovery record for all that has been written since the last one, if that is at least
// least bytes.
func (w *Writer) protect(least int) error {
	span := w.size - w.protected
	if w.parity == 0 || span < least {
		return nil
	}
	var err error
	parts := newRecovery(w.protected, w.size, int(math.Ceil(w.parity*float64(max(span, w.largest))))).compute(func(lo, hi int, buf *[]byte) []byte {
		data := grown(buf, hi-lo)
		if err == nil {
			_, err = w.file.ReadAt(data, int64(lo))
		}
		return data
	})
	if err != nil {
		return w.failed("read", err)
	}
	err = w.write(parts)
	w.protected = w.size
	return err
}

// recoveries returns the file's recovery records, the last first. Each span starts where the record before it
// ends. It panics if a label is damaged.
func (f *File) recoveries() (all []recovery) {
	for end := f.size; f.state.recovery > 0 && end > headerSize; end = all[len(all)-1].from {
		at := end - recoveryLabelSize
		r, ok := parseRecovery(f.backing.read(at, end, new([]byte)), at, f.size)
		if !ok || r.end() != end {
			panic(f.Name(Damaged(fmt.Sprintf("the recovery record that ends at byte %d has an invalid label", end))))
		}
		all = append(all, r)
	}
	return all
}

// verifyRecoveries checks each recovery record against its span. It panics if they disagree.
func (f *File) verifyRecoveries() {
	for _, r := range f.recoveries() {
		if !bytes.Equal(slices.Concat(r.compute(f.backing.read)...), f.backing.read(r.to, r.end(), new([]byte))) {
			panic(f.Name(Damaged(fmt.Sprintf("the bytes from %d to %d disagree with their recovery record", r.from, r.end()))))
		}
	}
}
