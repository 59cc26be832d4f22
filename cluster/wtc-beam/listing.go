package main

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"slices"
	"strings"

	"github.com/apache/beam/sdks/v2/go/pkg/beam/io/filesystem"
	"github.com/aws/aws-sdk-go-v2/aws"
	"github.com/aws/aws-sdk-go-v2/config"
	"github.com/aws/aws-sdk-go-v2/service/s3"
	"github.com/bmatcuk/doublestar/v4"
)

// Each of Beam's file systems reads a glob in its own way. The local file system and S3's treat ** as a plain *.
// The local one also passes over a folder that it cannot read. The file systems of buckets find nothing if a ? or
// a [ comes before the first *. So this file matches globs itself, as wtc does.

// matching returns the paths that match a glob, sorted. For a local glob that has no **, the paths include the
// folders that match.
func matching(ctx context.Context, glob string) (paths []string, err error) {
	switch {
	case isLocal(glob):
		opts := []doublestar.GlobOption{doublestar.WithFailOnIOErrors()}
		if strings.Contains(glob, "**") {
			opts = append(opts, doublestar.WithFilesOnly())
		}
		paths, err = doublestar.FilepathGlob(glob, opts...)
	case doublestar.ValidatePattern(glob):
		paths, err = objectsFrom(ctx, glob[:strings.IndexAny(glob+"*", `*?[{\`)])
		paths = slices.DeleteFunc(paths, func(path string) bool { return !doublestar.MatchUnvalidated(glob, path) })
	default:
		err = doublestar.ErrBadPattern
	}
	if err != nil {
		return nil, fmt.Errorf("listing %s: %w", glob, err)
	}
	slices.Sort(paths)
	return slices.Compact(paths), nil
}

// namesIn returns the names of the files in a folder, which need not exist.
func namesIn(ctx context.Context, dir string) (names []string, _ error) {
	if !isLocal(dir) {
		paths, err := objectsFrom(ctx, dir+"/")
		for _, path := range paths {
			if name := strings.TrimPrefix(path, dir+"/"); !strings.Contains(name, "/") {
				names = append(names, name)
			}
		}
		return names, err
	}
	entries, err := os.ReadDir(dir)
	if errors.Is(err, fs.ErrNotExist) {
		return nil, nil
	}
	for _, entry := range entries {
		names = append(names, entry.Name())
	}
	return names, err
}

// objectsFrom returns the paths of a bucket's objects that start with a prefix. It leaves out the objects
// that tools make to stand for folders: a/, and Hadoop's a_$folder$.
func objectsFrom(ctx context.Context, prefix string) (paths []string, err error) {
	if key, isS3 := strings.CutPrefix(prefix, "s3://"); isS3 {
		paths, err = listS3(ctx, key)
	} else {
		err = withFS(ctx, prefix, func(fs filesystem.Interface) (err error) {
			paths, err = fs.List(ctx, prefix+"**")
			return err
		})
	}
	return slices.DeleteFunc(paths, func(path string) bool { return strings.HasSuffix(path, "/") || strings.HasSuffix(path, "_$folder$") }), err
}

// listS3 lists the objects of S3 that start with a prefix, which begins with the bucket's name. It calls S3
// directly, because Beam's file system for S3 has no glob that reaches the objects at every depth.
func listS3(ctx context.Context, prefix string) (paths []string, _ error) {
	bucket, key, found := strings.Cut(prefix, "/")
	if !found {
		return nil, errors.New("a glob must follow the whole name of a bucket, and a /")
	}
	settings, err := config.LoadDefaultConfig(ctx)
	if err != nil {
		return nil, err
	}
	pages := s3.NewListObjectsV2Paginator(s3.NewFromConfig(settings), &s3.ListObjectsV2Input{Bucket: &bucket, Prefix: &key})
	for pages.HasMorePages() {
		page, err := pages.NextPage(ctx)
		if err != nil {
			return nil, err
		}
		for _, object := range page.Contents {
			paths = append(paths, "s3://"+bucket+"/"+aws.ToString(object.Key))
		}
	}
	return paths, nil
}
