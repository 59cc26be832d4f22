// Command empty does nothing. Its running time is the least that any Go program
// can take, which bounds how far a query can be ahead of a peer.
package main

func main() {}
