package store

// A Version is a version of the file format, as an archive's header gives it. Each version has all the
// features of the versions before it. A change to an archive keeps the archive's version.
type Version int

// Newest is the version of a new archive, and the newest version that this package can read.
const Newest Version = 3

// A Feature is something that not every version has. Its value is the version that brought it.
type Feature Version

// The features. Version 1 has none of them.
const (
	// PackedSections are compressed a second time, page by page.
	PackedSections Feature = 2
	// Markup is HTML and XML whose tags are stored apart from the text.
	Markup Feature = 2
	// SeveralTextFields lets the text of a record be more than one string.
	SeveralTextFields Feature = 2
	// RefinedWordRule treats invisible characters, superscripts and escape sequences specially.
	RefinedWordRule Feature = 2

	// Origins say where each document came from, and with which settings it was read.
	Origins Feature = 3
	// RecoveryRecords hold parity that can mend a long run of bad bytes.
	RecoveryRecords Feature = 3
	// DerivedText is searched in place of a file that is stored whole beside it.
	DerivedText Feature = 3
	// PackingForSearch arranges a packed segment so that a search unpacks fewer pages: the root's pages are whole
	// blocks of its directory, the directories are transposed, and the vocabulary has a table of trigrams.
	PackingForSearch Feature = 3
	// SmallArchives spend less on framing, parity and directories: see [Location.Tight].
	SmallArchives Feature = 3
	// LineTimes are the least and the greatest time of each stretch of a log.
	LineTimes Feature = 3
)

// Has reports whether the version has a feature.
func (v Version) Has(f Feature) bool { return v >= Version(f) }
