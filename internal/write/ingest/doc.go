// Package ingest turns paths and readers into documents.
//
// A [Lister] first walks the folders, so that the files' number and size are known. A [Reader] then opens each file
// in turn. It unpacks compressed files and containers, such as tar and zip, and hands every other file to a converter
// of package convert. So the file logs.tar.gz is decompressed to logs.tar, whose members become documents, one after
// another. The Reader yields each document while its file is open, and reads no document into memory unless it is a
// record.
//
// In this package's comments, a compressed file may also be a container.
package ingest
