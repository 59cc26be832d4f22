package document

// A File is the documents that are restored to one name: a single document, or the records of a JSONL file.
type File struct {
	// Meta is that of the first document, but has the file's name.
	Meta
	Ranges []Range
	Size   int
}

// Add adds the file's next document.
func (f *File) Add(d *Document) {
	if len(f.Ranges) == 0 {
		f.Meta = d.Meta
		f.Name = d.File()
	}
	f.Ranges, f.Size = Extend(f.Ranges, Range{d.Index, d.Index + 1}), f.Size+d.Size()
}

// Files gathers documents into files. The zero value has none.
type Files struct {
	// All are in the order of their first documents.
	All    []*File
	byName map[string]*File
}

// Add adds a document, which must come after those that were added before. A record joins the earlier records of
// its file. Any other document makes a new file, even if an earlier one has its name.
func (s *Files) Add(d *Document) {
	f := s.byName[d.File()]
	if f == nil || !d.IsRecord() || !f.IsRecord() {
		if s.byName == nil {
			s.byName = map[string]*File{}
		}
		f = new(File)
		s.All, s.byName[d.File()] = append(s.All, f), f
	}
	f.Add(d)
}

// Named returns the last file of a name, or nil.
func (s *Files) Named(name string) *File { return s.byName[name] }
