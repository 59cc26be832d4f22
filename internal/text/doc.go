// Package text is a folder for what text is, and for the formats that text comes in. Nothing here reads or
// writes an archive.
//
//	document     what a document is, and the places in one
//	token        the tokenizer, with case and accent folding
//	nextbyte     steps through the bytes of a text that are in a set, such as its line ends
//	compressed   the formats that hold other files, such as gzip, tar and zip
//	charset      any encoding to UTF-8, and back
//	record       a line of JSON to its text, and back
//	markup       HTML and XML to the text that a reader sees, and back
//	fields       the JSON members and key=value pairs of a line of a log
//	logtime      the time of such a line
//	convert      chooses among charset, record and markup for a file, and restores the file from what is stored
//
// It may use base and rankselect.
package text
