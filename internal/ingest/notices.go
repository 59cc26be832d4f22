package ingest

import (
	"fmt"

	"github.com/wtc/wtc/internal/advice"
)

// Notices tells the user of files that are not simply stored. Of each topic it gives the first few
// notices, and at the end a count of them all.
type Notices struct {
	Tell   func(string)
	counts [topics]int
}

type topic int

const (
	skipped topic = iota
	guessed
	unopened
	superseded
	unsplit
	whole
	badLine

	topics // their number
)

// summary returns what follows the count of a topic's notices.
func (t topic) summary() string {
	return [topics]string{
		skipped:    "files in all were skipped",
		guessed:    "files in all were read as Windows-1252; " + advice.Encoding.String() + " names another",
		unopened:   "files in all were stored unopened; " + advice.Unpack.String() + " opens them",
		superseded: "files in all gave way to later ones of the same name",
		unsplit:    "JSONL files in all were stored as plain text; " + advice.TextField.String() + " splits them",
		whole:      "files in all were not JSONL",
		badLine:    "bad lines in all were skipped",
	}[t]
}

const noticesPerTopic = 20

func (n *Notices) add(t topic, message string) {
	n.counts[t]++
	if n.counts[t] <= noticesPerTopic {
		n.Tell(message)
	}
}

// BadLines returns how many lines of JSONL were skipped.
func (n *Notices) BadLines() int { return n.counts[badLine] }

// Finish gives the count for each topic of which some notices were held back.
func (n *Notices) Finish() {
	for t, count := range n.counts {
		if count > noticesPerTopic || topic(t) == badLine && count > 1 {
			n.Tell(fmt.Sprintf("%d %s", count, topic(t).summary()))
		}
	}
}
