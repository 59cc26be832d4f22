// Package testing is a folder for tests and benchmarks. No other code may import it.
//
//	oracle       a naive matcher on plain text, which shares nothing with the engine
//	corpustest   makes a corpus from strings
//	e2e          the tests of the whole library
//
// It may use text, storage, corpus, write and coders.
package testing
