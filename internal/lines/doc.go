// Package lines is a folder for searches of lines by regular expressions, as ripgrep makes them.
//
//	regex        parses ripgrep's syntax, and matches it against text
//	sieve        turns a regular expression into the tokens that its matches must hold
//	linesearch   finds the matching lines, and their context
//	linetime     narrows a selection to a span of time, and sorts lines by their times
//	where        tests lines by their fields, and counts them by one
//	printer      prints lines with their labels and colours, for wtc grep too
//	rg           chooses documents and prints results as ripgrep does
//
// It may use base, text, storage, segment, corpus, restore and words.
package lines
