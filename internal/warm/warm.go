// Package warm shortens the start of a command that imports it. Every page of the heap
// that the other packages' initialisers touch costs a fault, and in a virtual machine
// those take longer than a query. Asking for the pages at once saves about half of that.
//
// It imports only what the package os does, so it is initialised before them.
package warm
