// Package warm shortens the start of a command that imports it. Every page of the heap that the
// other packages' initialisers touch costs a page fault, and in a virtual machine those faults take
// longer than a query. Asking the kernel for all the pages at once saves about half of that time.
//
// The package imports only what package os imports, so it is initialised before the packages that
// it helps.
package warm
