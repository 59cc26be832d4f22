// Package webtest tests the server from outside: its API against the OpenAPI file, and its page in
// Chromium. It is a module of its own, so that wtc's users do not download these tests'
// dependencies.
package webtest
