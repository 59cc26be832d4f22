package edit

import (
	"context"
	"fmt"
	"iter"
	"strconv"
	"strings"

	"github.com/wtc/wtc/internal/advice"
	"github.com/wtc/wtc/internal/corpus"
	"github.com/wtc/wtc/internal/document"
	"github.com/wtc/wtc/internal/units"
)

// oldDocs is the documents that an addition takes out of the archive.
type oldDocs struct {
	removal
	// kept is the replaced documents that are stored again under numbered names, as a.log is under a.log.~1~.
	kept    []document.Range
	numbers map[mergeKey]int // the highest number that each name has been given so far

	keptDocs, goneDocs int
	// replaced, gone and keptAs collect names for the notices. A file of records is named once, unless its
	// records have ids; lastNamed serves to leave out the repeats.
	replaced, gone, keptAs units.Sample
	lastNamed              string
}

// replace takes out a document that a later one replaces. earlier says that the archive had the document
// before this addition, and keep that such a document is to be stored again under a numbered name.
func (o *oldDocs) replace(d *document.Document, earlier, keep bool) {
	o.take(d)
	if !earlier || d.Kind == document.Folder {
		return
	}
	o.name(&o.replaced, keyOf(&d.Meta).name)
	if keep {
		o.kept, o.keptDocs = document.Extend(o.kept, document.Range{Lo: d.Index, Hi: d.Index + 1}), o.keptDocs+1
	}
}

// drop takes out a document whose file is gone.
func (o *oldDocs) drop(d *document.Document) {
	o.take(d)
	if d.Kind != document.Folder {
		o.name(&o.gone, d.File())
		o.goneDocs++
	}
}

func (o *oldDocs) name(in *units.Sample, name string) {
	if name != o.lastNamed {
		in.Add(name)
	}
	o.lastNamed = name
}

// cutNumber splits a numbered name, such as a.log.~2~, into a.log and 2. For any other name, it returns the
// name and 0.
func cutNumber(name string) (base string, number int) {
	rest, closed := strings.CutSuffix(name, "~")
	at := strings.LastIndex(rest, ".~")
	if !closed || at < 0 {
		return name, 0
	}
	n, err := strconv.ParseUint(rest[at+2:], 10, 32)
	if err != nil {
		return name, 0
	}
	return rest[:at], int(n)
}

// noteNumbers records any number that ends a document's name or its file's name, so that the number is not
// given again.
func (o *oldDocs) noteNumbers(d *document.Document) {
	if o.numbers == nil {
		o.numbers = map[mergeKey]int{}
	}
	for _, key := range [...]mergeKey{keyOf(&d.Meta), {name: d.File()}} {
		if base, n := cutNumber(key.name); n > o.numbers[mergeKey{base, key.isID}] {
			o.numbers[mergeKey{base, key.isID}] = n
		}
	}
}

func (o *oldDocs) numbered(key mergeKey) string {
	return fmt.Sprintf("%s.~%d~", key.name, o.numbers[key]+1)
}

// renamed yields the documents that are kept, under their numbered names. A record's file is renamed too,
// so that extracting never mixes old records with new.
func (o *oldDocs) renamed(ctx context.Context, c *corpus.Corpus) iter.Seq2[document.Input, error] {
	return func(yield func(document.Input, error) bool) {
		for in, err := range inputsIn(ctx, c, o.kept) {
			file := o.numbered(mergeKey{name: in.File()})
			if in.ByID {
				in.Name = o.numbered(keyOf(&in.Meta))
			} else {
				in.Name = file + strings.TrimPrefix(in.Name, in.File()) // the rest is a record's line number
			}
			if in.IsRecord() {
				in.Source = file
			}
			o.name(&o.keptAs, keyOf(&in.Meta).name)
			if !yield(in, err) {
				return
			}
		}
	}
}

// notices returns the messages that tell a user which documents were replaced, kept or removed. kept says
// that the replaced documents were stored again.
func (o *oldDocs) notices(kept bool) (all []string) {
	if o.replaced.Count > 0 && kept {
		all = append(all, fmt.Sprintf("kept the earlier text as %v", &o.keptAs))
	} else if o.replaced.Count > 0 {
		all = append(all, fmt.Sprintf("replaced %v; %v keeps an earlier document beside the new one", &o.replaced, advice.KeepOld))
	}
	if o.gone.Count > 0 {
		all = append(all, fmt.Sprintf("removed what the folders no longer have: %v", &o.gone))
	}
	return all
}
