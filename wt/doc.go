// Package wt is a wavelet tree over the bytes of codewords, as in Brisaboa,
// Fariña, Ladra and Navarro, "Reorganizing Compressed Text" (SIGIR 2008).
//
// The root holds the first byte of every codeword, in text order. The child for
// byte x holds the second bytes of the codewords that start with x, and so on.
// The tree is as large as the coded text, and it is also an index. With the
// stoppers 0 and 1 and the continuers 2 and 3:
//
//	text       LONG TIME AGO IN A GALAXY FAR FAR AWAY
//	codeword   20   21   30  31 1 321    0   0   320
//
//	root       2    2    3   3  1 3      0   0   3
//	node 2     0    1
//	node 3               0   1    2              2
//	node 32                       1              0
//
// Reading goes down with rank: position 5 of the root (from 0) has two 3s before
// it, so its next byte is at 2 in node 3; no 2 comes before that, so its last
// byte is at 0 in node 32. It spells 321, GALAXY. Locating goes up with select:
// AWAY's last byte is at 1 in node 32, the second 2 in node 3 is at 3, and the
// fourth 3 in the root is at 8. Counting is one rank in the last node.
//
// [Build] returns a tree's stored form, and [Load] uses it in place. Positions
// and ranks count from 0. Methods panic on a position or symbol out of range,
// as indexing a slice does, and may also do so on a stored form that was
// altered.
package wt
