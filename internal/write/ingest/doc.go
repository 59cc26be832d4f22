// Package ingest turns paths and readers into documents. A [Lister] first walks the folders, so that the
// files' number and size are known. A [Reader] then opens each file in turn, and peels off its wrappings
// until it reaches text, binary data or JSONL. A wrapping is a compression, such as gzip, or a container,
// such as tar or zip, whose files are its members. So the file logs.tar.gz is decompressed to logs.tar, whose
// members become documents, one after another. The Reader yields each document while its file is open, and
// reads no document into memory unless it is a record.
package ingest
