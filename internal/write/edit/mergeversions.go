package edit

import (
	"cmp"
	"context"
	"fmt"
	"maps"
	"math"
	"slices"

	"github.com/wtc/wtc/internal/text/document"
)

// Each archive of a merge may have versions of its own, so keeping a document may mean numbering others anew.
// The numbers ascend through the archives:
//
//	first archive    a.~1~   a
//	second archive                   a.~1~   a
//	merged           a.~1~   a.~2~   a.~3~   a

// planVersions decides which files are kept as versions, and names them. worthKeeping has, for each source, the
// documents that are replaced by a later source's and are not to be lost.
func (m *merger) planVersions(ctx context.Context, worthKeeping []document.Files) error {
	if !slices.ContainsFunc(worthKeeping, func(f document.Files) bool { return len(f.All) > 0 }) {
		return nil
	}
	if err := m.chooseKept(ctx, worthKeeping); err != nil {
		return err
	}
	// numbers has an entry for each name that gains a version: the highest number that it has so far.
	numbers, keptKeys := map[mergeKey]int{}, make([]map[mergeKey]bool, len(m.sources))
	for i, s := range m.sources {
		keptKeys[i] = map[mergeKey]bool{}
		for _, f := range s.kept {
			err := s.Each(ctx, f.Ranges, func(d *document.Document) error {
				for _, key := range [...]mergeKey{keyOf(&d.Meta), {name: d.File()}} {
					base, _ := key.cutVersion()
					numbers[base], keptKeys[i][key] = 0, true
				}
				return nil
			})
			if err != nil {
				return err
			}
		}
	}
	var keptAs nameSample
	for i, s := range m.sources {
		if err := m.number(ctx, i, keptKeys[i], numbers); err != nil {
			return err
		}
		for _, name := range slices.Sorted(maps.Keys(s.kept)) {
			keptAs.add(s.renamed[mergeKey{name: name}])
			m.act(Action{Keep, name, s.renamed[mergeKey{name: name}]})
		}
	}
	if keptAs.Count > 0 {
		m.tell(fmt.Sprintf("kept the earlier text as %v", &keptAs))
	}
	return nil
}

// chooseKept sets each source's kept files: those worth keeping whose bytes no file of a later source has.
func (m *merger) chooseKept(ctx context.Context, worthKeeping []document.Files) error {
	var later successors
	for i, s := range slices.Backward(m.sources) {
		s.kept = map[string]*document.File{}
		for _, f := range worthKeeping[i].All {
			if successor, err := later.claim(ctx, &corpusFile{File: f, corpus: s.Corpus}); err != nil {
				return err
			} else if successor == nil {
				s.kept[f.Name] = f
			} else {
				m.act(Action{Move, f.Name, successor.Name})
			}
		}
		// A file that is left out as a copy stands in for its successor. So its bytes are in the result either way.
		var files, copies document.Files
		err := document.Each(s.Batches(ctx), func(d *document.Document) error {
			switch {
			case d.Kind == document.Folder:
			case !m.isReplaced(i, &d.Meta):
				files.Add(d)
			case worthKeeping[i].Named(d.File()) != nil:
				copies.Add(d)
			}
			return nil
		})
		if err != nil {
			return err
		}
		for _, f := range slices.Concat(files.All, copies.All) {
			later.add(&corpusFile{File: f, corpus: s.Corpus})
		}
	}
	return nil
}

// number names the versions that source i gives: its kept documents, whose keys are given, and the versions that it
// has already of the names in numbers.
func (m *merger) number(ctx context.Context, i int, keys map[mergeKey]bool, numbers map[mergeKey]int) error {
	s := m.sources[i]
	err := document.Each(s.Batches(ctx), func(d *document.Document) error {
		for _, key := range [...]mergeKey{keyOf(&d.Meta), {name: d.File()}} {
			base, n := key.cutVersion()
			if _, gains := numbers[base]; gains && n > 0 && !m.isReplaced(i, &d.Meta) {
				keys[key] = true
			}
		}
		return nil
	})
	age := func(key mergeKey) int {
		_, n := key.cutVersion()
		return cmp.Or(n, math.MaxInt) // a document without a number is the newest
	}
	s.renamed = map[mergeKey]string{}
	for _, key := range slices.SortedFunc(maps.Keys(keys), func(a, b mergeKey) int { return cmp.Compare(age(a), age(b)) }) {
		base, n := key.cutVersion()
		numbers[base] = max(numbers[base]+1, n)
		s.renamed[key] = document.VersionName(base.name, numbers[base])
	}
	return err
}

// rename gives one of the source's documents its name in the merged archive.
func (s *mergeSource) rename(in *document.Input, isReplaced bool) {
	newName := func(key mergeKey) (string, bool) {
		name, ok := s.renamed[key]
		_, version := key.cutVersion()
		return name, ok && name != key.name && (isReplaced || version > 0)
	}
	if id, ok := newName(keyOf(&in.Meta)); ok && in.ByID {
		in.Name = id
	}
	if file, ok := newName(mergeKey{name: in.File()}); ok {
		renameFile(in, file)
	}
}
