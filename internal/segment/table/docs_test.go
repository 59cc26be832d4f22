package table

import (
	"fmt"
	"io/fs"
	"math/rand/v2"
	"testing"
	"time"

	"github.com/wtc/wtc/internal/storage/store"
	"github.com/wtc/wtc/internal/text/document"
)

// randomDocs returns n documents, and after them one that only has the segment's end as its start. The first may
// start after the tail of a document from an earlier segment.
func randomDocs(rng *rand.Rand, n int) []Doc {
	// The sizes lie on both sides of the borders between numbers of one, two and three bytes.
	number := func() int { return oneOf(rng, 0, 0, 1, 1, 2, 5, 127, 128, 129, 16383, 16384) }
	docs := make([]Doc, n+1)
	var d Doc
	for i := range docs {
		if words := number(); rng.IntN(5) > 0 {
			mark := document.Mark{Token: document.Pos(words + number()), Byte: number(), Line: number()}
			d.Start = d.Start.Add(document.Edge{Mark: mark, Words: words, Data: number(), Surplus: number() * (1 - 2*rng.IntN(2))})
		}
		d.Name = fmt.Sprint(oneOf(rng, "", "a/", "a/b.jsonl:", "é/", "è/"), rng.IntN(200))
		if i == 0 || rng.IntN(3) == 0 { // or else the details are those of the document before
			d.Kind = oneOf(rng, document.TextFile, document.BinaryFile, document.Link, document.Folder)
			d.Mode = fs.FileMode(rng.Uint32()) & document.ModeBits
			d.ModTime = oneOf(rng, time.Time{}, time.Unix(-1, 0), time.Unix(rng.Int64N(1<<33), rng.Int64N(1e9))).Local()
			d.Source, d.ByID, d.Target = oneOf(rng, "", "", "a/b.jsonl", "c"), oneOf(rng, false, true), ""
		}
		if d.Kind == document.Link {
			d.Target = oneOf(rng, "a", "../é")
		}
		docs[i] = d
	}
	return docs
}

func sectionsOf(docs []Doc) []store.Section {
	var w DocWriter
	for _, d := range docs[:len(docs)-1] {
		w.Add(d)
	}
	return w.Finish(docs[len(docs)-1].Start)
}

// eachTable runs a test on tables whose last blocks are empty, full, and nearly so. docs is as from randomDocs.
func eachTable(t *testing.T, test func(rng *rand.Rand, shelf *Shelf, docs []Doc)) {
	rng := rand.New(rand.NewPCG(1, 2))
	for _, n := range []int{0, 1, 2, docsPerBlock - 1, docsPerBlock, docsPerBlock + 1, 2 * docsPerBlock, 40*docsPerBlock + 3} {
		for range 5 {
			docs := randomDocs(rng, n)
			check(t, readShelf(t, sectionsOf(docs), func(shelf *Shelf) { test(rng, shelf, docs) }))
		}
	}
}

func TestEachDocGivesWhatWasAdded(t *testing.T) {
	eachTable(t, func(rng *rand.Rand, shelf *Shelf, docs []Doc) {
		n := len(docs) - 1
		for lo := range n + 1 {
			hi, next := min(n, lo+oneOf(rng, 0, 1, 2, docsPerBlock, 70)), lo
			shelf.EachDoc(lo, hi, func(got *Doc) {
				if *got != docs[next] {
					t.Fatalf("document %d of %d:\n got %+v\nwant %+v", next, n, *got, docs[next])
				}
				next++
			})
			if next != hi {
				t.Fatalf("the documents from %d up to %d end at %d", lo, hi, next)
			}
		}
	})
}

func TestDocCursorFindsDocumentsInAnyOrder(t *testing.T) {
	eachTable(t, func(rng *rand.Rand, shelf *Shelf, docs []Doc) {
		n, cursor, index := len(docs)-1, shelf.DocCursor(), -1
		for range 10 * (n + 1) {
			index = oneOf(rng, index, index+1, index+1, index-1, index+docsPerBlock, index+rng.IntN(n+1), rng.IntN(n+1)-1)
			index = min(max(index, -1), n-1)
			start, end := document.Edge{}, docs[index+1].Start
			if index >= 0 {
				start = docs[index].Start
			}
			got, lo, hi := index, 0, 0
			switch size := int(end.Token - start.Token); {
			case size > 0 && rng.IntN(4) > 0:
				got, lo, hi = cursor.Find(int(start.Token) + oneOf(rng, 0, size-1, rng.IntN(size)))
			case index >= 0:
				lo, hi = cursor.At(index)
			default:
				continue
			}
			if got != index || lo != int(start.Token) || hi != int(end.Token) || cursor.Words() != end.Words-start.Words {
				t.Fatalf("got document %d, from %d to %d with %d words; want %d of %d, from %+v to %+v", got, lo, hi, cursor.Words(), index, n, start, end)
			}
		}
	})
}

// The checksums hold here, so the table is one that another program wrote. Reading it may end in any error.
func TestATableThatIsCutShortGivesNoWrongDocument(t *testing.T) {
	docs := randomDocs(rand.New(rand.NewPCG(3, 4)), docsPerBlock+2)
	for i, sound := range sectionsOf(docs) {
		for n := 0; n < len(sound.Data); n += 1 + (len(sound.Data)-n)/8 {
			sections, next := sectionsOf(docs), 0
			sections[i].Data = sound.Data[:n]
			err := readShelf(t, sections, func(shelf *Shelf) {
				shelf.EachDoc(0, len(docs)-1, func(got *Doc) {
					if *got != docs[next] {
						t.Errorf("with %d bytes of %s, document %d is %+v", n, sound.Tag, next, *got)
					}
					next++
				})
			})
			if !store.Unreadable(err) {
				t.Errorf("with %d bytes of %s, of %d: got %v", n, sound.Tag, len(sound.Data), err)
			}
		}
	}
}
