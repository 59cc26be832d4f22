// Package base is a folder of small tools that know nothing of archives.
//
//	access     who may read a file
//	advice     a setting's Go name or its flag, for error messages
//	glob       globs, for choosing files and documents by name
//	mem        large arrays on huge pages
//	paged      stored bytes, which lie in place or come a page at a time
//	panics     takes a panic in a caller's code back to that caller
//	parallel   tasks on several threads, with their results in order
//	tempfile   temporary files that leave nothing behind
//	terminal   text made safe for a terminal
//	units      sizes and counts as text
//	warm       a quicker start of the process
//
// It may use nothing else in this module.
package base
