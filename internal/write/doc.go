// Package write is a folder for making and changing archives.
//
//	ingest    turns paths, readers, containers and JSONL into documents
//	edit      writes an archive's next state
//	compare   compares an archive with files on disk, and deletes the files that it holds
//	onefile   turns one file or stream into an archive of its own, and back, as gzip does
//
// It may use base, text, storage, segment, corpus and restore.
package write
