// Package wt is a wavelet tree over the bytes of codewords, as in Brisaboa,
// Fariña, Ladra and Navarro, "Reorganizing Compressed Text" (SIGIR 2008).
//
// The root holds the first byte of every codeword, in text order. The child for byte x holds the
// second bytes of the codewords that start with x, and so on. The tree is no larger than the coded
// text, and it is also an index. In this example the bytes 0 and 1 are stoppers, which end a
// codeword, and 2 and 3 are continuers, which lead to a child:
//
//	text       LONG TIME AGO IN A GALAXY FAR FAR AWAY
//	codeword   20   21   30  31 1 321    0   0   320
//
//	root       2    2    3   3  1 3      0   0   3
//	node 2     0    1
//	node 3               0   1    2              2
//	node 32                       1              0
//
// Reading goes down the tree with rank. Position 5 of the root (counting from 0) holds a 3 that has
// two 3s before it, so the codeword's next byte is at position 2 of node 3. That byte is a 2 with
// no 2 before it, so the last byte is at position 0 of node 32. The bytes spell 321, GALAXY.
//
// Locating goes up the tree with select. AWAY is 320, and its last byte is at position 1 of node
// 32. That byte continues the second 2 of node 3, which is at position 3. That one continues the
// fourth 3 of the root, which is at position 8: the word's position in the text.
//
// Counting a word takes one rank, in the node that holds its last byte.
//
// [Build] returns a tree's stored form, and [Load] uses that form in place. Positions and ranks
// count from 0. Methods panic on a position or symbol out of range, as indexing a slice does. They
// may also panic if the stored form was altered.
package wt
