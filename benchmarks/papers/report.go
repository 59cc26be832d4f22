//go:build unix

package main

import (
	"bytes"
	"fmt"
	"io"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
)

// A report is a Markdown page, which is also shown as it grows.
type report struct {
	dir  string
	echo io.Writer
	page bytes.Buffer
}

func (r *report) printf(format string, args ...any) {
	fmt.Fprintf(io.MultiWriter(&r.page, r.echo), format, args...)
}

func (r *report) save() {
	check(os.WriteFile(filepath.Join(r.dir, "results.md"), r.page.Bytes(), 0o666))
}

// table starts one, after a line that says what it holds.
func (r *report) table(caption string, columns ...string) {
	r.printf("\n%s\n\n", caption)
	r.row(columns...)
	r.row(slices.Repeat([]string{"---"}, len(columns))...)
}

func (r *report) row(cells ...string) { r.printf("| %s |\n", strings.Join(cells, " | ")) }

// figure gives three significant digits, or all the whole ones.
func figure(x float64) string {
	if x <= 0 {
		return "0"
	}
	return strconv.FormatFloat(x, 'f', max(0, 2-int(math.Floor(math.Log10(x)))), 64)
}

func share(percent float64) string { return fmt.Sprintf("%.2f", percent) }
