// Package words is a folder for searches by whole words: count, locate, grep, kwic and search.
//
//	pattern    turns each word of a query into a set of symbols
//	elements   finds the elements of XML and HTML that is stored with its tags
//	query      parses a query, schedules its search, and verifies the candidates
//	excerpt    the lines or words around matches
//	bm25       Boolean expressions, and ranking
//
// It may use base, text, storage, segment, corpus, restore and rankselect.
package words
