package ingest

import "fmt"

// Notices tells the user of files that are not simply stored. Of each kind of notice,
// it gives the first few and then a count.
type Notices struct {
	Tell   func(string)
	counts [len(topics)]int
}

type topic int

const (
	skipped topic = iota
	guessed
	packed
	superseded
)

var topics = [...]string{
	skipped:    "were skipped",
	guessed:    "were read as Windows-1252; --encoding names another",
	packed:     "were stored unopened; --unpack opens them",
	superseded: "gave way to later ones of the same name",
}

const noticesPerTopic = 20

func (n *Notices) add(t topic, message string) {
	if n.counts[t]++; n.counts[t] <= noticesPerTopic {
		n.Tell(message)
	}
}

// Finish gives the counts of those that were held back.
func (n *Notices) Finish() {
	for t, count := range n.counts {
		if count > noticesPerTopic {
			n.Tell(fmt.Sprintf("%d files in all %s", count, topics[t]))
		}
	}
}
