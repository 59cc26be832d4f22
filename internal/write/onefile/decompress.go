package onefile

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"os"

	"github.com/wtc/wtc/internal/base/advice"
	"github.com/wtc/wtc/internal/base/tempfile"
	"github.com/wtc/wtc/internal/corpus"
	"github.com/wtc/wtc/internal/restore/original"
	"github.com/wtc/wtc/internal/storage/store"
	"github.com/wtc/wtc/internal/text/document"
)

// Decompress writes to w the original bytes of the archives that r gives, one after another. name is what errors
// call r. Unless r is a regular file, it is first copied to a temporary file.
func Decompress(ctx context.Context, w io.Writer, r io.Reader, name string) (Sizes, error) {
	return withRandomAccess(r, func(src io.ReaderAt, size int) (Sizes, error) { return restore(ctx, w, src, size, name, nil) })
}

// DecompressFile replaces the archive at archivePath with its original at path. See [replaceFile]. It refuses an
// archive that holds more than one file's bytes, such as the names of several.
func DecompressFile(ctx context.Context, archivePath, path string, opts Options) (Sizes, error) {
	onlyOneFile := func(c *corpus.Corpus) error {
		if c.Census.Documents() > 1 || c.Docs[document.Link]+c.Docs[document.Folder] > 0 {
			return fmt.Errorf("%s holds more than one file's bytes, such as a folder or records; restore them with %v", archivePath, advice.Extract)
		}
		return nil
	}
	return replaceFile(ctx, archivePath, path, opts, func(dst, src *os.File) (Sizes, error) {
		out := bufio.NewWriterSize(store.SettingsOf(ctx).Seam.Through(dst), 1<<20)
		sizes, err := withRandomAccess(src, func(src io.ReaderAt, size int) (Sizes, error) {
			return restore(ctx, out, src, size, archivePath, onlyOneFile)
		})
		if flushErr := out.Flush(); flushErr != nil {
			return sizes, flushErr
		}
		return sizes, err
	})
}

// Measure returns the sizes that [Decompress] would, but reads only the archives' manifests.
func Measure(ctx context.Context, r io.Reader, name string) (Sizes, error) {
	return withRandomAccess(r, func(src io.ReaderAt, size int) (Sizes, error) {
		return eachArchive(ctx, src, size, name, func(*corpus.Corpus) error { return nil })
	})
}

// withRandomAccess calls read with all that is left to read of r.
func withRandomAccess(r io.Reader, read func(src io.ReaderAt, size int) (Sizes, error)) (Sizes, error) {
	if f, ok := r.(*os.File); ok {
		info, statErr := f.Stat()
		at, seekErr := f.Seek(0, io.SeekCurrent)
		if statErr == nil && seekErr == nil && info.Mode().IsRegular() {
			size := max(info.Size()-at, 0)
			return read(io.NewSectionReader(f, at, size), int(size))
		}
	}
	copied, size, err := tempfile.Copy("wtc-archive-", r)
	if err != nil {
		return Sizes{}, err
	}
	defer copied.Close() // it is only read
	return read(copied, int(size))
}

// restore writes the original bytes of the archives in src. It checks all the bytes of each archive before it writes
// any of its text, and shows the archive to vet, unless that is nil.
func restore(ctx context.Context, w io.Writer, src io.ReaderAt, size int, name string, vet func(*corpus.Corpus) error) (Sizes, error) {
	return eachArchive(ctx, src, size, name, func(c *corpus.Corpus) error {
		if vet != nil {
			if err := vet(c); err != nil {
				return err
			}
		}
		if err := c.VerifyBytes(ctx); err != nil {
			return err
		}
		return original.WriteRanges(ctx, c, w, []document.Range{{Hi: c.Indexes()}}, func([]document.Document) error { return nil })
	})
}

// eachArchive calls visit with each of the archives that lie end to end in src. They are read in blocks, and not
// mapped, so that memory does not grow with their size.
func eachArchive(ctx context.Context, src io.ReaderAt, size int, name string, visit func(*corpus.Corpus) error) (sizes Sizes, _ error) {
	for at := 0; at == 0 || at < size; at = int(sizes.Compressed) {
		rest := io.NewSectionReader(src, int64(at), int64(size-at))
		length, err := store.SizeOfFirst(rest, name)
		if at > 0 && errors.Is(err, store.ErrNotArchive) {
			return sizes, keepSource(fmt.Sprintf("%s: the last %d bytes are no archive, and are ignored", name, size-at))
		} else if err != nil {
			return sizes, err
		}
		c, err := corpus.OpenReaderAt(ctx, rest, min(length, size-at), name)
		if err != nil {
			return sizes, err
		}
		totals := c.Totals()
		if err := errors.Join(visit(c), c.Close()); err != nil {
			return sizes, err
		}
		sizes = Sizes{sizes.Original + int64(totals.Kept.Original()), int64(at + length)}
	}
	return sizes, nil
}
