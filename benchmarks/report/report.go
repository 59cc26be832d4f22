// Package report writes the benchmarks' tables and plots.
package report

import (
	"bytes"
	"cmp"
	"fmt"
	"io"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
)

// A Page is a Markdown page that is being written. Its text is also copied to Echo as it is added.
type Page struct {
	Dir  string // the folder for the page and its plots
	Echo io.Writer
	// Opening goes before the rest of the page when the page is saved. It is not echoed, so it
	// can sum up results that are printed after it.
	Opening string
	text    bytes.Buffer
	err     error // the first error in drawing a plot
}

// Printf adds text.
func (p *Page) Printf(format string, args ...any) {
	fmt.Fprintf(io.MultiWriter(&p.text, p.Echo), format, args...)
}

// Save writes the page to a file of its folder.
func (p *Page) Save(name string) error {
	return cmp.Or(p.err, os.WriteFile(filepath.Join(p.Dir, name), []byte(p.Opening+p.text.String()), 0o666))
}

// Update puts the page's tables into the page that a file already holds, each with a label under it. See [merge].
func (p *Page) Update(name, label string) error {
	path := filepath.Join(p.Dir, name)
	old, err := os.ReadFile(path)
	if err = cmp.Or(p.err, err); err != nil {
		return err
	}
	return os.WriteFile(path, []byte(merge(string(old), p.text.String(), label)), 0o666)
}

// Table starts a table, after a caption that says what it holds.
func (p *Page) Table(caption string, columns ...string) {
	p.Printf("\n%s\n\n", caption)
	p.Row(columns...)
	p.Row(slices.Repeat([]string{"---"}, len(columns))...)
}

// Row adds a row to the current table.
func (p *Page) Row(cells ...string) { p.Printf("| %s |\n", strings.Join(cells, " | ")) }

// Figure formats a number with three significant digits, or with all its digits before the point if
// there are more.
func Figure(x float64) string {
	if x <= 0 {
		return "0"
	}
	return strconv.FormatFloat(x, 'f', max(0, 2-int(math.Floor(math.Log10(x)))), 64)
}

// Share formats a percentage with two decimals, and without the percent sign.
func Share(percent float64) string { return fmt.Sprintf("%.2f", percent) }
