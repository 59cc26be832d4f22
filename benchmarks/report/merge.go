package report

import (
	"slices"
	"strings"
)

// A section is the part of a page under one heading of the second level, or the part before the first.
type section struct {
	// blocks has the heading, and then the tables. A table starts at a line that opens with its name in bold, and
	// includes the notes and plots that follow it.
	blocks []string
}

// name returns the heading up to its colon.
func (s section) name() string {
	name, _, _ := strings.Cut(strings.TrimSpace(s.blocks[0]), "\n")
	name, _, _ = strings.Cut(name, ":")
	return name
}

func tableName(block string) string {
	name, _, _ := strings.Cut(strings.TrimPrefix(block, "**"), "**")
	return name
}

func sections(page string) []section {
	all := []section{{blocks: []string{""}}}
	for line := range strings.Lines(page) {
		last := &all[len(all)-1]
		switch {
		case strings.HasPrefix(line, "## "):
			all = append(all, section{blocks: []string{line}})
		case strings.HasPrefix(line, "**"):
			last.blocks = append(last.blocks, line)
		default:
			last.blocks[len(last.blocks)-1] += line
		}
	}
	return all
}

// merge returns the old page with the tables of the fresh one, each followed by the label. A fresh table replaces the
// old one that has the same name in a section of the same name, and otherwise goes at the end of its section.
// Every other part of the old page is kept.
func merge(old, fresh, label string) string {
	page := sections(old)
	for _, from := range sections(fresh)[1:] {
		at := slices.IndexFunc(page, func(s section) bool { return s.name() == from.name() })
		if at < 0 {
			at, page = len(page), append(page, section{blocks: []string{""}})
		}
		to := &page[at]
		to.blocks[0] = from.blocks[0]
		for _, table := range from.blocks[1:] {
			table = strings.TrimSpace(table) + "\n\n" + label
			if i := slices.IndexFunc(to.blocks, func(block string) bool { return tableName(block) == tableName(table) }); i >= 0 {
				to.blocks[i] = table
			} else {
				to.blocks = append(to.blocks, table)
			}
		}
	}
	var blocks []string
	for _, s := range page {
		for _, block := range s.blocks {
			blocks = append(blocks, strings.TrimSpace(block))
		}
	}
	return strings.Join(blocks, "\n\n") + "\n"
}
