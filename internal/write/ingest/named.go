package ingest

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"io/fs"
	"iter"
	"time"

	"github.com/wtc/wtc/internal/base/access"
	"github.com/wtc/wtc/internal/text/document"
)

// A Named is a file that a program hands over as a reader.
type Named struct {
	Name    string
	Body    io.Reader
	Mode    fs.FileMode
	ModTime time.Time
}

// NamedInputs yields the documents of named readers. It treats each as a file that was given by its
// path, and is done with one before it asks for the next.
func (r *Reader) NamedInputs(ctx context.Context, files iter.Seq2[Named, error]) iter.Seq2[document.Input, error] {
	return r.yielding(ctx, func() error {
		for f, err := range files {
			if err == nil {
				err = r.readNamed(f)
			}
			if err != nil {
				return err
			}
		}
		return nil
	})
}

func (r *Reader) readNamed(f Named) error {
	name := document.Name(f.Name)
	switch err := CheckName(f.Name); {
	case err != nil:
		return err
	case f.Body == nil:
		return fmt.Errorf("%s has no Body; give a reader, even for an empty file", f.Name)
	case !f.Mode.IsRegular():
		return fmt.Errorf("%s has the mode %v, but a reader can only be a regular file", f.Name, f.Mode)
	case r.owner(name) != "":
		return fmt.Errorf("%s and %s would both take the name %s; give each a name of its own", r.owner(name), f.Name, name)
	}
	r.owners[name] = f.Name
	meta := document.Meta{Name: name, Mode: cmp.Or(f.Mode&document.ModeBits, usualFileMode), ModTime: f.ModTime}
	if err := r.useSettingsFor(name); err != nil {
		return err
	}
	return r.read(source{
		Meta: meta, r: &outermostReader{r: f.Body, path: f.Name}, where: f.Name, origin: f.Name, named: true,
		route: document.NoFile, readers: access.OfMode(meta.Mode),
	})
}
