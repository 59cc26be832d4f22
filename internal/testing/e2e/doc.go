// Package e2e holds the tests of the whole library, which use it as a program would. It has
// no code of its own.
package e2e
