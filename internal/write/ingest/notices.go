package ingest

import (
	"fmt"
	"strings"

	"github.com/wtc/wtc/internal/base/advice"
	"github.com/wtc/wtc/internal/base/glob"
)

// Notices tells the user of files that are not simply stored. Of each topic it gives the first few
// notices, and at the end a count of them all.
type Notices struct {
	Tell func(string)
	// Idle tracks the globs that have matched nothing. It is offered every name that the filter is asked
	// about.
	Idle   *glob.Idle
	counts [topics]int
}

type topic int

const (
	skipped topic = iota
	guessedEncoding
	unopened
	replacedMember
	jsonlAsText
	notJSONL
	badLine
	unsearched
	missingField
	maybeIncomplete
	partlyRead
	grown
	overstruck
	// The topics from here on have one notice at most, and so no summary.
	unusedSetting
	earlierSetting
	tagsInText

	topics // the number of topics
)

// summary returns what follows the count of a topic's notices.
func (t topic) summary() string {
	return [topics]string{
		skipped:         "files in all were skipped",
		guessedEncoding: "files in all have an encoding that is guessed or in doubt; " + advice.Encoding.String() + " names another",
		unopened:        "files in all were stored unopened; " + advice.Unpack.String() + " opens them",
		replacedMember:  "files in all were replaced by later ones of the same name",
		jsonlAsText:     "JSONL files in all were stored as plain text; " + advice.TextField.String() + " splits them",
		notJSONL:        "files in all were not JSONL",
		unsearched:      "files in all were stored but are not searched; " + advice.List.String() + " lists them as binary",
		missingField:    "files in all lacked one of the text fields",
		maybeIncomplete: "compressed files and containers in all may be incomplete or misnamed",
		partlyRead:      "files in all could not be unpacked in full, and are stored in part or not at all",
		grown:           "files in all grew while they were being read",
		overstruck:      "files in all have letters that are struck over",
		badLine:         "bad lines in all were skipped",
	}[t]
}

const noticesPerTopic = 20

func (n *Notices) add(t topic, message string) {
	n.counts[t]++
	if n.counts[t] <= noticesPerTopic {
		n.Tell(message)
	}
}

func (n *Notices) addOnce(t topic, message string) {
	if n.counts[t] == 0 {
		n.add(t, message)
	}
}

// BadLines returns how many lines of JSONL were skipped.
func (n *Notices) BadLines() int { return n.counts[badLine] }

// Finish gives the count for each topic of which some notices were held back. If all the files have been
// read, it also names the globs that matched none.
func (n *Notices) Finish(allRead bool) {
	include, exclude := n.Idle.Texts()
	for i, idle := range [...][]string{include, exclude} {
		if setting := [...]advice.Term{advice.Include, advice.Exclude}[i]; allRead && len(idle) > 0 {
			n.Tell(fmt.Sprintf("%v %s matches no file in a folder or a container; a glob with a / must match the whole name", setting, strings.Join(idle, " or ")))
		}
	}
	for t, count := range n.counts {
		if count > noticesPerTopic || topic(t) == badLine && count > 1 {
			n.Tell(fmt.Sprintf("%d %s", count, topic(t).summary()))
		}
	}
}
