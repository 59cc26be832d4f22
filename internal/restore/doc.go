// Package restore is a folder for getting the original files back.
//
//	original    turns documents back into their files' bytes
//	extract     writes documents as files
//	archivefs   shows documents as an fs.FS
//	salvage     recovers what it can from a damaged archive
//
// It may use base, text, storage, segment and corpus.
package restore
