// Package storage is a folder for an archive's file. It sees sections of bytes, and not what they mean.
//
//	store    sections, checksums, parity, locks and atomic commits
//	pack     compresses a section page by page
//	cache    keeps pages for reuse, within a limit on their memory
//	shards   finds the archives of a folder
//
// It may use base.
package storage
