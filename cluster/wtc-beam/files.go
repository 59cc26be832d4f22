package main

import (
	"bytes"
	"cmp"
	"context"
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"

	"github.com/apache/beam/sdks/v2/go/pkg/beam/io/filesystem"
)

func isLocal(name string) bool { return !strings.Contains(name, "://") }

// absolute returns a path that names the same file whatever a worker's current folder is.
func absolute(name string) (string, error) {
	if isLocal(name) {
		return filepath.Abs(name)
	}
	return strings.TrimSuffix(name, "/"), nil
}

// withFS calls use with the file system of a path.
func withFS(ctx context.Context, name string, use func(filesystem.Interface) error) error {
	fs, err := filesystem.New(ctx, name)
	if err != nil {
		return err
	}
	return errors.Join(use(fs), fs.Close())
}

// download copies a file to w.
func download(ctx context.Context, w io.Writer, name string) error {
	return withReader(ctx, name, func(r io.Reader) error { return copyFrom(w, r, name) })
}

// withReader calls use with a reader of a file.
func withReader(ctx context.Context, name string, use func(io.Reader) error) error {
	return withFS(ctx, name, func(fs filesystem.Interface) error {
		r, err := fs.OpenRead(ctx, name)
		if err != nil {
			return err
		}
		defer r.Close()
		return use(r)
	})
}

func copyFrom(w io.Writer, r io.Reader, name string) error {
	if _, err := io.Copy(w, r); err != nil {
		return fmt.Errorf("reading %s: %w", name, err)
	}
	return nil
}

func readFile(ctx context.Context, name string) ([]byte, error) {
	var data bytes.Buffer
	err := download(ctx, &data, name)
	return data.Bytes(), err
}

// publish writes a file that appears whole or not at all.
func publish(ctx context.Context, name string, contents io.Reader) error {
	return withFS(ctx, name, func(fs filesystem.Interface) error {
		if !isLocal(name) { // an object in a bucket already appears whole or not at all
			return upload(ctx, fs, name, contents)
		}
		draft := filepath.Join(filepath.Dir(name), ".wtc-"+rand.Text()+".tmp")
		err := upload(ctx, fs, draft, contents)
		if err == nil {
			err = filesystem.Rename(ctx, fs, draft, name)
		}
		if err != nil {
			_ = os.Remove(draft) // it may never have been made
		}
		return err
	})
}

func upload(ctx context.Context, fs filesystem.Interface, name string, contents io.Reader) error {
	ctx, abandon := context.WithCancel(ctx)
	defer abandon()
	w, err := fs.OpenWrite(ctx, name)
	if err != nil {
		return err
	}
	_, err = io.Copy(w, contents)
	if err != nil {
		abandon() // otherwise Close would publish the incomplete object
	}
	if err = cmp.Or(err, w.Close()); err != nil {
		return fmt.Errorf("writing %s: %w", name, err)
	}
	return nil
}

func remove(ctx context.Context, name string) error {
	return withFS(ctx, name, func(fs filesystem.Interface) error {
		remover, ok := fs.(filesystem.Remover)
		if !ok {
			return fmt.Errorf("%s cannot be removed on its file system", name)
		}
		return remover.Remove(ctx, name)
	})
}

// withScratch calls use with the path of a local file, which is removed afterwards.
func withScratch(base string, use func(scratch string) error) error {
	dir, err := os.MkdirTemp("", "wtc-beam")
	if err != nil {
		return err
	}
	return errors.Join(use(filepath.Join(dir, base)), os.RemoveAll(dir))
}
