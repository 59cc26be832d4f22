package main

// A command is what a word after "wtc" does.
type command struct {
	summary, arguments, details string
	examples                    []string
	flags                       []flag
	action                      func(*call) error
}

// An entry describes its command only when asked, since a query takes less time than all would.
type entry struct {
	name     string
	describe func() command
}

func commands() []entry {
	return []entry{
		{"build", buildCommand}, {"count", countCommand}, {"locate", locateCommand}, {"snippet", snippetCommand},
		{"grep", grepCommand}, {"kwic", kwicCommand}, {"words", wordsCommand}, {"search", searchCommand},
		{"cat", catCommand}, {"extract", extractCommand}, {"ls", lsCommand}, {"stats", statsCommand}, {"verify", verifyCommand},
		{"add", addCommand}, {"rm", rmCommand}, {"compact", compactCommand}, {"merge", mergeCommand}, {"serve", serveCommand},
	}
}
