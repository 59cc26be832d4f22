package table

import "github.com/wtc/wtc/internal/text/document"

// A Shape says how much a segment holds. Both the segment and the manifest store it.
type Shape struct {
	Size document.Edge
	Docs int // the number of documents that start in the segment
	// Continues says that the segment's last document goes on in the next segment.
	Continues bool
}

// AppendEdge appends the stored form of e.
func AppendEdge(dst []byte, e document.Edge) []byte {
	return AppendNumbers(dst, int(e.Token), e.Byte, e.Line, e.Words, e.Data, fold(e.Surplus))
}

// Edge reads what [AppendEdge] wrote.
func (v *Numbers) Edge() document.Edge {
	return document.Edge{Mark: document.Mark{Token: document.Pos(v.Next()), Byte: v.Next(), Line: v.Next()}, Words: v.Next(), Data: v.Next(), Surplus: unfold(v.Next())}
}

// AppendShape appends the stored form of s.
func AppendShape(dst []byte, s Shape) []byte {
	continues := 0
	if s.Continues {
		continues = 1
	}
	return AppendNumbers(AppendEdge(dst, s.Size), s.Docs, continues)
}

// Shape reads what [AppendShape] wrote.
func (v *Numbers) Shape() Shape { return Shape{v.Edge(), v.Next(), v.Next() != 0} }
