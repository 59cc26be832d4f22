// Package stats is a folder for statistics over many words at once.
//
//	wordlist     word counts, collocates and keywords
//	wordstream   reads a corpus's words as numbers, on all cores
//	ngram        the commonest runs of words, in bounded memory
//	overlap      the runs of words that some texts share with a corpus
//	batch        counts many phrases in one pass
//
// It may use base, text, storage, segment, corpus and words.
package stats
