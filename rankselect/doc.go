// Package rankselect answers rank and select queries on a sequence of bytes.
//
// Rank counts the occurrences of a byte before a position. Select is its inverse: it finds the
// occurrence that has a given number of occurrences before it. Positions and ranks count from 0:
//
//	position   0 1 2 3 4 5
//	data       b a n a n a     Rank('a', 4) = 2     Select('a', 2) = 5
//
// A directory divides the data into blocks, and keeps a sample at each block boundary: the count of
// every byte value so far. Rank and select both start from the nearer of the two samples around the
// answer, and scan forward or backward from there with a vector kernel. The kernel (AVX-512, AVX2,
// NEON or portable Go) is chosen when the program starts; the build tag noasm leaves only the
// portable one.
//
// A directory is a plain byte slice that is used in place, so it can be stored beside its data in a
// mapped file. Both may also come from a [Source], a page at a time. Without a directory, every query
// scans the data.
package rankselect
