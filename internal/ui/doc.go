// Package ui is a folder for what the command, the server and wtc-beam share. It reaches archives only through
// the public API.
//
//	list      reads a user's list of queries, stop words or test items
//	present   results as JSON and CSV
//	settings  the table of a query's settings, for flags and parameters
//	web       the server and its page
//
// It may use base, text and wtc.
package ui
