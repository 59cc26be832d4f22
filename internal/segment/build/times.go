package build

import (
	"bytes"

	"github.com/wtc/wtc/internal/segment/table"
	"github.com/wtc/wtc/internal/text/logtime"
)

const (
	// leastTimed is the least text of a document in a chunk whose times are stored. Less is decoded in no time.
	leastTimed = 16 << 10
	// timeProbe is how much of such a text must hold a time if the text is to count as a log.
	timeProbe = 1 << 10
)

// chunkTimes are the times in a chunk: a stretch for the whole lines of each log in it.
type chunkTimes struct {
	stretches []logtime.Stretch // whose offsets are the chunk's
	// A chunk starts and ends inside lines. head is what it has before its first stretch, and tail after its last. Each is
	// nil unless that stretch is of the document that goes on in the neighbouring chunk.
	head, tail []byte
}

func timesOf(chunk *Chunk) (t chunkTimes) {
	for i, start := 0, 0; i <= len(chunk.Docs); i++ {
		end := len(chunk.Text)
		if i < len(chunk.Docs) {
			end = chunk.Docs[i].Start.Byte
		}
		if end-start >= leastTimed {
			t.add(chunk.Text[start:end], start, i == 0, i == len(chunk.Docs) && chunk.Continues)
		}
		start = end
	}
	return t
}

// add takes a document's text in the chunk, which starts at an offset, and may continue a line or be continued.
func (t *chunkTimes) add(text []byte, offset int, continued, continues bool) {
	from, to := 0, len(text)
	if continued {
		from = bytes.IndexByte(text, '\n') + 1
	}
	if continues {
		to = bytes.LastIndexByte(text, '\n') + 1
	}
	if continued && from == 0 || from >= to || logtime.StretchOf(text[from:min(from+timeProbe, to)], 0).Least.Kind == logtime.None {
		return
	}
	t.stretches = append(t.stretches, logtime.StretchOf(text[from:to], offset+from))
	if continued {
		t.head = bytes.Clone(text[:from])
	}
	if continues {
		t.tail = append([]byte{}, text[to:]...)
	}
}

// segmentTimes joins the times of a segment's chunks.
type segmentTimes struct {
	table.TimeWriter
	tail []byte // of the last chunk
}

// add takes the times of the next chunk, which starts at an offset of the segment's text.
func (s *segmentTimes) add(t chunkTimes, offset int) {
	for i, stretch := range t.stretches {
		if i == 0 && s.tail != nil && t.head != nil { // the line that the two chunks share
			stretch = logtime.StretchOf(append(s.tail, t.head...), -len(s.tail)).Join(stretch)
		}
		if stretch.IsRegular() {
			s.Add(stretch.Moved(offset))
		}
	}
	s.tail = t.tail
}
