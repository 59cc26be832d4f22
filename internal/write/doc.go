// Package write is a folder for making and changing archives.
//
//	ingest    turns paths, readers, containers and JSONL into documents
//	edit      writes an archive's next state
//	compare   compares an archive with files on disk, and deletes the files that it holds
//
// It may use base, text, storage, segment, corpus and restore.
package write
